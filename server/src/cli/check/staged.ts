// `check --staged`.
import type { Target } from '../../analysis/project/paths-to-projects';
import type { ProjectOptions } from '../../analysis/project/project';
import { Git } from '../../workspace/git';
import { Staged } from '../../workspace/staged';
import type { Arguments } from '../command';
import { UsageError } from '../terminal';

export function stagedOptions(args: Arguments, targets: readonly Target[]): Partial<ProjectOptions> {
  if (args.has('no-since'))
    throw new UsageError('--staged compares with a commit, so it does not go with --no-since.');
  if (targets.some(({ path }) => path === '-'))
    throw new UsageError("--staged reads git's index, and not standard input.");
  const [git, ...others] = targets.map(({ path }) => new Git(path));
  if (others.some(({ top }) => top !== git.top))
    throw new UsageError('--staged checks one repository at a time.');
  const staged = new Staged(git);
  const { buffers, folders, hasUnstagedChanges } = staged;
  // The second thread scans what the disk has.
  return { staged, buffers, folders, ...(hasUnstagedChanges && { scanAhead: undefined }) };
}
