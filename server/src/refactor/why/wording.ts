// The answers of `why` in words, for the command line and the editor alike.
import type { WordedEdge } from '../../analysis/findings/edge-wording';
import { tangleWords } from '../../analysis/findings/tangle-wording';
import { counted, listed, numeral, vertexName } from '../../analysis/findings/wording';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import type { Namer } from '../../languages/short-names';
import { payoffOf, type TanglePlan } from '../plan/plan';
import type { Step } from '../plan/steps';
import { actionOf, declarationWords, LEFT_ALONE, unseenWords } from '../plan/wording';
import type { Membership, Role } from './member';

export const notOnCycle = (name: string, isWhole: boolean): string =>
  `${name} is on no cycle${isWhole ? '' : ' in what could be read and resolved'}.`;

export function onCycle(graph: NamedGraph, vertex: number, { tangle, cycle }: Membership): string {
  const name = vertexName(graph, vertex);
  return cycle.length === 1 && tangle.members.length === 1
    ? `${name} ${graph.kind.verb} itself`
    : `${name} is on a cycle of ${numeral(cycle.length)}, in a tangle of ${tangleWords(graph, tangle)}`;
}

/** A verdict and its reason, as two sentences without their full stops. */
export function roleWords({ standing, mutualFiles, use, unseen }: Role, name: Namer): [string, string] {
  if (unseen)
    return ['Whether its code needs the cycle is unknown', `That is because ${unseenWords(unseen, name)}`];
  if (standing === 'mutual')
    return [
      'It is mutual, so moving code cannot end its cycles',
      use
        ? `In it, ${declarationWords(use.from, name(use.from.file), true)} uses ${declarationWords(use.to, name(use.to.file))}, which leads back there`
        : 'The code that it takes in from other files uses its own in turn',
    ];
  return [
    'It is only caught: none of its code is on a cycle of uses',
    `The cycle comes from where code sits, or how it is imported${mutualFiles > 0 ? `. ${counted(mutualFiles, 'other file')} of its tangle ${mutualFiles === 1 ? 'is' : 'are'} mutual` : ''}`,
  ];
}

/** As in "2 imports". */
export const removalWords = (graph: NamedGraph, edges: readonly WordedEdge[]): string =>
  counted(
    edges.reduce((sum, { edge }) => sum + graph.placesOf(edge).length, 0),
    ...graph.kind.cause,
  );

export const stepWords = (step: Step): string => `${actionOf(step)} (${step.doubt ? 'for review' : 'safe'})`;

/** For a file that no step of its tangle's plan frees. */
export function noStepWords({ steps, whyLeftAlone }: TanglePlan): string {
  if (whyLeftAlone) return `Its tangle is in ${LEFT_ALONE[whyLeftAlone]}, so no step is planned`;
  const others = payoffOf(steps);
  return `No step that Roundtrip can take frees it${others > 0 ? `, though the steps free ${counted(others, 'other file')} of its tangle` : ''}`;
}

export const namesWords = (names: readonly string[]): string =>
  listed(
    names.map((name) => (name === 'default' ? 'its default export' : name)),
    4,
  );
