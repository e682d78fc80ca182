// Steps over whole statements that hold no import, with a native pattern instead of token by token.
import { COMPARISON, INERT } from './patterns';

/** On one line, and with nothing in its holes that could hide their end. */
const TEMPLATE = String.raw`\x60(?:[^\x60\\$\r\n]|\\.|\$(?!\{)|\$\{[^{}\x60'"/\r\n]*\})*\x60`;
/** The rarest letter of `import`, `require` and `from`, where it is not in that word. */
const OTHER_WORD = String.raw`p(?!(?<=\bimp)ort\b)|q(?!(?<=\breq)uire\b)|m(?!(?<=\bfrom)\s*["'/])`;

/** Code up to the next brace, or up to what needs the lexer. It cannot fail, so it never backtracks. */
function plainCode(jsx: boolean): RegExp {
  const plain = String.raw`[^{}'"\x60/pqm${jsx ? '<' : ''}]*`;
  return new RegExp(
    `${plain}(?:(?:${[OTHER_WORD, INERT, TEMPLATE, ...(jsx ? [COMPARISON] : [])].join('|')})${plain}){0,5000}`,
    'y',
  );
}

const PLAIN_CODE = [plainCode(false), plainCode(true)];
/** After `}` or `});`, a word or doc comment on a new line starts a statement or a class member. */
const NEXT_STATEMENT = /(?:\)*;)?\r?\n\s*(?!(?:from|as|satisfies|in|instanceof)\b)(?:[\w$]|\/\*\*)/y;

/**
 * From the start of a statement, the furthest place that can be reached without passing an import, such that
 * every bracket on the way is closed and a statement starts or the block ends there. Also says how far it looked.
 */
export function skim(
  text: string,
  start: number,
  lastLandmark: number,
  jsx: boolean,
): { safe: number; seen: number } {
  const pattern = PLAIN_CODE[Number(jsx)];
  let [safe, at, depth] = [start, start, 0];
  for (;;) {
    pattern.lastIndex = at;
    pattern.test(text);
    at = pattern.lastIndex;
    const char = text[at];
    // Past the last landmark nothing is left to find.
    if (at > lastLandmark + 'require'.length) return { safe: text.length, seen: at };
    if (char === '{') depth++;
    else if (char !== '}') return { safe, seen: at };
    else if (depth-- === 0) return { safe: at, seen: at };
    at++;
    NEXT_STATEMENT.lastIndex = at;
    if (depth === 0 && NEXT_STATEMENT.test(text)) safe = text.indexOf('\n', at);
  }
}
