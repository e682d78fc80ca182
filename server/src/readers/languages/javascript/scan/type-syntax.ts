// Where TypeScript's types end, by tokens. Each function takes the index of a type's first token and gives the one after its last.
import type { TokenList } from './token-list';
import { isCloser, isOpener, Token } from './token';

const PREFIXES = new Set(['typeof', 'keyof', 'readonly', 'unique', 'infer', 'new', 'abstract', 'asserts']);
const IN_TYPE_ARGUMENTS = new Set<Token>([
  ...[
    Token.Word,
    Token.String,
    Token.Literal,
    Token.Dot,
    Token.Comma,
    Token.Bar,
    Token.Ampersand,
    Token.Minus,
  ],
  ...[Token.Arrow, Token.Equals, Token.Question, Token.Colon, Token.Less, Token.Greater],
]);
/** Bounds the look-ahead from a `<` that turns out to be a comparison. */
const MAX_ANGLE_TOKENS = 2000;

/** The end of `<…>`, or -1 if what follows `<` cannot be types. */
export function anglesEnd(list: TokenList, start: number): number {
  let depth = 0;
  for (let index = start, steps = 0; steps < MAX_ANGLE_TOKENS; index = list.after(index), steps++) {
    const token = list.at(index);
    if (!IN_TYPE_ARGUMENTS.has(token) && !isOpener(token)) break;
    if (token === Token.Less) depth++;
    else if (token === Token.Greater && --depth === 0) return index + 1;
  }
  return -1;
}

export function typeEnd(list: TokenList, start: number): number {
  let index = start;
  // Each `extends` is owed a `?`, and each `?` a `:`.
  let [extendsSeen, questionsSeen] = [0, 0];
  for (;;) {
    while (
      list.at(index) === Token.Bar ||
      list.at(index) === Token.Ampersand ||
      list.at(index) === Token.Minus ||
      isPrefix(list, index)
    )
      index++;
    if (list.at(index) === Token.Less) index = Math.max(index, anglesEnd(list, index));
    const isFunction =
      list.at(index) === Token.ParenOpen &&
      list.at(list.after(index)) === Token.Arrow &&
      isParameterList(list, index);
    const end = operandEnd(list, index);
    if (end === index) return index;

    const [token, word] = [
      list.at(end),
      list.onNewLine[end] && list.word(end) === 'is' ? '' : list.word(end),
    ];
    if (word === 'extends') extendsSeen++;
    else if (token === Token.Question && questionsSeen < extendsSeen) questionsSeen++;
    else if (token === Token.Colon && questionsSeen > 0)
      [extendsSeen, questionsSeen] = [extendsSeen - 1, questionsSeen - 1];
    else if (token !== Token.Bar && token !== Token.Ampersand && word !== 'is' && !isFunction) return end;
    index = end + 1;
  }
}

function isPrefix(list: TokenList, index: number): boolean {
  const next = list.at(index + 1);
  return PREFIXES.has(list.word(index)) && (next === Token.Word || next === Token.Less || isOpener(next));
}

/** Tells `(a: A) => B` from a parenthesised return type before an arrow function's own `=>`. */
function isParameterList(list: TokenList, paren: number): boolean {
  const next = list.at(list.after(paren + 1));
  const first = list.at(paren + 1);
  return (
    first === Token.ParenClose ||
    first === Token.Spread ||
    next === Token.Colon ||
    next === Token.Question ||
    next === Token.Comma ||
    next === Token.ParenClose
  );
}

/** A name, literal or bracketed type with its suffixes: `A.B<C>[]`. */
function operandEnd(list: TokenList, start: number): number {
  const first = list.at(start);
  if (first === Token.End || isCloser(first) || (first > Token.Literal && !isOpener(first))) return start;
  let index = start;
  while (list.at(index) === Token.HoleOpen) index = list.after(index);
  index = list.after(list.word(index) === 'import' ? index + 1 : index);
  for (;;) {
    const token = list.at(index);
    const angles = token === Token.Less && !list.onNewLine[index] ? anglesEnd(list, index) : -1;
    if (angles > 0) index = angles;
    else if (token === Token.Dot) index += 2;
    else if (token === Token.BracketOpen && !list.onNewLine[index]) index = list.after(index);
    else return index;
  }
}
