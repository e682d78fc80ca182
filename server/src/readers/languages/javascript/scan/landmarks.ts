// No import can be written without one of a few words before its specifier, so a scan may stop after the last.
// Finding those natively, and ruling out the ones in prose, spares most files the lexer.
import { IGNORE_MARK } from '../../language';

/** A comment, or a quoted name that is not the glue of `'from "' + name + '"'`. */
const SPECIFIER = String.raw`\s*(?:/[/*]|["'\x60][^\s"'\x60+,;(){}])`;

/** Each is searched for from its rarest letter, which the engine finds fastest. */
const WORDS = {
  import: { rare: 'mport', before: 1, whole: new RegExp(String.raw`\bimport(?:\s*\()?${SPECIFIER}`, 'y') },
  require: {
    rare: 'quire',
    before: 2,
    whole: new RegExp(String.raw`\brequire(?:\s*\(${SPECIFIER}|\s*/[/*])`, 'y'),
  },
  from: { rare: 'from', before: 0, whole: new RegExp(String.raw`\bfrom${SPECIFIER}`, 'y') },
  ignore: { rare: 'p-ignore', before: 8, whole: new RegExp(IGNORE_MARK, 'y') },
};

/** Matches where the line so far is plainly a comment: `//`, `/*`, or the `*` of a doc comment's next line. */
const COMMENT_LINE = /(?<=\n[ \t]{0,80}(\/\/|\/?\*(?!\/))(?:(?!\*\/|\$\{).){0,400})/y;

/** The offsets from `start` on where a word stands in its role. */
export function landmarks(text: string, start: number, word: keyof typeof WORDS): number[] {
  const { rare, before, whole } = WORDS[word];
  const found: number[] = [];
  for (let at = text.indexOf(rare, start + before); at >= 0; at = text.indexOf(rare, at + 1)) {
    whole.lastIndex = at - before;
    if (whole.test(text) && (word === 'ignore' || !isInComment(text, at))) found.push(at - before);
  }
  return found;
}

export const hasLandmark = (text: string, start: number): boolean =>
  (Object.keys(WORDS) as (keyof typeof WORDS)[]).some((word) => landmarks(text, start, word).length > 0);

function isInComment(text: string, at: number): boolean {
  COMMENT_LINE.lastIndex = at;
  const opener = COMMENT_LINE.exec(text)?.[1];
  if (opener !== '*') return opener !== undefined;
  // A line may also start with a multiplication.
  const before = text.slice(Math.max(0, at - 20_000), at);
  const opened = before.lastIndexOf('/*');
  return opened >= 0 && !before.includes('*/', opened + 2) && /\s/.test(before[opened - 1] ?? '');
}
