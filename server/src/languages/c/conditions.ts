// Whether the condition of an `#if` is the same in every build, as `0` and `defined(OLD) && 0` are. No macro is known.

const TOKEN = /\/\*[^]*?\*\/|\/\/.*|&&|\|\||[!=]=|\w+|"[^"]*"|'[^']*'|\S/g;
const INTEGER = /^(0[xb])?([\da-f]+?)[ul]*$/i;
/** A longer condition is not looked at, which bounds the recursion below. */
const MOST_TOKENS = 200;

/** `text` is the rest of the directive, with its lines joined. Nothing if it depends on the build. */
export function constantOf(text: string): boolean | undefined {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  // A comment that is still open may have more of the condition after it.
  return tokens.length > MOST_TOKENS || tokens.join('').includes('/*') ? undefined : evaluate(tokens);
}

function evaluate(tokens: readonly string[]): boolean | undefined {
  if (split(tokens, '?').length > 1 || split(tokens, ',').length > 1) return undefined;
  for (const [operator, decisive] of [
    ['||', true],
    ['&&', false],
  ] as const) {
    const parts = split(tokens, operator);
    if (parts.length === 1) continue;
    const values = parts.map(evaluate);
    return values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
  }
  const [, left, comparison, right] = /^(0|[1-9]\d*) ([!=]=) (0|[1-9]\d*)$/.exec(tokens.join(' ')) ?? [];
  return comparison ? (left === right) === (comparison === '==') : operandValue(tokens);
}

function operandValue([first = '', ...rest]: readonly string[]): boolean | undefined {
  if (first === '!') {
    const value = operandValue(rest);
    return value === undefined ? undefined : !value;
  }
  if (first === '(')
    return split(rest, ')')[0].length === rest.length - 1 ? evaluate(rest.slice(0, -1)) : undefined;
  if (rest.length > 0) return undefined;
  if (first === 'true' || first === 'false') return first === 'true';
  const digits = /^\d/.test(first) ? INTEGER.exec(first)?.[2] : undefined;
  return digits === undefined ? undefined : /[^0]/.test(digits);
}

/** At each `separator` outside parentheses. */
function split(tokens: readonly string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0 && token === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
    depth += Number(token === '(') - Number(token === ')');
  }
  return parts;
}
