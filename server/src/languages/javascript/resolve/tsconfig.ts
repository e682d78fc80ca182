import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { ancestorsOf, childOf, folderOf, isAbsolute, isInside, resolvePath } from '../../../common/paths';
import { type JsonObject, objectOr, parseJsonObject, spanOfValue, stringsIn } from '../../../readers/jsonc';
import type { LinkerOptions } from '../../language';
import { type Alias, mostSpecificFirst, rootAliases } from './alias';
import { mappedTargets, splitSpecifier } from './packages';
import { NO_SUFFIXES, type Suffixes } from './runtimes';

/** What a tsconfig.json or jsconfig.json says about resolving and emitting, with all it extends. */
export interface Tsconfig {
  readonly options: JsonObject;
  readonly paths: readonly Alias[];
  readonly baseUrl?: string;
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly rootDirs: readonly string[];
  readonly suffixes: Suffixes;
  readonly references: readonly string[];
  includes(file: string): boolean;
  /** Its `files`, `include` and `exclude`. */
  lists(): TsconfigList[];
}

export interface TsconfigList {
  /** The configuration that declares it, which may be one that is extended. */
  readonly file: string;
  readonly key: string;
  /** `path` is absolute. */
  readonly entries: readonly { readonly written: string; readonly path: string }[];
}

/** Each setting with the file that declares it, and that file's folder, which its paths are relative to. */
type Settings = Map<string, { value: unknown; file: string; folder: string }>;

const FILE_LISTS = ['files', 'include', 'exclude'];
const isVariant = namesLike(/^[tj]sconfig[.-].+\.json$/);

