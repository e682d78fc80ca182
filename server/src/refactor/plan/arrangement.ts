// A tangle as a graph of integers in which some files are taken apart, for trying thousands of arrangements quickly.
import { addNew } from '../../common/add-new';
import { ComponentFinder } from '../../graph/components';
import { range } from '../../graph/graph';
import type { ImportStatement, Piece } from '../../languages/top-level';
import type { Layout, Written } from './layout';
import { type Need, viaOf } from './needs';

/** A rewrite of one import, which is in force or not. */
export interface Option extends Written {
  readonly kind: 'bypass' | 'import-type';
}

/** What may be changed. */
export interface Freedom {
  /** The pieces that get a vertex of their own. Others are part of their file's. */
  readonly loose: readonly Piece[];
  readonly options: readonly Option[];
  /** Pairs of which the first reads the second at load. They are to be in one file, or on no cycle together. */
  readonly apart: readonly (readonly [reader: Piece, read: Piece])[];
}

export interface Outcome {
  readonly filesOnCycles: number;
  /** By vertex: its strongly connected component. Edges lead from higher numbers to lower ones. */
  readonly componentOf: Int32Array;
}

const NOWHERE = -1;
/** What a pair that is not kept apart counts for, in files. */
const PENALTY = 1e6;

/** The first vertices are the files, and the rest the loose pieces. */
export class Arrangement {
  readonly vertexCount: number;
  /** By vertex. */
  readonly fileOf: Int32Array;
  /** How many edges have been looked at. */
  work = 0;

  /** Four numbers each: from, to, the option that changes it, and where it then leads. */
  private readonly edges: Int32Array;
  private readonly endsOf: (need: Need) => [from: number, to: number];
  private readonly apart: readonly (readonly number[])[];
  private readonly finder: ComponentFinder;
  private readonly vertices: Int32Array;
  private readonly offsets: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    layout: Layout,
    readonly files: readonly string[],
    readonly freedom: Freedom,
  ) {
    const { loose, options } = freedom;
    const vertexOf = new Map<string | Piece | undefined, number>(
      [...files, ...loose].map((each, vertex) => [each, vertex]),
    );
    const optionOf = new Map<ImportStatement | undefined, number>(
      options.map(({ statement }, index) => [statement, index]),
    );
    const fileVertex = (file: string | undefined): number => vertexOf.get(file) ?? NOWHERE;
    const pieceVertex = (piece: Piece): number => vertexOf.get(piece) ?? fileVertex(layout.homeOf(piece));
    this.vertexCount = vertexOf.size;
    this.fileOf = Int32Array.from([...files, ...loose.map((piece) => layout.homeOf(piece))], fileVertex);

    this.endsOf = (need) => [
      need.user ? pieceVertex(need.user) : fileVertex(need.file),
      need.piece ? pieceVertex(need.piece) : fileVertex(need.definition?.file ?? viaOf(need)),
    ];

    const { inner } = layout.needs;
    const edges: number[] = [];
    const seen = new Set<number>();
    const add = (from: number, to: number, option = NOWHERE, instead = NOWHERE): void => {
      if (from === NOWHERE || (option === NOWHERE && (to === NOWHERE || to === from))) return;
      const key =
        ((option + 1) * (this.vertexCount + 1) + (option === NOWHERE ? to : instead) + 1) * this.vertexCount +
        from;
      if (addNew(seen, key)) edges.push(from, to, option, instead);
    };
    for (const need of [...layout.loadingAmong(inner), ...inner.filter(({ statement }) => !statement)]) {
      const { statement, definition } = need;
      const [from, source] = this.endsOf(need);
      if (layout.isDirect(need)) add(from, source);
      else {
        const option = definition || need.isForTypes ? optionOf.get(statement) : undefined;
        add(from, fileVertex(viaOf(need)), option, definition ? source : NOWHERE);
      }
    }
    for (const piece of loose) {
      const vertex = pieceVertex(piece);
      // What leaves a file may not need it, as the file may have to re-export that.
      add(this.fileOf[vertex], vertex);
      for (const tied of layout.needs.ties.get(piece) ?? [])
        if (layout.homeOf(tied) === layout.homeOf(piece)) add(vertex, pieceVertex(tied));
    }
    this.edges = Int32Array.from(edges);
    this.apart = freedom.apart.map((pair) => pair.map(pieceVertex)).filter((pair) => !pair.includes(NOWHERE));
    this.vertices = range(this.vertexCount);
    this.finder = new ComponentFinder(this.vertexCount);
    this.offsets = new Int32Array(this.vertexCount + 2);
    this.targets = new Int32Array(edges.length / 4);
  }

  /** With every option in force. */
  isOnCycle(need: Need, { componentOf }: Outcome): boolean {
    const [from, to] = this.endsOf(need);
    return from !== NOWHERE && to !== NOWHERE && componentOf[from] === componentOf[to];
  }

  /** `groupOf` gives each vertex the one that stands for all in the same file; `isOn` is by option. */
  outcome(groupOf: Int32Array, isOn: Uint8Array): Outcome {
    const { edges, offsets, targets, finder, fileOf, vertexCount } = this;
    this.work += targets.length + vertexCount;
    offsets.fill(0);
    for (let at = 0; at < edges.length; at += 4) offsets[groupOf[edges[at]] + 2]++;
    for (let vertex = 2; vertex < offsets.length; vertex++) offsets[vertex] += offsets[vertex - 1];
    for (let at = 0; at < edges.length; at += 4) {
      const from = groupOf[edges[at]];
      const to = edges[at + 2] !== NOWHERE && isOn[edges[at + 2]] ? edges[at + 3] : edges[at + 1];
      targets[offsets[from + 1]++] = to === NOWHERE ? from : groupOf[to];
    }

    const count = finder.find({ offsets, targets }, this.vertices);
    const componentOfGroup = new Int32Array(vertexCount);
    const lastSeenIn = new Int32Array(this.files.length).fill(-1);
    let filesOnCycles = 0;
    for (let component = 0, index = 0; component < count; component++) {
      let files = 0;
      for (; index < finder.ends[component]; index++) {
        const vertex = finder.grouped[index];
        componentOfGroup[vertex] = component;
        if (lastSeenIn[fileOf[vertex]] !== component) files++;
        lastSeenIn[fileOf[vertex]] = component;
      }
      if (files > 1) filesOnCycles += files;
    }
    const componentOf = groupOf.map((group) => componentOfGroup[group]);
    for (const [reader, read] of this.apart)
      if (componentOf[reader] === componentOf[read] && fileOf[reader] !== fileOf[read])
        filesOnCycles += PENALTY;
    return { filesOnCycles, componentOf };
  }
}
