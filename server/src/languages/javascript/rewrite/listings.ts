// The places where a program loads whatever it finds, so that a new file would be taken for a command, a route or a plug-in.
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { memoize } from '../../../common/memoize';
import { folderOf, isAbsolute, isInside, nameOf, relativePath, resolvePath } from '../../../common/paths';
import { isSafeGlob } from '../../../readers/packages/glob';
import { isJavaScriptSource } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import { Patterns } from '../resolve/patterns';
import type { Resolver } from '../resolve/resolver';
import type { Sources } from './bypass';
import { type Listers, type ListingCalls, listingCallsIn, MAY_LIST, MAY_LOAD } from './listing-calls';
import { UNKNOWN } from './path-values';
import { EXTENSION } from './specifiers';

const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));

interface Glob {
  readonly folder: string;
  /** Within the folder. */
  readonly glob: string;
}

type Matcher = (path: string) => boolean;

export class Listings {
  private readonly finders: Matcher[] = [];
  private readonly loaded: Matcher[] = [];
  /** For each file that loads a computed path of no known folder: the words in it. */
  private readonly blindLoaders: readonly ReadonlySet<string>[];

  /** Only the code of `scripts` is searched. */
  constructor(
    scripts: readonly string[],
    private readonly sources: Sources,
    importersOf: (file: string) => readonly string[],
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {
    const loaders = scripts.filter((file) => MAY_LOAD.test(sources.text(file)));
    const loaded = loaders.flatMap((file) => this.globsOf(this.callsIn(file).loaded, file));
    this.loaded = loaded.map(matcherFor);
    this.blindLoaders = loaders
      .filter((file) => this.callsIn(file).loaded.some((path) => this.globsOf([path], file).length === 0))
      .map((file) => new Set(sources.text(file).match(/[\w$-]+/g)));

    // A listing may be for anything. It counts if the same file loads a computed path, or a helper does that for it,
    // or if any file loads such a path from that folder.
    const patterns = new Patterns(tree, resolver);
    for (const file of loaders) {
      const { listed, autoloaded, loaded: paths, listers, patterns: written } = this.callsIn(file);
      this.finders.push(
        ...written.map(({ pattern, specifier }) =>
          patterns.matcher(pattern, specifier, resolver.originOf(file)),
        ),
      );
      this.add(autoloaded, file);
      if (paths.length === 0) continue;
      this.add(listed, file);
      // A loader that lists some folder which is not known is taken to list the one that it loads from.
      if (listed.some((glob) => glob.split('/').every((part) => part.startsWith(UNKNOWN))))
        this.add(paths, file);
      for (const importer of listers.size > 0 ? new Set(importersOf(file)) : []) {
        const imported = this.listersFrom(file, importer);
        if (imported.size > 0) this.add(listingCallsIn(this.outlineOf(importer), imported).listed, importer);
      }
    }
    const folders = new Set(loaded.map(({ folder }) => folder));
    const names = [...new Set([...folders].map(nameOf))];
    for (const file of folders.size > 0 ? scripts.filter((each) => this.mayList(each)) : []) {
      const mayName = folders.has(folderOf(file)) || names.some((name) => sources.text(file).includes(name));
      const listed = mayName ? this.globsOf(this.ownCallsIn(file).listed, file) : [];
      this.finders.push(...listed.filter(({ folder }) => folders.has(folder)).map(matcherFor));
    }
  }

  /** Whether a listing or a pattern would load a file at `path`, which need not be there. */
  finds(path: string): boolean {
    return this.finders.some((matches) => matches(path));
  }

  /** Whether it might also be loaded by a computed path, as in `import('./pages/' + name)`. */
  mayLoad(path: string): boolean {
    return this.finds(path) || this.loaded.some((matches) => matches(path));
  }

  /** A loader of any path is only taken to mean a file if it says both that file's name and the export's. */
  mayTake(path: string, name: string): boolean {
    const stem = nameOf(path).replace(EXTENSION, '');
    return this.mayLoad(path) || this.blindLoaders.some((words) => words.has(stem) && words.has(name));
  }

  private add(globs: readonly string[], file: string): void {
    this.finders.push(...this.globsOf(globs, file).map(matcherFor));
  }

  private readonly mayList = memoize(
    (file: string) => isJavaScriptSource(file) && MAY_LIST.test(this.sources.text(file)),
  );
  private readonly ownCallsIn = memoize((file: string) => listingCallsIn(this.outlineOf(file), new Map()));

  /** With the calls of listers that it imports, if it loads anything. */
  private readonly callsIn = memoize((file: string): ListingCalls => {
    const own = this.ownCallsIn(file);
    const helpers =
      own.loaded.length > 0 ? this.sources.links(file).filter(({ target }) => this.mayList(target)) : [];
    const imported = new Map(helpers.flatMap(({ target }) => [...this.listersFrom(target, file)]));
    return imported.size > 0 ? listingCallsIn(this.outlineOf(file), imported) : own;
  });

  /** A file's listers, under the names by which an importer may call them. */
  private listersFrom(file: string, importer: string): Listers {
    const { listers } = this.ownCallsIn(file);
    const written = [...listers].filter(([name]) => this.sources.text(importer).includes(name));
    if (written.length === 0) return new Map();
    const entries = this.outlineOf(importer).clauses.flatMap(({ names }) => names);
    const localNames = (name: string): string[] =>
      entries.flatMap(({ before, after }) =>
        before === name ? after : before === '*' ? `${after}.${name}` : [],
      );
    return new Map(
      written.flatMap(([name, position]) =>
        [name, ...localNames(name)].map((local) => [local, position] as const),
      ),
    );
  }

  private outlineOf(file: string): ScriptOutline {
    return this.sources.outline(file) as ScriptOutline;
  }

  /** A relative path may be meant from the file, its package or the workspace, so all count. One of no known folder gives nothing. */
  private globsOf(paths: readonly string[], file: string): Glob[] {
    const home = this.resolver.packages.around(folderOf(file)).at(0)?.folder ?? this.tree.root;
    return paths.flatMap((written) => {
      // In `join(base, 'commands')`, the base is taken for one of those three.
      const path = written.replace(/^file:\/\//, '').replace(/^\*\/(?=\w)/, '');
      const segments = path.split('/');
      const firstWild = segments.findIndex((segment) => /[*{]/.test(segment));
      const glob = segments.slice(firstWild).join('/');
      const isBareGlob = firstWild === 0 && /^\*+\.|^\*\*\//.test(path);
      if (firstWild < 0 || (firstWild === 0 && !isBareGlob) || !isSafeGlob(glob)) return [];
      const start = segments.slice(0, firstWild).join('/');
      const bases = isAbsolute(start) ? [home] : [...new Set([folderOf(file), home, this.tree.root])];
      const folders = bases.map((base) => resolvePath(base, start));
      // What is listed in the built output comes from the same place in the sources.
      const inSources = folders.map((folder) =>
        resolvePath(home, relativePath(home, folder).replace(/^(dist|build|lib|out)(?=\/|$)/, 'src')),
      );
      return [...new Set([...folders, ...inSources])].map((folder) => ({ folder, glob }));
    });
  }
}

/** A glob may be written for the source, for what that is compiled to, or without an extension. */
function matcherFor({ folder, glob }: Glob): Matcher {
  const matches = picomatchModule()(glob);
  return (path) => {
    if (!isInside(path, folder)) return false;
    const within = relativePath(folder, path);
    return (
      matches(within) || ['.js', '.ts', ''].some((extension) => matches(within.replace(EXTENSION, extension)))
    );
  };
}
