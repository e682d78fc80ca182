// Takes steps in memory, and checks the result as `check` would before anything is written.
import { groupBy } from '../../readers/group-by';
import { applyEdits } from '../../readers/languages/fix';
import { relativePath } from '../../readers/paths';
import { hazardsOf, newHazard } from '../fixes/new-hazards';
import { linksOf } from '../modules/module';
import type { Project } from '../project/project';
import { Layout } from './layout';
import { type Rewrite, rewritesFor } from './rewrites';
import type { Step } from './steps';

/** The edits for some steps, of any tangles. Each tangle's must be in their order. */
export function rewritesOfSteps(steps: readonly Step[]): Rewrite[] {
  return [...groupBy(steps, ({ before }) => before.needs)].flatMap(([needs, own]) =>
    rewritesFor(new Layout(needs).with(...own.map(({ change }) => change))),
  );
}

/** The project's buffers must be `edited`, which ends up holding the new texts. Throws if they are not sound. */
export function tryOut(project: Project, edited: Map<string, string>, rewrites: readonly Rewrite[]): void {
  const { modules, root } = project;
  const hazards = hazardsOf(project);
  const unresolvedIn = (file: string): string[] => {
    const module = modules.get(file);
    return module ? linksOf(module).unresolved.map(({ specifier }) => specifier) : [];
  };
  const unresolved = new Set(rewrites.flatMap(({ file }) => unresolvedIn(file)));
  for (const { file, before = '', edits } of rewrites) edited.set(file, applyEdits(before, edits));
  for (const { file } of rewrites) project.touch(file);

  const refuse = (file: string, fault: string): never => {
    throw new Error(
      `No file was changed, as ${relativePath(root, file)} would ${fault}. Try fewer steps, with --steps.`,
    );
  };
  const isMoved = (file: string): boolean => rewrites.some((each) => each.file === file);
  const created = newHazard(
    hazardsOf(project).filter(({ severity }) => severity !== 'hint'),
    hazards,
    isMoved,
  );
  if (created) refuse(created.file, 'have a new load hazard');
  for (const { file } of rewrites) {
    const module = modules.get(file);
    const outline = module && modules.outline(module);
    if (!outline || !modules.linker(module).topLevel?.(file, outline, linksOf(module).links))
      refuse(file, 'not parse');
    const lost = unresolvedIn(file).find((specifier) => !unresolved.has(specifier));
    if (lost !== undefined) refuse(file, `not find "${lost}"`);
  }
}
