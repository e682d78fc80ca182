// Which comments belong to a statement, and which to the whole file.
import type { Range } from '../../../common/range';
import { definesTypes } from './jsdoc';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const BLANK_LINE = /\n[ \t]*\r?\n|\r[ \t]*\r/;
const TRAILING = /[ \t]*(?:\/\/.*|\/\*.*?\*\/(?=[ \t]*$))/my;
/** Licences, and what tools read at the top of a file. */
const FOR_WHOLE_FILE =
  /licen[cs]e|copyright|©|@(flow|jsx\w*|ts-nocheck|ts-check|format|noformat)\b|(es|ox)lint-disable(?!-(next-)?line)|biome-ignore-all|^\/\*\s*(eslint|globals?)\s|^\/\/\/\s*<reference/i;
const DESCRIBES_FILE = /@(file|fileoverview|module|packageDocumentation)\b/;

const commentsIn = (text: string, { start, end }: Range): Range[] =>
  Array.from(text.slice(start, end).matchAll(COMMENT), ({ 0: { length }, index }) => ({
    start: start + index,
    end: start + index + length,
  }));

/** A statement with the comments right above it and the one after it. The code before it ends at `from`. */
export function withComments(text: string, statement: Range, from: number, isFirst: boolean): Range {
  let { start } = statement;
  for (const comment of commentsIn(text, { start: from, end: start }).reverse()) {
    const words = text.slice(comment.start, comment.end);
    if (isFirst && (FOR_WHOLE_FILE.test(words) || DESCRIBES_FILE.test(words))) {
      // A licence may take several line comments.
      if (words.startsWith('//') && !/lint|@|^\/\/\//.test(words)) start = statement.start;
      break;
    }
    if (definesTypes(words)) break;
    const isDocumentation = !isFirst && start === statement.start && words.startsWith('/**');
    if (!isDocumentation && BLANK_LINE.test(text.slice(comment.end, start))) break;
    start = comment.start;
  }
  TRAILING.lastIndex = statement.end;
  return { start, end: TRAILING.test(text) ? TRAILING.lastIndex : statement.end };
}

/** The paragraphs of comments before `end` that a file split from this one needs too. */
export function headerOf(text: string, end: number): string[] {
  const paragraphs: Range[][] = [];
  for (const comment of commentsIn(text, { start: /^#!.*/.exec(text)?.[0].length ?? 0, end })) {
    const last = paragraphs.at(-1)?.at(-1);
    const goesOn =
      last &&
      [last, comment].every(({ start }) => text.startsWith('//', start)) &&
      !BLANK_LINE.test(text.slice(last.end, comment.start));
    if (goesOn) paragraphs.at(-1)?.push(comment);
    else paragraphs.push([comment]);
  }
  return paragraphs
    .filter((comments) => comments.some(({ start, end }) => FOR_WHOLE_FILE.test(text.slice(start, end))))
    .map((comments) => text.slice(comments[0].start, comments[comments.length - 1].end));
}
