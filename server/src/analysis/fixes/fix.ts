import type { Link } from '../../readers/languages/language';
import type { Range } from '../../readers/languages/load-program';
import type { Sources } from '../hazards/sources';
import type { Module } from '../modules/modules';

export interface Edit extends Range {
  readonly text: string;
}

/** A way to take one import off its cycles. */
export interface Fix {
  readonly kind: 'defining-file' | 'import-type' | 'type-checking' | 'ignore';
  readonly title: string;
  readonly edits: readonly Edit[];
  /** What the import loads afterwards. */
  readonly loads: readonly Module[];
}

/** An import that lies on a cycle. */
export interface Site {
  readonly sources: Sources;
  readonly module: Module;
  readonly link: Link;
  readonly target: Module;
  /** Where its specifier starts in the file's text. */
  readonly offset: number;
  readonly tangle: ReadonlySet<Module>;
}

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

export const lineStartBefore = (text: string, at: number): number =>
  Math.max(text.lastIndexOf('\n', at - 1), text.lastIndexOf('\r', at - 1), -1) + Number(at > 0);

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
