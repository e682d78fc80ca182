// Each function gives one paragraph, so that the quick ones can be printed before the slow ones are known.
import type { WordedEdge } from '../analysis/findings/edge-wording';
import { counted, numeral, vertexName } from '../analysis/findings/wording';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import type { Namer } from '../languages/short-names';
import type { Step } from '../refactor/plan/steps';
import { actionOf } from '../refactor/plan/wording';
import type { Membership } from '../refactor/why/member';
import type { Pair } from '../refactor/why/pair';
import type { Forecast, Outcome, Prospect } from '../refactor/why/prospect';
import type { Harm } from '../refactor/why/trial';
import { namesWords, onCycle, removalWords, stepWords } from '../refactor/why/wording';
import { wordedEdgeLines } from './cut-text';
import { placeFrom } from './text';

const MOST_HOPS = 30;
const MOST_REMOVALS = 6;
const MOST_SOURCES = 5;

function edgeLines(edges: readonly WordedEdge[], here: string, most = MOST_HOPS): string[] {
  const shown = edges.length > most + 1 ? edges.slice(0, most) : edges;
  return [
    ...shown.flatMap((edge) => wordedEdgeLines(edge, here)),
    ...(shown === edges ? [] : [`  … and ${numeral(edges.length - most)} more (--format json lists them)`]),
  ];
}

export const cycleLines = (
  graph: NamedGraph,
  vertex: number,
  membership: Membership,
  here: string,
): string[] => [`${onCycle(graph, vertex, membership)}:`, ...edgeLines(membership.cycle, here)];

/** `purpose` is like "To free it". */
export function removalLines(
  purpose: string,
  graph: NamedGraph,
  edges: readonly WordedEdge[],
  here: string,
): string[] {
  return [
    `${purpose}, remove ${removalWords(graph, edges)}, the fewest that will do:`,
    ...edgeLines(edges, here, MOST_REMOVALS),
  ];
}

export const freeingStepLines = (steps: readonly Step[]): string[] => [
  `Or let Roundtrip free it, with ${steps.length === 1 ? 'this step' : `these ${steps.length} steps`}:`,
  ...steps.map((step) => `  ${stepWords(step)}`),
];

const namesOf = ({ graph, from, to }: Pair): string[] =>
  [from, to].map((vertex) => vertexName(graph, vertex));

export function pathLines(pair: Pair, isWhole: boolean, here: string): string[] {
  const [[from, to], path] = [namesOf(pair), pair.path()];
  const [does, doesNot] = pair.graph.id === 'modules' ? ['loads', 'load'] : ['depends on', 'depend on'];
  if (!path)
    return [
      `${from} does not ${doesNot} ${to}, directly or through others${isWhole ? '' : ', in what could be read and resolved'}.`,
    ];
  if (path.length === 0) return [`Both are ${from}.`];
  const way = path.length > 1 ? `through ${counted(path.length - 1, 'other')}` : 'directly';
  return [`${from} ${does} ${to} ${way}:`, ...edgeLines(path, here)];
}

export function closingLines(pair: Pair, isWhole: boolean, here: string): string[] {
  const [[from, to], closed] = [namesOf(pair), pair.closed()];
  const subject =
    pair.graph.id === 'packages' ? `A dependency of ${from} on ${to}` : `Importing ${to} in ${from}`;
  const lead = pair.isImported ? `That ${pair.graph.kind.edge[0]} is on` : `${subject} would close`;
  if (!closed) return [`${lead} no cycle${isWhole ? '' : ' in what could be read and resolved'}.`];
  const cycle = `a cycle of ${numeral(closed.vertices.length)}`;
  const start = closed.vertices.at(1) ?? pair.to;
  const parent = start === pair.to ? '' : `, as it loads the package ${vertexName(pair.graph, start)} first`;
  const wayBack = closed.wayBack.length > 0 ? ' The way back is:' : '';
  return [`${lead} ${cycle}${parent}.${wayBack}`, ...edgeLines(closed.wayBack, here)];
}

export function forecastLines({ outcomes, oldCrash, notices }: Forecast, here: string): string[] {
  if (outcomes.length === 0)
    return ['Whether it would crash is not known, as the import could not be tried.'];
  // The place of the import is only worth a word if it matters.
  const told = outcomes.filter(
    ({ kind, harms }) => kind !== 'first' || gravityOf(harms.at(0)) > gravityOf(outcomes[0].harms.at(0)),
  );
  return [
    'Would it crash?',
    ...told.flatMap((outcome) => outcomeLines(outcome, here)),
    ...(oldCrash
      ? [`The program crashes already, at ${placeFrom(here, oldCrash)}, which may hide other crashes.`]
      : []),
    ...notices.map((notice) => `${notice}.`),
  ];
}

const VERDICTS = [
  'no crash was found',
  'not from any known entry point, but in another load order',
  'it may crash, or read a wrong value',
  'yes',
];

const gravityOf = (harm?: Harm): number => (!harm ? 0 : harm.crashes ? 3 : harm.severity === 'hint' ? 1 : 2);

function outcomeLines({ kind, words, harms: [harm] }: Outcome, here: string): string[] {
  const condition = kind === 'first' ? "it goes above the file's other imports" : words;
  const evidence = harm
    ? [`    ${harm.place ? placeFrom(here, harm.place) : '(in the new code)'}  ${harm.message}`]
    : [];
  return [`  If ${condition}: ${VERDICTS[gravityOf(harm)]}.`, ...evidence];
}

/** Nothing if no name can be taken from elsewhere. */
export function sourceLines(pair: Pair, prospect: Prospect, name: Namer): string[] {
  const [, to] = namesOf(pair);
  const sources = prospect.sources();
  const count = sources.reduce((sum, { names }) => sum + names.length, 0);
  if (count === 0) return [];
  if (prospect.name !== undefined)
    return [
      `Instead, import ${namesWords(sources[0].names)} from ${name(sources[0].file)}, which declares it. That closes no cycle.`,
    ];
  const all = prospect.offered.length;
  const share =
    count < all
      ? `${numeral(count)} of the ${counted(all, 'name')}`
      : all === 1
        ? 'the name'
        : `all ${numeral(all)} names`;
  return [
    `Instead, import from the file that declares what you need. That closes no cycle for ${share} ${pair.isImported ? 'taken from' : 'in'} ${to}:`,
    ...sources.slice(0, MOST_SOURCES).map(({ file, names }) => `  ${name(file)}: ${namesWords(names)}`),
    ...(sources.length > MOST_SOURCES
      ? [`  … and ${counted(sources.length - MOST_SOURCES, 'more file')}`]
      : []),
  ];
}

export function roomLines(steps: readonly Step[], { graph, from, isImported }: Pair): string[] {
  const these = steps.length === 1 ? 'this step' : `these ${steps.length} steps`;
  const proviso = ({ change }: Step): string =>
    !isImported && change.kind === 'move' && change.file === graph.names[from]
      ? ', unless that is the code which needs the import'
      : '';
  return [
    isImported ? `Or take ${these}:` : `Or make room with ${these}:`,
    ...steps.map((step) => `  ${actionOf(step)}${proviso(step)}`),
    `${isImported ? 'To' : 'Once the import is in use, to'} have such steps checked and written, run: roundtrip untangle`,
  ];
}
