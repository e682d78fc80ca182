// Follows an exported name through re-exports to the file that declares it.
import { memoize } from '../../common/memoize';

/** A re-export, or an import whose name is exported again. `Via` is whatever the caller knows that statement by. */
export interface Passing<Via> {
  readonly via: Via;
  /** Absent if it leads to no source file. */
  readonly target?: string;
  /** In the other file. `*` is that file as a whole. */
  readonly name: string;
}

/** What one file exports. */
export interface ExportTable<Via> {
  /** The file's own variable, or where the name is passed on from. Nothing if only a star could give it. */
  named(name: string): string | Passing<Via> | undefined;
  /** The statements that pass on all of another file's names. */
  readonly stars: readonly Omit<Passing<Via>, 'name'>[];
}

export interface Export<Via> {
  readonly file: string;
  /** As `file` exports it. `*` is that file as a whole. */
  readonly name: string;
  /** What `file` has for it: its own variable, or an import that leaves the workspace. */
  readonly local: string | Passing<Via>;
  /** The files on the way there, each with the name that it was asked for. */
  readonly route: readonly { readonly file: string; readonly name: string; readonly via: Via }[];
}

export type ExportFinder<Via> = (file: string) => (name: string) => Export<Via> | undefined;

const STAR = /\b(ex|im)port\s*(type\s*)?\*\s*(from|$|#|\/|['"])|\.\.\.\s*require\b|\bObject\.assign\(/m;
const WORD = /[\w$\x80-\uffff]+/g;
/** Up to here, searching each file for each name is quicker than indexing their words. */
const FEW_STARS = 100;

export const isPassedOnByStars = (name: string): boolean => name !== 'default';

export function exportFinder<Via>(
  tableOf: (file: string) => ExportTable<Via> | undefined,
  textOf: (file: string) => string,
): ExportFinder<Via> {
  const starsWith = memoize((file: string) => starSearch(tableOf(file)?.stars ?? [], textOf));

  function find(start: string, wanted: string): Export<Via> | undefined {
    const seen = new Set<string>();
    const queue: Omit<Export<Via>, 'local'>[] = [{ file: start, name: wanted, route: [] }];
    for (const place of queue) {
      const { file, name, route } = place;
      if (name === '*') return { ...place, local: name };
      if (seen.has(`${file} ${name}`)) continue;
      seen.add(`${file} ${name}`);

      const named = tableOf(file)?.named(name);
      if (typeof named === 'string' || (named && !named.target)) return { ...place, local: named };
      const next = named ? [named] : isPassedOnByStars(name) ? starsWith(file)(name) : [];
      for (const { target, name: there, via } of next)
        if (target) queue.push({ file: target, name: there, route: [...route, { file, name, via }] });
    }
    return undefined;
  }
  return memoize((file: string) => memoize((name: string) => find(file, name)));
}

/** Spares parsing most files of a barrel: one can export a name only if that is written in it, or if it has a star itself. */
function starSearch<Via>(
  all: ExportTable<Via>['stars'],
  textOf: (file: string) => string,
): (name: string) => Passing<Via>[] {
  const stars = all.flatMap(({ via, target }) => (target ? { via, target, text: textOf(target) } : []));
  const withStars = stars.filter(({ text }) => STAR.test(text));
  const byWord = new Map<string, typeof stars>();
  if (stars.length > FEW_STARS)
    for (const star of stars)
      for (const word of new Set(star.text.match(WORD))) {
        if (!byWord.has(word)) byWord.set(word, []);
        byWord.get(word)?.push(star);
      }
  return (name) => {
    const naming =
      stars.length > FEW_STARS ? (byWord.get(name) ?? []) : stars.filter(({ text }) => text.includes(name));
    return [...naming, ...withStars].map(({ via, target }) => ({ via, target, name }));
  };
}
