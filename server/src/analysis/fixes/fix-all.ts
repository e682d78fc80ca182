// `roundtrip fix`: applies the safe rewrites in memory, round after round, until none is left.
import { isComponent } from '../../readers/languages/javascript/dialect';
import { firstSideEffect } from '../../readers/languages/javascript/syntax/side-effects';
import { memoize } from '../../readers/memoize';
import { folderOf, relativePath } from '../../readers/paths';
import type { Finding } from '../findings/findings';
import { Sources } from '../hazards/sources';
import type { Module } from '../modules/modules';
import type { Place } from '../graphs/named-graph';
import type { Project } from '../project/project';
import { analyseWhole } from '../project/run-once';
import { finish } from '../steps';
import { definingFileFix } from './defining-file';
import { applyEdits, type Fix, type Site } from './fix';
import { importTypeFix } from './import-type';
import { sitesIn, tangleMembers } from './sites';

export interface Rewrite extends Place {
  readonly fix: Fix;
  readonly before: string;
  readonly after: string;
}

export interface LeftAlone extends Rewrite {
  readonly reason: string;
}

/** The project's buffers must be `edited`, which ends up holding the new text of each changed file. */
export function fixAll(
  project: Project,
  edited: Map<string, string>,
): { applied: Rewrite[]; leftAlone: LeftAlone[] } {
  const applied: Rewrite[] = [];
  let hazards = hazardsOf(project);
  for (;;) {
    const { safe, leftAlone, texts } = candidates(project);
    const inForce = new Map(edited);
    const show = (rewrites: readonly Rewrite[]): Finding[] => {
      for (const [file, text] of texts) {
        const edits = rewrites.filter((rewrite) => rewrite.file === file).flatMap(({ fix }) => fix.edits);
        const next = edits.length > 0 ? applyEdits(text, edits) : inForce.get(file);
        if (next === edited.get(file)) continue;
        if (next === undefined) edited.delete(file);
        else edited.set(file, next);
        project.touch(file);
      }
      return hazardsOf(project);
    };

    // A batch that creates a hazard is halved until the rewrites at fault stand alone.
    const accepted: Rewrite[] = [];
    const batches = safe.length > 0 ? [safe] : [];
    for (let batch; (batch = batches.pop());) {
      const created = show([...accepted, ...batch]).find(
        (found) => !hazards.some((known) => isNoWorse(found, known)),
      );
      const half = batch.length >> 1;
      if (!created) accepted.push(...batch);
      else if (half > 0) batches.push(batch.slice(half), batch.slice(0, half));
      else
        leftAlone.push({
          ...batch[0],
          reason: `it would create a load hazard in ${relativePath(project.root, created.file)}`,
        });
    }
    hazards = safe.length > 0 ? show(accepted) : hazards;
    applied.push(...accepted);
    if (accepted.length === 0) return { applied, leftAlone };
  }
}

const hazardsOf = (project: Project): Finding[] => [
  ...(finish(analyseWhole(project, true)).hazards?.findings ?? []),
];

function isNoWorse(found: Finding, known: Finding): boolean {
  return (
    found.file === known.file &&
    found.hazard?.binding === known.hazard?.binding &&
    (found.code === known.code || known.code === 'load-crash')
  );
}

function candidates(project: Project): {
  safe: Rewrite[];
  leftAlone: LeftAlone[];
  texts: Map<string, string>;
} {
  const sources = new Sources(project);
  const sideEffectOf = memoize((module: Module) => sideEffectIn(module, sources, project.root));
  const found = { safe: [] as Rewrite[], leftAlone: [] as LeftAlone[], texts: new Map<string, string>() };
  for (const [module, tangle] of tangleMembers(project)) {
    if (module.language.name !== 'javascript' || !project.tree.covers(module.path)) continue;
    const text = sources.text(module);
    for (const site of sitesIn(project, sources, module, tangle)) {
      const fix = importTypeFix(site) ?? definingFileFix(site);
      if (!fix) continue;
      const [edit] = fix.edits;
      const [start, end] = [
        Math.min(edit.start, text.lastIndexOf('\n', edit.start) + 1),
        Math.max(
          edit.end,
          site.offset + site.link.span.length + Number(text[site.offset + site.link.span.length] === ';'),
        ),
      ];
      const rewrite = {
        file: module.path,
        span: site.link.span,
        fix,
        before: text.slice(start, end),
        after: text.slice(start, edit.start) + edit.text + text.slice(edit.end, end),
      };
      const reason = noLongerLoaded(site, fix).reduce<string | undefined>(
        (first, each) => first ?? sideEffectOf(each),
        undefined,
      );
      if (reason) found.leftAlone.push({ ...rewrite, reason });
      else found.safe.push(rewrite);
      found.texts.set(module.path, text);
    }
  }
  return found;
}

/** What the file loads through this import and would stop loading. Its other imports in the tangle do not count, as they may go too. */
function noLongerLoaded({ sources, module, target, tangle }: Site, fix: Fix): Module[] {
  const reach = (starts: readonly Module[], known: ReadonlySet<Module>): Set<Module> => {
    const reached = new Set(starts.filter((start) => !known.has(start)));
    for (const each of reached)
      for (const load of sources.loads(each)) if (!known.has(load.target)) reached.add(load.target);
    return reached;
  };
  const others = sources
    .loads(module)
    .flatMap((load) => (tangle.has(load.target) || load.link.unsettled ? [] : [load.target]));
  return [...reach([target], reach([...fix.loads, ...others], new Set()).add(module))];
}

function sideEffectIn(module: Module, sources: Sources, root: string): string | undefined {
  const name = relativePath(root, module.path);
  if (sources.resolver(module).packages.around(folderOf(module.path))[0]?.manifest.sideEffects === false)
    return undefined;
  const program = sources.syntax(module);
  if (!program) return `it would skip ${name}, which could not be parsed`;
  const atLoad = isComponent(module.path)
    ? { ...program, body: program.body.filter((node) => node.type === 'ImportDeclaration') }
    : program;
  const effect = firstSideEffect(
    atLoad,
    sources.text(module),
    (specifier) => sources.target(module, specifier) !== undefined,
  );
  return effect && `it would skip the side effect at ${name}:${effect.loc?.start.line}`;
}
