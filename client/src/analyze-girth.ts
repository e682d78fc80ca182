import { type Disposable, ProgressLocation, window } from 'vscode';
import { GIRTH_METHODS, type GirthMethod } from '../../server/src/algorithms/girth/methods';
import { AnalyzeGirth, type GirthAnswer, GirthProgressed } from '../../server/src/protocol/girth';
import type { GraphSummary } from '../../server/src/protocol/workspace';
import { command, inert } from './commands';
import type { Connection } from './connection';
import { pickGraph } from './pick-graph';
import { stepThrough } from './step-through';

const TITLE = 'Analyze Girth';
/** One that `countsHops` cannot take weights. */
const METHODS: Record<GirthMethod, { label: string; description: string; countsHops?: boolean }> = {
  auto: { label: 'Auto', description: 'A short cycle at once, tightened until it is proved shortest' },
  exact: { label: 'Exact', description: 'Straight to the shortest cycle' },
  'factor-two': {
    label: 'Factor two',
    description: 'Quick on large graphs, and never more than twice the girth',
  },
  multiplicative: {
    label: 'Multiplicative',
    description: 'From roundtrip covers; usually within twice the girth',
  },
  additive: { label: 'Additive', description: 'Aims to be within √n hops', countsHops: true },
  deterministic: {
    label: 'Deterministic',
    description: 'A proved error bound, with no randomness',
    countsHops: true,
  },
};
/** After this many milliseconds the user may be typing elsewhere, and a picker would take their keys. */
const ATTENTION_SPAN = 2000;

export function analyzeGirth(connection: Connection): Disposable {
  let runs = 0;
  return command('analyzeGirth', async () => {
    const graph = await pickGraph(connection, TITLE);
    if (!graph) return;
    const weighing = await pickWeight(graph);
    if (!weighing) return;
    const isWeighted = weighing.weight === undefined ? graph.isWeighted : weighing.weight !== 'none';
    const methods = GIRTH_METHODS.map((method) => ({ method, ...METHODS[method] })).filter(
      ({ countsHops }) => !(countsHops && isWeighted),
    );
    const chosen = await window.showQuickPick(methods, {
      title: `${TITLE}: ${inert(graph.label)}`,
      placeHolder: 'Which method?',
    });
    if (!chosen) return;

    const [run, started] = [++runs, Date.now()];
    const options = { location: ProgressLocation.Notification, title: inert(graph.label), cancellable: true };
    const answer = await window.withProgress(options, async (progress, token) => {
      progress.report({ message: 'Looking for the shortest cycle…' });
      const listener = connection.on(
        GirthProgressed,
        (news) => news.run === run && progress.report({ message: inert(news.message) }),
      );
      try {
        return await connection.request(
          AnalyzeGirth,
          { graph: graph.key, method: chosen.method, run, weight: weighing.weight },
          token,
        );
      } finally {
        listener.dispose();
      }
    });
    await present(graph.label, answer, Date.now() - started < ATTENTION_SPAN);
  });
}

/** Asks only if the file leaves room for doubt. Nothing if the user backs out. */
async function pickWeight({ label, weights }: GraphSummary): Promise<{ weight?: string } | undefined> {
  const { choices = [], chosen, problem } = weights ?? {};
  if (!problem && choices.every((name) => name === chosen && name.toLowerCase() === 'weight')) return {};
  const items = choices.map((name) => ({
    label: inert(name),
    description: name === chosen ? inert(problem ?? 'in use') : undefined,
    weight: name,
  }));
  const hops = { label: 'None', description: 'Count hops', weight: 'none' };
  return window.showQuickPick(chosen === undefined || problem ? [hops, ...items] : [...items, hops], {
    title: `${TITLE}: ${inert(label)}`,
    placeHolder: 'Which numbers are the weights?',
  });
}

async function present(
  label: string,
  { title, guarantee, hops }: GirthAnswer,
  isWatching: boolean,
): Promise<void> {
  const message = inert(`${label}: ${title}`);
  if (hops.length === 0) return void window.showInformationMessage(message);
  const asks = guarantee !== undefined || !isWatching;
  if (
    asks &&
    !(await window.showInformationMessage(`${message}. ${guarantee ?? ''}`.trim(), 'Step Through Cycle'))
  )
    return;
  await stepThrough(message, hops);
}
