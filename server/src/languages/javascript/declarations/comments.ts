// Which comments belong to a statement.
import { memoizeWeakly } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import { definesTypes } from './jsdoc';
import {
  describesFile,
  isForCompiler,
  isInstruction,
  isLicence,
  isPragma,
  namesTheFile,
  switchIn,
} from './tool-comments';

/** A string is matched only so that what looks like a comment inside it is not. */
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;
const BLANK_LINE = /\n[ \t]*\r?\n|\r[ \t]*\r/;
const TRAILING = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*(?:\/\/.*)?(?=[\r\n]|$)/y;

export interface Comment extends Range {
  /** With its delimiters. */
  readonly words: string;
}

/** The range must hold no template and no regular expression. */
export function commentsIn(text: string, { start, end }: Range): Comment[] {
  return Array.from(text.slice(start, end).matchAll(COMMENT_OR_STRING), ({ 0: words, index }) => ({
    start: start + index,
    end: start + index + words.length,
    words,
  })).filter(({ words }) => words[0] === '/');
}

/** How often each word is written outside comments and strings. Templates and regular expressions can put it out. */
export const wordCountsOf = memoizeWeakly(
  ({ text }: { readonly text: string }): ReadonlyMap<string, number> => {
    const counts = new Map<string, number>();
    for (const word of text.replace(COMMENT_OR_STRING, ' ').match(/[\w$]+/g) ?? [])
      counts.set(word, (counts.get(word) ?? 0) + 1);
    return counts;
  },
);

export const hasBlankLine = (text: string, start: number, end: number): boolean =>
  BLANK_LINE.test(text.slice(start, end));

/** Where the line ends that a statement ends on, if only comments follow there. Otherwise `end` itself. */
export function endOfLine(text: string, end: number): number {
  TRAILING.lastIndex = end;
  return TRAILING.test(text) ? TRAILING.lastIndex : end;
}

/** Of the comments above a file's first statement: whether one is about the file instead. */
export const isForWholeFile = (words: string): boolean =>
  isLicence(words) ||
  describesFile(words) ||
  namesTheFile(words) ||
  isPragma(words, true) ||
  switchIn(words) !== undefined;

/** A statement with the comments right above it and those after it on its line. The code before it ends at `from`. */
export function withComments(text: string, statement: Range, from: number, isFirst: boolean): Range {
  const above = commentsIn(text, { start: from, end: statement.start });
  const lastOfFile = above.findLastIndex(
    ({ words }) => definesTypes(words) || (isFirst && isForWholeFile(words)),
  );
  const candidates = above.slice(lastOfFile + 1);

  let first = candidates.length;
  for (; first > 0; first--) {
    const { end, words } = candidates[first - 1];
    const isDocumentation = !isFirst && first === candidates.length && words.startsWith('/**');
    if (!isDocumentation && hasBlankLine(text, end, (candidates[first] ?? statement).start)) break;
  }
  let own = candidates.slice(first);
  // A licence may take several line comments, of which only the first says what it is.
  const licence = first === 0 && isFirst ? above[lastOfFile] : undefined;
  if (
    licence?.words.startsWith('//') &&
    isLicence(licence.words) &&
    !hasBlankLine(text, licence.end, (own[0] ?? statement).start)
  )
    own = dropUntil(own, ({ words }) => isInstruction(words) || !words.startsWith('//'));
  // An `eslint-enable` is about the code above it.
  own = dropUntil(own, ({ words }) => switchIn(words)?.opens !== false);

  const forCompiler = candidates.find(({ words }) => isForCompiler(words));
  const start = Math.min((own[0] ?? statement).start, (forCompiler ?? statement).start);
  const end = endOfLine(text, statement.end);
  return { start, end: text.slice(statement.end, end).trim() === '' ? statement.end : end };
}

function dropUntil(comments: Comment[], isFirst: (comment: Comment) => boolean): Comment[] {
  const first = comments.findIndex(isFirst);
  return first < 0 ? [] : comments.slice(first);
}
