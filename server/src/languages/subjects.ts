// What a group of declarations is about, for naming the file that it moves to.
import { groupBy } from '../common/group-by';
import type { Piece } from './top-level';

/** File names that say nothing of a subject. */
const GENERIC = /^(utils?|helpers?|common|shared|src|lib|index|main|misc|[a-z])$/;
/** Nor do these, at the end of a name. */
const NO_SUBJECT = /^(sync|async|re|of|to|from|by|for|\d+|\w)$/;

const CAMEL_WORD = /\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu;

export const wordsOf = (name: string): string[] =>
  (name.match(/\p{Ll}/u.test(name) ? CAMEL_WORD : /[\p{L}\d]+/gu) ?? []).map((word) => word.toLowerCase());

/** Names as lists of words, best first. `names` are those that others use, most used first; `stem` is the old file's. */
export function subjectsOf(stem: string, pieces: readonly Piece[], names: readonly string[]): string[][] {
  const own = wordsOf(stem);
  const isGeneric = GENERIC.test(own.join(''));
  const isToolbox = /^(util|helper)s?$/.test(own.join(''));
  const after = (word: string): string[] => (own.includes(word) ? [] : isGeneric ? [word] : [...own, word]);
  const declared = pieces.flatMap((piece) => (piece.kind === 'type' ? [] : piece.names));
  const kinds = names.map(
    (name) => pieces.find((piece) => piece.kind !== 'type' && piece.names.includes(name))?.kind,
  );

  // The last word of a name says what the thing is.
  const [nouns = []] = [
    ...groupBy(
      declared.flatMap((name) => wordsOf(name).slice(-1)),
      (word) => word,
    ).values(),
  ].sort((a, b) => b.length - a.length);
  const isShared = nouns.length > 1 && nouns.length >= 0.4 * declared.length && !NO_SUBJECT.test(nouns[0]);
  const general = kinds.every((kind) => kind === 'variable')
    ? 'constants'
    : kinds.every((kind) => kind === 'variable' || kind === 'container')
      ? 'state'
      : names.every((name) => /^use[A-Z]/.test(name))
        ? 'hooks'
        : 'helpers';
  const [first = [], ...others] = names.map(wordsOf);
  // One name can stand for the others if they are its parts or its kin, or if the old file's name would say even less.
  const isKin = (words: readonly string[]): boolean =>
    words.some((word) => word.length > 2 && first.includes(word));
  const hasLead =
    general === 'helpers' && (kinds[0] === 'class' || others.every(isKin) || (isGeneric && !isToolbox));
  const ranked = [
    names.length === 1 ? first : [],
    isShared ? after(nouns[0]) : [],
    hasLead ? first : [],
    isToolbox && general === 'helpers' ? ['base', ...own] : [],
    after(general),
    first,
    ...others,
  ];
  return [...ranked, [...own, 'base']].filter(({ length }) => length > 0);
}

/** A path for each subject, and then the last with 2, 3 and so on. */
export function* numbered(
  subjects: readonly string[][],
  pathFor: (words: readonly string[]) => string,
): Iterable<string> {
  yield* subjects.map(pathFor);
  for (let count = 2; ; count++) yield pathFor([...subjects[subjects.length - 1], String(count)]);
}
