// The files that `import.meta.glob` and `require.context` stand for.
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { childOf, folderOf, isInside, nameOf, relativePath, resolvePath } from '../../../common/paths';
import { isSafeGlob } from '../../../readers/packages/glob';
import { isDeclarationFile, isJavaScriptSource } from '../dialect';
import type { Context, Globs } from '../scan/statements';
import { isInstalled } from './packages';
import { IGNORED, type Origin, type Resolution } from './resolution';
import { isRelative, type Resolver } from './resolver';
import { safePattern } from './safe-pattern';

const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));

const picomatch = (): typeof import('picomatch') => picomatchModule();
const mayLoad = (name: string, isFolder: boolean): boolean =>
  !name.startsWith('.') && (isFolder || (isJavaScriptSource(name) && !isDeclarationFile(name)));

interface Search {
  readonly folder: string;
  readonly depth: number;
  /** Is given a path within the folder. */
  matches(path: string): boolean;
}

function finds({ folder, depth, matches }: Search, path: string): boolean {
  if (!isInside(path, folder)) return false;
  const within = relativePath(folder, path);
  return within.split('/').length <= depth && matches(within);
}

export class Patterns {
  constructor(
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  /** A pattern that cannot be worked out gives one resolution that says so. */
  expand(pattern: Globs | Context, specifier: string, origin: Origin): Resolution[] {
    if (!('globs' in pattern)) return this.filesOf(this.context(pattern, specifier, origin));
    const { wanted, excepted } = this.searches(pattern, origin);
    return wanted
      .flatMap((search) => this.filesOf(search))
      .filter((found) => typeof found !== 'string' || !excepted.some((search) => finds(search, found)));
  }

  /** Tells whether a pattern would find a file, which need not be there. */
  matcher(pattern: Globs | Context, specifier: string, origin: Origin): (path: string) => boolean {
    if (!('globs' in pattern)) {
      // A filter that cannot be worked out may let anything through.
      const search =
        this.context(pattern, specifier, origin) ??
        this.context({ ...pattern, filter: '/./' }, specifier, origin);
      return (path) => search !== undefined && finds(search, path);
    }
    const { wanted, excepted } = this.searches(pattern, origin);
    return (path) =>
      wanted.some((search) => search && finds(search, path)) &&
      !excepted.some((search) => finds(search, path));
  }

  private searches(
    { globs, base }: Globs,
    origin: Origin,
  ): { wanted: (Search | undefined)[]; excepted: Search[] } {
    const [folder = origin.folder] = base === undefined ? [] : this.resolver.pathsOf(base, origin);
    return {
      wanted: globs.filter((glob) => !glob.startsWith('!')).map((glob) => this.glob(glob, folder, origin)),
      excepted: globs.flatMap(
        (glob) => (glob.startsWith('!') && this.glob(glob.slice(1), folder, origin)) || [],
      ),
    };
  }

  private glob(written: string, base: string, origin: Origin): Search | undefined {
    if (!isSafeGlob(written)) return undefined;
    const scanned = picomatch().scan(written);
    const [start, glob] = scanned.glob
      ? [scanned.prefix + scanned.base, scanned.glob]
      : [folderOf(written), nameOf(written)];
    const folder = isRelative(start) ? resolvePath(base, start) : this.folderAt(start || '/', origin);
    const depth = glob.includes('**') ? Infinity : glob.split('/').length;
    return folder === undefined ? undefined : { folder, depth, matches: picomatch()(glob) };
  }

  private context({ isDeep, filter }: Context, specifier: string, origin: Origin): Search | undefined {
    const [, source, flags] = /^\/(.+)\/(\w*)$/.exec(filter) ?? [];
    const [match, folder] = [source && safePattern(source, flags), this.folderAt(specifier, origin)];
    if (!match || folder === undefined) return undefined;
    // webpack offers each file with its extension and without.
    const matches = (path: string): boolean =>
      !!(match(`./${path}`) ?? match(`./${path.replace(/\.\w+$/, '')}`));
    return { folder, depth: isDeep ? Infinity : 1, matches };
  }

  private folderAt(specifier: string, origin: Origin): string | undefined {
    const paths = this.resolver.pathsOf(specifier, origin);
    return paths.find((path) => this.tree.exists(path)) ?? paths[0];
  }

  private filesOf(search: Search | undefined): Resolution[] {
    if (!search) return [undefined];
    const { tree } = this;
    const top = tree.folder(search.folder);
    if (!top) return tree.exists(search.folder) && !isInstalled(search.folder, tree.root) ? [IGNORED] : [];
    const found: [path: string, file: string][] = [];
    const folders = new Map([[top, '']]);
    for (const [folder, prefix] of folders) {
      for (const name of tree.list(folder, mayLoad)) {
        const [file, inner] = [tree.file(childOf(folder, name)), tree.folder(childOf(folder, name))];
        if (file && mayLoad(name, false) && search.matches(prefix + name)) found.push([prefix + name, file]);
        if (inner && !folders.has(inner) && prefix.split('/').length < search.depth)
          folders.set(inner, `${prefix}${name}/`);
      }
    }
    return found.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
  }
}
