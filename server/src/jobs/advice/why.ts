// Why a file is on a cycle, and the step that frees it, in words.
import type { WordedEdge } from '../../analysis/findings/edge-wording';
import { counted, vertexName } from '../../analysis/findings/wording';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { readPackages } from '../../analysis/graphs/package-report';
import type { Project } from '../../analysis/project/project';
import type { Steps } from '../../common/steps';
import { filesFreedBy } from '../../refactor/plan/steps';
import { membershipOf } from '../../refactor/why/member';
import { noStepWords, notOnCycle, onCycle, removalWords, roleWords } from '../../refactor/why/wording';
import type { Workings } from './workings';

export interface WordedMembership {
  readonly title: string;
  /** Absent if it is on no cycle. */
  readonly on?: {
    readonly cycle: readonly WordedEdge[];
    /** Absent in a language whose declarations are not read. */
    readonly role?: { readonly verdict: string; readonly reason?: string };
    /** What to remove to free it, and that in a few words. */
    readonly fewest: readonly WordedEdge[];
    readonly removal: string;
  };
}

/** Nothing if the file is no source file or manifest. `isWhole`: everything in the folder was read and followed. */
export function membership(
  { project }: Workings,
  { file, isWhole }: { file: string; isWhole: boolean },
): WordedMembership | undefined {
  const found = vertexFor(file, project);
  if (!found) return undefined;
  const { graph, vertex } = found;
  const member = membershipOf(graph, vertex, project.modules);
  if (!member) return { title: notOnCycle(vertexName(graph, vertex), isWhole) };
  const { role, cycle, fewest } = member;
  const [verdict, reason] = role ? roleWords(role, project.modules.shortName) : [];
  return {
    title: onCycle(graph, vertex, member),
    on: {
      cycle,
      role: verdict ? { verdict, reason } : undefined,
      fewest,
      removal: removalWords(graph, fewest),
    },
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

export type FreeingStep =
  | { readonly title: string; readonly detail: string }
  | { readonly whyNone: string; readonly hasOthers: boolean };

/** Nothing if the file is in no tangle that runs at load. */
export function* freeingStep(workings: Workings, { file }: { file: string }): Steps<FreeingStep | undefined> {
  const planned = (yield* workings.plans(file)).at(0);
  if (!planned) return undefined;
  const { plan, offers } = planned;
  const offer = offers.find(({ after }) => !after.tangles.some((files) => files.includes(file)));
  if (!offer) return { whyNone: noStepWords(plan), hasOthers: offers.length > 0 };
  const verdict = offer.doubt ? 'The step is for review' : 'The step is safe';
  const others = filesFreedBy(offer) - 1;
  const detail = `This frees it${others > 0 ? ` and ${counted(others, 'other file')}` : ''}. ${verdict}. Enter previews it`;
  return { title: offer.title, detail };
}
