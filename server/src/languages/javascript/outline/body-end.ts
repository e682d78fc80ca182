// Where a function's body ends, found without reading it.
import { COMPARISON, INERT } from '../scan/patterns';

/** Code up to the next brace or backtick, or up to what only a parser can tell. */
const PLAIN_CODE = [false, true].map((jsx) => {
  const plain = `[^{}'"\`/${jsx ? '<' : ''}]*`;
  return new RegExp(`${plain}(?:(?:${INERT}${jsx ? `|${COMPARISON}` : ''})${plain}){0,5000}`, 'y');
});
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;

/** Where the closing backtick or the next `${` is, or else the end of the text. */
export function templateTextEnd(text: string, start: number): number {
  TEMPLATE_TEXT.lastIndex = start;
  return TEMPLATE_TEXT.test(text) ? TEMPLATE_TEXT.lastIndex : text.length;
}

/** The end of the braces or template at `start`. If that cannot be told, minus the place where it gave up. */
export function endByBraces(text: string, start: number, jsx: boolean): number {
  const plain = PLAIN_CODE[Number(jsx)];
  /** By open brace: whether it is a template's. */
  const isHole: boolean[] = [];
  for (let at = start; ; at = plain.lastIndex) {
    const char = text[at++];
    if (char === '{') isHole.push(false);
    else if (char === '`' || (char === '}' && isHole.pop())) {
      at = templateTextEnd(text, at);
      if (text[at++] === '$') at += Math.sign(isHole.push(true));
      else if (at > text.length) return -at;
    } else if (char !== '}') return -at;
    if (isHole.length === 0) return at;
    plain.lastIndex = at;
    if (!plain.test(text)) return -at;
  }
}

/** For half-typed code: the end of the first later line's `}` that is indented no deeper than the line of `start`. */
export function endByIndentation(text: string, start: number): number | undefined {
  const line = text.slice(text.lastIndexOf('\n', start) + 1, start + 1);
  const closer = new RegExp(`\\n[ \\t]{0,${line.search(/\S/)}}\\}`, 'g');
  closer.lastIndex = start;
  return closer.test(text) ? closer.lastIndex : undefined;
}
