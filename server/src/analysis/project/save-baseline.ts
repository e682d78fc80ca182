import { childOf } from '../../common/paths';
import { BASELINE_FILE } from '../../workspace/config';
import { writeGenerated } from '../../workspace/writing/write-change';
import { Baseline } from '../findings/baseline';
import type { Project } from './project';

/** Writes the baseline of a project that is up to date. With `prune`, it only drops what is stale. Throws a message for the user. */
export function saveBaseline(project: Project, prune: boolean): { before: Baseline; after: Baseline } {
  const { baselineFile: file = childOf(project.root, BASELINE_FILE), baseline, problems } = project;
  const problem = problems.get(file);
  if (problem) throw new Error(`${file}:${problem.span.line + 1}: ${problem.message}. It was left as it is.`);
  if (prune && !baseline) throw new Error(`There is no ${BASELINE_FILE} to prune.`);

  const before = baseline ?? new Baseline(file);
  const after = before[prune ? 'pruned' : 'recorded'](project.wholeReport(), project.extent);
  writeGenerated(file, after.format(), project.root);
  return { before, after };
}
