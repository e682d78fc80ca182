import { coverageLine } from '../../analysis/findings/coverage';
import { checkProject } from '../../analysis/project/check';
import type { Config } from '../../workspace/config';
import type { Arguments } from '../command';
import { demandRead, openProjects, targetsOf, withProgress } from '../input';
import { withItsPackage } from '../scope';
import { notice, UsageError } from '../terminal';
import type { Run } from './job';

/** Reads the project around the path, and says how much was read. `subject` is what the command works on. */
export function openForSteps(
  args: Arguments,
  subject: string,
  overrides: Partial<Config> = {},
): Pick<Run, 'project' | 'target'> {
  const targets = targetsOf(args);
  const [target] = targets;
  if (target.kind === 'graph')
    throw new UsageError(`${args.paths[0]} is not a folder or source file, so it has no ${subject}.`);
  const [project] = openProjects(args, withItsPackage(target), {
    overrides: { folders: false, include: [], ...overrides },
  });
  withProgress<unknown>(project.config.since ? checkProject(project) : project.refresh());
  demandRead(targets, project.report());
  if (project.sources.modules.length === 0)
    notice('Nothing was analysed: no source file could be read here.');
  notice(`${coverageLine(project.report())}.`);
  return { project, target };
}
