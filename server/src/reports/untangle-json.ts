import type { Piece } from '../languages/top-level';
import { carriedIn } from '../refactor/plan/carried';
import { mutualFilesOf, type TanglePlan } from '../refactor/plan/plan';
import { remaining, type Untangling } from '../refactor/plan/result';
import { filesFreedBy, linesMovedBy, type Step } from '../refactor/plan/steps';
import { namer, namesIn, sentenceOf } from '../refactor/plan/wording';
import { pathFrom } from './text';

export function untangleJson(
  { plans, steps, applied, mends, filesOnCycles }: Untangling,
  here: string,
): object {
  const path = (file: string): string => pathFrom(here, file);
  const stepJson = (step: Step): object => ({
    kind: step.change.kind,
    file: path(step.change.file),
    declarations: namesIn(step),
    into: step.change.kind === 'move' ? path(step.change.into) : null,
    linesMoved: linesMovedBy(step),
    ...('imports' in step.change && {
      importers: [...new Set(step.change.imports.map(({ file }) => path(file)))],
    }),
    filesFreed: filesFreedBy(step),
    safe: step.doubt === undefined,
    reason: step.doubt ?? null,
    assumes: step.assumes ?? [],
    text: sentenceOf(step, namer(step.after, here)),
  });
  return {
    applied: applied !== undefined,
    steps: steps.map(stepJson),
    ...(applied && {
      skipped: applied.left.map((step) =>
        stepJson({ ...step, doubt: applied.refused.get(step) ?? step.doubt }),
      ),
      changed: applied.changed.map(path),
      created: applied.created.map(path),
    }),
    importsForEffect: mends.map(({ file, target }) => ({ from: path(file), to: path(target) })),
    filesOnCycles,
    tangles: plans.map((plan) => tangleJson(plan, path)),
    remaining: remaining(plans).map(({ layout, remainder: { files, mutualFiles, cycle, isLazy, cut } }) => {
      const declared = (piece: Piece): string => `${path(layout.homeOf(piece))}#${piece.names[0]}`;
      return {
        files: files.map(path),
        mutual: mutualFiles.map(path),
        cycle: cycle.map(declared),
        lazy: isLazy,
        cut: cut.map(({ from, to }) => ({ from: declared(from), to: declared(to) })),
      };
    }),
  };
}

function tangleJson(plan: TanglePlan, path: (file: string) => string): object {
  const { files, whyLeftAlone } = plan;
  if (whyLeftAlone) return { files: files.map(path), leftAlone: whyLeftAlone };
  const mutualFiles = mutualFilesOf(plan);
  return {
    files: files.map(path),
    mutual: files.filter((file) => mutualFiles.has(file)).map(path),
    accidental: files.filter((file) => !mutualFiles.has(file)).map(path),
    imports: carriedIn(plan).map(({ file, link, names, isMutual }) => ({
      from: path(file),
      to: path(link.target),
      line: link.span.line + 1,
      names,
      mutual: isMutual,
    })),
  };
}
