// The programming languages that are not read. Their files are counted, so that "no cycles" is never said of them.

export interface Unread {
  readonly language: string;
  readonly files: number;
}

const EXTENSIONS: Readonly<Record<string, string>> = {
  'C#': 'cs',
  Clojure: 'clj cljc cljs',
  CoffeeScript: 'coffee',
  Crystal: 'cr',
  Cython: 'pyx',
  Dart: 'dart',
  Elixir: 'ex exs',
  Elm: 'elm',
  Erlang: 'erl',
  'F#': 'fs',
  Fortran: 'f90 f95',
  Gleam: 'gleam',
  Glimmer: 'gjs gts',
  Groovy: 'groovy',
  Haskell: 'hs',
  Julia: 'jl',
  Lua: 'lua',
  Marko: 'marko',
  Nim: 'nim',
  'Objective-C or MATLAB': 'm mm',
  OCaml: 'ml',
  Perl: 'pl pm',
  PHP: 'php',
  PureScript: 'purs',
  R: 'R r',
  Ruby: 'rb',
  Rust: 'rs',
  Scala: 'scala',
  Solidity: 'sol',
  Swift: 'swift',
  'Visual Basic': 'vb',
  Zig: 'zig',
};

const BY_EXTENSION = new Map<string, string>(
  Object.entries(EXTENSIONS).flatMap(([language, list]) =>
    list.split(' ').map((extension) => [`.${extension}`, language] as const),
  ),
);

export const unreadLanguageOf = (file: string): string | undefined =>
  BY_EXTENSION.get(file.slice(file.lastIndexOf('.')));

export const countUnread = (files: readonly string[]): Unread[] =>
  sumOfUnread(files.map((file) => ({ language: unreadLanguageOf(file) ?? '', files: 1 })));

/** One count for each language, the largest first. */
export function sumOfUnread(counts: readonly Unread[]): Unread[] {
  const sums = new Map<string, number>();
  for (const { language, files } of counts) sums.set(language, (sums.get(language) ?? 0) + files);
  return Array.from(sums, ([language, files]) => ({ language, files })).sort(
    (a, b) => b.files - a.files || (a.language < b.language ? -1 : 1),
  );
}
