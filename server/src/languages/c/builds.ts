// Where an include leads under a project's compile commands. A header has no command, so it takes those of the sources that include it.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { memoize, memoizeWeakly } from '../../common/memoize';
import { ancestorsOf, childOf, folderOf, isInside, nameOf, resolvePath } from '../../common/paths';
import type { LinkerOptions, ScanOf } from '../language';
import { CompileCommands } from './compile-commands';
import { type Included, includedIn } from './scan';
import type { SearchPath } from './search-path';

export const COMMANDS_FILE = 'compile_commands.json';
/** Where, from a project's folder, its build is likely to have written that. */
const BUILD_FOLDERS = [
  '.',
  'build',
  'builddir',
  'out',
  'build/debug',
  'build/Debug',
  'cmake-build-debug',
  'cmake-build-release',
];
/** A much used header is compiled with hundreds, which nearly always find the same files. */
const MOST_SEARCH_PATHS = 16;

export class Builds {
  constructor(
    private readonly tree: FileTree,
    private readonly report: LinkerOptions['report'],
    private readonly scanOf: ScanOf,
  ) {}

  /** Those that a file is compiled with. Empty if no command is known to reach it. */
  searchPathsOf(file: string): ReadonlySet<SearchPath> {
    const commands = this.commandsFor(folderOf(file));
    return (commands && this.reachedBy(commands).get(file)) ?? new Set();
  }

  /** Those of the sources around a file, nearest first. */
  searchPathsNear(file: string): ReadonlySet<SearchPath>[] {
    return this.commandsFor(folderOf(file))?.searchPathsNear(file) ?? [];
  }

  /** What an include in `file` finds with each of some search paths. */
  found(included: Included, file: string, paths: ReadonlySet<SearchPath>): string[] {
    const { form, specifier } = included;
    if (form === 'computed' || paths.size === 0) return [];
    if (form === 'next') return distinct(Array.from(paths, (path) => this.foundWith(path, included, file)));
    const beside = form === 'quoted' && this.fileAt(folderOf(file), specifier);
    return beside ? [beside] : this.foundOnAny(paths)(form)(specifier);
  }

  /** The files near a large project's top share a set of hundreds. */
  private readonly foundOnAny = memoizeWeakly((paths: ReadonlySet<SearchPath>) =>
    memoize((form: 'quoted' | 'angled') =>
      derived((specifier: string) =>
        distinct(Array.from(paths, (path) => this.searched(path)[form](specifier))),
      ),
    ),
  );

  private foundWith(path: SearchPath, { specifier, form }: Included, file: string): string | undefined {
    if (form === 'computed') return undefined;
    if (form === 'angled') return this.searched(path).angled(specifier);
    if (form === 'quoted')
      return this.fileAt(folderOf(file), specifier) ?? this.searched(path).quoted(specifier);
    // `#include_next` goes on from the folder in which its own file was found.
    const folders = [...path.quoted, ...path.angled];
    const own = folders.findIndex((folder) => this.fileAt(folder, specifier) === file);
    const start = own < 0 ? folders.findIndex((folder) => isInside(file, folder)) : own;
    return this.firstIn(folders.slice(start + 1), specifier);
  }

  private readonly searched = memoize(({ quoted, angled }: SearchPath) => ({
    quoted: derived((specifier: string) => this.firstIn([...quoted, ...angled], specifier)),
    angled: derived((specifier: string) => this.firstIn(angled, specifier)),
  }));

  /** Follows the includes of each source, and gives every file that they reach the source's search path. */
  private readonly reachedBy = derived(
    (commands: CompileCommands): ReadonlyMap<string, ReadonlySet<SearchPath>> => {
      const reached = new Map<string, Set<SearchPath>>();
      const queue: [file: string, path: SearchPath][] = [];
      const reach = (found: string | undefined, path: SearchPath): void => {
        const file = found && this.tree.file(found);
        const paths = (file && reached.get(file)) || new Set<SearchPath>();
        if (!file || paths.has(path) || paths.size === MOST_SEARCH_PATHS) return;
        reached.set(file, paths.add(path));
        queue.push([file, path]);
      };
      for (const [source, paths] of commands.byFile)
        for (const path of paths) {
          reach(source, path);
          for (const specifier of path.forced)
            reach(this.foundWith(path, { specifier, form: 'quoted' }, source), path);
        }
      const includesOf = memoize((file: string) => includedIn(this.scanOf(file, 'declares')));
      for (const [file, path] of queue)
        for (const included of includesOf(file)) reach(this.foundWith(path, included, file), path);
      return reached;
    },
  );

  /** Folders outside the project hold someone else's headers. */
  firstIn(folders: readonly string[], specifier: string): string | undefined {
    for (const folder of folders) {
      const found = this.isOurs(folder) && this.fileAt(folder, specifier);
      if (found) return found;
    }
    return undefined;
  }

  /** Ignored files are found too, as they hide others from a compiler. */
  fileAt(folder: string, specifier: string): string | undefined {
    const { tree } = this;
    const path = resolvePath(folder, specifier);
    return (
      tree.file(path) ??
      (tree.exists(path) && nameOf(path).includes('.') && !tree.folder(path) ? path : undefined)
    );
  }

  private readonly isOurs = derived((folder: string) =>
    isInside(this.tree.folder(folder) ?? folder, this.top()),
  );

  /** The repository that the root is in; else the nearest folder with compile commands; else the root. */
  readonly top = derived(() => {
    const above = ancestorsOf(this.tree.root);
    const isRepository = (folder: string): boolean => this.tree.exists(childOf(folder, '.git'));
    return above.find(isRepository) ?? above.slice(0, 3).find(this.commandsFileIn) ?? this.tree.root;
  });

  private readonly commandsFileIn = (folder: string): string | undefined =>
    BUILD_FOLDERS.map((build) => resolvePath(folder, `${build}/${COMMANDS_FILE}`)).find((path) =>
      this.tree.exists(path),
    );

  private readonly commandsFor: (folder: string) => CompileCommands | undefined = derived(
    (folder: string) => {
      const file = this.commandsFileIn(folder);
      if (file) return this.commandsIn(file);
      return folder !== this.top() && isInside(folder, this.top())
        ? this.commandsFor(folderOf(folder))
        : undefined;
    },
  );

  private readonly commandsIn = derived((file: string): CompileCommands | undefined => {
    const text = this.tree.text(file);
    if (text === undefined) return undefined;
    const commands = CompileCommands.parse(file, text, this.tree);
    if (commands instanceof CompileCommands) return commands;
    this.report(file, commands);
    return undefined;
  });
}

const distinct = (paths: readonly (string | undefined)[]): string[] =>
  [...new Set(paths)].filter((path) => path !== undefined).sort();
