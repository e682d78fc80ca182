// A large library has hundreds of ways in, and all begin by loading its top package. Where a change is over and done
// with by the time that has loaded, the rest of each way is as before, and one comparison serves them all.
import type { Stretch } from '../../analysis/loading/trace';
import { memoize } from '../../common/memoize';
import type { Evidence } from './objection';
import type { WayIn } from './ways-in';

/** `ways`, each cut short after its first package if that settles the change, and without repeats. */
export function distinctWays(ways: readonly WayIn[], evidence: Omit<Evidence, 'footprints'>): WayIn[] {
  const { today, changed, waysIn } = evidence;
  const filesIn = (trace: readonly Stretch[]): Set<string> => new Set(trace.map(({ file }) => file));
  const settles = memoize((first: string): boolean =>
    ([undefined, 'no branches'] as const).every((variant) => {
      const [before, after] = [today, changed].map((version) => filesIn(version.traceOf([first], variant)));
      return (
        [...changed.files, ...before].every((file) => after.has(file)) &&
        [...after].every((file) => before.has(file) || changed.files.has(file)) &&
        changed.edited.every((file) => before.has(file))
      );
    }),
  );
  const shortened = ways.map((way) => {
    const start = waysIn.startOf(way);
    return start && settles(start.file) ? start : way;
  });
  return [...new Set(shortened)];
}
