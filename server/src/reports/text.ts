// What the formats that are read as text have in common.
import type { Place } from '../analysis/graphs/named-graph';
import { relativePath } from '../common/paths';

export type Style = 'bold' | 'faint' | 'red' | 'green' | 'yellow';

/** Shows control characters instead of letting the terminal obey them. For every name and message that comes from a file. */
export function plain(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** `-` is standard input. */
export const pathFrom = (folder: string, file: string): string =>
  file === '-' ? file : relativePath(folder, file);

export const placeFrom = (folder: string, { file, span }: Place): string =>
  `${pathFrom(folder, file)}:${span.line + 1}:${span.column + 1}`;
