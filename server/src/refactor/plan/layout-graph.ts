// A tangle that a plan's steps leave, as a graph.
import { type Cargo, type CargoOf, cargoOfUses, parentCargo } from '../../analysis/declarations/cargo';
import type { Reference } from '../../analysis/declarations/declarations';
import { MODULES } from '../../analysis/graphs/module-graph';
import type { NamedGraph, Place } from '../../analysis/graphs/named-graph';
import type { Component } from '../../analysis/graphs/tangles';
import { groupBy } from '../../common/group-by';
import { Lines } from '../../common/lines';
import { edgesOfPairs, range } from '../../graph/graph';
import type { ImportedName } from '../../languages/top-level';
import type { Layout } from './layout';
import type { Need, Needs } from './needs';

/** Its places are those that the code has today. */
export interface LayoutGraph extends NamedGraph {
  readonly whole: Component;
  readonly cargoOf: CargoOf;
}

/** `files` are one of the layout's tangles. */
export function graphOf(layout: Layout, files: readonly string[]): LayoutGraph {
  const { needs } = layout;
  const vertexOf = new Map<string | undefined, number>(files.map((file, vertex) => [file, vertex]));
  const byPair = groupBy(
    layout
      .loadingAmong(needs.inner)
      .filter((need) => vertexOf.has(layout.holderOf(need)) && vertexOf.has(layout.targetOf(need))),
    (need) =>
      (vertexOf.get(layout.holderOf(need)) ?? 0) * files.length + (vertexOf.get(layout.targetOf(need)) ?? 0),
  );
  // Code may have come to one file from several. The first of those stands for all.
  const byEdge = Array.from(byPair.values(), (own) => own.filter(({ file }) => file === own[0].file));
  return {
    id: 'modules',
    kind: MODULES,
    names: files,
    edges: edgesOfPairs([...byPair.keys()], files.length),
    shortName: (vertex) => needs.declarations.shortName(files[vertex]),
    kindOf: () => 'load',
    placesOf: (edge) => placesOf(byEdge[edge], needs),
    effortOf: (edge) => byEdge[edge].length,
    whole: { members: range(files.length), edges: range(byEdge.length) },
    cargoOf: (edge) => cargoOf(byEdge[edge], needs),
  };
}

/** Where there is no import yet, as the code is still in one file: the first use, or else the declaration. */
function placesOf(own: readonly Need[], needs: Needs): Place[] {
  const [{ file, piece }] = own;
  const spans = [...new Set(own.flatMap(({ statement }) => statement?.link?.span ?? []))];
  if (spans.length > 0) return spans.sort((a, b) => a.line - b.line).map((span) => ({ file, span }));
  const start = usesOf(own[0], needs).at(0)?.mention.start ?? (piece?.file === file ? piece.start : 0);
  return [{ file, span: new Lines(needs.declarations.text(file)).span(start, start) }];
}

const usesOf = ({ user, statement, imported, piece }: Need, { declarations }: Needs): Reference[] =>
  (user ? declarations.references(user) : []).filter(
    ({ binding, pieces, isValue }) =>
      isValue &&
      binding?.statement === statement &&
      (statement?.names.length === 0 ||
        (binding?.imported === imported && (!piece || pieces.includes(piece)))),
  );

function cargoOf(own: readonly Need[], needs: Needs): Cargo {
  const { declarations } = needs;
  const direct = own.filter(({ parent }) => parent === undefined);
  if (direct.length === 0) return parentCargo(declarations, own[0].statement?.link?.target ?? '');
  const unused = direct.flatMap(({ user, imported, piece }): ImportedName | ImportedName[] =>
    user ? [] : (imported ?? piece?.names.map((name) => ({ name, exportedAs: name, isType: false })) ?? []),
  );
  const uses = direct.flatMap((need) => usesOf(need, needs));
  return cargoOfUses(
    declarations,
    own[0].file,
    uses,
    unused,
    direct.some(({ statement }) => statement?.isStar),
  );
}
