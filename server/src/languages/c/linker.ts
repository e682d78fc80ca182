// From an `#include` to a file: by the project's compile commands if it has any, or else by where the file can be.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import {
  ancestorsOf,
  childOf,
  folderOf,
  isInside,
  nameOf,
  relativePath,
  resolvePath,
} from '../../common/paths';
import type { Import, Link, Linker, LinkerOptions, Links, Scan, UnresolvedImport } from '../language';
import { CompileCommands, type SearchPath } from './compile-commands';
import type { Include } from './scan';
import { isSystemHeader } from './system-headers';

const COMMANDS_FILE = 'compile_commands.json';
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
/** The endings of what a build makes a header from. */
const TEMPLATES = ['.in', '.cmake', '.cmakein'];
/** Any file can be included, but one of these coming or going need not make every include be looked for again. */
const mayBeIncluded = (name: string): boolean =>
  !/\.([cm]?[jt]sx?|json|py|java|kt|go|md|png|svg)$/.test(name);

const isBare = (name: string, isFolder = false): boolean => !isFolder && !name.includes('.');

const isIncludeFolder = (name: string): boolean => /^inc(lude)?$/i.test(name);

export class CLinker implements Linker<Include> {
  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
  ) {}

  /** Headers without an extension, as C++ libraries have, are known by the company of one that is included. */
  filesWith(file: string): readonly string[] | undefined {
    return isBare(nameOf(file)) ? this.bareFilesIn(folderOf(file)) : undefined;
  }

  private readonly bareFilesIn = derived((folder: string) =>
    this.tree.list(folder, isBare).map((name) => childOf(folder, name)),
  );

  link(file: string, { imports }: Scan<Include>): Links {
    // Asking makes a new one of them outdate this file.
    this.filesWith(file);
    const links: Link[] = [];
    const missed = { unresolved: [] as UnresolvedImport[], ignored: [] as Import[], unbuilt: [] as Import[] };
    const searchPaths =
      imports.length > 0 ? (this.commandsFor(folderOf(file))?.searchPathsFor(file) ?? []) : [];
    for (const include of imports) {
      const { specifier, form } = include;
      const candidates = this.candidatesFor(include, file, searchPaths);
      const target = candidates.length === 1 ? this.tree.file(candidates[0]) : undefined;
      if (target) links.push({ ...include, target });
      else if (candidates.length === 1) missed.ignored.push(include);
      else if (candidates.length > 1)
        missed.unresolved.push({ ...include, reason: this.ambiguity(candidates) });
      else if (form !== 'quoted' || isSystemHeader(specifier)) continue;
      else if (this.isUnbuilt(specifier, folderOf(file))) missed.unbuilt.push(include);
      else if (this.looksLocal(specifier)) missed.unresolved.push(include);
    }
    return { ...missed, links };
  }

  /** What the first way of looking that finds anything finds. */
  private candidatesFor(
    include: Include,
    file: string,
    searchPaths: readonly ReadonlySet<SearchPath>[],
  ): readonly string[] {
    const { specifier, form } = include;
    const folder = folderOf(file);
    const beside = form === 'quoted' && this.fileAt(folder, specifier);
    if (beside) return [beside];
    for (const paths of searchPaths) {
      const found =
        form === 'next' ? this.after(file, paths, specifier) : this.searched(paths)(form)(specifier);
      if (found.length > 0) return found;
    }
    const isSystems = form === 'angled' && isSystemHeader(specifier);
    // What its compiler is not told to find here, it finds in the system's folders.
    const isSettled =
      form === 'angled' && searchPaths.length > 0 && (isSystems || this.commandsFor(folder)?.has(file));
    if (form === 'next' || isSettled) return [];
    const plain = this.plainly(folder)(specifier);
    const guessed = plain.length > 0 || isSystems ? plain : this.anywhere(specifier);
    // A header that includes another of its own name means a different one.
    return guessed.filter((path) => path !== file || (specifier.includes('/') && !isSystems));
  }

  private readonly searched = memoize((paths: ReadonlySet<SearchPath>) =>
    memoize((form: Include['form']) =>
      derived((specifier: string) =>
        distinct(
          [...paths].map(({ quoted, angled }) =>
            this.firstIn(form === 'quoted' ? [...quoted, ...angled] : angled, specifier),
          ),
        ),
      ),
    ),
  );

  /** `#include_next` goes on from the folder in which its own file was found. */
  private after(file: string, paths: ReadonlySet<SearchPath>, specifier: string): string[] {
    return distinct(
      [...paths].map(({ angled }) =>
        this.firstIn(angled.slice(angled.findIndex((folder) => isInside(file, folder)) + 1), specifier),
      ),
    ).filter((found) => found !== file);
  }

  /** In the nearest `include` folder above; or else, if it is more than a file's name, from a folder above. */
  private readonly plainly = memoize((folder: string) =>
    derived((specifier: string): readonly string[] => {
      const near = this.firstIn(this.includeFoldersFor(folder), specifier);
      if (near) return [near];
      const matches = this.endingWith(specifier);
      const above =
        matches.size > 0
          ? ancestorsOf(folder)
              .map((base) => childOf(base, specifier))
              .filter((path) => matches.has(path))
          : [];
      // A standard library has `tuple` beside `tr1/tuple`.
      return specifier.includes('/') ? above : isBare(specifier) ? above.slice(-1) : [];
    }),
  );

  /** In any `include` folder, or else wherever a path ends so. A few are enough to say that it is ambiguous. */
  private readonly anywhere = derived((specifier: string): readonly string[] => {
    const matches = [...this.endingWith(specifier)];
    const published = matches.filter((path) => isIncludeFolder(nameOf(path.slice(0, -specifier.length - 1))));
    return (published.length > 0 ? published : matches).slice(0, 4);
  });

  private readonly includeFoldersFor = derived((folder: string): string[] =>
    ancestorsOf(folder)
      .filter((above) => isInside(above, this.top()))
      .flatMap((above) => (isIncludeFolder(nameOf(above)) ? above : this.includeFoldersIn(above))),
  );

  private readonly includeFoldersIn = derived((folder: string) =>
    this.tree.list(folder, isIncludeFolder).map((name) => childOf(folder, name)),
  );

  private readonly endingWith = derived((specifier: string): ReadonlySet<string> => {
    const ending = `/${specifier.replaceAll('\\', '/')}`;
    return new Set(
      this.byName()
        .get(nameOf(ending))
        ?.filter((path) => path.endsWith(ending)),
    );
  });

  private readonly byName = derived(() => groupBy(this.tree.files(mayBeIncluded), nameOf));

  /** Folders outside the project hold someone else's headers. */
  private firstIn(folders: readonly string[], specifier: string): string | undefined {
    for (const folder of folders) {
      const found = this.isOurs(folder) && this.fileAt(folder, specifier);
      if (found) return found;
    }
    return undefined;
  }

  /** Ignored files are found too, as they hide others from a compiler. */
  private fileAt(folder: string, specifier: string): string | undefined {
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
  private readonly top = derived(() => {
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
    const commands = CompileCommands.parse(file, text, (path) => this.tree.file(path) ?? path);
    if (commands instanceof CompileCommands) return commands;
    this.options.report(file, commands);
    return undefined;
  });

  private isUnbuilt(specifier: string, folder: string): boolean {
    return (
      /\.pb\.h$|(^|\/)(moc|ui)_|\.moc$/.test(specifier) ||
      TEMPLATES.some((ending) => this.byName().has(nameOf(specifier) + ending)) ||
      this.tree.wouldIgnore(resolvePath(folder, specifier))
    );
  }

  /** `gtest/gtest.h` is someone else's unless there is such a folder here. */
  private looksLocal(specifier: string): boolean {
    const [first, ...others] = specifier.split('/');
    return others.length === 0 || first.startsWith('.') || this.folderNames().has(first);
  }

  private readonly folderNames = derived(() => {
    const folders = new Set([...this.byName().values()].flat().map(folderOf));
    return new Set(
      [...folders].flatMap((folder) => relativePath(folderOf(this.tree.root), folder).split('/')),
    );
  });

  private ambiguity(candidates: readonly string[]): string {
    const [one, other] = candidates.map((path) => relativePath(this.tree.root, path));
    return `it could be ${one} or ${other}${candidates.length > 2 ? ' or others' : ''}; a ${COMMANDS_FILE} would say which`;
  }
}

const distinct = (paths: readonly (string | undefined)[]): string[] =>
  [...new Set(paths)].filter((path) => path !== undefined).sort();
