// The arguments and parameters of Kotlin's calls, and the functions that its operators call.
import { FUNCTION, isTypeName, type Parameter, UNKNOWN } from '../names';
import { endsOperand, isArgumentName } from './kotlin-words';
import type { Operand } from './scopes';
import { isWord, LITERAL, type Tokens } from './tokens';
import { endOfArguments, endOfName, nameBetween } from './types';

const BINARY = new Map([
  ['+', 'plus'],
  ['-', 'minus'],
  ['*', 'times'],
  ['/', 'div'],
  ['%', 'rem'],
]);
const UNARY = new Map([
  ['+', 'unaryPlus'],
  ['-', 'unaryMinus'],
  ['!', 'not'],
]);
const SIGNS = new Set([...'+-*/%!<>[(', '..', 'by', 'in']);
const OPERATOR =
  /^((plus|minus|times|div|rem)(Assign)?|unary(Plus|Minus)|not|inc|dec|range(To|Until)|contains|get|set|invoke|compareTo|iterator|next|hasNext|component\d+|[gs]etValue|provideDelegate)$/;
const ENDS_EXPRESSION = /^[,;)\]}]?$/;
/** An operator before a term takes it before `+` or `-` does. */
const ENDS_TERM = /^[-+,;)\]}]?$/;
/** More are not looked at. */
const MOST_ITEMS = 64;

/** Kotlin calls these without naming them: `a + b`, `by lazy`. */
export const isKotlinOperator = (name: string): boolean => OPERATOR.test(name);

/** The first and last token of each item between the bracket at `open` and its partner. Nothing if there are too many. */
function itemsIn(tokens: Tokens, open: number): [first: number, last: number][] | undefined {
  const { texts } = tokens;
  const items: [number, number][] = [];
  const close = tokens.closerOf(open);
  let first = open + 1;
  for (let at = first; at < close && items.length < MOST_ITEMS; at++) {
    if (texts[at] === ',') [items[items.length], first] = [[first, at - 1], at + 1];
    else at = Math.max(at, texts[at] === '<' ? endOfArguments(texts, at) : tokens.closerOf(at));
  }
  return items.length === MOST_ITEMS ? undefined : first < close ? [...items, [first, close - 1]] : items;
}

/** The name of the type that starts at `at`, without its arguments. */
export function typeAt({ texts }: Tokens, at: number): string {
  if (!isWord(texts[at])) return texts[at] === '(' ? FUNCTION : UNKNOWN;
  const last = endOfName(texts, at);
  const after = texts[last + 1] === '<' ? endOfArguments(texts, last + 1) + 1 : last + 1;
  return texts[at] === 'suspend' || texts[after] === '.' ? FUNCTION : nameBetween(texts, at, last);
}

/** Those of the function whose parentheses open at `open`. `isGeneric` tells its type parameters. */
export function parametersAt(
  tokens: Tokens,
  open: number,
  isGeneric: (type: string) => boolean,
): Parameter[] | undefined {
  const { texts } = tokens;
  return itemsIn(tokens, open)?.map(([first, last]) => {
    const own = texts.slice(first, Math.min(last + 1, first + MOST_ITEMS));
    const type = own.includes(':') ? typeAt(tokens, first + own.indexOf(':') + 1) : UNKNOWN;
    return {
      type: isGeneric(type) ? UNKNOWN : type,
      isOptional: own.includes('=') || undefined,
      isVariadic: own.includes('vararg') || undefined,
    };
  });
}

/** What can be told of the expression from `first` to `last`: it may be a literal, a variable or a constructor's call. */
function operandOf(tokens: Tokens, first: number, last: number): Operand {
  const { texts } = tokens;
  const token = texts[first];
  if (token === '{' || token === '::' || token === 'fun') return FUNCTION;
  if (token === LITERAL)
    return last - first < 2 && texts[last] === LITERAL ? tokens.typeOfLiteral(first) : UNKNOWN;
  if (!isWord(token)) return UNKNOWN;
  if (first === last) return /^(true|false)$/.test(token) ? 'Boolean' : { variable: token };
  return isTypeName(token) && texts[first + 1] === '(' && tokens.closerOf(first + 1) === last
    ? token
    : UNKNOWN;
}

