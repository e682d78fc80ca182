import { DECLARATION_FILE, isJavaScriptSource } from './javascript/dialect';
import type { Language } from './language';

export interface LanguageEntry {
  readonly name: 'javascript' | 'python';
  readonly matches: (file: string) => boolean;
  /** Files that hold nothing but types, and are read only when `type` edges count. */
  readonly onlyTypes: RegExp;
  readonly load: () => Language;
}

/** The source languages of the `modules` graph. Each is loaded when its first file is read. */
const LANGUAGES: readonly LanguageEntry[] = [
  {
    name: 'javascript',
    matches: isJavaScriptSource,
    onlyTypes: DECLARATION_FILE,
    load: () =>
      (require('./javascript/language') as typeof import('./javascript/language')).javascript as Language,
  },
  {
    name: 'python',
    matches: (file) => /\.py[iw]?$/.test(file),
    onlyTypes: /\.pyi$/,
    load: () => (require('./python/python') as typeof import('./python/python')).python as Language,
  },
];

export const languageOf = (file: string): LanguageEntry | undefined =>
  LANGUAGES.find(({ matches }) => matches(file));
