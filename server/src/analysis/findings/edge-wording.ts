// One edge in words: where it is written, and what it is there for.
import type { EdgeKind } from '../../common/edge';
import type { Cargo, CargoOf } from '../declarations/cargo';
import type { NamedGraph } from '../graphs/named-graph';
import type { Related } from './findings';
import { counted, listed, shortNames } from './wording';

const MOST_NAMES = 5;
const MOST_LINES = 6;

/** At the first place where it is written. Its message is like `a.ts → b.ts`. */
export interface WordedEdge extends Related {
  readonly edge: number;
  readonly cargo?: Cargo;
  /** What it carries and where else it is written, in sentences. */
  readonly detail?: string;
}

export function wordedEdge(graph: NamedGraph, edge: number, cargoOf: CargoOf): WordedEdge {
  const [kind, places, cargo] = [graph.kindOf(edge), graph.placesOf(edge), cargoOf(edge)];
  const ends = shortNames(graph, [graph.edges.from[edge], graph.edges.to[edge]]).join(' → ');
  const count = counted(places.length, ...graph.kind.cause);
  const repeated = graph.grouping
    ? `That is ${count} in ${counted(new Set(places.map(({ file }) => file)).size, 'file')}.`
    : `That is ${count}, on ${linesWords([...new Set(places.map(({ span }) => span.line + 1))])}.`;
  const sentences = [...(places.length > 1 ? [repeated] : []), ...(cargo ? [cargoWords(cargo, kind)] : [])];
  return {
    ...places[0],
    edge,
    cargo,
    message: kind === 'load' || cargo?.onWayTo ? ends : `${ends} (${kind})`,
    detail: sentences.join(' ') || undefined,
  };
}

export const linesWords = (lines: readonly number[], most = MOST_LINES): string =>
  `${lines.length === 1 ? 'line' : 'lines'} ${listed(lines.map(String), most)}`;

/** As in "It carries save and load, used on lines 12 and 40." */
export function cargoWords({ written, lines, isPassedOn, onWayTo }: Cargo, kind: EdgeKind): string {
  if (onWayTo) return `That package is loaded on the way to ${onWayTo}.`;
  if (written.length === 0)
    return kind === 'type' ? 'It takes only types.' : 'It takes no value, and only loads the file.';
  const names = listed(written, MOST_NAMES);
  if (lines.length === 0)
    return isPassedOn ? `It re-exports ${names}.` : `It carries ${names}, not used in this file.`;
  return `It carries ${names}, ${isPassedOn ? 're-exported or ' : ''}used on ${linesWords(lines)}.`;
}