/** The operand that ends at `last`, if it is no part of a chain of calls. */
export function operandBefore(tokens: Tokens, last: number): Operand {
  const { texts } = tokens;
  const first = texts[last] === ')' ? tokens.openerOf(last) - 1 : last;
  return first < 0 || texts[first - 1] === '.' || texts[first] === '{'
    ? UNKNOWN
    : operandOf(tokens, first, last);
}

/** The operand that starts at `first`, if what follows it is one of its `ends` or a new statement. */
export function operandAfter(tokens: Tokens, first: number, ends = ENDS_EXPRESSION): Operand {
  const { texts } = tokens;
  const isString = texts[first] === LITERAL && tokens.typeOfLiteral(first) === 'String';
  const last = isString ? first + 1 : texts[first + 1] === '(' ? tokens.closerOf(first + 1) : first;
  const isWhole =
    texts[first] === '{' ||
    ends.test(texts[last + 1] ?? '') ||
    (isWord(texts[last + 1]) && tokens.startsLine(last + 1));
  return isWhole ? operandOf(tokens, first, last) : UNKNOWN;
}

/** Where the arguments open, if the name at `at` is called. */
export function callAfter(tokens: Tokens, at: number): number | undefined {
  const { texts } = tokens;
  const open = texts[at + 1] === '<' ? endOfArguments(texts, at + 1) + 1 : at + 1;
  return open > at && (texts[open] === '(' || texts[open] === '{') && !tokens.startsLine(open)
    ? open
    : undefined;
}

export function argumentsAt(tokens: Tokens, open: number): Operand[] | undefined {
  const { texts } = tokens;
  if (texts[open] === '{') return [FUNCTION];
  const items = itemsIn(tokens, open);
  const isOrdered = !items?.some(([first]) => isArgumentName(tokens, first));
  const args = items?.map(([first, last]) => (isOrdered ? operandOf(tokens, first, last) : UNKNOWN));
  return args && texts[tokens.closerOf(open) + 1] === '{' ? [...args, FUNCTION] : args;
}

interface OperatorCall {
  /** The functions that it may stand for. */
  readonly names: readonly string[];
  readonly receiver: Operand;
  readonly args?: readonly Operand[];
}

const calls = (names: string, receiver: Operand, args?: Operand[]): OperatorCall => ({
  names: names.split(' '),
  receiver,
  args,
});

/** Nothing if the token at `at` is no operator. */
export function operatorAt(tokens: Tokens, at: number): OperatorCall | undefined {
  const { texts } = tokens;
  const [token, next] = [texts[at], texts[at + 1]];
  if (!SIGNS.has(token)) return undefined;
  if (token === 'by') return calls('getValue setValue provideDelegate', operandAfter(tokens, at + 1));
  if (token === 'in') return calls('contains iterator', operandAfter(tokens, at + 1));
  if (
    token === '(' &&
    /^(va[lr]|[({,])$/.test(texts[at - 1]) &&
    /^(=|-|in)$/.test(texts[tokens.closerOf(at) + 1])
  )
    return calls('component1 component2', UNKNOWN);
  if (token === next && BINARY.has(token)) return calls(token === '+' ? 'inc' : 'dec', UNKNOWN, []);
  if ((token === '-' && next === '>') || (token === '!' && (next === '=' || next === '!'))) return undefined;
  if (!endsOperand(texts[at - 1]) || tokens.startsLine(at)) {
    const unary = UNARY.get(token);
    return unary ? calls(unary, operandAfter(tokens, at + 1, ENDS_TERM), []) : undefined;
  }
  const binary = (names: string, right: number): OperatorCall =>
    calls(names, operandBefore(tokens, at - 1), [
      operandAfter(tokens, right, BINARY.has(token) && next !== '=' ? ENDS_TERM : ENDS_EXPRESSION),
    ]);
  const name = BINARY.get(token);
  if (name) return next === '=' ? binary(`${name}Assign ${name}`, at + 2) : binary(name, at + 1);
  if (token === '..') return next === '<' ? binary('rangeUntil', at + 2) : binary('rangeTo', at + 1);
  if (token === '<' || token === '>') return binary('compareTo', next === '=' ? at + 2 : at + 1);
  return token === '[' ? calls('get set', operandBefore(tokens, at - 1)) : undefined;
}
