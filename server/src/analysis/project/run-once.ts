import { loadTangles } from '../hazards/load-tangles';
import type { Project } from './project';
import { NO_HAZARDS } from '../findings/report';
import type { Steps } from '../steps';

/** A whole analysis on this thread: what the server spreads over time and workers. */
export function* analyseWhole(project: Project, withHazards: boolean): Steps<Project> {
  yield* project.refresh();
  for (let request; (request = project.graphFiles.nextPending());) {
    const { analyseGraphFile } =
      require('../graphs/graph-file-analysis') as typeof import('../graphs/graph-file-analysis');
    project.graphFiles.accept(request, analyseGraphFile(request));
  }
  if (!withHazards) return project;
  const found = loadTangles(project);
  project.hazards =
    found.tangles.length > 0
      ? (require('../hazards/hazards') as typeof import('../hazards/hazards')).findHazards(project, found)
      : NO_HAZARDS;
  return project;
}
