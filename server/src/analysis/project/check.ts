import { lazy } from '../../common/lazy';
import type { Steps } from '../../common/steps';
import type { Report } from '../findings/report';
import type { Project } from './project';
import { analyseWhole } from './run-once';

const sinceModule = lazy<typeof import('./since')>(() => require('./since'));

/** What `check` says of a project. Throws a message for the user if git cannot give its `since` ref. */
export function* checkProject(project: Project): Steps<Report> {
  yield* project.open();
  if (project.config.since) yield* sinceModule().compareOnce(project);
  else yield* analyseWhole(project);
  return project.report();
}
