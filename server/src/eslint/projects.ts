// Finds the project that a linted file belongs to. Each is analysed once for the whole process.
import { ancestorsOf, folderOf } from '../common/paths';
import { nearestHolding } from '../workspace/config';
import { nearestConfigured } from '../workspace/config-files';
import { LintedProject } from './linted-project';

const projects = new Map<string, LintedProject>();

/** `here` is ESLint's working folder. The project is what `check` would analyse there, unless the file has a nearer home. */
export function projectOf(file: string, here: string): LintedProject {
  const folder = folderOf(file);
  const settingsHome = nearestConfigured(folder);
  const homes = [settingsHome, here, nearestHolding('.git', folder)];
  const top =
    ancestorsOf(folder).find((each) => homes.includes(each)) ??
    nearestHolding('package.json', folder) ??
    folder;
  const key = JSON.stringify([top, settingsHome]);
  const project = projects.get(key) ?? new LintedProject(top);
  projects.set(key, project);
  return project;
}
