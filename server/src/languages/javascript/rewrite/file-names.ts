// Naming a new file as its neighbours are named.
import type { FileTree } from '../../../common/file-tree';
import { groupBy } from '../../../common/group-by';
import { childOf, folderOf, nameOf } from '../../../common/paths';
import { numbered, subjectsOf, wordsOf } from '../../subjects';
import type { Piece } from '../../top-level';
import { isJavaScriptSource } from '../dialect';

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);
const CASES = {
  camel: (words) => words[0] + words.slice(1).map(capital).join(''),
  pascal: (words) => words.map(capital).join(''),
  kebab: (words) => words.join('-'),
  snake: (words) => words.join('_'),
} satisfies Record<string, (words: readonly string[]) => string>;

const stemOf = (name: string): string => name.replace(/(?<=.)\..*/, '');

/** Nothing for a single word in lower case, which fits most conventions. */
function caseOf(stem: string): keyof typeof CASES | undefined {
  if (stem.includes('-')) return 'kebab';
  if (/[a-z]_[a-z]/.test(stem)) return 'snake';
  return /^[A-Z]/.test(stem) ? 'pascal' : /[A-Z]/.test(stem) ? 'camel' : undefined;
}

/** How the name of a file that is split from this one may end. `.server` and `.client` decide which bundle a file may be in. */
export function endingsFor(file: string): { own: string; withoutJsx: string } {
  const [own = ''] = /(\.(server|client))?\.\w+$/.exec(file) ?? [];
  return { own, withoutJsx: own.replace(/x$/, '') };
}

export function pathsFor(
  pieces: readonly Piece[],
  names: readonly string[],
  ending: string,
  tree: FileTree,
): Iterable<string> {
  const [{ file }] = pieces;
  const [folder, stem] = [folderOf(file), stemOf(nameOf(file))];
  const casesIn = (place: string): (keyof typeof CASES)[] =>
    tree
      .list(place, (name, isFolder) => !isFolder && isJavaScriptSource(name))
      .flatMap((name) => caseOf(stemOf(name)) ?? []);
  const own = casesIn(folder);
  const cases = own.length > 0 || folder === tree.root ? own : casesIn(folderOf(folder));
  const [[usual] = ['kebab' as const]] = [...groupBy(cases, (each) => each).values()].sort(
    (a, b) => b.length - a.length,
  );

  const subjects = subjectsOf(stem === 'index' ? nameOf(folder) : stem, pieces, names);
  return numbered(subjects, (words) => {
    // Where files are named after what they export, a class or component keeps its capital, and a function has none.
    const exact = names.find(
      (name) => String(wordsOf(name)) === String(words) && /^[A-Za-z\d]*[a-z][A-Za-z\d]*$/.test(name),
    );
    const followsNames =
      (usual === 'camel' || usual === 'pascal') &&
      exact &&
      (/^[a-z]/.test(exact) || cases.includes('pascal'));
    const chosen =
      usual === 'camel' || usual === 'pascal' ? (caseOf(stem) === 'pascal' ? 'pascal' : 'camel') : usual;
    return childOf(folder, (followsNames ? exact : CASES[chosen](words)) + ending);
  });
}
