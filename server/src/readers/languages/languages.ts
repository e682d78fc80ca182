import { memoize } from '../memoize';
import { DECLARATION_FILE, SOURCE_FILE } from './javascript/dialect';
import type { Language } from './language';

export interface LanguageEntry {
  readonly files: RegExp;
  /** Files that hold nothing but types, and are read only when `type` edges count. */
  readonly onlyTypes?: RegExp;
  readonly load: () => Language;
}

/** The source languages of the `modules` graph. Each is loaded when its first file is read. */
export const LANGUAGES: LanguageEntry[] = [
  {
    files: SOURCE_FILE,
    onlyTypes: DECLARATION_FILE,
    load: () =>
      (require('./javascript/language') as typeof import('./javascript/language')).javascript as Language,
  },
  {
    files: /\.py[iw]?$/,
    onlyTypes: /\.pyi$/,
    load: () => (require('./python/python') as typeof import('./python/python')).python as Language,
  },
];

export function languageOf(file: string): LanguageEntry | undefined {
  for (const entry of LANGUAGES) if (entry.files.test(file)) return entry;
  return undefined;
}

export const loaded = memoize((entry: LanguageEntry) => entry.load());