export class Tsconfigs {
  readonly load = derived((file: string) => this.read(file));
  private readonly settings = new Map<string, Settings | 'reading'>();

  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
    /** The folder of a package as seen from `folder`, be it installed or a workspace sibling. */
    private readonly findPackage: (name: string, folder: string) => string | undefined,
  ) {}

  /** The nearest configuration that includes the file, itself or through a reference; else a variant that does; else simply the nearest. */
  governing(file: string): Tsconfig | undefined {
    const { candidates, fallback } = this.around(folderOf(file));
    if (candidates.length <= 1 && fallback && this.variantFiles(folderOf(file)).length === 0) return fallback;
    const including = (configs: readonly Tsconfig[]): Tsconfig | undefined =>
      configs.find((config) => config.includes(file));
    return including(candidates) ?? including(this.variants(folderOf(file))) ?? fallback;
  }

  /** Every configuration in the workspace or above it, with those that they refer to. Any of them may compile a file. */
  readonly all = derived((): Tsconfig[] => {
    const { tree } = this;
    const isConfig = namesLike(/^[tj]sconfig.*\.json$/);
    const around = ancestorsOf(tree.root).flatMap((folder) =>
      ['tsconfig.json', 'jsconfig.json'].map((name) => childOf(folder, name)),
    );
    const files = new Set([...tree.files(isConfig), ...this.variantFiles(tree.root), ...around]);
    const configs: Tsconfig[] = [];
    for (const file of files) {
      const config = this.quiet().load(file);
      if (!config) continue;
      configs.push(config);
      for (const reference of config.references) files.add(reference);
    }
    return configs;
  });

  /** The aliases of the variants around a folder. The file that a build is given is often not the one that editors find. */
  readonly variantAliases = derived((folder: string): Alias[] =>
    this.variants(folder).flatMap(({ paths, baseUrl }) => [
      ...paths,
      ...rootAliases(baseUrl ? [baseUrl] : []),
    ]),
  );

  /** Files such as tsconfig.app.json, nearest first. They stand at the top of a project, or beside a plain one. */
  private readonly variantFiles = derived((folder: string): readonly string[] => {
    const { tree } = this;
    const isPackage = tree.exists(childOf(folder, 'package.json'));
    const isTop = folderOf(folder) === folder || (isPackage && isInside(tree.root, folder));
    const outer = isTop ? [] : this.variantFiles(folderOf(folder));
    const mayHaveAny = isPackage || folder === tree.root || this.load(childOf(folder, 'tsconfig.json'));
    return mayHaveAny
      ? [...tree.list(folder, isVariant).map((name) => childOf(folder, name)), ...outer]
      : outer;
  });

  /** Nothing may be using one, so its faults are not reported. */
  private variants(folder: string): Tsconfig[] {
    return this.variantFiles(folder).flatMap((file) => this.quiet().load(file) ?? []);
  }

  private readonly quiet = derived(
    (): Tsconfigs => new Tsconfigs(this.tree, { ...this.options, report: () => undefined }, this.findPackage),
  );

  private readonly around = derived((folder: string): { candidates: Tsconfig[]; fallback?: Tsconfig } => {
    const above = folderOf(folder) === folder ? { candidates: [] } : this.around(folderOf(folder));
    const own = this.load(childOf(folder, 'tsconfig.json')) ?? this.load(childOf(folder, 'jsconfig.json'));
    // A package does not fall back on a configuration that lies outside both it and the workspace.
    if (!own)
      return isInside(this.tree.root, folder) && this.tree.exists(childOf(folder, 'package.json'))
        ? { candidates: above.candidates }
        : above;
    const family = new Set([own]);
    for (const config of family)
      for (const reference of config.references) family.add(this.load(reference) ?? own);
    return { candidates: [...family, ...above.candidates], fallback: own };
  });

  private read(file: string): Tsconfig | undefined {
    const settings = this.settingsOf(file);
    if (!settings) return undefined;
    const home = folderOf(file);
    const absolute = (path: string, folder: string): string =>
      resolvePath(folder, path.replace('${configDir}', home));
    const pathsAt = (key: string): string[] =>
      stringsIn(settings.get(key)?.value).map((path) => absolute(path, settings.get(key)?.folder ?? home));

    const [baseUrl] = pathsAt('baseUrl');
    const declared = settings.get('paths');
    const paths = Object.entries(objectOr(declared?.value)).map(([pattern, targets]) => ({
      pattern,
      targets: stringsIn(targets).map((target) => absolute(target, baseUrl ?? declared?.folder ?? home)),
    }));
    const references = [settings.get('references')?.value]
      .flat()
      .flatMap((reference) => stringsIn(objectOr(reference).path));
    const listed = new Set(pathsAt('files'));
    const included = globPattern(
      settings.has('include') || settings.has('files') ? pathsAt('include') : [home],
    );
    const excluded = globPattern(pathsAt('exclude'));
    return {
      options: Object.fromEntries([...settings].map(([key, { value }]) => [key, value])),
      paths: mostSpecificFirst(paths),
      baseUrl,
      rootDir: pathsAt('rootDir')[0],
      outDir: pathsAt('outDir')[0],
      rootDirs: pathsAt('rootDirs'),
      suffixes: settings.has('moduleSuffixes')
        ? stringsIn(settings.get('moduleSuffixes')?.value)
        : NO_SUFFIXES,
      references: references.map((path) =>
        absolute(path.endsWith('.json') ? path : `${path}/tsconfig.json`, home),
      ),
      includes: (path) => listed.has(path) || (included.test(path) && !excluded.test(path)),
      lists: () =>
        FILE_LISTS.flatMap((key) => {
          const list = settings.get(key);
          if (!list) return [];
          const entries = stringsIn(list.value).map((written) => ({
            written,
            path: absolute(written, list.folder),
          }));
          return { file: list.file, key, entries };
        }),
    };
  }

  private settingsOf(file: string): Settings | undefined {
    const known = this.settings.get(file);
    if (known) return known === 'reading' ? undefined : known;
    const text = this.tree.text(file);
    if (text === undefined) return undefined;
    const { value: json, problem } = parseJsonObject(text);
    if (problem) this.options.report(file, problem);

    this.settings.set(file, 'reading');
    const settings: Settings = new Map();
    const folder = folderOf(file);
    for (const name of stringsIn(json.extends)) {
      const base = this.locate(name, folder);
      const complain = (message: string): void =>
        this.options.report(file, { message, span: spanOfValue(text, ['extends']) });
      if (base && this.settings.get(base) === 'reading')
        complain(`"extends" goes round in a circle through ${name}`);
      // A missing package or hidden folder is one that an install or a build has yet to make.
      else if (!base && name.startsWith('.') && !/(^|\/)(\.\w|node_modules\/)/.test(name))
        complain(`"extends" names ${name}, which does not exist`);
      for (const [key, setting] of (base && this.settingsOf(base)) || [])
        if (key !== 'references') settings.set(key, setting);
    }
    const own = [
      ...Object.entries(objectOr(json.compilerOptions)),
      ...[...FILE_LISTS, 'references'].map((key) => [key, json[key]] as const),
    ];
    for (const [key, value] of own) if (value !== undefined) settings.set(key, { value, file, folder });
    this.settings.set(file, settings);
    return settings;
  }

  private locate(name: string, folder: string): string | undefined {
    const fileAt = (path: string): string | undefined =>
      [path, `${path}.json`, `${path}/tsconfig.json`].find(
        (candidate) => this.tree.text(candidate) !== undefined,
      );
    if (name.startsWith('.') || isAbsolute(name)) return fileAt(resolvePath(folder, name));

    const [packageName, subpath] = splitSpecifier(name);
    const installed = (): string | undefined =>
      ancestorsOf(folder)
        .map((each) => childOf(each, `node_modules/${packageName}`))
        .find((each) => this.tree.text(`${each}/package.json`) !== undefined);
    const home = this.findPackage(packageName, folder) ?? installed();
    if (!home) return undefined;
    const manifest = parseJsonObject(this.tree.text(`${home}/package.json`) ?? '{}').value;
    const exported = mappedTargets(manifest.exports, subpath, [['require', 'types', 'node']]);
    return [...exported, ...(subpath ? [] : stringsIn(manifest.tsconfig)), `./${subpath}`]
      .map((target) => (/\.[cm]?[jt]s$/.test(target) ? undefined : fileAt(resolvePath(home, target))))
      .find(Boolean);
  }
}

/** TypeScript's globs know only `*`, `?` and `**`, so that `[id]` and `(group)` are plain folder names. */
export function globPattern(globs: readonly string[]): RegExp {
  const WILDCARDS: Record<string, string | undefined> = {
    '**/': '(?:[^/]+/)*',
    '**': '.*',
    '*': '[^/]*',
    '?': '[^/]',
  };
  const sources = globs.map((glob) =>
    glob
      .replace(/(\*\*\/)+/g, '**/')
      .replace(/\*\*\/|\*\*|[^\w/]/g, (mark) => WILDCARDS[mark] ?? `\\${mark}`),
  );
  return new RegExp(sources.length > 0 ? `^(?:${sources.join('|')})(?:/|$)` : '(?!)');
}
