// compile_commands.json: the folders in which each source file's includes are looked for.
import type { Problem } from '../../common/edge';
import { ancestorsOf, folderOf, resolvePath } from '../../common/paths';
import { isObject, parseJsonObject, stringsIn } from '../../readers/jsonc';

export interface SearchPath {
  /** Only for `#include "…"`, and before the others. */
  readonly quoted: readonly string[];
  readonly angled: readonly string[];
}

/** In the order in which a compiler searches them. */
const OPTIONS = [
  /^-iquote/,
  /^(-I|\/I|--include-directory=?)/,
  /^(-isystem|[-/]external:I|[-/]imsvc)/,
  /^-idirafter/,
];
const WORD = /(?:\\.|"(?:\\"|[^"])*"|'[^']*'|\S)+/g;

/** As a shell would split it. A backslash before anything else is left to be part of a Windows path. */
const wordsOf = (command: string): string[] =>
  (command.match(WORD) ?? []).map((word) => word.replace(/\\(["' ])|["']/g, '$1'));

export class CompileCommands {
  /** A file that is compiled twice has two. */
  private readonly byFile = new Map<string, Set<SearchPath>>();
  /** Those of all the files in a folder or below it. */
  private readonly byFolder = new Map<string, Set<SearchPath>>();
  /** Most files share theirs. */
  private readonly distinct = new Map<string, SearchPath>();

  /** `real` follows links. */
  static parse(file: string, text: string, real: (path: string) => string): CompileCommands | Problem {
    let entries: unknown;
    try {
      entries = JSON.parse(text);
    } catch {
      const { problem } = parseJsonObject(text);
      if (problem?.message.startsWith('Not valid')) return problem;
    }
    if (!Array.isArray(entries))
      return { message: 'Expected a JSON list of compile commands', span: { line: 0, column: 0, length: 1 } };
    const commands = new CompileCommands();
    for (const entry of entries.filter(isObject)) {
      const [[directory = '.'], [source], [command = '']] = [entry.directory, entry.file, entry.command].map(
        stringsIn,
      );
      const folder = resolvePath(folderOf(file), directory);
      const words = Array.isArray(entry.arguments) ? stringsIn(entry.arguments) : wordsOf(command);
      if (source) commands.add(real(resolvePath(folder, source)), folder, words);
    }
    return commands;
  }

  has(file: string): boolean {
    return this.byFile.has(file);
  }

  /** The search paths to try for a file, best first: its own or, as a header has none, those of the files around it. */
  searchPathsFor(file: string): ReadonlySet<SearchPath>[] {
    const own = this.byFile.get(file);
    return own ? [own] : ancestorsOf(folderOf(file)).flatMap((folder) => this.byFolder.get(folder) ?? []);
  }

  private add(file: string, folder: string, words: readonly string[]): void {
    const [quoted, ...angled] = OPTIONS.map((option) =>
      words.flatMap((word, at) =>
        option.test(word) ? word.replace(option, '') || (words[at + 1] ?? []) : [],
      ),
    );
    const key = JSON.stringify([folder, quoted, angled]);
    const absolute = (paths: readonly string[]): string[] => paths.map((path) => resolvePath(folder, path));
    const path = this.distinct.get(key) ?? { quoted: absolute(quoted), angled: absolute(angled.flat()) };
    this.distinct.set(key, path);
    this.byFile.set(file, (this.byFile.get(file) ?? new Set<SearchPath>()).add(path));
    for (const above of ancestorsOf(folderOf(file)))
      this.byFolder.set(above, (this.byFolder.get(above) ?? new Set<SearchPath>()).add(path));
  }
}
