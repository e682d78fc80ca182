// The words of a name, and which of them say what it is about.
const CAMEL_WORD = /\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu;

/** Words that names of any subject have. */
const FILLERS = new Set(
  `get set is has can should use with create make build add remove update resolve handle init ensure check to from by for
  of in on as and or if non not no new all default internal sync async re regex fn impl`.split(/\s+/),
);

export const wordsOf = (name: string): string[] =>
  (name.match(/\p{Ll}/u.test(name) && /\p{Lu}/u.test(name) ? CAMEL_WORD : /[\p{L}\d]+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );

export const isFiller = (word: string): boolean => word.length < 2 || FILLERS.has(word) || /^\d+$/.test(word);

/** Good enough to tell that `keys` and `key` are one word. */
export const singular = (word: string): string =>
  word.replace(/(?<=..)ies$/, 'y').replace(/(?<=..[^siu])s$/, '');

export const plural = (word: string): string =>
  /(s|ed|ing|data|info)$/.test(word)
    ? word
    : `${word.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(?<=x|ch|sh)$/, 'e')}s`;

/** The words that say what a name is about, in the singular. */
export const topicsOf = (name: string): string[] =>
  wordsOf(name)
    .filter((word) => !isFiller(word))
    .map(singular);
