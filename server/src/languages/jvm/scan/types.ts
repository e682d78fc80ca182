// Where a written type ends. Both languages have `a.B<C, D>`, and neither can be told from `a < b` by one token.
import type { Scopes } from './scopes';
import { isWord } from './tokens';

/** In tokens. It keeps a long run of `<` from being read again and again. */
const LONGEST = 200;
const IN_ARGUMENTS = new Set([...',.?*@[]:&']);

/** The last word of `a.b.c`. */
export function endOfName(texts: readonly string[], first: number): number {
  let last = first;
  while (texts[last + 1] === '.' && isWord(texts[last + 2]) && last - first < LONGEST) last += 2;
  return last;
}

export const nameBetween = (texts: readonly string[], first: number, last: number): string =>
  first === last ? texts[first] : texts.slice(first, last + 1).join('');

/** The dotted name that starts at `first`. */
export const nameAt = (texts: readonly string[], first: number): string =>
  nameBetween(texts, first, endOfName(texts, first));

/** The `>` that closes the `<` at `open`, or -1 if what follows is no list of types. */
export function endOfArguments(texts: readonly string[], open: number): number {
  for (let [at, angles, parentheses] = [open, 0, 0]; at < open + LONGEST && at < texts.length; at++) {
    const token = texts[at];
    if (token === '<') angles++;
    else if (token === '>') angles--;
    else if (token === '(') parentheses++;
    else if (token === ')') parentheses--;
    else if (token === '-' && texts[at + 1] === '>' && texts[at - 1] === ')') at++;
    else if (!(isWord(token) || IN_ARGUMENTS.has(token)) || (token === '&' && texts[at + 1] === '&'))
      return -1;
    if (parentheses < 0) return -1;
    if (angles === 0) return at;
  }
  return -1;
}

/** The last token of the type whose name starts at `first`, with its arguments and Java's `[]` and `...`. */
export function endOfType(texts: readonly string[], first: number): number {
  let last = endOfName(texts, first);
  while (texts[last + 1] === '<') {
    const close = endOfArguments(texts, last + 1);
    if (close < 0) return last;
    last = texts[close + 1] === '.' && isWord(texts[close + 2]) ? endOfName(texts, close + 2) : close;
  }
  while (texts[last + 1] === '[' && texts[last + 2] === ']') last += 2;
  return texts[last + 1] === '..' && texts[last + 2] === '.' ? last + 2 : last;
}

/** Declares the names in `<A, in B : C<D>>`, if such a list opens at `open`. Gives its last token, or the one before `open`. */
export function declareTypeParameters(texts: readonly string[], open: number, scopes: Scopes): number {
  const close = texts[open] === '<' ? endOfArguments(texts, open) : -1;
  for (let [at, angles, isNext] = [open, 0, true]; at < close; at++) {
    const token = texts[at];
    angles += Number(token === '<') - Number(token === '>' && texts[at - 1] !== '-');
    if (angles !== 1) continue;
    if (token === ',') isNext = true;
    else if (isNext && isWord(token) && texts[at - 1] !== '@' && !/^(in|out|reified)$/.test(token)) {
      scopes.declareInStatement({ name: token, kind: 'type', isAlias: true }, open);
      isNext = false;
    }
  }
  return close < 0 ? open - 1 : close;
}
