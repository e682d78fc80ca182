// Sorts what has to leave a file into the groups that belong together, each of which gets a file of its own.
import { groupBy } from '../../common/group-by';
import { isCapitalised, subjectOf, thingsAmong, wordsOfPlace } from '../../languages/subjects';
import { linesIn, type Piece } from '../../languages/top-level';
import { topicsOf } from '../../languages/words';
import type { Needs } from './needs';
import { usedNames, usersOf } from './users';

const MAX_GROUPS = 2;
/** In lines. */
const SMALL = 10;
/** A group with a subject of its own is compared with so many of those before it in the file, and as many after. */
const NEIGHBOURS = 50;

class Group {
  readonly users: ReadonlySet<string>;
  readonly topics: ReadonlySet<string>;
  readonly hasThing: boolean;
  /** A file could be named for what it is about. */
  readonly hasSubject: boolean;
  /** It is more than a single helper that happens to have a name. */
  readonly standsAlone: boolean;

  constructor(
    private readonly needs: Needs,
    readonly pieces: readonly Piece[],
  ) {
    const names = usedNames(needs, pieces);
    // The last word of a name says what the thing is, as with a React context behind its hook.
    const sorts = pieces.flatMap((piece) =>
      piece.names.filter(isCapitalised).flatMap((name) => topicsOf(name).slice(1).slice(-1)),
    );
    this.users = new Set(pieces.flatMap((piece) => [...usersOf(needs, piece)]));
    this.topics = new Set([...names.flatMap(topicsOf), ...sorts]);
    this.hasThing = thingsAmong(pieces, names).length > 0;
    this.hasSubject = subjectOf(pieces, names) !== undefined;
    this.standsAlone =
      this.hasThing || (this.hasSubject && pieces.filter(({ kind }) => kind !== 'type').length > 1);
  }

  with(others: readonly Group[]): Group {
    const pieces = [this, ...others].flatMap((group) => group.pieces);
    return new Group(
      this.needs,
      pieces.sort((a, b) => a.start - b.start),
    );
  }

  sharesUserWith(other: Group): boolean {
    return [...this.users].some((file) => other.users.has(file));
  }

  hasMostUsersOf(other: Group): boolean {
    const shared = [...this.users].filter((file) => other.users.has(file));
    return shared.length > 0 && 2 * shared.length >= new Set([...this.users, ...other.users]).size;
  }

  /** Whether its first declaration is written right below the other's last, and is a constant like that. */
  continues(other: Group): boolean {
    const [last, [first]] = [other.pieces[other.pieces.length - 1], this.pieces];
    const between = this.needs.declarations.text(first.file).slice(last.end, first.start);
    return (
      last.end <= first.start &&
      /^\r?\n?$/.test(between) &&
      [last, first].every(({ kind }) => kind === 'variable')
    );
  }
}

/** Each is in its file's order. No group uses another, so parting them closes no cycle. */
export function groupsIn(needs: Needs, part: readonly Piece[]): (readonly Piece[])[] {
  const linked = clustersOf(part, (piece) => usedBy(needs, piece));
  if (linked.length === 1) return [part];
  let groups = linked.map(
    (pieces) =>
      new Group(
        needs,
        pieces.sort((a, b) => a.start - b.start),
      ),
  );
  const join = (...links: Links[]): void => {
    groups = clustersOf(groups, (one) => links.flatMap((linksOf) => linksOf(one))).map(
      ([first, ...others]) => (others.length > 0 ? first.with(others) : first),
    );
  };
  const common = wordsOfPlace(part[0].file);
  join(
    bySharedKey(groups, ({ topics }) => [...topics].filter((topic) => !common.has(topic))),
    byContinuing(groups),
  );
  // Less will do for two helpers, but a group with a subject of its own must not lose that.
  join(
    bySharedKey(groups, ({ standsAlone, users }) => (standsAlone ? [] : users)),
    bySharedKey(groups, ({ standsAlone, topics }) => (standsAlone ? [] : topics)),
    bySharedSubject(groups),
  );
  // What is about no one thing shares a file, and so do the smallest groups where there are many.
  const isLeftOver = ({ hasThing, hasSubject, standsAlone, pieces }: Group): boolean =>
    !hasThing && (!hasSubject || (groups.length > MAX_GROUPS && (!standsAlone || linesIn(pieces) < SMALL)));
  const leftOver = new Set(groups.filter(isLeftOver));
  const [firstLeftOver] = leftOver;
  join((group) => (leftOver.has(group) ? [firstLeftOver] : []));
  return groups.map(({ pieces }) => pieces);
}

/** Enough of the groups that belong with one to connect it to them all. */
type Links = (group: Group) => Group[];

function bySharedKey(groups: readonly Group[], keysOf: (group: Group) => Iterable<string>): Links {
  const holders = new Map(
    groups.flatMap((group) => Array.from(keysOf(group), (key) => [key, group] as const)),
  );
  return (group) => Array.from(keysOf(group), (key) => holders.get(key) as Group);
}

function byContinuing(groups: readonly Group[]): Links {
  const byEnd = groupBy(groups, ({ pieces }) => pieces[pieces.length - 1].end);
  // A line break is at most two characters.
  return (one) =>
    [0, 1, 2]
      .flatMap((gap) => byEnd.get(one.pieces[0].start - gap) ?? [])
      .filter((other) => one.continues(other) && one.sharesUserWith(other));
}

function bySharedSubject(groups: readonly Group[]): Links {
  const placeOf = new Map(groups.map((group, place) => [group, place]));
  return (one) => {
    const place = placeOf.get(one) as number;
    return groups
      .slice(place + 1, place + 1 + NEIGHBOURS)
      .filter(
        (other) =>
          (one.standsAlone || other.standsAlone) && one.hasMostUsersOf(other) && one.with([other]).hasSubject,
      );
  };
}

function usedBy({ ties, byUser }: Needs, piece: Piece): Piece[] {
  const mentioned = (byUser.get(piece) ?? []).flatMap((need) => (need.statement ? [] : (need.piece ?? [])));
  return [...(ties.get(piece) ?? []), ...mentioned];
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
      for (const other of neighbours.get(item) ?? []) if (unseen.delete(other)) cluster.push(other);
    return [cluster];
  });
}
