// Gives each step of a tangle's plan its verdict.
import type { Steps } from '../../common/steps';
import type { Refactoring } from '../refactoring';
import { withoutCovered } from '../verify/assumptions';
import { doubtIn } from '../verify/verdict';
import type { Layout } from './layout';
import { filesFreedBy, type Step } from './steps';
import { actionOf } from './wording';

/** Entries of `pure`, and how many more files the safe steps would free with them. */
export interface Assumed {
  readonly entries: readonly string[];
  readonly filesFreed: number;
}

/** The steps that leave the program working. A step may need later ones for that, so they are judged in runs that pay. */
export function* withoutBroken(steps: readonly Step[], refactoring: Refactoring): Steps<Step[]> {
  const isBroken = (layout: Layout): boolean => refactoring.of([layout]).verdict.kind === 'broken';
  if (steps.length === 0 || !isBroken(steps[steps.length - 1].after)) return [...steps];
  const kept: Step[] = [];
  const pending: Step[] = [];
  for (const { change } of steps) {
    const before = (pending.at(-1) ?? kept.at(-1))?.after ?? steps[0].before;
    if (!before.allows(change)) continue;
    const after = before.with(change);
    if (filesFreedBy({ before: pending.at(0)?.before ?? before, after }) <= 0)
      pending.push({ change, before, after });
    else if (!isBroken(after)) kept.push(...pending.splice(0), { change, before, after });
    else {
      const why = `after the step that would free it, ${doubtIn(refactoring.of([after]).verdict)}`;
      const left = new Set(after.tangles.flat());
      for (const file of before.tangles.flat()) if (!left.has(file)) before.needs.setbacks.set(file, why);
    }
    yield;
  }
  return kept;
}

/**
 * A step is safe if it is so together with the other safe steps, as `--apply` leaves the rest out. Verifying takes as long
 * as the whole change is large, so steps are tried in runs: first all, and after a failure one, two, four and so on.
 * One that frees nothing by itself is safe only with a later step that makes it pay.
 */
export function* judged(steps: readonly Step[], refactoring: Refactoring): Steps<Step[]> {
  if (steps.length === 0) return [];
  const result = [...steps];
  let safe = steps[0].before;
  /** The safe steps that have yet to pay, and how things stood before them. */
  let unpaid = { from: safe, indexes: [] as number[] };
  /** The steps that cannot be taken, or would break the program, without one that is not safe. */
  const waiting: number[] = [];
  for (let index = 0, length = steps.length; index < steps.length;) {
    const run = steps.slice(index, index + length);
    const layouts = layoutsAlong(safe, run);
    const next = layouts?.at(-1);
    const verdict = next && refactoring.of([next]).verdict;
    length = verdict?.kind === 'safe' ? 2 * length : 1;
    if (layouts && verdict?.kind === 'safe')
      for (safe of layouts) {
        if (safe.filesOnCycles < unpaid.from.filesOnCycles) unpaid = { from: safe, indexes: [] };
        else unpaid.indexes.push(index);
        index++;
      }
    else if (run.length === 1) {
      if (next && verdict?.kind === 'review')
        result[index] = { ...run[0], doubt: verdict.reason, assumes: refactoring.assumptionsFor(next) };
      else waiting.push(index);
      index++;
    }
    yield;
  }

  const judgedAlone = [...result];
  const pending = [...waiting, ...unpaid.indexes];
  const taken = steps.filter((_, index) => result[index].doubt === undefined && !pending.includes(index));
  const idle = taken.length < steps.length ? idleAmong(taken, steps[0].before, refactoring) : [];
  for (const index of [...pending, ...idle.map((step) => steps.indexOf(step))]) {
    const awaited = awaitedBy(index, judgedAlone, waiting);
    const doubt = awaited ? `it waits for the step "${actionOf(awaited)}"` : 'it frees no file by itself';
    result[index] = { ...steps[index], doubt };
  }
  return result;
}

/** The safe steps that gain nothing without one that is not safe. */
function idleAmong(safe: readonly Step[], start: Layout, refactoring: Refactoring): Step[] {
  const endOf = (steps: readonly Step[]): Layout | undefined => layoutsAlong(start, steps)?.at(-1);
  const layouts = [start, ...(layoutsAlong(start, safe) ?? [])];
  const preparing = safe.filter(
    (_, index) =>
      layouts.at(index + 1) && filesFreedBy({ before: layouts[index], after: layouts[index + 1] }) <= 0,
  );
  let kept = safe;
  for (const step of preparing.toReversed()) {
    const rest = kept.filter((other) => other !== step);
    const [before, after] = [endOf(rest), endOf(kept)];
    const isIdle = before && after && filesFreedBy({ before, after }) <= 0;
    if (isIdle && refactoring.of([before]).verdict.kind === 'safe') kept = rest;
  }
  return safe.filter((step) => !kept.includes(step));
}

/** The layout after each of some steps. Nothing if one of them cannot be taken. */
function layoutsAlong(start: Layout, steps: readonly Step[]): Layout[] | undefined {
  const layouts: Layout[] = [];
  for (const step of steps) {
    const next = withStep(layouts.at(-1) ?? start, step);
    if (!next) return undefined;
    layouts.push(next);
  }
  return layouts;
}

/** Nothing if the step cannot be taken there. */
function withStep(layout: Layout, { before, change, after }: Step): Layout | undefined {
  if (layout === before) return after;
  return layout.allows(change) ? layout.with(change) : undefined;
}

/** The nearest step that is not safe: a later one for a step that frees nothing by itself, and else an earlier one. */
function awaitedBy(index: number, steps: readonly Step[], waiting: readonly number[]): Step | undefined {
  const [earlier, later] = [steps.slice(0, index).reverse(), steps.slice(index + 1)];
  const others = filesFreedBy(steps[index]) <= 0 ? [...later, ...earlier] : [...earlier, ...later];
  return (
    others.find(({ doubt }) => doubt !== undefined) ??
    others.find((step) => waiting.includes(steps.indexOf(step))) ??
    others.at(0)
  );
}

/** What listing all that the steps assume would gain. Nothing if it would free no more files. */
export function assumedIn(steps: readonly Step[], refactoring: Refactoring): Assumed | undefined {
  const entries = withoutCovered([...new Set(steps.flatMap(({ assumes = [] }) => assumes))]);
  if (entries.length === 0) return undefined;
  let [today, assuming] = [steps[0].before, steps[0].before];
  for (const step of steps) {
    if (step.doubt === undefined) today = withStep(today, step) ?? today;
    const next = withStep(assuming, step);
    if (next && refactoring.isSafeAssuming(next, entries)) assuming = next;
  }
  const filesFreed = filesFreedBy({ before: today, after: assuming });
  return filesFreed > 0 ? { entries, filesFreed } : undefined;
}
