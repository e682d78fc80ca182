import { lazy } from '../../common/lazy';
import type { Steps } from '../../common/steps';
import { NO_HAZARDS } from '../findings/report';
import type { GraphFileAnalysis } from '../graphs/graph-file-analysis';
import { LoadGraph } from '../loading/load-tangles';
import type { Project } from './project';

const graphFileAnalysisModule = lazy<typeof import('../graphs/graph-file-analysis')>(() =>
  require('../graphs/graph-file-analysis'),
);
const hazardsModule = lazy<typeof import('../hazards/hazards')>(() => require('../hazards/hazards'));

/** A whole analysis on this thread: what the server spreads over time and workers. `known` spares reading a graph file. */
export function* analyseWhole(
  project: Project,
  known?: (file: string) => GraphFileAnalysis | undefined,
): Steps<Project> {
  yield* project.refresh();
  for (let request; (request = project.graphFiles.nextPending());) {
    const { analyseGraphFile } = graphFileAnalysisModule();
    project.graphFiles.accept(request, known?.(request.file) ?? analyseGraphFile(request));
  }
  if (project.config.hazards && project.hazards.isStale) yield* refreshHazards(project);
  return project;
}

/** The project must be up to date, and stay so until the last step. */
export function* refreshHazards(project: Project): Steps {
  const graphs = LoadGraph.of(project.current?.graph.modules ?? [], project.modules);
  if (graphs.withCalls.tangles.length === 0)
    return project.hazards.accept({ hazards: NO_HAZARDS, basis: new Map(), plan: '' });
  const { findHazards } = hazardsModule();
  project.hazards.accept(yield* findHazards(project, graphs));
}
