// What a group of declarations is about, for naming the file that it moves to.
import { groupBy } from '../group-by';
import type { Piece } from './top-level';

/** They say nothing of a file's subject. */
const EMPTY_WORDS =
  /^(get|set|is|has|use|to|for|from|of|with|by|in|on|and|or|create|default|make|new|all|can|should|max|min|\w|\d+)$/;

export const wordsOf = (name: string): string[] =>
  (name.match(/\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );

/** Names as lists of words, best first. `names` are those that others use, most used first; `stem` is the old file's. */
export function subjectsOf(stem: string, pieces: readonly Piece[], names: readonly string[]): string[][] {
  const own = wordsOf(stem);
  const after = (word: string): string[] => (own.includes(word) ? [] : [...own, word]);
  const kinds = pieces
    .filter((piece) => piece.names.some((name) => names.includes(name)))
    .map(({ kind }) => kind);
  const declared = pieces.flatMap((piece) => (piece.kind === 'type' ? [] : piece.names));
  const [[common, holders] = ['', []]] = [
    ...groupBy(
      declared
        .flatMap((name) => [...new Set(wordsOf(name))])
        .filter((word) => !EMPTY_WORDS.test(word) && !own.includes(word)),
      (word) => word,
    ),
  ].sort((a, b) => b[1].length - a[1].length);

  const isData = kinds.every((kind) => kind === 'variable');
  const general = isData
    ? 'constants'
    : kinds.includes('container')
      ? 'state'
      : names.every((name) => /^use[A-Z]/.test(name))
        ? 'hooks'
        : 'helpers';
  const byName = names.map(wordsOf);
  const shared = holders.length > 1 && holders.length >= 0.4 * declared.length ? [after(common)] : [];
  const isOne =
    names.length === 1 || (kinds.filter((kind) => kind === 'class').length === 1 && kinds[0] === 'class');
  const ranked =
    isOne && !(isData && /^[^a-z]+$/.test(names[0]))
      ? [byName[0], after(general)]
      : [...shared, after(general), ...byName];
  return [...ranked, [...own, 'base']].filter((words) => words?.length > 0);
}

/** A path for each subject, and then the last with 2, 3 and so on. */
export function* numbered(
  subjects: readonly string[][],
  pathFor: (words: readonly string[]) => string,
): Iterable<string> {
  yield* subjects.map(pathFor);
  for (let count = 2; ; count++) yield pathFor([...subjects[subjects.length - 1], String(count)]);
}
