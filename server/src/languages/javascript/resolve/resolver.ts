import { isBuiltin } from 'node:module';
import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import {
  ancestorsOf,
  childOf,
  folderOf,
  isAbsolute,
  isInside,
  relativePath,
  resolvePath,
} from '../../../common/paths';
import { lazy } from '../../../common/lazy';
import { stringsIn } from '../../../readers/jsonc';
import { accepts } from '../../../readers/packages/version-range';
import type { LinkerOptions } from '../../language';
import { isJavaScriptSource } from '../dialect';
import { type Alias, isSpecific, matchesOf, mostSpecificFirst, prefixAliases } from './alias';
import { isBuilt } from './built-output';
import { DenoProjects } from './deno';
import { Externals } from './externals';
import { Lookup } from './lookup';
import { hasMarks, resolveMarked } from './marks';
import { Origins } from './origins';
import { PackageEntries } from './package-entries';
import { isInstalled, mappedTargets, type Package, Packages, splitSpecifier } from './packages';
import { Prober } from './probe';
import { ProjectAliases } from './project-aliases';
import {
  firstDefined,
  IGNORED,
  isCode,
  type Origin,
  OUTSIDE,
  type Resolution,
  UNDECLARED,
  UNKNOWN_LANGUAGE,
} from './resolution';
import { Runtimes } from './runtimes';
import { Tsconfigs } from './tsconfig';

const amdModule = lazy<typeof import('./amd')>(() => require('./amd'));

type Condition = 'import' | 'require';

