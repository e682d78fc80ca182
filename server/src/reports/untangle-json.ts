import type { Declaration } from '../analysis/declarations/mention-graph';
import { carriedIn } from '../refactor/plan/carried';
import type { TanglePlan } from '../refactor/plan/plan';
import { remaining, type Untangling } from '../refactor/plan/result';
import { filesFreedBy, linesMovedBy, type Step } from '../refactor/plan/steps';
import { kindOf, namesIn, sentenceOf } from '../refactor/plan/wording';
import { pathFrom } from './text';

export function untangleJson(
  { plans, steps, applied, numberOf, mends, filesOnCycles }: Untangling,
  here: string,
): object {
  const path = (file: string): string => pathFrom(here, file);
  const stepJson = (step: Step): object => ({
    number: numberOf(step),
    kind: kindOf(step),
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
    text: sentenceOf(step),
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
    remaining: remaining(plans).map(
      ({ layout, remainder: { files, mutualFiles, unknown, cycle, isLazy, cut, graph, nextCuts } }) => {
        const declared = ({ piece, name }: Declaration): string => `${path(layout.homeOf(piece))}#${name}`;
        return {
          files: files.map(path),
          mutual: mutualFiles.map(path),
          unknown: files.filter((file) => unknown.has(file)).map(path),
          cycle: cycle.map(declared),
          lazy: isLazy,
          cut: cut.map(({ from, to }) => ({ from: declared(from), to: declared(to) })),
          order: nextCuts().map(({ edge, left }) => ({
            from: path(files[graph.edges.from[edge]]),
            to: path(files[graph.edges.to[edge]]),
            filesOnCycles: left,
          })),
        };
      },
    ),
  };
}

function tangleJson(plan: TanglePlan, path: (file: string) => string): object {
  const { files, mutual, whyLeftAlone } = plan;
  if (whyLeftAlone) return { files: files.map(path), leftAlone: whyLeftAlone };
  return {
    files: files.map(path),
    mutual: files.filter((file) => mutual.files.has(file)).map(path),
    unknown: files.filter((file) => mutual.unknown.has(file)).map(path),
    accidental: files.filter((file) => !mutual.files.has(file) && !mutual.unknown.has(file)).map(path),
    imports: carriedIn(plan).map(({ file, link, names, standing }) => ({
      from: path(file),
      to: path(link.target),
      line: link.span.line + 1,
      names,
      mutual: standing === 'mutual',
      unknown: standing === 'unknown',
    })),
  };
}
