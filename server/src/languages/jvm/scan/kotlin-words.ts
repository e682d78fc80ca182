// What a Kotlin word is, as far as the tokens beside it tell.
import { isWord, LITERAL, type Tokens, wordSet } from './tokens';

export const TYPE_KEYWORDS = wordSet('class interface object typealias');
export const MEMBER_KEYWORDS = wordSet('fun val var');
export const KEYWORDS =
  wordSet(`as break by catch class continue do else finally for fun if in interface is object return
  throw try typealias val var when while`);
const MODIFIERS =
  wordSet(`abstract actual annotation companion const data enum expect external final fun infix inline
  inner internal lateinit open operator override private protected public sealed suspend tailrec value vararg`);
const MOST_MODIFIERS = 8;

export const endsOperand = (token: string): boolean =>
  token === LITERAL || token === ')' || token === ']' || (isWord(token) && !KEYWORDS.has(token));

/** A variable may have a modifier's name, as in `value in list`. */
export function isModifier(tokens: Tokens, at: number): boolean {
  const next = tokens.texts[at + 1];
  if (!isWord(next) || !MODIFIERS.has(tokens.texts[at]) || tokens.startsLine(at + 1)) return false;
  return !KEYWORDS.has(next) || TYPE_KEYWORDS.has(next) || MEMBER_KEYWORDS.has(next);
}

export function modifiersBefore({ texts }: Tokens, keyword: number): string[] {
  let first = keyword;
  while (keyword - first < MOST_MODIFIERS && MODIFIERS.has(texts[first - 1])) first--;
  return texts.slice(first, keyword);
}

/** `loop@`, `return@loop`, and the `field` of `@field:Inject`. */
export function isLabel(tokens: Tokens, at: number): boolean {
  const { texts } = tokens;
  if (texts[at + 1] === '@') return tokens.touchesNext(at);
  return (
    texts[at - 1] === '@' && (texts[at + 1] === ':' || (isWord(texts[at - 2]) && tokens.touchesNext(at - 2)))
  );
}

/** The `value` of `set(value) {`. */
export const isSetterParameter = ({ texts }: Tokens, at: number): boolean =>
  texts[at - 2] === 'set' && texts[at - 1] === '(' && texts[at + 1] === ')' && /^[{=]$/.test(texts[at + 2]);

/** The `size` of `make(size = 2)`, for a word that is in parentheses. */
export const isArgumentName = ({ texts }: Tokens, at: number): boolean =>
  texts[at + 1] === '=' && texts[at + 2] !== '=' && /^[(,]$/.test(texts[at - 1]);

/** It stands between two operands on one line. */
export function mayBeInfix(tokens: Tokens, at: number): boolean {
  const [before, after] = [tokens.texts[at - 1], tokens.texts[at + 1]];
  return (
    endsOperand(before) && (endsOperand(after) || after === '-' || after === '!') && !tokens.startsLine(at)
  );
}
