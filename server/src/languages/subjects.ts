// What a group of declarations is about, for naming the file that it moves to.
import { addNew } from '../common/add-new';
import { groupBy } from '../common/group-by';
import { folderOf, nameOf } from '../common/paths';
import { isIndexFile } from './index-files';
import type { Piece } from './top-level';
import { isFiller, plural, singular, topicsOf, wordsOf } from './words';

/** File names that say nothing of a subject. */
const GENERIC = /^(utils?|helpers?|common|shared|core|src|lib|index|main|misc|[a-z])$/;
const TOOLBOX = /^(util|helper)s?$/;

/** The words of a file's name up to its first dot, or of its folder's if it stands for that. */
function wordsOfFile(file: string): string[] {
  return wordsOf(nameOf(isIndexFile(nameOf(file)) ? folderOf(file) : file).replace(/(?<=.)\..*/, ''));
}

/** Whether a file is named for a declaration, as `cart.service.ts` is for `CartService`, and `cart.entity.ts` for `Cart`. */
export function isNamesake(name: string, file: string): boolean {
  const spellings = [wordsOfFile(file), wordsOf(nameOf(file).replace(/\.\w+$/, ''))].map((words) =>
    words.join(''),
  );
  return !/^[A-Z\d_]+$/.test(name) && spellings.includes(wordsOf(name).join(''));
}

export const isCapitalised = (name: string): boolean => /^\p{Lu}.*\p{Ll}/u.test(name);

/** Classes, enums and components, which a reader looks for in files of their own names. A constant of one line is none. */
export function thingsAmong(pieces: readonly Piece[], names: readonly string[]): string[] {
  const things = new Set(
    pieces.flatMap((piece) =>
      piece.kind !== 'variable' || piece.lines > 1 || piece.typing?.declares === 'nominal' ? piece.names : [],
    ),
  );
  return names.filter((name) => things.has(name) && isCapitalised(name));
}

/** Names as lists of words, best first. `names` are those of `pieces` that others use, most used first. */
export function subjectsOf(pieces: readonly Piece[], names: readonly string[]): string[][] {
  const own = wordsOfFile(pieces[0].file);
  const isGeneric = GENERIC.test(own.join(''));
  const general = generalWordFor(pieces, names);
  const isToolbox = TOOLBOX.test(own.at(-1) ?? '') && general === 'helpers';
  const topic = sharedWords(names).filter((word) => !own.includes(word));
  const ranked = [
    names.some((name) => isNamesake(name, pieces[0].file)) ? [...own, 'core'] : [],
    subjectOf(pieces, names) ?? [],
    isToolbox && topic.length > 0 ? [...topic, general] : [],
    isToolbox ? ['base', ...own] : isGeneric ? [general] : own.includes(general) ? [] : [...own, general],
    ...names.map(wordsOf),
    [...own, 'base'],
  ];
  return ranked.filter(({ length }) => length > 0);
}

/** Nothing if the pieces are about no one thing. */
export function subjectOf(pieces: readonly Piece[], names: readonly string[]): string[] | undefined {
  const lead = leadOf(pieces, names);
  if (lead !== undefined) return wordsOf(lead);
  const shared = sharedWords(names);
  if (shared.length > 1) return shared;
  if (shared.length === 0 || generalWordFor(pieces, names) === 'constants') return undefined;
  // One word will do if it says what the things are or what all of them do, and the old file does not say it.
  const [own, word] = [wordsOfFile(pieces[0].file), singular(shared[0])];
  const isNoun = names.some((name) => topicsOf(name).at(-1) === word);
  const isVerb = names.every((name) => name.startsWith(word));
  if (!(isNoun || isVerb) || wordsOfPlace(pieces[0].file).has(word)) return undefined;
  return GENERIC.test(own.join('')) ? shared : [...own, ...shared];
}

/** The words of a file's name and of the folders just above it. Any of its names may have them, so they tell none apart. */
export const wordsOfPlace = (file: string): Set<string> =>
  new Set(file.split('/').slice(-3).flatMap(topicsOf));

