import type { Report } from '../findings/report';
import type { Steps } from '../steps';
import type { Project } from './project';
import { analyseWhole } from './run-once';

/** What `check` says of a project. Throws a message for the user if git cannot give its `since` ref. */
export function* checkProject(project: Project): Steps<Report> {
  yield* project.open();
  if (project.config.since) yield* (require('./since') as typeof import('./since')).compareOnce(project);
  else yield* analyseWhole(project);
  return project.report();
}
