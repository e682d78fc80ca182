// A module that awaits `import()` at its top level never finishes if what it imports needs that module in turn:
//
//     main.js:   await import('./route.js');
//     route.js:  import { port } from './main.js';
//
// That holds whichever file loads first, so no order has to be tried.
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { type AwaitedImport, Awaits } from '../loading/awaits';
import type { LoadGraphs } from '../loading/load-tangles';
import { Loading, type Role } from '../loading/loading';
import { load } from '../loading/machine';
import type { Sources } from '../loading/sources';
import type { ChainLink } from '../loading/values';
import { linksOf, type Module } from '../modules/module';

const MAX_STEPS = 200_000;

/** One module cannot finish before `target` has. */
type Wait = AwaitedImport;

export interface Deadlock {
  readonly waiter: Module;
  /** What it awaits. */
  readonly target: Module;
  /** The calls and imports that lead from the waiter back to it. */
  readonly steps: readonly ChainLink[];
  readonly isSure: boolean;
}

export function* findDeadlocks({ waiters }: LoadGraphs, sources: Sources): Steps<Deadlock[]> {
  const awaited = new Map<Module, Wait[]>();
  for (const [waiter, tangle] of waiters) awaited.set(waiter, yield* awaitedBy(waiter, tangle, sources));

  const allWaitsOf = memoize((module: Module) => [
    ...staticWaits(module, sources),
    ...(awaited.get(module) ?? []),
  ]);
  const deadlocks: Deadlock[] = [];
  for (const [waiter, tangle] of waiters) {
    const waitsOf = (module: Module): Wait[] => allWaitsOf(module).filter(({ target }) => tangle.has(target));
    const sureWaitsOf = (module: Module): Wait[] => waitsOf(module).filter(({ isSure }) => isSure);
    for (const first of awaited.get(waiter) ?? []) {
      const cycle = cycleFrom(first, waiter, sureWaitsOf) ?? cycleFrom(first, waiter, waitsOf);
      // A bundler may put the files into one chunk, and then nothing waits.
      const isSure = cycle?.every((wait) => wait.isSure && sources.program(wait.target)?.isNative) === true;
      if (cycle)
        deadlocks.push({ waiter, target: first.target, steps: cycle.flatMap(({ steps }) => steps), isSure });
      yield;
    }
  }
  return deadlocks;
}

function* awaitedBy(waiter: Module, tangle: ReadonlySet<Module>, sources: Sources): Steps<Wait[]> {
  if (!sources.waits(waiter)) return [];
  const awaits = new Awaits(waiter);
  const roleOf = (module: Module): Role =>
    module === waiter ? 'run' : tangle.has(module) ? 'defer' : 'skip';
  yield* load(new Loading(sources, roleOf, { awaits }), [waiter], undefined, MAX_STEPS);
  return awaits.found.filter(({ steps }) => !isIgnored(steps[steps.length - 1]));
}

function isIgnored({ module, loads }: ChainLink): boolean {
  const imports = linksOf(module).links.filter(
    ({ target, kind }) => target === loads?.path && kind === 'lazy',
  );
  return imports.every(({ ignoredBy }) => ignoredBy);
}

const staticWaits = (module: Module, sources: Sources): Wait[] =>
  sources
    .loads(module)
    .filter((each) => !each.link.isInline && !each.link.ignoredBy && sources.isKept(module, each))
    .map(({ link, target }) => ({
      steps: [{ module, at: link.span, loads: target }],
      target,
      isSure: !link.isUnfollowed,
    }));

/** The shortest that starts with `first` and ends at `waiter`. */
function cycleFrom(first: Wait, waiter: Module, waitsOf: (module: Module) => Wait[]): Wait[] | undefined {
  const reachedBy = new Map<Module, { wait: Wait; from?: Module }>([[first.target, { wait: first }]]);
  for (const from of reachedBy.keys()) {
    if (reachedBy.has(waiter)) break;
    for (const wait of waitsOf(from))
      if (!reachedBy.has(wait.target)) reachedBy.set(wait.target, { wait, from });
  }
  const backwards: Wait[] = [];
  for (let last = reachedBy.get(waiter); last; last = last.from && reachedBy.get(last.from))
    backwards.push(last.wait);
  return backwards.length > 0 ? backwards.reverse() : undefined;
}
