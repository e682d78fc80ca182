import { lazy } from '../../common/lazy';
import type { Steps } from '../../common/steps';
import { type Hazards, NO_HAZARDS } from '../findings/report';
import type { GraphFileAnalysis } from '../graphs/graph-file-analysis';
import type { Search } from '../hazards/state';
import { LoadGraph } from '../loading/load-tangles';
import { Project } from './project';
import { surroundingsOf } from './surroundings';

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
  if (project.config.hazards && project.hazards.isStale) {
    const search = yield* refreshHazards(project);
    const surroundings = search?.isFragile ? surroundingsOf(project) : [];
    if (surroundings.length > 0) project.hazards.found = yield* hazardsWith(surroundings, project);
  }
  return project;
}

/** As they are found with some more folders in scope, and so with the entry points there. */
function* hazardsWith(folders: readonly string[], { options, modules }: Project): Steps<Hazards | undefined> {
  const wider = new Project({
    ...options,
    scope: [...(options.scope ?? []), ...folders],
    named: [],
    overrides: { ...options.overrides, since: '', folders: false },
    baseline: false,
    twinOf: (file) => modules.get(file) ?? options.twinOf?.(file),
  });
  yield* wider.refresh();
  yield* refreshHazards(wider);
  return wider.hazards.found;
}

/** The project must be up to date, and stay so until the last step. Gives nothing if what was found before still holds. */
export function* refreshHazards(project: Project): Steps<Search | undefined> {
  const find = (): Steps<Search | undefined> => searchForHazards(project);
  const search = yield* project.modules.memory?.hazards(find) ?? find();
  project.hazards.accept(search);
  return search;
}

function* searchForHazards(project: Project): Steps<Search | undefined> {
  const graphs = LoadGraph.of(project.current?.graph.modules ?? [], project.modules);
  return graphs.withCalls.tangles.length + graphs.waiters.size === 0
    ? { hazards: NO_HAZARDS, basis: new Map(), plan: '', isFragile: false }
    : yield* hazardsModule().findHazards(project, graphs);
}
