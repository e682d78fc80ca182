// go.mod and go.work: which module a folder is in, and which others are built from folders here.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { groupBy } from '../../common/group-by';
import { childOf, folderOf, isInside, resolvePath } from '../../common/paths';
import type { LinkerOptions } from '../language';

export interface GoModule {
  /** What its packages' import paths start with. */
  readonly path: string;
  readonly folder: string;
}

/** Its `path` is the one that it is imported by, which a `replace` can make another than its own. */
type Source = GoModule;

const LOCAL = /^(\.\.?([/\\]|$)|\/|[A-Za-z]:[/\\])/;
const isModuleFile = (name: string): boolean => name === 'go.mod';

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

  /** The later of two with one path wins. */
  private builtWith(folder: string): Source[] {
    const members = this.workspaceOf(folder)?.members ?? [];
    return [
      ...this.replacedFor(folder),
      ...[...members, folder].flatMap((each) => this.moduleOf(each) ?? []),
    ];
  }

  private readonly replacedFor = derived((folder: string): Source[] => {
    const { members = [folder], file = [] } = this.workspaceOf(folder) ?? {};
    return members
      .map((each) => childOf(each, 'go.mod'))
      .concat(file)
      .flatMap((each) => this.replacementsIn(each));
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

  private readonly replacementsIn = derived((file: string): Source[] =>
    this.directives(file).flatMap((words) => {
      const target = words[0] === 'replace' && words.at(-2) === '=>' ? words[words.length - 1] : '';
      return LOCAL.test(target) ? { path: words[1], folder: this.folderAt(file, target) } : [];
    }),
  );

  private readonly directives = derived((file: string) => directivesIn(this.tree.text(file) ?? ''));

  private folderAt(file: string, written: string): string {
    const path = resolvePath(folderOf(file), written);
    return this.tree.folder(path) ?? path;
  }
}
