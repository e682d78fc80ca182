import type { EdgeKind } from '../../common/edge';
import { memoize } from '../../common/memoize';

/** What the imports under an `if` are, and what those under its `elif` and `else` are. */
export interface Guard {
  readonly body: EdgeKind;
  readonly otherwise: EdgeKind;
}

const NO_GUARD: Guard = { body: 'load', otherwise: 'load' };
const FOR_TYPES: Guard = { body: 'type', otherwise: 'load' };

export const weaker = (one: EdgeKind, other: EdgeKind): EdgeKind =>
  one === 'type' || other === 'load' ? one : other;
const stronger = (one: EdgeKind, other: EdgeKind): EdgeKind => (weaker(one, other) === one ? other : one);
const negated = ({ body, otherwise }: Guard): Guard => ({ body: otherwise, otherwise: body });

/** No guard is longer, which bounds the recursion below. */
const MAX_TOKENS = 200;
const TOKEN = /#[^\r\n]*|[uU]?("[^"\r\n]*"|'[^'\r\n]*')|[\w.]+|[=!]=|[^\s\\]/g;
const MAIN_TEST =
  /^(?:__name__ (==|!=|is|in) (?:[([] )?"__main__"(?: ,)?(?: [)\]])?|"__main__" (==|!=) __name__)$/;

/** The names under which a file knows `typing.TYPE_CHECKING`. */
export const typeFlagsIn = (text: string): Set<string> =>
  new Set(['TYPE_CHECKING', ...Array.from(text.matchAll(/\bTYPE_CHECKING as (\w+)/g), ([, alias]) => alias)]);

/** What a name is whenever it is tested, if that is known. */
export type Constants = (name: string) => boolean | undefined;

/**
 * The names that a file sets to `True` or `False` at its top level, and then only tests there:
 *
 *     FOR_EDITORS = False
 *     if FOR_EDITORS: ...
 *
 * One that a function tests is left out, as other modules may have changed it by then.
 */
export const constantsIn = (text: () => string): Constants =>
  memoize((name: string) => {
    if (!/^[A-Za-z_]\w*$/.test(name)) return undefined;
    const setting = new RegExp(
      `^${name}[ \\t]*(?::[^=\\r\\n]*)?=[ \\t]*(True|False)[ \\t]*(?:#.*)?$`,
      'm',
    ).exec(text());
    if (!setting) return undefined;
    const rest = text().slice(setting.index + setting[0].length);
    const isOnlyTested = rest
      .split(/[\r\n]+/)
      .every(
        (line) =>
          !line.includes(name) || /^\s*#/.test(line) || (/^(el)?if\b/.test(line) && !line.includes(':=')),
      );
    const mayBeSetUnseen =
      /\bimport\s*\*|\b(globals|locals|vars|exec)\(/.test(rest) || text().indexOf(name) < setting.index;
    return isOnlyTested && !mayBeSetUnseen ? setting[1] === 'True' : undefined;
  });

export function guardOf(condition: string, typeFlags: ReadonlySet<string>, constants?: Constants): Guard {
  const tokens: string[] = [];
  for (const [token, string] of condition.matchAll(TOKEN)) {
    if (!token.startsWith('#')) tokens.push(string ? `"${string.slice(1, -1)}"` : token);
    if (tokens.length > MAX_TOKENS) return NO_GUARD;
  }
  // `if False:` and `if MYPY:` are how it was written before TYPE_CHECKING.
  return evaluate(tokens, (name) =>
    typeFlags.has(name) || name.endsWith('.TYPE_CHECKING') || name === 'False' || name === 'MYPY'
      ? false
      : constants?.(name),
  );
}

function evaluate(tokens: readonly string[], valueOf: Constants): Guard {
  for (const operator of ['or', 'and']) {
    const at = outsideBrackets(tokens, operator);
    if (at < 0) continue;
    const [left, right] = [evaluate(tokens.slice(0, at), valueOf), evaluate(tokens.slice(at + 1), valueOf)];
    const [inBody, inElse] = operator === 'and' ? [weaker, stronger] : [stronger, weaker];
    return { body: inBody(left.body, right.body), otherwise: inElse(left.otherwise, right.otherwise) };
  }
  if (tokens[0] === 'not') return negated(evaluate(tokens.slice(1), valueOf));
  if (tokens[0] === '(' && outsideBrackets(tokens, ')') === tokens.length - 1) {
    return evaluate(tokens.slice(1, -1), valueOf);
  }
  const comparison = /^\S+ (is not|is|==|!=) (True|False)$/.exec(tokens.join(' '));
  if (comparison) {
    const guard = evaluate(tokens.slice(0, 1), valueOf);
    return /^(is|==)$/.test(comparison[1]) === (comparison[2] === 'True') ? guard : negated(guard);
  }
  const value = tokens.length === 1 ? valueOf(tokens[0]) : undefined;
  if (value !== undefined) return value ? negated(FOR_TYPES) : FOR_TYPES;
  const main = MAIN_TEST.exec(tokens.join(' '));
  if (!main) return NO_GUARD;
  const asScript: Guard = { body: 'lazy', otherwise: 'load' };
  return (main[1] ?? main[2]) === '!=' ? negated(asScript) : asScript;
}

function outsideBrackets(tokens: readonly string[], wanted: string): number {
  let depth = 0;
  return tokens.findIndex((token) => {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    return depth === 0 && token === wanted;
  });
}
