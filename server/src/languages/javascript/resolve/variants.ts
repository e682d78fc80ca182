// Where one import means different files on different platforms. The graph holds only one of them.
import type { FileTree } from '../../../common/file-tree';
import { memoize } from '../../../common/memoize';
import { folderOf, nameOf } from '../../../common/paths';
import { objectOr, stringsIn } from '../../../readers/jsonc';
import { isDeclarationFile, isJavaScriptSource } from '../dialect';
import { type Branch, branchesFor } from './manifest-maps';
import { type Package, splitSpecifier } from './packages';
import { isRelative, type Resolver } from './resolver';

/** The fields of a manifest that replace its files, or its `main`, for one platform. */
const SWAPPING_FIELDS = ['browser', 'react-native'];
const PLATFORM_SUFFIXES = ['.ios', '.android', '.native', '.web', '.windows', '.macos'];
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

export class Variants {
  constructor(
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  /** Whether another file takes its place on some platform, or it takes another's. */
  readonly isSwapped = memoize(
    (file: string): boolean =>
      this.hasPlatformTwin(file) ||
      this.resolver.packages.around(folderOf(file)).some((owner) => this.swappedIn(owner).has(file)),
  );

  /** Whether a specifier that leads to `target` here leads elsewhere under other conditions. */
  isConditional(specifier: string, importer: string, target: string): boolean {
    return this.conditionalFrom(this.resolver.packages.around(folderOf(importer)).at(0))(target)(specifier);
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
    if (SWAPPING_FIELDS.some((field) => Object.hasOwn(objectOr(own?.manifest[field]), specifier)))
      return true;
    if (specifier.startsWith('#'))
      return own !== undefined && this.diverge(own, branchesFor(own.manifest.imports, specifier), target);
    const owner = this.resolver.ownerOf(specifier, own?.folder ?? this.tree.root);
    if (!owner) return false;
    const [, subpath] = splitSpecifier(specifier);
    const branches = branchesFor(owner.manifest.exports, subpath ? `./${subpath}` : '.');
    return this.diverge(owner, branches, target) || (!subpath && this.swapsMain(owner, target));
  }

  private diverge(owner: Package, branches: readonly Branch[], target: string): boolean {
    const forCode = branches.filter(({ conditions }) => !conditions.some((each) => each.startsWith('types')));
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
    const swaps = SWAPPING_FIELDS.flatMap((field) => Object.entries(objectOr(owner.manifest[field])));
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
