import type { Ignore } from 'ignore';
import { lazy } from '../common/lazy';
import { relativePath } from '../common/paths';

const ignoreModule = lazy<typeof import('ignore')>(() => require('ignore'));
const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));

/** One .gitignore. Its library tries each pattern in turn, so it is asked only about paths that hold a piece of one. */
class IgnoreFile {
  /** By their last character. */
  private readonly endings = new Map<string, string[]>();
  private readonly pieces: string[] = [];
  private patterns?: Ignore;

  constructor(
    readonly folder: string,
    private readonly text: string,
  ) {
    for (const line of text.split(/\r?\n/)) {
      if (/^(#|\s*$)/.test(line)) continue;
      const { piece, endsPath } = pieceOf(line);
      if (!endsPath) this.pieces.push(piece);
      else if (!this.endings.get(piece.slice(-1))?.push(piece)) this.endings.set(piece.slice(-1), [piece]);
    }
  }

  /** Whether it ignores a path or makes an exception for it; nothing if it says neither. */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    const mayMatch =
      this.endings.get(path[path.length - 1])?.some((ending) => path.endsWith(ending)) ||
      this.pieces.some((piece) => path.includes(piece, this.folder.length - 1));
    if (!mayMatch) return undefined;
    this.patterns ??= ignoreModule()({
      ignorecase: false,
      allowRelativePaths: true,
    }).add(this.text);
    // The library compiles a pattern on first use, and throws on a few that git merely never matches.
    try {
      const { ignored, unignored } = this.patterns.test(
        relativePath(this.folder, path) + (isFolder ? '/' : ''),
      );
      return ignored || unignored ? ignored : undefined;
    } catch {
      return undefined;
    }
  }

  exceptFor(folder: string): IgnoreFile {
    const pattern = relativePath(this.folder, folder).replace(/[[*?\\]/g, '\\$&');
    return new IgnoreFile(this.folder, `${this.text}\n!/${pattern}/`);
  }
}

/** Plain text that every path holds which a pattern matches: its end, or else its longest stretch without wildcards. */
function pieceOf(line: string): { piece: string; endsPath: boolean } {
  const pattern = `/${line
    .replace(/^[\uFEFF!]+/, '')
    .trimEnd()
    .replace(/^\/|\/+$/g, '')}`;
  // Past a backslash or an unusual bracket, it takes the library to tell what is plain.
  const [plain, ...rest] = pattern.replace(/\[[\w-]+\]/g, '?').split(/[[\\]/);
  const pieces = plain.split(/\/?\*\*+\/?|[*?]/);
  const last = pieces[pieces.length - 1];
  if (last !== '' && rest.length === 0) return { piece: last, endsPath: true };
  return {
    piece: pieces.reduce((longest, each) => (each.length > longest.length ? each : longest)),
    endsPath: false,
  };
}

/** The .gitignore files that apply inside one folder, innermost first. */
export class IgnoreRules {
  constructor(private readonly files: readonly IgnoreFile[] = []) {}

  /** What holds at the top of a repository before any .gitignore has its say. */
  static ofRepository(top: string, excluded: string): IgnoreRules {
    return new IgnoreRules(/^[^#\s]/m.test(excluded) ? [new IgnoreFile(top, excluded)] : []);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (let index = 0; index < this.files.length; index++) {
      const verdict = this.files[index].verdict(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /**
   * The rules inside a subfolder that is entered although some file may ignore it. If a deeper file
   * overruled that one, it gets an exception; if the user named the folder, it has no say there at all.
   */
  inside(folder: string, gitignore: string | undefined, isNamed: boolean): IgnoreRules {
    const isOverruled = (file: IgnoreFile): boolean => file.verdict(folder, true) === true;
    if (gitignore === undefined && !this.files.some(isOverruled)) return this;
    const inherited = this.files.flatMap((file) =>
      !isOverruled(file) ? file : isNamed ? [] : file.exceptFor(folder),
    );
    return new IgnoreRules(
      gitignore === undefined ? inherited : [new IgnoreFile(folder, gitignore), ...inherited],
    );
  }
}

/** Matches paths against globs written relative to `root`. As in .gitignore, a glob without `/` matches at any depth. */
export function globMatcher(root: string, globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const picomatch = picomatchModule();
  const anchored = (glob: string): string =>
    (/\/./.test(glob) ? glob.replace(/^\.?\//, '') : `**/${glob}`).replace(/\/$/, '');
  const compile = (list: string[]): ((path: string) => boolean) =>
    picomatch(
      list.flatMap((glob) => [anchored(glob), `${anchored(glob)}/**`]),
      { dot: true },
    );
  const matches = compile(globs.filter((glob) => !glob.startsWith('!')));
  const excepted = compile(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  return (path) => matches(relativePath(root, path)) && !excepted(relativePath(root, path));
}
