// Where one import means different files on different platforms. The graph holds only one of them.
import type { FileTree } from '../../../common/file-tree';
import { memoize } from '../../../common/memoize';
import { ancestorsOf, folderOf, isAbsolute, nameOf } from '../../../common/paths';
import { objectOr, stringsIn } from '../../../readers/jsonc';
import { isDeclarationFile, isJavaScriptSource } from '../dialect';
import { isSpecific, matchesOf } from './alias';
import { replacedFrom } from './file-replacements';
import { type Branch, branchesFor } from './manifest-maps';
import { type Package, splitSpecifier } from './packages';
import { isRelative, type Resolver } from './resolver';

/** The fields of a manifest that replace its files, or its `main`, for one platform. */
const SWAPPING_FIELDS = ['browser', 'react-native'];
export const PLATFORM_SUFFIXES = ['.ios', '.android', '.native', '.web', '.windows', '.macos', '.browser'];
/** These choose between builds of the same source. */
const FORMATS = new Set([
  'import',
  'require',
  'module',
  'module-sync',
  'default',
  'source',
  'development',
  'production',
]);

const stemOf = (name: string): string => name.replace(/\.\w+$/, '');

const isForCode = ({ conditions }: Branch): boolean => !conditions.some((each) => each.startsWith('types'));

/** A field of a manifest as it is, and as pnpm and Yarn will publish it. */
const valuesOf = ({ manifest }: Package, field: string): unknown[] => [
  manifest[field],
  objectOr(manifest.publishConfig)[field],
];

const swapsIn = (owner: Package): [from: string, to: unknown][] =>
  SWAPPING_FIELDS.flatMap((field) => valuesOf(owner, field)).flatMap((map) => Object.entries(objectOr(map)));

