import { isWhole } from '../../analysis/findings/coverage';
import type { WordedEdge } from '../../analysis/findings/edge-wording';
import type { Answer, Row } from '../../protocol/message';
import { WhyOnCycle } from '../../protocol/why';
import { countsOnlyLoads } from '../../refactor/why/member';
import type { Folder } from '../background';
import { answer, type Feature } from '../feature';
import { toHop, whyUnread } from '../graphs';
import { planSoon } from '../optional-advice';
import type { Server } from '../server';

/** The rest of the answer does not wait longer for the plan. */
const PLAN_WAIT_MS = 2500;
const MOST_ROWS = 200;
const NO_VERTEX =
  'That is not a source file or a manifest. For a graph file, use Show Shortest Cycle Through This File.';

export const whyFeature: Feature = (context) =>
  answer(context, WhyOnCycle, ({ file }, cancelled) => explain(context.server, file, cancelled));

async function explain(server: Server, uri: string, signal: AbortSignal): Promise<Answer> {
  const file = server.uris.path(uri) ?? uri;
  const folder = server.folderOf(file);
  const unread = whyUnread(server, file);
  if (!folder || unread) return { title: unread ?? NO_VERTEX, rows: [] };
  const query = { file, isWhole: isWhole(folder.report) };
  const { title = NO_VERTEX, on } = (await server.advisor.ask(folder, 'membership', query, { signal })) ?? {};
  if (!on) return { title, rows: [] };

  const { role, cycle, fewest, removal } = on;
  const rowsOf = (edges: readonly WordedEdge[], group: string): Row[] =>
    edges.slice(0, MOST_ROWS).map((edge) => ({ ...toHop(server, folder, edge), detail: edge.detail, group }));
  return {
    title,
    rows: [
      ...rowsOf(cycle, 'its shortest cycle'),
      ...(role ? [{ label: role.verdict, detail: role.reason, group: 'what to do' }] : []),
      ...(role ? await stepRows(server, folder, file, uri, signal) : []),
      ...rowsOf(fewest, `to free it, remove ${removal}`),
    ],
  };
}

async function stepRows(
  server: Server,
  folder: Folder,
  file: string,
  uri: string,
  signal: AbortSignal,
): Promise<Row[]> {
  if (!countsOnlyLoads(folder.project.kinds)) return [];
  const asked = server.advisor.ask(folder, 'freeingStep', { file }, { signal });
  const step = await planSoon(server, asked, PLAN_WAIT_MS, signal);
  const [group, untangle] = ['what to do', { file: uri }];
  if (!step || step instanceof Error) {
    const detail = step?.message ?? 'The steps for its tangle are still being planned';
    return [{ label: 'Untangle…', detail, group, untangle }];
  }
  if ('whyNone' in step) return [{ label: step.whyNone, group, ...(step.hasOthers && { untangle }) }];
  return [{ label: step.title, detail: step.detail, group, untangle: { ...untangle, title: step.title } }];
}
