// go.mod and go.work: which module a folder is in, and which others are built from folders here.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { groupBy } from '../../common/group-by';
import { childOf, folderOf, isInside, nameOf, resolvePath } from '../../common/paths';
import type { LinkerOptions } from '../language';

export interface GoModule {
  /** What its packages' import paths start with. */
  readonly path: string;
  readonly folder: string;
}

/** Its `path` is the one that it is imported by, which a `replace` can make another than its own. */
type Source = GoModule;

/** A `replace` line. Without a `version` it is for any. Without a `folder` it names another download. */
interface Replacement {
  readonly path: string;
  readonly version?: string;
  readonly folder?: string;
}

/** A folder of copied packages, and the module whose imports lead there. */
export interface Vendor {
  readonly folder: string;
  readonly module: GoModule;
}

const LOCAL = /^(\.\.?([/\\]|$)|\/|[A-Za-z]:[/\\])/;
const isModuleFile = (name: string): boolean => name === 'go.mod';

/** v1.9.0 comes before v1.10.0-rc.1, and that before v1.10.0. */
const byVersion = (one: string, other: string): number => {
  const [a, b] = [one, other].map((version) => version.replace(/\+.*/, '').replace(/^[^-]*$/, '$&-z'));
  return a.localeCompare(b, 'en', { numeric: true });
};

