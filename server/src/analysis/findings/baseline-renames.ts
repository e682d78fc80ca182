// Which files that a baseline names have another name now. A baseline holds no contents and needs no git, so a file is
// known by its place among the accepted imports, and by its name.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';

/** An edge of the graph `label`. The names of folders end with a slash. */
export type LabelledEdge = readonly [label: string, from: string, to: string];

/** The share of its edges that a file must keep. */
const SIMILAR = 0.5;
/** For each file in each round, so that a much used neighbour does not make the search quadratic. */
const MOST_CANDIDATES = 50;

interface Neighbour {
  /** The graph, and the direction of the edge. */
  readonly relation: string;
  readonly name: string;
}

function neighboursIn(edges: readonly LabelledEdge[]): Map<string, Neighbour[]> {
  const ends = edges.flatMap(([label, from, to]) => [
    { own: from, relation: `${label}>`, name: to },
    { own: to, relation: `${label}<`, name: from },
  ]);
  return groupBy(ends, ({ own }) => own);
}

/** The ends of a path, longest first. `src/UserCard.jsx` and `src/user-card.tsx` have the same ones. */
const endingsOf = (path: string): string[] => {
  const isFolder = path.endsWith('/');
  const parts = path
    .replace(isFolder ? /\/$/ : /\.[^./]*$/, '')
    .replace(/[-_]/g, '')
    .toLowerCase()
    .split('/');
  return parts.map((_, start) => parts.slice(start).join('/') + (isFolder ? '/' : ''));
};

/**
 * From old names to new ones. A name that `isGone` is matched with one that only `current` has, if the two share half
 * of their edges. Edges are shared if their other ends are the same file, are matched already, or look alike. No two
 * files get the same name, so no more edges are accepted than were recorded.
 */
export function findRenamedFiles(
  recorded: readonly LabelledEdge[],
  current: readonly LabelledEdge[],
  isGone: (name: string) => boolean,
): Map<string, string> {
  const [oldNeighbours, newNeighbours] = [neighboursIn(recorded), neighboursIn(current)];
  const gone = new Set([...oldNeighbours.keys()].filter((name) => !newNeighbours.has(name) && isGone(name)));
  const unknown = new Set([...newNeighbours.keys()].filter((name) => !oldNeighbours.has(name)));
  const oldNames = new Map<string, string>();
  const endings = memoize(endingsOf);
  const byEnding = groupBy(
    [...gone].flatMap((name) => endings(name).map((ending) => ({ name, ending }))),
    ({ ending }) => ending,
  );

  const candidatesFor = (name: string): Set<string> => {
    const namesakes = endings(name).flatMap((ending) => byEnding.get(ending) ?? []);
    const beside = (newNeighbours.get(name) ?? []).flatMap(
      (neighbour) => oldNeighbours.get(oldNames.get(neighbour.name) ?? neighbour.name) ?? [],
    );
    const firstOf = (list: readonly { name: string }[]): string[] =>
      [...new Set(list.map((each) => each.name))]
        .filter((old) => gone.has(old) && old.endsWith('/') === name.endsWith('/'))
        .slice(0, MOST_CANDIDATES);
    return new Set([...firstOf(namesakes), ...firstOf(beside)]);
  };
  /** What a neighbour is compared by: its old name or, while it is unmatched, the last part of its name. */
  const keyOf = ({ relation, name }: Neighbour): string =>
    gone.has(name) || unknown.has(name)
      ? `${relation}?${endings(name).at(-1)}`
      : `${relation}=${oldNames.get(name) ?? name}`;
  const sharedEdges = (name: string, old: string): number => {
    const [now, then] = [newNeighbours.get(name) ?? [], oldNeighbours.get(old) ?? []];
    const keys = new Set(now.map(keyOf));
    return then.filter((neighbour) => keys.has(keyOf(neighbour))).length / Math.max(now.length, then.length);
  };

  // Each match is evidence for its neighbours in the next round.
  for (let matched = -1; matched < oldNames.size && gone.size > 0;) {
    matched = oldNames.size;
    const matches = [...unknown].flatMap((name) =>
      [...candidatesFor(name)].flatMap((old) => {
        const share = sharedEdges(name, old);
        const likeness = endings(name).filter((ending) => endings(old).includes(ending)).length;
        return share >= SIMILAR ? { name, old, score: share + likeness / 2 } : [];
      }),
    );
    for (const { name, old } of matches.sort((a, b) => b.score - a.score)) {
      if (!unknown.has(name) || !gone.has(old)) continue;
      oldNames.set(name, old);
      unknown.delete(name);
      gone.delete(old);
    }
  }
  return new Map(Array.from(oldNames, ([name, old]) => [old, name]));
}
