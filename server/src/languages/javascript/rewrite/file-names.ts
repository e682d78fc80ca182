// Naming a new file as its project's files are named, unless its package clearly has a way of its own.
import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import { groupBy } from '../../../common/group-by';
import { memoizeWeakly } from '../../../common/memoize';
import { ancestorsOf, childOf, folderOf, isInside, nameOf } from '../../../common/paths';
import { isTest } from '../../entry';
import { isCapitalised, numbered, subjectsOf } from '../../subjects';
import type { Piece } from '../../top-level';
import { wordsOf } from '../../words';
import { isJavaScriptSource } from '../dialect';

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);
const CASES = {
  camel: (words) => words[0] + words.slice(1).map(capital).join(''),
  kebab: (words) => words.join('-'),
  snake: (words) => words.join('_'),
} satisfies Record<string, (words: readonly string[]) => string>;
type Case = keyof typeof CASES;

/** What a package may set off with a dot, as in `cart.service.ts`. Others, such as `.test` and `.ios`, tell tools what to do. */
const ROLES =
  /^(service|controller|guard|resolver|component|directive|pipe|interceptor|decorator|strategy|constants|helpers|context|store|hooks)$/;

const FIRM = 10;

interface Convention {
  readonly usual: Case;
  /** Nearly all of many files follow it. */
  readonly isFirm: boolean;
  /** Whether a file that is named for a class or component keeps its capital. */
  readonly hasCapitals: boolean;
  readonly roles: ReadonlySet<string>;
}

const stemOf = (name: string): string => name.replace(/(?<=.)\..*/, '');

/** Nothing for a single word in lower case, which fits most conventions. */
function caseOf(stem: string): Case | 'pascal' | undefined {
  if (stem.includes('-')) return 'kebab';
  if (/[a-z]_[a-z]/.test(stem)) return 'snake';
  return /^[A-Z]/.test(stem) ? 'pascal' : /[A-Z]/.test(stem) ? 'camel' : undefined;
}

/** By the project's folder, or a package's. Tests and numbered migrations are named in ways of their own. */
const conventionsIn = memoizeWeakly((tree: FileTree) =>
  derived((folder: string): Convention => {
    const files = tree
      .files(isJavaScriptSource)
      .filter((file) => isInside(file, folder) && !isTest(folder, file));
    const names = files.map(nameOf).filter((name) => !/^\d/.test(name));
    const cases = groupBy(names, (name) => caseOf(stemOf(name)));
    const count = (each: Case | 'pascal'): number => cases.get(each)?.length ?? 0;
    const [commonest] = (['kebab', 'camel', 'snake'] as const).toSorted((a, b) => count(b) - count(a));
    // Capitals are mostly for classes and components, so they decide only where there is next to nothing else.
    const usual = count('pascal') > 10 * count(commonest) ? 'camel' : commonest;
    const roles = [...groupBy(names, (name) => name.split('.').slice(1, -1).join())];
    return {
      usual,
      isFirm:
        count(usual) >= FIRM &&
        count(usual) >= 9 * (count('kebab') + count('camel') + count('snake') - count(usual)),
      hasCapitals: count('pascal') > count(usual) / 20,
      roles: new Set(roles.flatMap(([role, { length }]) => (length > 1 && ROLES.test(role) ? role : []))),
    };
  }),
);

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
  const folder = folderOf(file);
  const owner = ancestorsOf(folder).find(
    (each) => each === tree.root || tree.file(childOf(each, 'package.json')),
  );
  const [ofPackage, ofProject] = [owner ?? folder, tree.root].map((each) => conventionsIn(tree)(each));
  const { usual, hasCapitals, roles } = ofPackage.isFirm ? ofPackage : ofProject;
  const keepsCapital = hasCapitals && (usual === 'camel' || caseOf(stemOf(nameOf(file))) === 'pascal');

  const spelled = (words: readonly string[]): string => {
    const role = words[words.length - 1];
    if (words.length > 1 && roles.has(role)) return `${CASES[usual](words.slice(0, -1))}.${role}`;
    // A name keeps its own capitals, as in `parseURL`.
    const exact = names.find(
      (name) => String(wordsOf(name)) === String(words) && /^[A-Za-z\d]*[a-z][A-Za-z\d]*$/.test(name),
    );
    return exact && (isCapitalised(exact) ? keepsCapital : usual === 'camel') ? exact : CASES[usual](words);
  };
  return numbered(subjectsOf(pieces, names), (words) => childOf(folder, spelled(words) + ending));
}
