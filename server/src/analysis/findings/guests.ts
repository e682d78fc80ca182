// A project's guests: files in a language that it is not mainly written in, such as an android/ folder or vendored headers.
// What is found in them is only information, unless the `languages` setting names theirs.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import { relativePath } from '../../common/paths';
import { type LanguageEntry, languageName, LANGUAGES } from '../../languages/languages';
import type { Module } from '../modules/module';

export type IsGuest = (file: string) => boolean;

export interface Census {
  readonly root: string;
  readonly languages: readonly string[];
  /** All that were read. */
  readonly modules: readonly Module[];
  /** How many source files are in languages that are not read. */
  readonly unread: number;
  covers(file: string): boolean;
}

/** Nothing if no file could be one. */
export function guestsIn({ root, languages, modules, unread, covers }: Census): IsGuest | undefined {
  if (!modules.some(({ entry }) => entry.guests)) return undefined;
  const isVendored = (file: string, { vendored }: LanguageEntry): boolean =>
    vendored?.test(relativePath(root, file)) === true;
  const own = modules.filter(({ path, entry }) => covers(path) && !isVendored(path, entry));
  const [main] =
    [...groupBy(own, ({ entry }) => entry)].find(([, { length }]) => 2 * length > own.length + unread) ?? [];
  const named = new Set(languages.map(languageName));
  const entryOf = new Map(modules.map(({ path, entry }) => [path, entry]));

  return memoize((file: string) => {
    const namesIn = ({ guests = {} }: LanguageEntry): string[] =>
      Object.keys(guests).filter((name) => guests[name].test(file));
    const entry = entryOf.get(file) ?? LANGUAGES.find((each) => namesIn(each).length > 0);
    if (!entry?.guests) return false;
    // A header without an extension goes by any name.
    const names = namesIn(entry).length > 0 ? namesIn(entry) : Object.keys(entry.guests);
    return !names.some((name) => named.has(name)) && (entry !== main || isVendored(file, entry));
  });
}
