// `roundtrip fix`: applies the safe rewrites in memory, round after round, until none is left.
import { Declarations } from '../../analysis/declarations/declarations';
import { Effects } from '../../analysis/declarations/effects';
import type { Finding } from '../../analysis/findings/findings';
import type { Place } from '../../analysis/graphs/named-graph';
import type { Module } from '../../analysis/modules/module';
import type { Project } from '../../analysis/project/project';
import { Lines } from '../../common/lines';
import { memoize } from '../../common/memoize';
import { relativePath } from '../../common/paths';
import { applyEdits } from '../../common/source-change';
import type { Fix } from '../../languages/fix';
import type { Site } from '../../languages/language';
import { hazardsOf, newHazard } from '../verify/new-hazards';
import { isFixture, isGenerated } from './hands-off';
import { Sites } from './sites';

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
): { applied: Rewrite[]; leftAlone: LeftAlone[]; originals: Map<string, string> } {
  const applied: Rewrite[] = [];
  const originals = new Map<string, string>();
  let hazards = hazardsOf(project);
  for (;;) {
    const { safe, leftAlone, texts } = candidates(project);
    for (const [file, text] of texts) if (!originals.has(file)) originals.set(file, text);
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
      const created = newHazard(show([...accepted, ...batch]), hazards);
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
    if (accepted.length === 0) return { applied, leftAlone, originals };
  }
}

function candidates(project: Project): {
  safe: Rewrite[];
  leftAlone: LeftAlone[];
  texts: Map<string, string>;
} {
  const sites = new Sites(project);
  const effects = new Effects(new Declarations(project.modules));
  const sideEffectOf = memoize(({ path }: Module) => sideEffectIn(path, effects, sites, project.root));
  const found = { safe: [] as Rewrite[], leftAlone: [] as LeftAlone[], texts: new Map<string, string>() };
  for (const file of sites.tangles.keys()) {
    // Only where imports load before any code runs is it known what a rewrite would skip.
    if (!sites.module(file).language.hoistsImports || !project.tree.covers(file)) continue;
    const text = sites.files.text(file);
    const handsOff = isFixture(project.root, file)
      ? "it is a test's fixture"
      : isGenerated(project.root, file, text)
        ? 'it is generated'
        : undefined;
    for (const site of sites.in(file)) {
      const [fix] = sites.fixesFor(site);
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
        file,
        span: site.link.span,
        fix,
        before: text.slice(start, end),
        after: text.slice(start, edit.start) + edit.text + text.slice(edit.end, end),
      };
      const reason = noLongerLoaded(sites, site, fix).reduce<string | undefined>(
        (first, each) => first ?? sideEffectOf(each),
        handsOff,
      );
      if (reason) found.leftAlone.push({ ...rewrite, reason });
      else found.safe.push(rewrite);
      found.texts.set(file, text);
    }
  }
  return found;
}

/** What the file loads through this import and would stop loading. Its other imports in the tangle do not count, as they may go too. */
function noLongerLoaded(sites: Sites, { file, link, tangle }: Site, fix: Fix): Module[] {
  const { sources } = sites;
  const [module, target, ...stillLoaded] = [file, link.target, ...fix.loads].map((each) =>
    sites.module(each),
  );
  const reach = (starts: readonly Module[], known: ReadonlySet<Module>): Set<Module> => {
    const reached = new Set(starts.filter((start) => !known.has(start)));
    for (const each of reached)
      for (const load of sources.loads(each)) if (!known.has(load.target)) reached.add(load.target);
    return reached;
  };
  const others = sources
    .loads(module)
    .flatMap((load) => (tangle.has(load.target.path) || load.link.unsettled ? [] : [load.target]));
  return [...reach([target], reach([...stillLoaded, ...others], new Set()).add(module))];
}

function sideEffectIn(file: string, effects: Effects, { files }: Sites, root: string): string | undefined {
  const name = relativePath(root, file);
  const at = effects.firstIn(file);
  if (at === undefined) return undefined;
  return at === 'unknown'
    ? `it would skip ${name}, which could not be parsed`
    : `it would skip the side effect at ${name}:${new Lines(files.text(file)).lineOf(at) + 1}`;
}
