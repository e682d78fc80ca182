// The fenced code blocks of Markdown and MDX.
import type { Range } from './refusal';

export interface Fence {
  /** The first word after the marks, in lower case. */
  readonly language: string;
  readonly opening: Range;
  readonly content: Range;
}

/** In a list, a fence may be indented by any amount, or follow the item's mark. */
const FENCE_LINE = /^[ \t]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?(`{3,}(?=[^`\r\n]*$)|~{3,})(.*)/gm;

/** One that is never closed runs to the end. */
export function fencesIn(text: string): Fence[] {
  const fences: Fence[] = [];
  let open: { marks: string; language: string; opening: Range } | undefined;
  const close = ({ language, opening }: Omit<Fence, 'content'>, end: number): undefined =>
    void fences.push({ language, opening, content: { start: opening.end, end } });

  for (const { 0: line, 1: marks, 2: words, index: start } of text.matchAll(FENCE_LINE)) {
    if (!open) {
      const language = /\w+/.exec(words)?.[0].toLowerCase() ?? '';
      open = { marks, language, opening: { start, end: start + line.length } };
    } else if (marks.startsWith(open.marks) && words.trim() === '') open = close(open, start);
  }
  if (open) close(open, text.length);
  return fences;
}