export class Variants {
  constructor(
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  /** Whether another file takes its place on some platform, or it takes another's. */
  readonly isSwapped = memoize(
    (file: string): boolean =>
      this.hasPlatformTwin(file) ||
      ancestorsOf(folderOf(file)).some((folder) => this.replacedFrom(folder).has(file)) ||
      this.resolver.packages.around(folderOf(file)).some((owner) => this.swappedIn(owner).has(file)),
  );

  /** Whether a specifier that leads to `target` here leads elsewhere under other conditions. */
  isConditional(specifier: string, importer: string, target: string): boolean {
    const own = this.resolver.packages.around(folderOf(importer)).at(0);
    return (
      this.conditionalFrom(own)(target)(specifier) || this.dependsOnTsconfig(specifier, importer, target)
    );
  }

  private readonly replacedFrom = memoize((folder: string) => replacedFrom(folder, this.tree));

  /** Whether the `paths` of a configuration such as tsconfig.web.json lead it to another source file. */
  private dependsOnTsconfig(specifier: string, importer: string, target: string): boolean {
    const { resolver } = this;
    const aliases = isRelative(specifier) ? [] : resolver.tsconfigs.variantAliases(folderOf(importer));
    return matchesOf(aliases, specifier)
      .filter(isSpecific)
      .flatMap(({ targets }) => targets.filter(isAbsolute).slice(0, 1))
      .map((path) => resolver.resolve(path, resolver.originOf(importer), 'import'))
      .some((found) => typeof found === 'string' && found !== target && !isDeclarationFile(found));
  }

  private readonly conditionalFrom = memoize((own: Package | undefined) =>
    memoize((target: string) => memoize((specifier: string) => this.findConditional(specifier, own, target))),
  );

  /** `own` is the importer's package. */
  private findConditional(specifier: string, own: Package | undefined, target: string): boolean {
    const { packages } = this.resolver;
    if (isRelative(specifier)) {
      // A folder's package.json may name another main file for a platform.
      const owner = packages.around(folderOf(target)).at(0);
      return owner !== undefined && owner !== own && this.swapsMain(owner, target);
    }
    if (own && swapsIn(own).some(([from]) => from === specifier)) return true;
    if (specifier.startsWith('#')) return own !== undefined && this.importsDiverge(own, specifier, target);
    const owner = this.resolver.ownerOf(specifier, own?.folder ?? this.tree.root);
    if (!owner) return false;
    const [, subpath] = splitSpecifier(specifier);
    const branches = branchesFor(owner.manifest.exports, subpath ? `./${subpath}` : '.');
    return this.exportsDiverge(owner, branches, target) || (!subpath && this.swapsMain(owner, target));
  }

  /** Unlike `exports`, these are there to choose between sources, so a target that is not found counts as another. */
  private importsDiverge(own: Package, specifier: string, target: string): boolean {
    return valuesOf(own, 'imports').some((map) => {
      const paths = [
        ...new Set(
          branchesFor(map, specifier)
            .filter(isForCode)
            .map((branch) => branch.target),
        ),
      ];
      const [first] = paths;
      // It may pass the choice on to a package's `exports`.
      if (paths.length === 1 && first && !/^[.#]/.test(first))
        return this.findConditional(first, own, target);
      return (
        paths.length > 1 &&
        paths.some((path) => !path?.startsWith('.') || this.resolver.entries.at(own, path) !== target)
      );
    });
  }

  private exportsDiverge(owner: Package, branches: readonly Branch[], target: string): boolean {
    const forCode = branches.filter(isForCode);
    const leadsElsewhere = ({ conditions, target: path }: Branch): boolean => {
      const source = path?.startsWith('.') ? this.resolver.entries.at(owner, path) : undefined;
      // A bundle has no source of its own name. One for another format is taken to be built from the same.
      if (source === undefined && path?.startsWith('.'))
        return !conditions.every((each) => FORMATS.has(each));
      return source !== target;
    };
    return new Set(forCode.map((branch) => branch.target)).size > 1 && forCode.some(leadsElsewhere);
  }

  private swapsMain(owner: Package, main: string): boolean {
    return SWAPPING_FIELDS.flatMap((field) => stringsIn(owner.manifest[field])).some(
      (path) => (this.resolver.entries.at(owner, path) ?? main) !== main,
    );
  }

  private readonly swappedIn = memoize((owner: Package): Set<string> => {
    // Parcel's `alias` swaps files too, but most of its keys only shorten paths.
    const aliases = Object.entries(objectOr(owner.manifest.alias)).filter(([from]) => isRelative(from));
    const swaps = [...swapsIn(owner), ...aliases];
    const sourceOf = (path: unknown): string | undefined =>
      typeof path === 'string' ? this.resolver.entries.at(owner, path) : undefined;
    // Two builds of one source are no swap.
    const pairs = swaps.map((pair) => pair.map(sourceOf)).filter(([from, to]) => from !== to);
    return new Set(pairs.flat().filter((file) => file !== undefined));
  });

  /** As `button.js` and `button.ios.js` are, or `button/index.js` and `button.ios.js`. */
  private hasPlatformTwin(file: string): boolean {
    const suffixes = [...PLATFORM_SUFFIXES, ...this.resolver.originOf(file).suffixes].filter(Boolean);
    const [folder, stem] = [folderOf(file), stemOf(nameOf(file))];
    const ownSuffix = suffixes.find((suffix) => stem.endsWith(suffix)) ?? '';
    const base = stem.slice(0, stem.length - ownSuffix.length);
    const hasVariant = (place: string, name: string, endings: readonly string[]): boolean =>
      endings.some((ending) => this.stemsIn(place).has(name + ending));
    return (
      hasVariant(
        folder,
        base,
        ['', ...suffixes].filter((suffix) => suffix !== ownSuffix),
      ) ||
      (base === 'index' && hasVariant(folderOf(folder), nameOf(folder), suffixes))
    );
  }

  private readonly stemsIn = memoize(
    (folder: string) =>
      new Set(
        this.tree.list(folder, (name) => isJavaScriptSource(name) && !isDeclarationFile(name)).map(stemOf),
      ),
  );
}
