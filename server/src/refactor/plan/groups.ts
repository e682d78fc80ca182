// Sorts what has to leave a file into the groups that belong together, each of which gets a file of its own.
import { isThing } from '../../languages/subjects';
import type { Piece } from '../../languages/top-level';
import { topicsOf } from '../../languages/words';
import type { Needs } from './needs';
import { usedNames, usersOf } from './users';

/** Beyond this many, the smallest groups share a file. A class or an enum never does. */
const MAX_GROUPS = 3;

interface Group {
  readonly pieces: readonly Piece[];
  readonly users: ReadonlySet<string>;
  readonly topics: ReadonlySet<string>;
  readonly hasThing: boolean;
}

/** Each is in the order of `part`. No group uses another, so parting them closes no cycle. */
export function groupsIn(needs: Needs, part: readonly Piece[]): Piece[][] {
  const describe = (pieces: readonly Piece[]): Group => {
    const names = usedNames(needs, pieces);
    return {
      pieces,
      users: new Set(pieces.flatMap((piece) => [...usersOf(needs, piece)])),
      topics: new Set(names.flatMap(topicsOf)),
      hasThing: names.some(isThing),
    };
  };
  const linked = clustersOf(part, (piece) => usedBy(needs, piece)).map(describe);
  const related = clustersOf(linked, (group) =>
    linked.filter((other) => belongTogether(group, other, needs)),
  );
  const groups = related.map((cluster) => describe(cluster.flatMap(({ pieces }) => pieces)));

  const size = ({ pieces }: Group): number => pieces.length;
  const loose = groups.filter(({ hasThing }) => !hasThing).sort((a, b) => size(b) - size(a));
  const room = Math.max(1, MAX_GROUPS - (groups.length - loose.length));
  // One helper is no more of a subject than the others that are left over.
  const rest =
    loose.length > room ? loose.filter((group, rank) => rank >= room - 1 || size(group) === 1) : [];
  return [...groups.filter((group) => !rest.includes(group)).map((group) => [group]), rest]
    .map((some) => new Set(some.flatMap(({ pieces }) => pieces)))
    .map((pieces) => part.filter((piece) => pieces.has(piece)))
    .filter(({ length }) => length > 0);
}

function usedBy({ ties, byUser }: Needs, piece: Piece): Piece[] {
  const mentioned = (byUser.get(piece) ?? []).flatMap((need) => (need.statement ? [] : (need.piece ?? [])));
  return [...(ties.get(piece) ?? []), ...mentioned];
}

/** They have a word in common, or mostly the same users. For helpers, the tangle's users are enough. */
function belongTogether(one: Group, other: Group, { members }: Needs): boolean {
  const areAlike = (isCounted: (file: string) => boolean): boolean => {
    const all = [...new Set([...one.users, ...other.users])].filter(isCounted);
    const shared = all.filter((file) => one.users.has(file) && other.users.has(file));
    return shared.length > 0 && 2 * shared.length >= all.length;
  };
  return (
    [...one.topics].some((topic) => other.topics.has(topic)) ||
    areAlike(() => true) ||
    (!one.hasThing && !other.hasThing && areAlike((file) => members.has(file)))
  );
}

/** The connected components of `items`, whichever way the links go. Links to anything else do not count. */
function clustersOf<Item>(items: readonly Item[], linksOf: (item: Item) => readonly Item[]): Item[][] {
  const neighbours = new Map(items.map((item) => [item, [] as Item[]]));
  for (const item of items)
    for (const other of linksOf(item).filter((each) => neighbours.has(each))) {
      neighbours.get(item)?.push(other);
      neighbours.get(other)?.push(item);
    }
  const unseen = new Set(items);
  return items.flatMap((start) => {
    if (!unseen.delete(start)) return [];
    const cluster = [start];
    for (const item of cluster)
      cluster.push(...(neighbours.get(item) ?? []).filter((other) => unseen.delete(other)));
    return [cluster];
  });
}
