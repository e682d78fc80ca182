import { groupBy } from '../../../server/src/common/group-by';
import { numeral, shorten } from '../words';
import type { Shade } from './scene';
import type { Tangle } from './tangle';

export type Grouping = 'folder' | 'ball';

/** Vertices that share a colour. */
export interface Group {
  /** Made of names, so that it outlives edits. */
  readonly id: string;
  readonly label: string;
  readonly title: string;
  readonly vertices: readonly number[];
}

const MOST_COLOURS = 7;
/** A folder gets a colour, or a fold in a layer, from this size on. */
export const SMALLEST_GROUP = 4;
const MOST_BUCKETS = 18;
const LONGEST_LABEL = 24;

/** Vertices whose paths agree on the first `depth` steps. */
interface Bucket {
  readonly vertices: readonly number[];
  readonly depth: number;
}

const splitOneStep = ({ vertices, depth }: Bucket, paths: readonly string[][]): Bucket[] =>
  Array.from(
    groupBy(vertices, (vertex) => paths[vertex].at(depth)),
    ([step, members]) => ({ vertices: members, depth: depth + (step === undefined ? 0 : 1) }),
  );

/** Descends into the largest folder for as long as it would dwarf the others. Largest first. */
function splitByPath(paths: readonly string[][]): Bucket[] {
  let buckets: Bucket[] = [{ vertices: [...paths.keys()], depth: 0 }];
  while (buckets.length < MOST_BUCKETS) {
    const next = buckets.find(
      (bucket) =>
        bucket.vertices.length > paths.length / 3 &&
        bucket.vertices.some((vertex) => paths[vertex].length > bucket.depth),
    );
    if (!next) break;
    buckets = [...buckets.filter((bucket) => bucket !== next), ...splitOneStep(next, paths)];
    buckets.sort((a, b) => b.vertices.length - a.vertices.length);
  }
  return buckets;
}

/** The largest folders or balls of a tangle, each of which has a colour. */
export class Groups {
  /** By shade. */
  readonly coloured: readonly Group[];
  /** By vertex. */
  readonly colouredOf: (Group | undefined)[] = [];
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
    const buckets = splitByPath(this.paths);
    // With so few vertices, each group can be told apart.
    const least = names.length > MOST_COLOURS * SMALLEST_GROUP ? SMALLEST_GROUP : 1;
    this.coloured = buckets
      .filter(({ vertices }) => buckets.length > 1 && vertices.length >= least)
      .slice(0, MOST_COLOURS)
      .map((bucket) => this.describe(bucket));
    for (const group of this.coloured) for (const vertex of group.vertices) this.colouredOf[vertex] = group;
  }

  shadeOf(group?: Group): Shade {
    return group ? this.coloured.indexOf(group) : 'neutral';
  }

  private describe({ vertices, depth }: Bucket): Group {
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
    return { id: path.join('/') || '.', label: shorten(label, LONGEST_LABEL), title, vertices };
  }
}
