import { isWhole } from '../../analysis/findings/coverage';
import type { WordedEdge } from '../../analysis/findings/edge-wording';
import { counted, vertexName } from '../../analysis/findings/wording';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { readPackages } from '../../analysis/graphs/package-report';
import type { Project } from '../../analysis/project/project';
import type { Answer, Row } from '../../protocol/message';
import { WhyOnCycle } from '../../protocol/why';
import { filesFreedBy } from '../../refactor/plan/steps';
import { countsOnlyLoads, membershipOf } from '../../refactor/why/member';
import { noStepWords, notOnCycle, onCycle, removalWords, roleWords } from '../../refactor/why/wording';
import type { Folder } from '../background';
import { answer, type Feature } from '../feature';
import { toHop, whyUnread } from '../graphs';
import { planSoon } from '../plans';
import type { Server } from '../server';

/** The rest of the answer does not wait longer for the plan. */
const PLAN_WAIT_MS = 2500;
const MOST_ROWS = 200;

export const whyFeature: Feature = (context) =>
  answer(context, WhyOnCycle, ({ file }) => explain(context.server, file));

async function explain(server: Server, uri: string): Promise<Answer> {
  const path = server.uris.path(uri) ?? uri;
  const folder = server.folderOf(path);
  const found = folder && vertexFor(path, folder.project);
  const unread = whyUnread(server, path);
  if (!folder || !found || unread)
    return {
      title:
        unread ??
        'That is not a source file or a manifest. For a graph file, use Show Shortest Cycle Through This File.',
      rows: [],
    };

  const { graph, vertex } = found;
  const { modules } = folder.project;
  const membership = membershipOf(graph, vertex, modules);
  if (!membership) return { title: notOnCycle(vertexName(graph, vertex), isWhole(folder.report)), rows: [] };
  const { role, cycle, fewest } = membership;
  const rowsOf = (edges: readonly WordedEdge[], group: string): Row[] =>
    edges.slice(0, MOST_ROWS).map((edge) => ({ ...toHop(server, folder, edge), detail: edge.detail, group }));
  const [verdict, reason] = role ? roleWords(role, modules.shortName) : [];
  const title = onCycle(graph, vertex, membership);
  const [hops, removals] = [
    rowsOf(cycle, 'its shortest cycle'),
    rowsOf(fewest, `to free it, remove ${removalWords(graph, fewest)}`),
  ];
  return {
    title,
    rows: [
      ...hops,
      ...(verdict ? [{ label: verdict, detail: reason, group: 'what to do' }] : []),
      ...(role ? await stepRows(server, folder, path, uri) : []),
      ...removals,
    ],
  };
}

function vertexFor(path: string, project: Project): { graph: NamedGraph; vertex: number } | undefined {
  const id = project.modules.get(path)?.graph;
  const packages = id ? undefined : readPackages(project.tree, project.kinds);
  const graph =
    packages?.graph ??
    project.graph(id ?? '', id === 'modules' ? new Set([...project.kinds, 'parent']) : undefined);
  const vertex =
    packages?.manifests.indexOf(path) ??
    graph?.names.findIndex((name, each) => graph.grouping?.holds(each, path) ?? name === path);
  return graph && vertex !== undefined && vertex >= 0 ? { graph, vertex } : undefined;
}

async function stepRows(server: Server, { project }: Folder, path: string, uri: string): Promise<Row[]> {
  if (!countsOnlyLoads(project.kinds)) return [];
  const [planned, group] = [await planSoon(server, path, PLAN_WAIT_MS), 'what to do'];
  const untangle = { file: uri };
  if (!planned || planned instanceof Error)
    return [
      {
        label: 'Untangle…',
        detail: planned?.message ?? 'The steps for its tangle are still being planned',
        group,
        untangle,
      },
    ];
  const { plan, offers } = planned;
  const offer = offers.find(({ after }) => !after.tangles.some((files) => files.includes(path)));
  if (!offer) return [{ label: noStepWords(plan), group, ...(offers.length > 0 && { untangle }) }];
  const verdict = offer.doubt ? 'The step is for review' : 'The step is safe';
  const others = filesFreedBy(offer) - 1;
  const detail = `This frees it${others > 0 ? ` and ${counted(others, 'other file')}` : ''}. ${verdict}. Enter previews it`;
  return [{ label: offer.title, detail, group, untangle: { ...untangle, title: offer.title } }];
}
