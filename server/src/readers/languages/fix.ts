import type { Range } from './load-program';

export interface Edit extends Range {
  readonly text: string;
}

/** A way to take one import off its cycles. */
export interface Fix {
  readonly kind: 'defining-file' | 'import-type' | 'type-checking' | 'ignore';
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The files that the import loads afterwards. */
  readonly loads: readonly string[];
}

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

export const lineStartBefore = (text: string, at: number): number =>
  at > 0 ? Math.max(text.lastIndexOf('\n', at - 1), text.lastIndexOf('\r', at - 1)) + 1 : 0;

export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStartBefore(text, at), at))?.[0] ?? '';

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (edited, { start, end, text: inserted }) => edited.slice(0, start) + inserted + edited.slice(end),
      text,
    );
}
