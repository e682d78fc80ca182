import { numeral, shorten } from '../words';
import type { Tangle } from './tangle';

export type Grouping = 'folder' | 'ball';

/** Vertices drawn as one bubble until it is opened. */
export interface Group {
  /** Made of names, so that it outlives edits. */
  readonly id: string;
  readonly label: string;
  readonly title: string;
  readonly vertices: readonly number[];
  /** Whether it only gathers the groups there was no room for. */
  readonly leftovers?: boolean;
}

/** As many bubbles as fit around the key vertices with readable labels. */
const MOST_GROUPS = 18;
/** A tangle this small is drawn whole. A group of twice as many opens straight into its vertices. */
export const MOST_VERTICES = 30;
const LONGEST_LABEL = 24;
const ORDER = new Intl.Collator('en', { numeric: true });

/** Vertices whose paths agree on the first `depth` steps. */
interface Bucket {
  readonly vertices: readonly number[];
  readonly depth: number;
}

function splitOneStep({ vertices, depth }: Bucket, paths: readonly string[][]): Bucket[] {
  const byStep = new Map<string | undefined, number[]>();
  for (const vertex of vertices) {
    const step = paths[vertex].at(depth);
    if (!byStep.get(step)?.push(vertex)) byStep.set(step, [vertex]);
  }
  return [...byStep].map(([step, members]) => ({
    vertices: members,
    depth: depth + (step === undefined ? 0 : 1),
  }));
}

/** Descends into the largest folder for as long as it would dwarf the others. Largest first. */
function splitByPath(vertices: readonly number[], paths: readonly string[][]): Bucket[] {
  let buckets: Bucket[] = [{ vertices, depth: 0 }];
  while (buckets.length < MOST_GROUPS) {
    const next = buckets.find(
      (bucket) =>
        bucket.vertices.length > vertices.length / 3 &&
        bucket.vertices.some((vertex) => paths[vertex].length > bucket.depth),
    );
    if (!next) break;
    buckets = [...buckets.filter((bucket) => bucket !== next), ...splitOneStep(next, paths)];
    buckets.sort((a, b) => b.vertices.length - a.vertices.length);
  }
  return buckets;
}

/** Runs of names in alphabetical order, for vertices that nothing else tells apart. */
function splitByName(parent: Group, { labels }: Tangle): Group[] {
  const sorted = parent.vertices.toSorted((a, b) => ORDER.compare(labels[a], labels[b]));
  const runs = Math.min(MOST_GROUPS, Math.ceil(sorted.length / MOST_VERTICES));
  return Array.from({ length: runs }, (_, run) => {
    const vertices = sorted.slice((run * sorted.length) / runs, ((run + 1) * sorted.length) / runs);
    const ends = [labels[vertices[0]], labels[vertices[vertices.length - 1]]];
    return {
      id: `${parent.id}#${run}`,
      label: ends.map((end) => (end.length > 10 ? `${end.slice(0, 9)}…` : end)).join(' – '),
      title: ends.join(' to '),
      vertices,
    };
  });
}

/** A tree of groups over a tangle, never wider than a screen can label. Levels are worked out when asked for. */
export class Groups {
  readonly top: readonly Group[];
  private readonly paths: string[][];

  constructor(
    private readonly tangle: Tangle,
    readonly grouping: Grouping,
  ) {
    const { names, balls, ballOf } = tangle.view;
    const ballNames = balls.map(({ center, radius }) => `${names[center]} ${radius}`);
    this.paths = tangle.paths.map((name, vertex) =>
      grouping === 'folder' ? name.split('/').slice(0, -1) : [ballNames[ballOf[vertex]]],
    );
    this.top = this.split({ id: 'group:', label: '', title: '', vertices: names.map((_, vertex) => vertex) });
  }

  /** Empty when the group is small enough to show its vertices. */
  childrenOf(group: Group): Group[] {
    return group.vertices.length > 2 * MOST_VERTICES ? this.split(group) : [];
  }

  private split(parent: Group): Group[] {
    const buckets = splitByPath(parent.vertices, this.paths);
    if (buckets.length === 1 && parent.vertices.length > 2 * MOST_VERTICES)
      return splitByName(parent, this.tangle);
    const rest = buckets.length > MOST_GROUPS ? buckets.splice(MOST_GROUPS - 1) : [];
    const groups = buckets.map((bucket) => this.describe(parent, bucket));
    groups.sort((a, b) => ORDER.compare(a.title, b.title));
    if (rest.length === 0) return groups;
    const label = `other ${this.grouping}s`;
    const vertices = rest.flatMap((bucket) => bucket.vertices);
    return [...groups, { id: `${parent.id}#more`, label, title: label, vertices, leftovers: true }];
  }

  private describe(parent: Group, { vertices, depth }: Bucket): Group {
    const path = this.paths[vertices[0]].slice(0, depth);
    const { view, labels } = this.tangle;
    const { center, radius } = view.balls[view.ballOf[vertices[0]]];
    const [label, title] =
      this.grouping === 'folder'
        ? [`${path.at(-1) ?? '.'}/`, `${path.join('/') || '.'}/`]
        : [
            `≤ ${numeral(radius)} from ${labels[center]}`,
            `Within a roundtrip of ${numeral(radius)} of ${view.names[center]}`,
          ];
    return { id: `${parent.id}>${path.join('/')}`, label: shorten(label, LONGEST_LABEL), title, vertices };
  }
}
