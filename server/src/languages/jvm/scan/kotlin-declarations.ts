// Reads one Kotlin declaration from its tokens, whatever scope it is in.
import { type Declaration, UNKNOWN } from '../names';
import { operandAfter, parametersAt, typeAt } from './kotlin-calls';
import { KEYWORDS, modifiersBefore } from './kotlin-words';
import { isWord, type Tokens } from './tokens';
import { endOfArguments, endOfName, endOfType, nameBetween } from './types';

const IN_LAMBDA_PARAMETERS = new Set([...',():.<>?*']);
const IMPLICIT_IN_ENUM: Declaration[] = [
  { name: 'values', kind: 'function' },
  { name: 'valueOf', kind: 'function' },
  { name: 'entries', kind: 'value' },
];
/** How many tokens are searched for a function's name, a loop's `in` and a lambda's arrow. */
const REACH = 100;

const accessOf = (modifiers: readonly string[]): Declaration['access'] =>
  modifiers.includes('private') ? 'private' : undefined;

/** The class, object or alias whose keyword is at `at`, as yet without its supertypes and members. */
export function typeDeclaredAt({ texts }: Tokens, at: number, modifiers: readonly string[]): Declaration {
  return {
    name: isWord(texts[at + 1]) ? texts[at + 1] : 'Companion',
    kind: 'type',
    access: accessOf(modifiers),
    supertypes: [],
    members: modifiers.includes('enum') ? [...IMPLICIT_IN_ENUM] : [],
    isAlias: texts[at] === 'typealias' || undefined,
  };
}

/** As it is written after the variable's name at `at`, or as its first value shows it. */
export function typeOfVariable(tokens: Tokens, at: number): string {
  const next = tokens.texts[at + 1];
  const initial = next === '=' ? operandAfter(tokens, at + 2) : UNKNOWN;
  return next === ':' ? typeAt(tokens, at + 2) : typeof initial === 'string' ? initial : UNKNOWN;
}

/** The function or property whose keyword is at `at`, and the token of its name. Nothing for `val (a, b)` or `fun ()`. */
export function memberDeclaredAt(
  tokens: Tokens,
  at: number,
): { declaration: Declaration; named: number } | undefined {
  const { texts } = tokens;
  const first = (texts[at + 1] === '<' ? Math.max(at, endOfArguments(texts, at + 1)) : at) + 1;
  const named = memberNameAfter(texts, first);
  if (named < 0) return undefined;
  const generics = texts
    .slice(at + 1, first)
    .filter((_, index) => /^([<,]|reified)$/.test(texts[at + index]));
  const isGeneric = (type: string): boolean => generics.includes(type);
  const written =
    named > first && isWord(texts[first])
      ? nameBetween(texts, first, Math.min(endOfName(texts, first), named - 2))
      : UNKNOWN;
  const receiver = named === first ? undefined : isGeneric(written) ? UNKNOWN : written;
  const [name, access] = [texts[named], accessOf(modifiersBefore(tokens, at))];
  const declaration: Declaration =
    texts[at] === 'fun'
      ? { name, kind: 'function', access, receiver, parameters: parametersAt(tokens, named + 1, isGeneric) }
      : { name, kind: 'value', access, receiver, type: typeOfVariable(tokens, named) };
  return { declaration, named };
}

/** In `List<T>?.name`, the token `name`. It is -1 if there is none. */
function memberNameAfter(texts: readonly string[], first: number): number {
  let [name, depth] = [-1, 0];
  for (let at = first; at < Math.min(texts.length, first + REACH); at++) {
    const token = texts[at];
    if (token === '<' || (token === '(' && (name < 0 || depth > 0))) depth++;
    else if (depth > 0) depth -= Number(token === ')' || (token === '>' && texts[at - 1] !== '-'));
    else if (isWord(token) && (texts[at - 1] === '.' || (name < 0 && texts[at - 1] !== ')'))) name = at;
    else if (token !== '.' && token !== '?') break;
  }
  return name;
}

/** The tokens of the names in `a, (b, c: Type)`, from `first` up to `end`. */
export function variablesBetween({ texts }: Tokens, first: number, end: number): number[] {
  const names: number[] = [];
  for (let at = first; at < Math.min(end, first + REACH); at++) {
    if (texts[at] === ':' && isWord(texts[at + 1])) at = endOfType(texts, at + 1);
    else if (isWord(texts[at])) names.push(at);
  }
  return names;
}

export const loopVariables = (tokens: Tokens, keyword: number): number[] =>
  variablesBetween(tokens, keyword + 2, keyword + tokens.texts.slice(keyword, keyword + REACH).indexOf('in'));

/** None unless the brace opens a lambda that has some. The first branch of a `when` looks much the same. */
export function lambdaParameters(tokens: Tokens, brace: number): number[] {
  const { texts } = tokens;
  const mayBePart = (token: string): boolean =>
    IN_LAMBDA_PARAMETERS.has(token) || (isWord(token) && !KEYWORDS.has(token));
  let arrow = brace + 1;
  while (arrow < brace + REACH && mayBePart(texts[arrow])) arrow++;
  if (texts[arrow] !== '-' || texts[arrow + 1] !== '>') return [];
  const before = texts[brace - 1] === ')' ? tokens.openerOf(brace - 1) - 1 : brace - 1;
  return texts[before] === 'when' ? [] : variablesBetween(tokens, brace + 1, arrow);
}
