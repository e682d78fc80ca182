// Takes steps in memory, and checks the result as `check` would before anything is written.
import { linksOf } from '../analysis/modules/module';
import type { Project } from '../analysis/project/project';
import { groupBy } from '../common/group-by';
import { relativePath } from '../common/paths';
import { applyEdits, type SourceChange } from '../common/source-change';
import { isNamedLikeProgram } from '../languages/entry';
import { Layout } from './plan/layout';
import type { Step } from './plan/steps';
import { changeFor } from './rewrite/rewrites';
import { hazardsOf, newHazard } from './verify/new-hazards';

export interface Taken {
  readonly rewrites: SourceChange;
  /** The steps of the tangles whose new texts were not sound, with the reason. */
  readonly refused: ReadonlyMap<Step, string>;
}

/** The project's buffers must be `edited`, which ends up holding the new texts. Each tangle's steps must be in their order. */
export function take(project: Project, edited: Map<string, string>, steps: readonly Step[]): Taken {
  let tangles = Array.from(
    groupBy(steps, ({ before }) => before.needs),
    ([needs, own]) => {
      const layout = new Layout(needs).with(...own.map(({ change }) => change));
      return { own, files: new Set(layout.files), layout };
    },
  );
  const refused = new Map<Step, string>();
  let rewrites = changeFor(tangles.map(({ layout }) => layout));
  const faultIn = tangles.length > 0 ? faultFinder(project, rewrites) : undefined;
  for (;;) {
    const undone = [...edited.keys()];
    edited.clear();
    for (const { file, before = '', edits } of rewrites) edited.set(file, applyEdits(before, edits));
    for (const file of new Set([...undone, ...edited.keys()])) project.touch(file);
    const fault = faultIn?.(rewrites);
    if (!fault || rewrites.length === 0) return { rewrites, refused };

    const blamed = tangles.filter(({ files }) => files.has(fault.file));
    for (const { own } of blamed.length > 0 ? blamed : tangles)
      for (const step of own)
        refused.set(step, `${relativePath(project.root, fault.file)} would ${fault.what}`);
    tangles = tangles.filter(({ own }) => !refused.has(own[0]));
    rewrites = changeFor(tangles.map(({ layout }) => layout));
  }
}

/** Notes what is wrong today, and then finds what is newly wrong once the project has been shown some of the rewrites. */
function faultFinder(
  project: Project,
  all: SourceChange,
): (rewrites: SourceChange) => { file: string; what: string } | undefined {
  const { modules } = project;
  const hazards = hazardsOf(project);
  const unresolvedIn = (file: string): string[] => {
    const module = modules.get(file);
    return module ? linksOf(module).unresolved.map(({ specifier }) => specifier) : [];
  };
  const unresolved = new Set(all.flatMap(({ file }) => unresolvedIn(file)));
  const bindings = new Set(hazards.map(({ hazard }) => hazard?.binding));
  return (rewrites) => {
    // The others are configurations.
    const files = new Set(rewrites.filter(({ like }) => modules.get(like)).map(({ file }) => file));
    // A barrel that nothing imports any more is taken for a program, which makes an error of what was a hint.
    const found = hazardsOf(project).filter(
      ({ severity, hazard }) =>
        severity !== 'hint' && !(isNamedLikeProgram(hazard?.entry ?? '') && bindings.has(hazard?.binding)),
    );
    const created = newHazard(found, hazards, (file) => files.has(file));
    if (created) return { file: created.file, what: 'have a new load hazard' };
    for (const file of files) {
      const module = modules.get(file);
      const outline = module && modules.outline(module);
      if (!outline || !modules.linker(module).topLevel?.(file, outline, linksOf(module).links))
        return { file, what: 'not parse' };
      const lost = unresolvedIn(file).find((specifier) => !unresolved.has(specifier));
      if (lost !== undefined) return { file, what: `not find "${lost}"` };
    }
    return undefined;
  };
}
