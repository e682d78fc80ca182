// compile_commands.json: the folders in which each source file's includes are looked for.
import type { Problem } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import { ancestorsOf, folderOf, resolvePath } from '../../common/paths';
import { isObject, parseJsonObject, stringsIn } from '../../readers/jsonc';
import { type SearchPath, searchPathOf, wordsOf } from './search-path';

export class CompileCommands {
  /** A file that is compiled twice has two. */
  readonly byFile = new Map<string, Set<SearchPath>>();
  /** Those of all the files in a folder or below it. */
  private readonly byFolder = new Map<string, Set<SearchPath>>();
  /** Most files share theirs. */
  private readonly distinct = new Map<string, SearchPath>();

  static parse(file: string, text: string, tree: FileTree): CompileCommands | Problem {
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
      const [[directory = '.'], [written], [command = '']] = [entry.directory, entry.file, entry.command].map(
        stringsIn,
      );
      if (!written) continue;
      const folder = resolvePath(folderOf(file), directory);
      const source = resolvePath(folder, written);
      const words = Array.isArray(entry.arguments) ? stringsIn(entry.arguments) : wordsOf(command);
      commands.add(
        tree.file(source) ?? source,
        searchPathOf(words, folder, (path) => tree.text(path)),
      );
    }
    return commands;
  }

  /** For a file that no command reaches: the search paths of the files around it, nearest first. */
  searchPathsNear(file: string): ReadonlySet<SearchPath>[] {
    return ancestorsOf(folderOf(file)).flatMap((folder) => this.byFolder.get(folder) ?? []);
  }

  private add(file: string, found: SearchPath): void {
    const key = JSON.stringify(found);
    const path = this.distinct.get(key) ?? found;
    this.distinct.set(key, path);
    this.byFile.set(file, (this.byFile.get(file) ?? new Set<SearchPath>()).add(path));
    for (const above of ancestorsOf(folderOf(file)))
      this.byFolder.set(above, (this.byFolder.get(above) ?? new Set<SearchPath>()).add(path));
  }
}
