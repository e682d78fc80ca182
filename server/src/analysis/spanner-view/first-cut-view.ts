import { relativePath } from '../../common/paths';
import type { FirstCutView } from '../../protocol/untangle';
import type { CargoOf } from '../declarations/cargo';
import { shownName } from '../findings/wording';
import { type FirstCut, firstCuts } from '../graphs/first-cuts';
import type { NamedGraph } from '../graphs/named-graph';
import type { Component } from '../graphs/tangles';

/** Files are named relative to `folder`. */
export const firstCutView = (
  graph: NamedGraph,
  { edge, message, freed, payoff, detail, file, span }: FirstCut,
  folder: string,
): FirstCutView => ({
  from: shownName(graph, graph.edges.from[edge], folder),
  to: shownName(graph, graph.edges.to[edge], folder),
  label: message,
  freed,
  payoff,
  detail,
  file: relativePath(folder, file),
  line: span.line + 1,
});

const MOST_FIRST = 3;

export const firstCutViews = (
  graph: NamedGraph,
  tangle: Component,
  cargoOf: CargoOf,
  folder: string,
): FirstCutView[] =>
  firstCuts(graph, [tangle], cargoOf, MOST_FIRST).map((cut) => firstCutView(graph, cut, folder));
