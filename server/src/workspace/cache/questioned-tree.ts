// The questions that linkers put to a tree, with the answers. While another tree gives the same, their links hold there too.
import { type FileTree, type NameFilter, namesLike } from '../../common/file-tree';
import { childOf, folderOf, nameOf } from '../../common/paths';
import { digestOf } from './digest';

/** The tree's method that was called. */
type Kind = 'file' | 'folder' | 'exists' | 'wouldIgnore' | 'text' | 'list' | 'files';

/** A list is asked for with the pattern of its filter, or else without any. */
type Question = readonly [kind: Kind, path: string, answer: string, pattern?: string];

export interface Questions {
  /** By folder: the names that were looked for in vain. That is what nearly all questions come to. */
  readonly missing: readonly (readonly [folder: string, names: readonly string[]])[];
  readonly others: readonly Question[];
}

export const NO_QUESTIONS: Questions = { missing: [], others: [] };

function answerTo(tree: FileTree, kind: Kind, path: string, pattern?: string): string {
  const wanted = pattern === undefined ? undefined : namesLike(new RegExp(pattern));
  switch (kind) {
    case 'list': {
      const names = tree.list(path, wanted);
      // A filter may also tell files from folders.
      return names.map((name) => (tree.folder(childOf(path, name)) ? `${name}/` : name)).join('\0');
    }
    case 'files':
      return digestOf(tree.files(wanted).join('\0'));
    case 'text': {
      const text = tree.text(path);
      return text === undefined ? '' : digestOf(text);
    }
    default: {
      const answer = tree[kind](path);
      return answer === path ? 'itself' : String(answer);
    }
  }
}

export const giveSameAnswers = (tree: FileTree, { missing, others }: Questions): boolean =>
  missing.every(([folder, names]) => !names.some((name) => tree.exists(childOf(folder, name)))) &&
  others.every(([kind, path, answer, pattern]) => answerTo(tree, kind, path, pattern) === answer);

const keyOf = (kind: Kind, path: string, pattern = ''): string => `${kind} ${path}\0${pattern}`;

/** A tree that notes what it is asked. */
export class QuestionedTree implements FileTree {
  readonly root: string;
  private readonly missing = new Map<string, Set<string>>();
  private readonly others = new Map<string, Question>();

  constructor(private readonly tree: FileTree) {
    this.root = tree.root;
  }

  get wasAsked(): boolean {
    return this.missing.size + this.others.size > 0;
  }

  /** Its own, and some that an equal tree was asked. */
  questionsWith(earlier: Questions): Questions {
    for (const [folder, names] of earlier.missing) for (const name of names) this.missingIn(folder).add(name);
    for (const question of earlier.others)
      this.others.set(keyOf(question[0], question[1], question[3]), question);
    return {
      missing: Array.from(this.missing, ([folder, names]) => [folder, [...names]]),
      others: [...this.others.values()],
    };
  }

  file(path: string): string | undefined {
    return this.isThere('file', path) ? this.tree.file(path) : undefined;
  }

  folder(path: string): string | undefined {
    return this.isThere('folder', path) ? this.tree.folder(path) : undefined;
  }

  exists(path: string): boolean {
    return this.isThere('exists', path);
  }

  text(path: string): string | undefined {
    this.isThere('text', path);
    return this.tree.text(path);
  }

  wouldIgnore(path: string): boolean {
    this.note('wouldIgnore', path);
    return this.tree.wouldIgnore(path);
  }

  list(folder: string, wanted?: NameFilter<[isFolder: boolean]>): readonly string[] {
    this.note('list', folder, wanted?.pattern);
    return this.tree.list(folder, wanted);
  }

  files(wanted?: NameFilter): readonly string[] {
    this.note('files', this.root, wanted?.pattern);
    return this.tree.files(wanted);
  }

  /** Notes a question about one path, and says whether anything is there. */
  private isThere(kind: Kind, path: string): boolean {
    if (this.tree.exists(path)) {
      this.note(kind, path);
      return true;
    }
    let outermost = path;
    while (!this.missing.has(folderOf(outermost)) && !this.tree.exists(folderOf(outermost)))
      outermost = folderOf(outermost);
    this.missingIn(folderOf(outermost)).add(nameOf(outermost));
    return false;
  }

  private missingIn(folder: string): Set<string> {
    const names = this.missing.get(folder) ?? new Set();
    this.missing.set(folder, names);
    return names;
  }

  private note(kind: Kind, path: string, pattern?: string): void {
    const key = keyOf(kind, path, pattern);
    if (this.others.has(key)) return;
    const answer = answerTo(this.tree, kind, path, pattern);
    this.others.set(key, pattern === undefined ? [kind, path, answer] : [kind, path, answer, pattern]);
  }
}
