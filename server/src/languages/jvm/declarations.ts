// Tells, from a few tokens, where Java or Kotlin declares a name.
import { isWord } from './tokens';

export interface Declared {
  readonly name: string;
  /** Other files cannot use it. */
  readonly isPrivate: boolean;
  /** It hides no other declaration of its name, as that may be for another receiver. */
  readonly isExtension: boolean;
}

const JAVA_TYPES = new Set(['class', 'interface', 'enum', 'record']);
const KOTLIN_TYPES = new Set(['class', 'interface', 'object', 'typealias']);
const KOTLIN_MEMBERS = new Set(['fun', 'val', 'var']);
const MODIFIER =
  /^(abstract|actual|annotation|const|data|enum|expect|external|final|fun|infix|inline|lateinit|open|operator|sealed|suspend|tailrec|value)$/;
const OPERATOR =
  /^((plus|minus|times|div|rem)(Assign)?|unary(Plus|Minus)|not|inc|dec|range(To|Until)|contains|get|set|invoke|compareTo|iterator|next|hasNext|component\d+|[gs]etValue|provideDelegate)$/;
/** How many tokens its type parameters and receiver may put between `fun` and the name. */
const LONGEST_RECEIVER = 100;

/** Kotlin calls these without naming them: `a + b`, `by lazy`. */
export const isKotlinOperator = (name: string): boolean => OPERATOR.test(name);

/** What the keyword at `at` declares, if it is one. */
export function declaredAt(tokens: readonly string[], at: number, isKotlin: boolean): Declared | undefined {
  const keyword = tokens[at];
  const isType = (isKotlin ? KOTLIN_TYPES : JAVA_TYPES).has(keyword);
  if (!(isType || (isKotlin && KOTLIN_MEMBERS.has(keyword))) || tokens[at - 1] === '::') return undefined;
  const nameAt = isType ? at + 1 : memberNameAfter(tokens, at);
  const name = tokens[nameAt];
  if (!isWord(name) || name === 'interface' || tokens[at - 1] === 'companion') return undefined;
  // A variable may be called `record`.
  if (keyword === 'record' && tokens[at + 2] !== '(' && tokens[at + 2] !== '<') return undefined;
  let first = at;
  while (at - first < 6 && MODIFIER.test(tokens[first - 1] ?? '')) first--;
  return {
    name,
    isPrivate: tokens[first - 1] === 'private',
    isExtension: tokens[nameAt - 1] === '.',
  };
}

/** In `fun <T> List<T>?.name`, the token `name`. */
function memberNameAfter(tokens: readonly string[], keyword: number): number {
  let [name, depth] = [-1, 0];
  for (let at = keyword + 1; at < Math.min(tokens.length, keyword + LONGEST_RECEIVER); at++) {
    const token = tokens[at];
    if (token === '<' || (token === '(' && (name < 0 || depth > 0))) depth++;
    else if (depth > 0) depth -= Number(token === ')' || (token === '>' && tokens[at - 1] !== '-'));
    else if (isWord(token) && (tokens[at - 1] === '.' || (name < 0 && tokens[at - 1] !== ')'))) name = at;
    else if (token !== '.' && token !== '?') break;
  }
  return name;
}

/** Whether a Kotlin word names a parameter, or the variable of a loop or a lambda. */
export function isLocalAt(tokens: readonly string[], at: number): boolean {
  const [before, word, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (word < 'a' || (before !== '(' && before !== ',' && before !== '{')) return false;
  return (
    (after === ':' && before !== '{') ||
    (after === 'in' && tokens[at - 2] === 'for') ||
    (after === '-' && tokens[at + 2] === '>')
  );
}
