// The projects of this process. Each is analysed once, and then follows the disk.
import { ancestorsOf, folderOf } from '../common/paths';
import { nearestHolding } from '../workspace/config';
import { nearestConfigured } from '../workspace/config-files';
import { LintedProject } from './linted-project';
import { PollSchedule } from './poll-schedule';

const projects = new Map<string, LintedProject>();
/** Until the next poll, as a new settings file gives a folder another project. */
const projectsByFolder = new Map<string, LintedProject>();
const schedule = new PollSchedule();

/** Call it once for each lint. `here` is ESLint's working folder. */
export function projectToLint(file: string, here: string): LintedProject {
  schedule.beforeLint(file, () => {
    projectsByFolder.clear();
    for (const project of projects.values()) project.poll();
  });
  const folder = folderOf(file);
  const key = JSON.stringify([folder, here]);
  const project = projectsByFolder.get(key) ?? projectAround(folder, here);
  projectsByFolder.set(key, project);
  return project;
}

/** What `check` would analyse in `here`, unless the folder has nearer settings, or lies in a repository below it. */
function projectAround(folder: string, here: string): LintedProject {
  const configured = nearestConfigured(folder);
  const tops = [configured, here, nearestHolding('.git', folder)];
  const top =
    ancestorsOf(folder).find((each) => tops.includes(each)) ??
    nearestHolding('package.json', folder) ??
    folder;
  const key = JSON.stringify([top, configured]);
  const project = projects.get(key) ?? new LintedProject(top);
  projects.set(key, project);
  return project;
}