/** The name that can stand for all: the only one, the only class or enum, or the one that is built from the others. */
function leadOf(pieces: readonly Piece[], names: readonly string[]): string | undefined {
  if (names.length === 1) return names[0];
  const things = thingsAmong(pieces, names);
  const isAboutIt = (name: string): boolean =>
    topicsOf(things[0]).every((topic) => topicsOf(name).includes(topic));
  const isClass = pieces.some(({ kind, names: own }) => kind === 'class' && own.includes(things[0]));
  if (things.length === 1 && (isClass || things[0] === names[0] || names.every(isAboutIt))) return things[0];
  if (sharedWords(names).length > 1) return undefined;
  return builtFromAll(pieces, names);
}

/** The first of `names` from which mentions lead to all the others. */
function builtFromAll(pieces: readonly Piece[], names: readonly string[]): string | undefined {
  const declarers = groupBy(
    pieces.flatMap((piece) => piece.names.map((name) => ({ name, piece }))),
    ({ name }) => name,
  );
  const spread = (start: string, reached: Set<string>): Set<string> => {
    const queue = [start];
    reached.add(start);
    for (const each of queue)
      for (const { piece } of declarers.get(each) ?? [])
        for (const { name } of piece.mentions()) if (addNew(reached, name)) queue.push(name);
    return reached;
  };
  // Only the last name that no earlier one leads to can lead to all.
  const seen = new Set<string>();
  let last: string | undefined;
  for (const name of names) if (!seen.has(name)) spread((last = name), seen);
  const reached = last === undefined ? seen : spread(last, new Set());
  return names.every((name) => reached.has(name)) ? last : undefined;
}

/** The words of the first name that most of the names have, as `import map` for `getImportMap` and `getImportMapFilename`. */
function sharedWords(names: readonly string[]): string[] {
  const lists = names.map((name) => wordsOf(name).map(singular));
  const sharing = (word: string): string[][] => lists.filter((words) => words.includes(word));
  const isShared = (word: string): boolean =>
    !isFiller(word) && sharing(word).length >= Math.max(2, (lists.length * 3) / 5);
  const best = [...new Set(lists.at(0))];
  // `non` in `isNonDeleted` belongs to the word after it.
  const words = best.filter((word, at) => isShared(word) || (word === 'non' && isShared(best[at + 1] ?? '')));
  const last = words.at(-1) ?? '';
  // Several things of one kind, such as two keys, unlike a value with its getter and setter.
  const kinds = new Set(
    sharing(last).flatMap((each) => (each.at(-1) === last ? topicsOf(each.join(' ')).join() : [])),
  );
  const areValues = names.every((name) => !isFiller(wordsOf(name)[0] ?? ''));
  // `singular` is only good for comparing, as it makes `canva` of `canvas`.
  const written = names.flatMap(wordsOf).sort((a, b) => a.length - b.length);
  const spelled = words.map((word) => written.find((each) => singular(each) === word) ?? word);
  return kinds.size > 1 && areValues ? [...spelled.slice(0, -1), plural(spelled.at(-1) ?? '')] : spelled;
}

function generalWordFor(pieces: readonly Piece[], names: readonly string[]): string {
  const taken = new Set(names);
  const used = pieces.filter((piece) => piece.kind !== 'type' && piece.names.some((name) => taken.has(name)));
  const isAll = (...kinds: Piece['kind'][]): boolean => used.every(({ kind }) => kinds.includes(kind));
  const hooks = names.filter((name) => /^use[A-Z]/.test(name));
  if (hooks.length > names.length / 2)
    return pieces.some((piece) => piece.names.some((name) => name.endsWith('Context'))) ? 'context' : 'hooks';
  // `const a = make()` may be anything, unless its name says that it is a constant.
  const isConstant = (piece: Piece): boolean =>
    /^\p{Lu}/u.test(piece.names[0]) || piece.mentions().length === 0;
  const isState = ({ kind, names: [name] }: Piece): boolean =>
    kind === 'container' || /(State|Store|Atom|Cache)$/.test(name);
  if (isAll('variable') && used.every(isConstant)) return 'constants';
  return isAll('variable', 'container') && used.some(isState) ? 'state' : 'helpers';
}

/** A path for each subject, and then the last with 2, 3 and so on. */
export function* numbered(
  subjects: readonly string[][],
  pathFor: (words: readonly string[]) => string,
): Iterable<string> {
  yield* subjects.map(pathFor);
  for (let count = 2; ; count++) yield pathFor([...subjects[subjects.length - 1], String(count)]);
}
