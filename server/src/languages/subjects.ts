// What a group of declarations is about, for naming the file that it moves to.
import { folderOf, nameOf } from '../common/paths';
import { isIndexFile } from './index-files';
import type { Piece } from './top-level';
import { isFiller, plural, singular, topicsOf, wordsOf } from './words';

/** File names that say nothing of a subject. */
const GENERIC = /^(utils?|helpers?|common|shared|core|src|lib|index|main|misc|[a-z])$/;
const TOOLBOX = /^(util|helper)s?$/;

/** The words of a file's name, or of its folder's if it stands for that. */
export function wordsOfFile(file: string): string[] {
  return wordsOf(isIndexFile(nameOf(file)) ? nameOf(folderOf(file)) : nameOf(file).replace(/\.\w+$/, ''));
}

/** Whether a file is named for a declaration, as `cart.service.ts` is for `CartService`, and `cart.entity.ts` for `Cart`. */
export function isNamesake(name: string, file: string): boolean {
  const spellings = [wordsOfFile(file), wordsOf(nameOf(file).split('.')[0])].map((words) => words.join(''));
  return !/^[A-Z\d_]+$/.test(name) && spellings.includes(wordsOf(name).join(''));
}

/** A class, an enum or a component: what a reader looks for in a file of its own name. */
export const isThing = (name: string): boolean => /^\p{Lu}.*\p{Ll}/u.test(name);

/** Names as lists of words, best first. `names` are those of `pieces` that others use, most used first. */
export function subjectsOf(pieces: readonly Piece[], names: readonly string[]): string[][] {
  const own = wordsOfFile(pieces[0].file);
  const isGeneric = GENERIC.test(own.join(''));
  /** One word says too little by itself, beside the old file. */
  const qualified = (words: readonly string[]): string[] =>
    words.length !== 1 || isGeneric
      ? [...words]
      : own.map(singular).includes(singular(words[0]))
        ? []
        : [...own, ...words];
  const lead = leadOf(pieces, names);
  const general = generalWordFor(pieces, names);
  const isNamesakeLeaving = lead !== undefined && isNamesake(lead, pieces[0].file);
  const ranked = [
    isNamesakeLeaving ? [...own, 'core'] : wordsOf(lead ?? ''),
    qualified(sharedWords(names)),
    TOOLBOX.test(own.join('')) && general === 'helpers' ? ['base', ...own] : qualified([general]),
    ...names.map(wordsOf),
    [...own, 'base'],
  ];
  return ranked.filter(({ length }) => length > 0);
}

/** The name that can stand for all: the only one, the only class or enum, or the one that is built from the others. */
function leadOf(pieces: readonly Piece[], names: readonly string[]): string | undefined {
  if (names.length === 1) return names[0];
  const things = names.filter(isThing);
  const isKin = (name: string): boolean =>
    topicsOf(name).some((topic) => topicsOf(things[0]).includes(topic));
  const isClass = pieces.some(({ kind, names: own }) => kind === 'class' && own.includes(things[0]));
  if (things.length === 1 && (isClass || things[0] === names[0] || names.every(isKin))) return things[0];
  if (sharedWords(names).length > 1) return undefined;
  return names.find((name) => {
    const reached = new Set([name]);
    for (const each of reached)
      for (const piece of pieces.filter(({ names: own }) => own.includes(each)))
        for (const mention of piece.mentions()) reached.add(mention.name);
    return names.every((other) => reached.has(other));
  });
}

/** The words that most of the names have, as `import map` for `getImportMap` and `getImportMapFilename`. */
function sharedWords(names: readonly string[]): string[] {
  const lists = names.map((name) => wordsOf(name).map(singular));
  const sharing = (word: string): string[][] => lists.filter((words) => words.includes(word));
  const isShared = (word: string): boolean =>
    !isFiller(word) && sharing(word).length >= Math.max(2, (lists.length * 3) / 5);
  const [best] = lists.toSorted((a, b) => b.filter(isShared).length - a.filter(isShared).length);
  // `non` in `isNonDeleted` belongs to the word after it.
  const words = best.filter((word, at) => isShared(word) || (word === 'non' && isShared(best[at + 1] ?? '')));
  const last = words.at(-1) ?? '';
  // Several things of one kind, such as two keys, unlike a value with its getter and setter.
  const kinds = new Set(
    sharing(last).flatMap((each) => (each.at(-1) === last ? topicsOf(each.join(' ')).join() : [])),
  );
  const areValues = names.every((name) => !isFiller(wordsOf(name)[0] ?? ''));
  return kinds.size > 1 && areValues ? [...words.slice(0, -1), plural(last)] : words;
}

function generalWordFor(pieces: readonly Piece[], names: readonly string[]): string {
  const used = pieces.filter(
    (piece) => piece.kind !== 'type' && piece.names.some((name) => names.includes(name)),
  );
  const isAll = (...kinds: Piece['kind'][]): boolean => used.every(({ kind }) => kinds.includes(kind));
  const hooks = names.filter((name) => /^use[A-Z]/.test(name));
  if (hooks.length > names.length / 2)
    return pieces.some((piece) => piece.names.some((name) => name.endsWith('Context'))) ? 'context' : 'hooks';
  if (isAll('variable') && !names.some((name) => /^(get|set|is|on|create)[A-Z]/.test(name)))
    return 'constants';
  return isAll('variable', 'container') && used.some(({ kind }) => kind === 'container')
    ? 'state'
    : 'helpers';
}

/** A path for each subject, and then the last with 2, 3 and so on. */
export function* numbered(
  subjects: readonly string[][],
  pathFor: (words: readonly string[]) => string,
): Iterable<string> {
  yield* subjects.map(pathFor);
  for (let count = 2; ; count++) yield pathFor([...subjects[subjects.length - 1], String(count)]);
}
