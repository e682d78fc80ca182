// Which of the added files are deleted ones under a new name. Git cannot say: a moved file may not be staged yet.
import { groupBy } from '../../common/group-by';
import { nameOf } from '../../common/paths';

/** As in git: the share of its lines that a file must keep. */
const SIMILAR = 0.5;
/** A line that more deleted files have tells none of them apart. */
const MOST_HOLDERS = 50;

type Texts = ReadonlyMap<string, string>;

/** Moving a file changes the way to what it imports, so that is left out. */
const linesOf = (text: string): Set<string> =>
  new Set(
    text
      .replace(/(?<=["'])(\.\.?\/)+/g, '')
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter(Boolean),
  );

const partsOf = (file: string): string[] => file.replace(/\.[^./]*$/, '').split('/');

function commonEnding(one: string, other: string): number {
  const [a, b] = [one, other].map((file) => partsOf(file).reverse());
  const differing = a.findIndex((part, index) => part !== b[index]);
  return differing < 0 ? a.length : differing;
}

/** From new paths to old ones: by content, and then by a name that only one file on each side has. */
export function findRenames(added: Texts, deleted: Texts): Map<string, string> {
  const old = [...deleted].map(([file, text]) => ({ file, lines: linesOf(text) }));
  const holders = groupBy(
    old.flatMap((holder) => Array.from(holder.lines, (line) => ({ line, holder }))),
    ({ line }) => line,
  );
  const namesakes = groupBy(old, ({ file }) => partsOf(file).slice(-2).join('/'));
  const matches = [...added].flatMap(([file, text]) => {
    const lines = [...linesOf(text)];
    const rare = lines.map((line) => holders.get(line) ?? []).filter(({ length }) => length <= MOST_HOLDERS);
    const likely = [...groupBy(rare.flat(), ({ holder }) => holder)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([holder]) => holder);
    const candidates = [likely, namesakes.get(partsOf(file).slice(-2).join('/')) ?? []].flatMap((list) =>
      list.slice(0, MOST_HOLDERS),
    );
    return candidates.flatMap((was) => {
      const share =
        lines.filter((line) => was.lines.has(line)).length / Math.max(lines.length, was.lines.size);
      // Files that are nearly all imports are much alike, so the name counts for more than a few lines.
      return share >= SIMILAR ? { file, was: was.file, score: share + commonEnding(file, was.file) / 2 } : [];
    });
  });

  const renames = new Map<string, string>();
  const taken = new Set<string>();
  for (const { file, was } of matches.sort((a, b) => b.score - a.score)) {
    if (renames.has(file) || taken.has(was)) continue;
    renames.set(file, was);
    taken.add(was);
  }

  const stemOf = (file: string): string => partsOf(nameOf(file))[0];
  const left = groupBy(
    [...deleted.keys()].filter((file) => !taken.has(file)),
    stemOf,
  );
  for (const [stem, files] of groupBy(
    [...added.keys()].filter((file) => !renames.has(file)),
    stemOf,
  ))
    if (files.length === 1 && left.get(stem)?.length === 1)
      renames.set(files[0], left.get(stem)?.[0] as string);
  return renames;
}
