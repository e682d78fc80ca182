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
import type { Import, Link, Linker, LinkerOptions, Links, Scan, ScanOf, UnresolvedImport } from '../language';
import { Builds, COMMANDS_FILE } from './builds';
import type { Include } from './scan';
import { isSystemHeader } from './system-headers';

/** The endings of what a build makes a header from. */
const TEMPLATES = ['.in', '.cmake', '.cmakein'];
/** Any file can be included, but one of these coming or going need not make every include be looked for again. */
const mayBeIncluded = (name: string): boolean =>
  !/\.([cm]?[jt]sx?|json|py|java|kt|go|md|png|svg)$/.test(name);

const isBare = (name: string, isFolder = false): boolean => !isFolder && !name.includes('.');

const isIncludeFolder = (name: string): boolean => /^inc(lude)?$/i.test(name);

export class CLinker implements Linker<Include> {
  private readonly builds: Builds;

  constructor(
    private readonly tree: FileTree,
    { report }: LinkerOptions,
    scanOf: ScanOf,
  ) {
    this.builds = new Builds(tree, report, scanOf);
  }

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
    const searchPaths = imports.length > 0 ? this.builds.searchPathsOf(file) : new Set<never>();
    // What its compiler is not told to find here, it finds in the system's folders.
    const isSettled = searchPaths.size > 0 && ![...searchPaths].some(({ isPartial }) => isPartial);
    for (const include of imports) {
      const { specifier, form } = include;
      const compiled = this.builds.found(include, file, searchPaths);
      const found =
        compiled.length > 0 || isSettled || form === 'computed' ? compiled : this.guessed(include, file);
      // Each of several that compilers find is real, but of several guesses only one is.
      if (found.length > 1 && found !== compiled)
        missed.unresolved.push({ ...include, reason: this.ambiguity(found) });
      else if (found.length > 0) {
        const targets = found.flatMap((path) => this.tree.file(path) ?? []);
        for (const target of targets) links.push({ ...include, target });
        if (targets.length < found.length) missed.ignored.push(include);
      } else if (form === 'computed')
        missed.unresolved.push({ ...include, reason: 'a macro makes its name' });
      else if (isSystemHeader(specifier) || (form !== 'quoted' && !this.isPublishedHere(specifier, file)))
        continue;
      else if (this.isUnbuilt(specifier, folderOf(file))) missed.unbuilt.push(include);
      else if (this.looksLocal(specifier)) missed.unresolved.push(include);
    }
    return { ...missed, links };
  }

  /** For a file that no compile command reaches: what the first way of looking that finds anything finds. */
  private guessed(include: Include, file: string): readonly string[] {
    const { builds } = this;
    const { specifier, form } = include;
    const folder = folderOf(file);
    const beside = form === 'quoted' && builds.fileAt(folder, specifier);
    if (beside) return [beside];
    const nearby = builds.searchPathsNear(file);
    for (const paths of nearby) {
      const found = builds.found(include, file, paths);
      if (found.length > 0) return found;
    }
    const isSystems = form === 'angled' && isSystemHeader(specifier);
    if (form === 'next' || (isSystems && nearby.length > 0)) return [];
    const plain = this.plainly(folder)(specifier);
    const isOffPath = form === 'angled' && nearby.length > 0 && builds.searchPathsOf(file).size === 0;
    const guessed = plain.length > 0 || isSystems || isOffPath ? plain : this.anywhere(specifier);
    // A header that includes another of its own name means a different one.
    return guessed.filter((path) => path !== file || (specifier.includes('/') && !isSystems));
  }

  /** In the nearest `include` folder above; or else, if it is more than a file's name, from a folder above. */
  private readonly plainly = memoize((folder: string) =>
    derived((specifier: string): readonly string[] => {
      const near = this.builds.firstIn(this.includeFoldersFor(folder), specifier);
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
      .filter((above) => isInside(above, this.builds.top()))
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

  private isUnbuilt(specifier: string, folder: string): boolean {
    return (
      /\.pb\.h$|(^|\/)(moc|ui)_|\.moc$/.test(specifier) ||
      TEMPLATES.some((ending) => this.byName().has(nameOf(specifier) + ending)) ||
      this.tree.wouldIgnore(resolvePath(folder, specifier))
    );
  }

  /** `<shop/cart.h>` is meant to be the project's own if it has an include/shop. */
  private isPublishedHere(specifier: string, file: string): boolean {
    const first = specifier.slice(0, Math.max(0, specifier.indexOf('/')));
    return (
      first !== '' &&
      this.includeFoldersFor(folderOf(file)).some((folder) => this.tree.folder(childOf(folder, first)))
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
