import type { Problem } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import { lazy } from '../../common/lazy';
import { childOf } from '../../common/paths';
import { BASELINE_FILE, nearestHolding } from '../../workspace/config';
import { readText } from '../../workspace/contents';
import { kindAt } from '../../workspace/disk';
import type { Baseline } from '../findings/baseline';

const baselineModule = lazy<typeof import('../findings/baseline')>(() => require('../findings/baseline'));

/** The roundtrip-baseline.json in `root`, or nearest above it. */
export function nearestBaselineFile(root: string): string | undefined {
  const folder = nearestHolding(BASELINE_FILE, root);
  return folder && childOf(folder, BASELINE_FILE);
}

/** Gives neither a baseline nor a problem if there is no such file. */
export function loadBaseline(tree: FileTree, file: string): { baseline?: Baseline; problem?: Problem } {
  if (!kindAt(file)) return {};
  // A tree that lists git's index lacks a baseline that is untracked.
  const text = tree.text(file) ?? readText(file);
  if (typeof text !== 'string')
    return { problem: { message: 'It could not be read', span: { line: 0, column: 0, length: 0 } } };
  const { Baseline } = baselineModule();
  const read = Baseline.parse(file, text);
  return read instanceof Baseline ? { baseline: read } : { problem: read };
}
