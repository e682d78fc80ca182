import type { Action } from '../refactor/repair/candidate';
import type { HazardFinding } from '../refactor/repair/findings';
import type { RepairStep } from '../refactor/repair/plan';
import type { Repairing } from '../refactor/repair/result';
import { titleOf } from '../refactor/repair/wording';
import { pathFrom } from './text';

export function repairJson(
  { all, steps, applied, unrepaired, mends, tangles }: Repairing,
  here: string,
): object {
  const path = (file: string): string => pathFrom(here, file);
  const hazardJson = ({ code, file, span, message, hazard }: HazardFinding): object => ({
    code,
    file: path(file),
    line: span.line + 1,
    column: span.column + 1,
    to: path(hazard.target),
    entry: path(hazard.entry),
    message,
  });
  const actionJson = ({ kind, file, declarations, into, linesMoved, importers }: Action): object => ({
    kind,
    file: path(file),
    declarations,
    into: into === undefined ? null : path(into),
    linesMoved,
    importers: importers?.map(path),
  });
  const stepJson = (step: RepairStep): object => {
    const [first, ...others] = step.actions;
    const doubt = applied?.refused.get(step) ?? step.doubt;
    return {
      number: all.indexOf(step) + 1,
      ...actionJson(first),
      also: others.map(actionJson),
      filesFreed: step.filesFreed,
      safe: doubt === undefined,
      reason: doubt ?? null,
      assumes: [],
      text: titleOf(step.actions),
      repairs: step.repaired.map(hazardJson),
    };
  };
  const [today, remaining] = [tangles.before, tangles.after].map((each) =>
    each.map((files) => ({ files: files.map(path) })),
  );
  return {
    applied: applied !== undefined,
    steps: steps.map(stepJson),
    ...(applied && {
      skipped: applied.left.map(stepJson),
      changed: applied.changed.map(path),
      created: applied.created.map(path),
    }),
    unrepaired: unrepaired.map(({ finding, reason }) => ({ ...hazardJson(finding), reason })),
    importsForEffect: mends.map(({ file, target }) => ({ from: path(file), to: path(target) })),
    filesOnCycles: { before: tangles.before.flat().length, after: tangles.after.flat().length },
    tangles: today,
    remaining,
  };
}
