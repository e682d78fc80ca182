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

export const lineStartBefore = (text: string, at: number): number =>
  at > 0 ? Math.max(text.lastIndexOf('\n', at - 1), text.lastIndexOf('\r', at - 1)) + 1 : 0;

export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStartBefore(text, at), at))?.[0] ?? '';
