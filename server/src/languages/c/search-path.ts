// The options of a compiler's command line that say where includes are looked for.
import { addNew } from '../../common/add-new';
import { resolvePath } from '../../common/paths';

export interface SearchPath {
  /** Only for `#include "…"`, and before the others. */
  readonly quoted: readonly string[];
  readonly angled: readonly string[];
  /** The headers that are included before the source's first line, as they are written. */
  readonly forced: readonly string[];
  /** Some options may be missing, as a file that holds them could not be read. */
  readonly isPartial: boolean;
}

type Option = 'quoted' | 'plain' | 'system' | 'after' | 'forced';

/** Each is followed by its value, in the same word or the next. */
const OPTIONS: readonly [Option, RegExp][] = [
  ['quoted', /^-iquote/],
  ['after', /^(-idirafter|-isystem-after|--include-directory-after=?)/],
  ['plain', /^(-I|--include-directory=?)/],
  ['system', /^(-isystem=?|-cxx-isystem|-external:I|-imsvc)/],
  ['forced', /^(-include(?!-)|--include=|-FI)/],
];
/** Its options may start with a slash, which for any other compiler starts a path. */
const MICROSOFT = /(^|[/\\])(clang-|i)?cl(\.exe)?$|^--driver-mode=cl$/i;
const WORD = /(?:\\.|"(?:\\"|[^"])*"|'[^']*'|\S)+/g;
const MOST_NESTED_FILES = 5;

/** As a shell would split it. A backslash before anything else is left to be part of a Windows path. */
export const wordsOf = (command: string): string[] =>
  (command.match(WORD) ?? []).map((word) => word.replace(/\\(["' ])|["']/g, '$1'));

/** Of a command that is run in `folder`. `textOf` reads a response file. */
export function searchPathOf(
  command: readonly string[],
  folder: string,
  textOf: (file: string) => string | undefined,
): SearchPath {
  let isPartial = false;
  const read = new Set<string>();
  const expanded = (word: string, depth: number): string[] => {
    if (word.startsWith('-Wp,')) return word.split(',').slice(1);
    if (word === '-Xpreprocessor' || word === '-Xclang') return [];
    if (!word.startsWith('@')) return [word];
    const file = resolvePath(folder, word.slice(1));
    if (!addNew(read, file)) return [];
    const text = depth < MOST_NESTED_FILES ? textOf(file) : undefined;
    isPartial ||= text === undefined;
    return wordsOf(text ?? '').flatMap((inner) => expanded(inner, depth + 1));
  };
  const words = command.flatMap((word) => expanded(word, 0));

  const takesSlashes = words.some((word) => MICROSOFT.test(word));
  const values: Record<Option, string[]> = { quoted: [], plain: [], system: [], after: [], forced: [] };
  words.forEach((written, at) => {
    const word = takesSlashes ? written.replace(/^\//, '-') : written;
    const [option, pattern] = (word.startsWith('-') && OPTIONS.find(([, each]) => each.test(word))) || [];
    const value = pattern && (word.replace(pattern, '') || words[at + 1]);
    if (option && value) values[option].push(option === 'forced' ? value : resolvePath(folder, value));
  });
  // A folder that is also given as the system's is searched only in that place.
  const system = [...values.system, ...values.after];
  const own = (folders: readonly string[]): string[] => folders.filter((each) => !system.includes(each));
  return {
    quoted: own(values.quoted),
    angled: [...new Set([...own(values.plain), ...system])],
    forced: values.forced,
    isPartial,
  };
}
