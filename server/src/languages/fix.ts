import type { Edit } from '../common/source-change';

/** A way to take one import off its cycles. */
export interface Fix {
  readonly kind: 'defining-file' | 'import-type' | 'type-checking' | 'ignore';
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The files that the import loads afterwards. */
  readonly loads: readonly string[];
}

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

export function lineStartBefore(text: string, at: number): number {
  let start = Math.max(0, Math.min(at, text.length));
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStartBefore(text, at), at))?.[0] ?? '';