export const isRelative = (specifier: string): boolean => /^\.\.?([/\\]|$)/.test(specifier);
const LOOKS_LOCAL = /^([#~]|@\/|\$lib\b|src\/)/;
/** What a development server makes up. */
const SERVED = /^\/(@|__|virtual\b)/;
/** A file without an ending, or with that of a language which is compiled to JavaScript and not counted as unread. */
const OTHER_CODE = /\/[^./]+$|\.(es6?|jsm|riot|svx|civet|imba|res|ls)$/;
const ASSET =
  /\.(s?[ac]ss|less|styl|json5?|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|wasm|node|graphql|gql|html|md|txt|ya?ml|toml|xml|csv|pdf|eot|bmp|webm|ogg|wav|glsl|riv|lottie)$/;
const JSR = /^jsr:\/?(@[^/]+\/[^/@]+)(?:@([^/]*))?\/?(.*)/;

export class Resolver {
  readonly packages: Packages;
  readonly deno: DenoProjects;
  readonly runtimes: Runtimes;
  readonly origins: Origins;
  readonly entries: PackageEntries;
  readonly tsconfigs: Tsconfigs;
  private readonly prober: Prober;
  readonly lookup: Lookup;
  readonly externals: Externals;
  private readonly projectAliases: ProjectAliases;
  private readonly configuredAliases: readonly Alias[];

  constructor(
    private readonly tree: FileTree,
    options: LinkerOptions,
  ) {
    const packages = (this.packages = new Packages(tree, options));
    const prober = (this.prober = new Prober(tree, (folder) => this.mainOf(folder)));
    this.lookup = new Lookup(tree, prober);
    this.deno = new DenoProjects(tree, options);
    this.runtimes = new Runtimes(tree, packages, this.deno);
    this.tsconfigs = new Tsconfigs(tree, options, (name, folder) => packages.find(name, folder)?.folder);
    this.origins = new Origins(tree, this.tsconfigs, this.runtimes, prober);
    this.entries = new PackageEntries(this.tsconfigs, prober);
    this.externals = new Externals(tree, packages, prober);
    this.projectAliases = new ProjectAliases(tree, options, packages);
    this.configuredAliases = mostSpecificFirst(
      Object.entries(options.aliases).flatMap(([prefix, target]) => prefixAliases(prefix, [target])),
    );
  }

  originOf(file: string): Origin {
    return this.origins.of(file)[0];
  }

  resolve(written: string, origin: Origin, condition: Condition): Resolution {
    // Only an ES import decodes `%20`.
    if (isRelative(written))
      return this.answers(origin)[written.includes('%') ? condition : 'import'](written);
    const dependsOnFolder = isAbsolute(written) || hasMarks(written);
    return this.answers(dependsOnFolder ? origin : this.forBareImports(origin))[condition](written);
  }

  /** What an id means by the settings of an AMD loader. */
  amdModule(id: string, origin: Origin): Resolution {
    return isRelative(id) ? undefined : this.amdLoaders().resolve(id, origin);
  }

  private readonly amdLoaders = derived(() => new (amdModule().AmdLoaders)(this.tree, this.lookup));

  /** The paths that the start of a pattern may stand for. */
  pathsOf(specifier: string, origin: Origin): string[] {
    if (isRelative(specifier)) return [resolvePath(origin.folder, specifier)];
    if (isAbsolute(specifier)) return this.absolutePaths(specifier, origin);
    const { baseUrl } = origin.config ?? {};
    const [owner] = specifier.startsWith('#') ? this.packages.around(origin.folder) : [];
    const mapped = owner
      ? mappedTargets(owner.manifest.imports, `${specifier}/x`, this.conditionSets(origin, 'import'))
      : [];
    return [
      ...this.aliasMatches(`${specifier}/`, origin).flatMap(({ targets }) => targets.filter(isAbsolute)),
      ...mapped.map((target) => folderOf(resolvePath(owner.folder, target))),
      ...(baseUrl ? [childOf(baseUrl, specifier)] : []),
    ].map((path) => resolvePath(origin.folder, path));
  }

  /** The workspace package that a bare specifier names. */
  ownerOf(specifier: string, folder: string): Package | undefined {
    if (isBuiltin(specifier)) return undefined;
    const [name] = splitSpecifier(specifier);
    return this.packages.find(name, folder) ?? this.deno.member(name, folder);
  }

  private readonly answers = derived((origin: Origin) => ({
    import: derived((written: string) => this.find(written, origin, 'import')),
    require: derived((written: string) => this.find(written, origin, 'require')),
  }));

  /** A bare import means the same throughout a package, or below a tool's configuration. */
  private readonly forBareImports = derived((origin: Origin): Origin => {
    const { folder } = origin;
    const isLikeAbove =
      this.packages.around(folder).length > 0 &&
      !this.projectAliases.toolsIn(folder) &&
      this.deno.around(folder).length === 0;
    return isLikeAbove ? this.forBareImports(this.origins.movedTo(folderOf(folder), origin)) : origin;
  });

  private find(written: string, origin: Origin, condition: Condition): Resolution {
    const named = (specifier: string): Resolution => this.named(specifier, origin, condition);
    return hasMarks(written) ? resolveMarked(written, condition === 'import', named) : named(written);
  }

  private named(specifier: string, origin: Origin, condition: Condition): Resolution {
    const found = isRelative(specifier)
      ? this.relative(specifier, origin)
      : isAbsolute(specifier)
        ? this.absolute(specifier, origin)
        : this.bare(specifier, origin, condition);
    if (typeof found !== 'string') return found !== IGNORED && ASSET.test(specifier) ? OUTSIDE : found;
    return isJavaScriptSource(found) ? found : OTHER_CODE.test(found) ? UNKNOWN_LANGUAGE : OUTSIDE;
  }

  private absolute(specifier: string, origin: Origin): Resolution {
    const paths = this.absolutePaths(specifier, origin);
    return (
      firstDefined(paths, (path) => this.lookup.existing([path], origin)) ??
      (SERVED.test(specifier) ? OUTSIDE : undefined)
    );
  }

  /** From the package, from the top of the disk, or from a folder that a web server may have as its root. */
  private absolutePaths(specifier: string, { folder }: Origin): string[] {
    const home = this.packages.around(folder)[0]?.folder ?? this.tree.root;
    const served = [
      ...ancestorsOf(folder)
        .filter((each) => isInside(each, home))
        .reverse(),
      childOf(home, 'public'),
    ];
    const below = (root: string): string => resolvePath(root, `.${specifier}`);
    return [below(home), resolvePath(folder, specifier), ...served.map(below)];
  }

  private relative(specifier: string, origin: Origin): Resolution {
    const path = resolvePath(origin.folder, specifier);
    const asFolder = /(^|\/)\.{0,2}$/.test(specifier) ? '/' : '';
    // `rootDirs` are folders that TypeScript treats as one.
    const roots = origin.config?.rootDirs ?? [];
    const home = roots.find((root) => isInside(path, root));
    const others = home ? roots.map((root) => childOf(root, relativePath(home, path))) : [];
    return (
      this.prober.code(path + asFolder, origin) ?? this.lookup.firstOf([path + asFolder, ...others], origin)
    );
  }

  /** Of each kind of alias only the best match counts, but a project may have several tools. */
  private aliasMatches(specifier: string, { config, folder }: Origin): Alias[] {
    const best = (aliases: readonly Alias[] = []): Alias[] => matchesOf(aliases, specifier).slice(0, 1);
    return [
      ...best(this.configuredAliases),
      ...best(this.deno.aliases(folder)),
      ...best(config?.paths),
      ...matchesOf(this.projectAliases.nearest(folder), specifier).filter(
        (match, index) => index === 0 || !isSpecific(match),
      ),
    ];
  }

  private bare(specifier: string, origin: Origin, condition: string): Resolution {
    if (specifier.startsWith('jsr:')) return this.packaged(specifier, origin, condition) ?? OUTSIDE;
    const { config, folder } = origin;
    const baseUrl = isBuiltin(specifier) ? undefined : config?.baseUrl;
    const matches = this.aliasMatches(specifier, origin);
    let fallback: Resolution;
    const attempt = (found: Resolution): string | undefined =>
      isCode(found) ? found : void (fallback ??= found);
    const through = (aliases: readonly Alias[]): string | undefined =>
      firstDefined(aliases, (match) => attempt(this.aliasTargets(match, origin, condition)));

    const found =
      through(matches) ??
      attempt(baseUrl && this.prober.code(resolvePath(baseUrl, specifier), origin)) ??
      attempt(
        specifier.startsWith('#')
          ? this.subpathImport(specifier, origin, condition)
          : this.packaged(specifier, origin, condition),
      );
    if (found || typeof fallback === 'string' || fallback === OUTSIDE) return found ?? fallback;

    const [isOurs, isAliased] = [this.ownerOf(specifier, folder) !== undefined, matches.some(isSpecific)];
    if (!isOurs && this.externals.isDependency(specifier, folder)) return OUTSIDE;
    if (!isOurs && (fallback || !isAliased) && this.externals.isProvided(specifier, folder)) return OUTSIDE;
    const lastResorts = [
      ...this.tsconfigs.variantAliases(folder),
      ...this.projectAliases.lastResorts(folder),
    ];
    return (
      through(matchesOf(lastResorts, specifier)) ??
      attempt(baseUrl && this.lookup.within(baseUrl, specifier, origin)) ??
      fallback ??
      (isOurs || isAliased || LOOKS_LOCAL.test(specifier) ? undefined : UNDECLARED)
    );
  }

  private aliasTargets(match: Alias, origin: Origin, condition: string): Resolution {
    const paths = match.targets.filter(isAbsolute).map((path) => resolvePath(origin.folder, path));
    const fromSource = (path: string): string | undefined => {
      const [owner] = this.packages.around(folderOf(path));
      return owner && isBuilt(`${path}/`, owner.folder) && !isInside(origin.folder, owner.folder)
        ? this.entries.at(owner, path)
        : undefined;
    };
    const asPackage = (target: string): Resolution =>
      isAbsolute(target) || LOOKS_LOCAL.test(target)
        ? undefined
        : this.aliasedName(target, origin, condition);
    // An alias for everything says nothing of where one specifier should be.
    const asPath = (): Resolution =>
      isSpecific(match)
        ? this.lookup.firstOf(paths, origin)
        : this.lookup.existing(
            paths.filter((path) => !isInstalled(path, this.tree.root)),
            origin,
          );
    return firstDefined(paths, fromSource) ?? asPath() ?? firstDefined(match.targets, asPackage);
  }

  /** An alias may stand for a package, or for a path from one of the tool's roots. */
  private aliasedName(name: string, origin: Origin, condition: string): Resolution {
    const { folder } = origin;
    const aliases = [...this.projectAliases.nearest(folder), ...this.projectAliases.lastResorts(folder)];
    const inRoots = matchesOf(aliases, name).filter((match) => !isSpecific(match));
    const isOutside = this.externals.isDependency(name, folder) || this.externals.isProvided(name, folder);
    return (
      this.packaged(name, origin, condition) ??
      (isOutside
        ? OUTSIDE
        : this.lookup.existing(
            inRoots.flatMap(({ targets }) => targets.filter(isAbsolute)),
            origin,
          ))
    );
  }

  private subpathImport(specifier: string, origin: Origin, condition: string): Resolution {
    const [owner] = this.packages.around(origin.folder);
    if (!owner) return undefined;
    const targets = mappedTargets(owner.manifest.imports, specifier, this.conditionSets(origin, condition));
    const ofPackage = (target: string): Resolution => this.packaged(target, origin, condition) ?? OUTSIDE;
    return (
      firstDefined(targets, (target) =>
        isRelative(target) ? this.entries.at(owner, target) : ofPackage(target),
      ) ??
      this.lookup.firstOf(
        targets.map((target) => resolvePath(owner.folder, target)),
        origin,
      )
    );
  }

  private packaged(specifier: string, origin: Origin, condition: string): Resolution {
    const [, fromJsr, range = '', jsrSubpath] = JSR.exec(specifier) ?? [];
    const owner = fromJsr ? this.deno.member(fromJsr, origin.folder) : this.ownerOf(specifier, origin.folder);
    if (!owner || !accepts(range, stringsIn(owner.manifest.version)[0])) return undefined;
    const subpath = jsrSubpath ?? splitSpecifier(specifier)[1];
    const exported = mappedTargets(owner.manifest.exports, subpath, this.conditionSets(origin, condition));
    if (!subpath) return this.entries.main(owner, exported) ?? this.prober.substitute(owner.folder);
    return (
      firstDefined([...exported, `./${subpath}`, `./src/${subpath}`], (target) =>
        this.entries.at(owner, target),
      ) ??
      this.lookup.firstOf(
        [...exported, subpath].map((target) => resolvePath(owner.folder, target)),
        origin,
      )
    );
  }

  private readonly mainOf = derived((folder: string): string | undefined => {
    const owner = this.packages.at(folder);
    return owner && (owner.manifest.main ?? owner.manifest.module) ? this.entries.main(owner, []) : undefined;
  });

  /** What the runtime would pick, then whatever else leads somewhere. `source` only names the source of that pick. */
  private conditionSets({ config, folder }: Origin, condition: string): string[][] {
    const preferred = [...stringsIn(config?.options.customConditions), 'source'];
    return [
      [...preferred, condition, ...this.runtimes.of(folder).conditions],
      [...preferred, 'development', 'import', 'require', 'node', 'module', 'browser', 'svelte', 'types'],
    ];
  }
}
