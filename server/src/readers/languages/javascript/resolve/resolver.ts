import { isBuiltin } from 'node:module';
import { stringsIn } from '../../../jsonc';
import type { FileTree, LinkerOptions } from '../../language';
import { derived } from '../../../derived';
import { childOf, folderOf, isAbsolute, isInside, relativePath, resolvePath } from '../../../paths';
import { isDeclarationFile, isJavaScriptSource, isTypeScript } from '../dialect';
import { type Alias, applyAliases, mostSpecificFirst, prefixAliases } from './alias';
import { isBuilt, sourceOf } from './built-output';
import { mappedTargets, type Package, Packages } from './packages';
import { type Preference, Prober } from './probe';
import { type Tsconfig, Tsconfigs } from './tsconfig';

/** An installed package, an asset, or a file that is ignored: nothing that could close a cycle. */
export const OUTSIDE = Symbol('outside');
/** A source file's path, `OUTSIDE`, or nothing for a local-looking import that was not found. */
export type Resolution = string | typeof OUTSIDE | undefined;

/** All that resolving needs to know of the importing file. */
export interface Origin {
  readonly folder: string;
  readonly preference: Preference;
  readonly config?: Tsconfig;
}

type Condition = 'import' | 'require';

const isRelative = (specifier: string): boolean => /^\.\.?([/\\]|$)/.test(specifier);
const LOOKS_LOCAL = /^([#~]|@\/|\$lib\b|src\/)/;
/** With these the import gives the file's text or address, or runs it elsewhere. A `!` names a webpack loader. */
const NOT_LOADED = /[?&](raw|url|inline|(shared)?worker)\b|!|^(?![A-Za-z]:)[\w-]+:|^~icons\//;
const ASSET =
  /\.(s?[ac]ss|less|styl|json5?|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|wasm|node|graphql|gql|html|mdx?|txt|ya?ml)$/;
const SOURCE_CONDITIONS = ['source', 'development'];

export class Resolver {
  readonly packages: Packages;
  private readonly tsconfigs: Tsconfigs;
  private readonly prober: Prober;
  private readonly configuredAliases: readonly Alias[];

  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
  ) {
    this.packages = new Packages(tree, options);
    this.tsconfigs = new Tsconfigs(tree, options, (name, folder) => this.packages.find(name, folder)?.folder);
    this.prober = new Prober(tree, (folder) => this.mainOf(folder));
    this.configuredAliases = mostSpecificFirst(
      Object.entries(options.aliases).flatMap(([prefix, target]) => prefixAliases(prefix, [target])),
    );
  }

  originOf(file: string): Origin {
    const preference = isTypeScript(file) ? 'typescript' : 'javascript';
    return this.origins(this.tsconfigs.governing(file))(preference)(folderOf(file));
  }

  /** Files that resolve alike share an origin, and so their answers. */
  private readonly origins = derived((config: Tsconfig | undefined) =>
    derived((preference: Preference) =>
      derived((folder: string): Origin => ({ folder, preference, config })),
    ),
  );

  resolve(written: string, origin: Origin, condition: Condition): Resolution {
    return isRelative(written)
      ? this.answers(origin).import(written)
      : this.answers(this.forBareImports(origin))[condition](written);
  }

  private readonly answers = derived((origin: Origin) => ({
    import: derived((written: string) => this.find(written, origin, 'import')),
    require: derived((written: string) => this.find(written, origin, 'require')),
  }));

  /** A bare import means the same throughout a package, or below a bundler's configuration. */
  private readonly forBareImports = derived((origin: Origin): Origin => {
    const { folder, preference, config } = origin;
    const above = folderOf(folder);
    const isLikeAbove =
      this.packages.around(folder).length > 0 &&
      !this.packages.at(folder) &&
      this.bundlerAliases(folder) === this.bundlerAliases(above);
    return isLikeAbove ? this.forBareImports(this.origins(config)(preference)(above)) : origin;
  });

  private find(written: string, origin: Origin, condition: Condition): Resolution {
    if (NOT_LOADED.test(written)) return OUTSIDE;
    const specifier = written.includes('?') ? written.slice(0, written.indexOf('?')) : written;
    const found = isRelative(specifier)
      ? this.relative(specifier, origin)
      : this.bare(specifier, origin, condition);
    if (typeof found === 'string') return isJavaScriptSource(found) ? found : OUTSIDE;
    return found ?? (ASSET.test(specifier) ? OUTSIDE : undefined);
  }

  /** The source file that a path in a package's manifest stands for. */
  entry(owner: Package, target: string): string | undefined {
    const path = resolvePath(owner.folder, target);
    const written = this.prober.file(path);
    if (written && isTypeScript(written) && !isDeclarationFile(written)) return written;
    const configs = ['tsconfig.build.json', 'tsconfig.lib.json', 'tsconfig.json'].flatMap(
      (name) => this.tsconfigs.load(childOf(owner.folder, name)) ?? [],
    );
    return (
      sourceOf(path, owner.folder, configs, this.prober) ??
      (written && !isDeclarationFile(written) ? written : undefined)
    );
  }

  private relative(specifier: string, origin: Origin): Resolution {
    const path = resolvePath(origin.folder, specifier);
    const asFolder = /(^|\/)\.{0,2}$/.test(specifier) ? '/' : '';
    // `rootDirs` are folders that TypeScript treats as one.
    const roots = origin.config?.rootDirs ?? [];
    const home = roots.find((root) => isInside(path, root));
    const others = home ? roots.map((root) => childOf(root, relativePath(home, path))) : [];
    return (
      this.prober.code(path + asFolder, origin.preference) ??
      this.firstOf([path + asFolder, ...others], origin)
    );
  }

  private firstOf(paths: readonly string[], { preference }: Origin): Resolution {
    const { prober } = this;
    return (
      firstDefined(paths, (path) => prober.code(path, preference)) ??
      firstDefined(paths, (path) => prober.substitute(path)) ??
      (paths.some((path) => prober.isHidden(path)) ? OUTSIDE : undefined)
    );
  }

  private bare(specifier: string, origin: Origin, condition: string): Resolution {
    const { config, folder } = origin;
    const holders = this.packages.around(folder);
    if (isAbsolute(specifier))
      return (
        this.firstOf(
          [
            resolvePath(folder, specifier),
            resolvePath(holders[0]?.folder ?? this.tree.root, `.${specifier}`),
          ],
          origin,
        ) ?? OUTSIDE
      );

    let aliased = false;
    const throughAliases = (aliases: readonly Alias[]): Resolution => {
      const match = applyAliases(aliases, specifier);
      aliased ||= match !== undefined && !match.pattern.startsWith('*');
      return match && this.aliasTargets(match.targets, origin, condition);
    };
    const hasCode = (found: Resolution): boolean => typeof found === 'string' && !isDeclarationFile(found);
    let fallback: Resolution;
    const ways = [
      () => throughAliases(this.configuredAliases),
      () => throughAliases(config?.paths ?? []),
      () => throughAliases(this.bundlerAliases(folder)),
      () =>
        config?.baseUrl && !isBuiltin(specifier)
          ? this.prober.code(resolvePath(config.baseUrl, specifier), origin.preference)
          : undefined,
      () =>
        specifier.startsWith('#')
          ? this.subpathImport(specifier, holders[0], origin, condition)
          : this.packaged(specifier, origin, condition),
    ];
    for (const way of ways) {
      const found = way();
      if (hasCode(found)) return found;
      fallback ??= found;
    }
    return (
      fallback ??
      (aliased || LOOKS_LOCAL.test(specifier) || this.ownerOf(specifier, folder) ? undefined : OUTSIDE)
    );
  }

  private aliasTargets(targets: readonly string[], origin: Origin, condition: string): Resolution {
    const paths = targets.filter(isAbsolute).map((path) => resolvePath(origin.folder, path));
    const fromSource = (path: string): string | undefined => {
      const [owner] = this.packages.around(folderOf(path));
      return owner && isBuilt(`${path}/`, owner.folder) && !isInside(origin.folder, owner.folder)
        ? this.entry(owner, path)
        : undefined;
    };
    const asPackage = (target: string): Resolution =>
      isAbsolute(target) ? undefined : (this.packaged(target, origin, condition) ?? OUTSIDE);
    return firstDefined(paths, fromSource) ?? this.firstOf(paths, origin) ?? firstDefined(targets, asPackage);
  }

  private subpathImport(
    specifier: string,
    owner: Package | undefined,
    origin: Origin,
    condition: string,
  ): Resolution {
    if (!owner) return undefined;
    const targets = mappedTargets(owner.manifest.imports, specifier, conditionSets(origin, condition));
    return firstDefined(targets, (target) =>
      isRelative(target)
        ? (this.entry(owner, target) ?? this.firstOf([resolvePath(owner.folder, target)], origin))
        : (this.packaged(target, origin, condition) ?? OUTSIDE),
    );
  }

  /** The workspace package that a bare specifier names. */
  ownerOf(specifier: string, folder: string): Package | undefined {
    return isBuiltin(specifier)
      ? undefined
      : this.packages.find(/^(@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? '', folder);
  }

  private packaged(specifier: string, origin: Origin, condition: string): Resolution {
    const owner = this.ownerOf(specifier, origin.folder);
    if (!owner) return undefined;
    const subpath = specifier.replace(/^(@[^/]*\/)?[^/]*\/?/, '');
    const exported = mappedTargets(owner.manifest.exports, subpath, conditionSets(origin, condition));
    if (!subpath) return this.mainEntry(owner, exported) ?? this.prober.substitute(owner.folder);
    const found = firstDefined([...exported, `./${subpath}`, `./src/${subpath}`], (target) =>
      this.entry(owner, target),
    );
    return (
      found ??
      this.firstOf(
        [...exported, subpath].map((target) => resolvePath(owner.folder, target)),
        origin,
      )
    );
  }

  /** A bundle such as `dist/widgets.esm.js` has no source of its own name, so `src/index` stands for it. */
  private mainEntry(owner: Package, exported: readonly string[]): string | undefined {
    const { folder, manifest } = owner;
    const declared = [
      ...exported,
      ...['source', 'main', 'module', 'browser', 'types'].flatMap((field) => stringsIn(manifest[field])),
    ];
    const found = [...declared, 'index', 'src/index', 'src/main'].flatMap(
      (target) => this.entry(owner, target) ?? [],
    );
    return found.find((file) => !isBuilt(file, folder)) ?? found[0];
  }

  private readonly mainOf = derived((folder: string): string | undefined => {
    const owner = this.packages.at(folder);
    return owner && (owner.manifest.main ?? owner.manifest.module) ? this.mainEntry(owner, []) : undefined;
  });

  /** Those of the nearest project that declares any. */
  private readonly bundlerAliases = derived((folder: string): readonly Alias[] => {
    const isProject = folder === this.tree.root || this.packages.at(folder) !== undefined;
    const configures = isProject ? /\.config\.|^webpack|^(config|build)$/ : /\.config\.|^webpack/;
    const mayConfigure = this.tree.list(folder, (name) => configures.test(name)).length > 0;
    const own = mayConfigure
      ? (require('./bundler-aliases') as typeof import('./bundler-aliases')).bundlerAliases(
          this.tree,
          folder,
          this.options,
        )
      : [];
    const isTop =
      folderOf(folder) === folder ||
      (isInside(this.tree.root, folder) && this.packages.at(folder) !== undefined);
    return own.length > 0 || isTop ? own : this.bundlerAliases(folderOf(folder));
  });
}

/** Conditions that lead to source come first, then what Node would pick, then whatever is left. */
function conditionSets({ config }: Origin, condition: string): string[][] {
  const preferred = [...stringsIn(config?.options.customConditions), ...SOURCE_CONDITIONS];
  return [
    [...preferred, condition, 'node'],
    [...preferred, 'import', 'require', 'module', 'browser', 'svelte', 'types'],
  ];
}

function firstDefined<Item, Found>(
  items: readonly Item[],
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
