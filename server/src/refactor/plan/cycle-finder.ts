// The tangles that a layout leaves. A plan asks this of hundreds of layouts, so the needs are numbered once.
import { componentsOf } from '../../analysis/graphs/tangles';
import type { ImportStatement, Piece } from '../../languages/top-level';
import { type Need, type Needs, sourceOf, viaOf } from './needs';

export interface Cycles {
  /** Largest first. */
  readonly tangles: readonly (readonly string[])[];
  /** How many needs lie on them. */
  readonly needs: number;
}

const NONE = -1;
const FIELDS = 4;

export class CycleFinder {
  /** Files first, and then pieces: the places that a need can lead from and to. */
  private readonly placeOf: ReadonlyMap<string | Piece | undefined, number>;
  private readonly numberOf = new Map<ImportStatement | undefined, number>();
  /** By place: its file as things stand. */
  private readonly homes: Int32Array;
  /** From, to, the statement whose rewriting changes that, and where it then leads. */
  private readonly edges: Int32Array;

  private readonly at = (place: string | Piece | undefined): number => this.placeOf.get(place) ?? NONE;

  constructor(private readonly needs: Needs) {
    const places = [...needs.files, ...needs.ties.keys()];
    this.placeOf = new Map(places.map((place, index) => [place, index]));
    const { at } = this;
    this.homes = Int32Array.from(places, (place) => at(typeof place === 'string' ? place : place.file));
    const edges: number[] = [];
    for (const need of needs.inner) {
      const { file, user, statement, piece, isForTypes } = need;
      const via = viaOf(need);
      const isDirect = piece && (!statement || via === piece.file);
      const mayChange = !isDirect && (sourceOf(need) ?? isForTypes);
      if (mayChange && !this.numberOf.has(statement)) this.numberOf.set(statement, this.numberOf.size);
      edges.push(
        at(user ?? file),
        at(isDirect ? piece : via),
        mayChange ? (this.numberOf.get(statement) as number) : NONE,
        at(sourceOf(need)),
      );
    }
    this.edges = Int32Array.from(edges);
  }

  /** `files` must start with the tangle's own. */
  find(
    files: readonly string[],
    moved: ReadonlyMap<Piece, string>,
    rewritten: Iterable<ImportStatement>,
    reexports: readonly Need[],
  ): Cycles {
    const added = reexports.flatMap(({ file, piece }) => [this.at(file), this.at(piece), NONE, NONE]);
    const edges = new Int32Array(this.edges.length + added.length);
    edges.set(this.edges);
    edges.set(added, this.edges.length);
    const vertexOf = new Map(files.map((file, vertex) => [file, vertex]));
    const homes = this.homes.slice();
    for (const [piece, home] of moved)
      homes[this.placeOf.get(piece) as number] = vertexOf.get(home) as number;
    const isRewritten = new Uint8Array(this.numberOf.size);
    for (const statement of rewritten) isRewritten[this.numberOf.get(statement) as number] = 1;

    const [from, to] = [0, 1].map(() => new Int32Array(edges.length / FIELDS));
    let count = 0;
    for (let at = 0; at < edges.length; at += FIELDS) {
      const place = edges[at + 2] !== NONE && isRewritten[edges[at + 2]] ? edges[at + 3] : edges[at + 1];
      // A file needs no import for a piece that it holds, though it may import itself as a file.
      if (place === NONE || (place >= this.needs.files.length && homes[place] === homes[edges[at]])) continue;
      from[count] = homes[edges[at]];
      to[count++] = homes[place];
    }
    const list = { vertexCount: files.length, from: from.subarray(0, count), to: to.subarray(0, count) };
    const components = componentsOf(list);
    return {
      tangles: components.map(({ members }) => Array.from(members, (vertex) => files[vertex])),
      needs: components.reduce((sum, { edges: inside }) => sum + inside.length, 0),
    };
  }
}