/** Each directive as its words, the verb first. One in a block gets the block's verb. */
function directivesIn(text: string): string[][] {
  const directives: string[][] = [];
  let block: string[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const words = (line.match(/\/\/.*|"[^"]*"|`[^`]*`|[()]|=>|(?:(?!\/\/|=>)[^\s()])+/g) ?? [])
      .filter((word) => !word.startsWith('//'))
      .map((word) => word.replace(/^["`]|["`]$/g, ''));
    if (words[1] === '(' && words.length === 2) block = [words[0]];
    else if (words[0] === ')') block = [];
    else if (words.length > 0) directives.push([...block, ...words.filter((word) => !/^[()]$/.test(word))]);
  }
  return directives;
}

export class GoModules {
  constructor(
    private readonly tree: FileTree,
    private readonly report: LinkerOptions['report'],
  ) {}

  readonly moduleOf: (folder: string) => GoModule | undefined = derived((folder: string) => {
    const file = childOf(folder, 'go.mod');
    if (!this.tree.exists(file))
      return folderOf(folder) === folder ? undefined : this.moduleOf(folderOf(folder));
    const directives = this.directives(file);
    const path = directives.find(([verb]) => verb === 'module')?.[1];
    // An empty one only keeps its folder out of the module around it.
    if (path === undefined && directives.length > 0)
      this.report(file, {
        message: 'It has no "module" line, so imports of its packages cannot be followed',
        span: { line: 0, column: 0, length: 0 },
      });
    return path === undefined ? undefined : { path, folder };
  });

  /** By import path: the modules that the one in `folder` can be built with, itself included. */
  readonly sourcesFor = derived((folder: string): ReadonlyMap<string, Source> => {
    // Where another module takes this one from its folder, it is also built with that one's.
    const others = this.usersOf().get(folder) ?? [];
    const sources = [
      ...[...new Set(others.map(({ user }) => user))].flatMap((user) => this.builtWith(user)),
      ...this.builtWith(folder),
    ];
    return new Map(sources.map((source) => [source.path, source]));
  });

  /** Whether `module` downloads one whose path is longer than `prefix` and holds the package at `path`. */
  requires(module: GoModule, path: string, prefix: string): boolean {
    return this.directives(childOf(module.folder, 'go.mod')).some(
      ([verb, required = '']) =>
        verb === 'require' && required.length > prefix.length && isInside(path, required),
    );
  }

  /** Where `module` finds copies of what it requires. In a workspace they lie beside go.work. */
  vendorFoldersOf({ folder }: GoModule): string[] {
    const work = this.workspaceOf(folder)?.file;
    return [...(work ? [folderOf(work)] : []), folder].map((each) => childOf(each, 'vendor'));
  }

  /** The one that holds a folder. A go.mod that was copied into it does not count. */
  readonly vendorAround: (folder: string) => Vendor | undefined = derived((folder: string) => {
    const above = folderOf(folder);
    const outer = above === folder ? undefined : this.vendorAround(above);
    if (outer || nameOf(folder) !== 'vendor') return outer;
    const top = [above, ...this.usedBy(childOf(above, 'go.work'))].find(
      (each) => this.moduleOf(each)?.folder === each,
    );
    const module = top === undefined ? undefined : this.moduleOf(top);
    return module && { folder, module };
  });

  /** The later of two with one path wins. */
  private builtWith(folder: string): Source[] {
    const members = this.workspaceOf(folder)?.members ?? [];
    return [
      ...this.replacedFor(folder),
      ...[...members, folder].flatMap((each) => this.moduleOf(each) ?? []),
    ];
  }

  private readonly replacedFor = derived((folder: string): Source[] => {
    const { members = [folder], file } = this.workspaceOf(folder) ?? {};
    const moduleFiles = members.map((each) => childOf(each, 'go.mod'));
    const required = groupBy(
      moduleFiles.flatMap(this.directives).filter(([verb]) => verb === 'require'),
      ([, path]) => path,
    );
    const selected = (path: string): string | undefined =>
      required
        .get(path)
        ?.map(([, , version = '']) => version)
        .sort(byVersion)
        .at(-1);
    // The last one wins: that of go.work, and within a file that for one version.
    const applicable = [...moduleFiles, ...(file ? [file] : [])].flatMap((each) => {
      const all = this.replacementsIn(each);
      return [
        ...all.filter(({ version }) => !version),
        ...all.filter(({ path, version }) => version && version === selected(path)),
      ];
    });
    const winners = new Map(applicable.map(({ path, folder: target }) => [path, target]));
    return [...winners].flatMap(([path, target]) => (target === undefined ? [] : { path, folder: target }));
  });

  /** By the folder that they take a module from. */
  private readonly usersOf = derived(() =>
    groupBy(
      this.tree
        .files(isModuleFile)
        .map(folderOf)
        .flatMap((user) => this.replacedFor(user).map(({ folder }) => ({ folder, user }))),
      ({ folder }) => folder,
    ),
  );

  private workspaceOf(folder: string): { file: string; members: readonly string[] } | undefined {
    const file = this.workFileFor(folder);
    return file !== undefined && this.usedBy(file).includes(folder)
      ? { file, members: this.usedBy(file) }
      : undefined;
  }

  private readonly workFileFor: (folder: string) => string | undefined = derived((folder: string) => {
    const file = childOf(folder, 'go.work');
    if (this.tree.exists(file)) return file;
    return folderOf(folder) === folder ? undefined : this.workFileFor(folderOf(folder));
  });

  private readonly usedBy = derived((work: string): string[] =>
    this.directives(work).flatMap(([verb, path]) =>
      verb === 'use' && path ? this.folderAt(work, path) : [],
    ),
  );

  private readonly replacementsIn = derived((file: string): Replacement[] =>
    this.directives(file).flatMap((words) => {
      const arrow = words[0] === 'replace' ? words.indexOf('=>') : -1;
      if (arrow < 2) return [];
      const target = words[arrow + 1] ?? '';
      const folder = LOCAL.test(target) ? this.folderAt(file, target) : undefined;
      return { path: words[1], version: arrow > 2 ? words[2] : undefined, folder };
    }),
  );

  private readonly directives = derived((file: string) => directivesIn(this.tree.text(file) ?? ''));

  private folderAt(file: string, written: string): string {
    const path = resolvePath(folderOf(file), written);
    return this.tree.folder(path) ?? path;
  }
}
