// The names in a type. The outline steps over types without parsing them, so they are read as tokens.
import type { Range } from '../../../common/range';
import type { Mention } from '../../top-level';

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\.\.\.|=>|[\w$\x80-\uffff]+|\S/g;
/** The text of a template, up to its next hole or its end. */
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const STARTS_NAME = /^[A-Za-z_$\x80-\uffff]/;
const AFTER_KEY = /\??\s*:|\??\(/y;
const NEVER_BEFORE_TYPE = new Set(['.', '{', ';', 'asserts']);
const BEFORE_KEY = new Set([',', '(', '[', '...', 'readonly', 'get', 'set']);
/** A name after one of these is a type even if a colon follows, as in `A extends B ? C: D`. */
const BEFORE_TYPE = new Set(['', '?', ':', '|', '&', '=>', 'extends', 'typeof', 'keyof']);
const OPENING = new Set(['(', '[', '{', '<', '${']);
const CLOSING = new Set([')', ']', '}', '>']);

export interface Token extends Range {
  readonly word: string;
  /** The number of brackets around it. */
  readonly depth: number;
}

/** Without comments and the text of templates. */
export function tokensIn(text: string, { start, end }: Range): Token[] {
  const type = text.slice(start, end);
  const tokens: Token[] = [];
  const open: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(type));) {
    let [word] = match;
    if (word[0] === '/') continue;
    const closed = CLOSING.has(word) ? open.pop() : undefined;
    if (word === '`' || closed === '${') {
      TEMPLATE_TEXT.lastIndex = TOKEN.lastIndex;
      word = TEMPLATE_TEXT.exec(type)?.[0].endsWith('${') ? '${' : '`';
      TOKEN.lastIndex = TEMPLATE_TEXT.lastIndex;
    }
    tokens.push({ word, start: start + match.index, end: start + TOKEN.lastIndex, depth: open.length });
    if (OPENING.has(word)) open.push(word);
  }
  return tokens;
}

/** The words of a type, less the names of its properties and parameters. */
export function namesInType(text: string, range: Range): Mention[] {
  const tokens = tokensIn(text, range);
  const isReference = ({ word, start, end }: Token, index: number): boolean => {
    const previous = tokens[index - 1] ?? { word: '', end: start };
    const next = tokens.at(index + 1)?.word ?? '';
    if (!STARTS_NAME.test(word) || NEVER_BEFORE_TYPE.has(previous.word)) return false;
    const startsLine = !BEFORE_TYPE.has(previous.word) && text.slice(previous.end, start).includes('\n');
    const isAccessor = (word === 'get' || word === 'set') && startsLine && STARTS_NAME.test(next);
    AFTER_KEY.lastIndex = end;
    const isKey =
      AFTER_KEY.test(text) &&
      (BEFORE_KEY.has(previous.word) || startsLine || (text[end] === ':' && !BEFORE_TYPE.has(previous.word)));
    return !isKey && !isAccessor && !text.startsWith(' is ', end);
  };
  return tokens.filter(isReference).map(({ word, start, end }) => ({ name: word, start, end, as: 'type' }));
}

/** Only such a name in a type can be a local variable's. */
export const meansValue = (text: string, { start }: Range): boolean =>
  /\btypeof\s+$/.test(text.slice(Math.max(0, start - 12), start));

/** Whether a type, or the declaration of an alias, has a `|` outside any brackets. */
export const isWrittenAsUnion = (text: string, range: Range): boolean =>
  tokensIn(text, range).some(({ word, depth }) => word === '|' && depth === 0);
