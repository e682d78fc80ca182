// `roundtrip fix`: takes the safe rewrites of single imports in memory, round after round, until none is left.
import type { Place } from '../analysis/graphs/named-graph';
import { editBetween } from '../analysis/modules/text-change';
import type { Project } from '../analysis/project/project';
import { byHalves } from '../common/by-halves';
import { groupBy } from '../common/group-by';
import { type SourceChange, textAfter } from '../common/source-change';
import { finish } from '../common/steps';
import type { Fix } from '../languages/fix';
import type { Site } from '../languages/language';
import { isFixture, isGenerated } from './plan/hands-off';
import { Sites } from './plan/sites';
import { doubtIn } from './verify/verdict';

export interface Rewrite extends Place {
  readonly fix: Fix;
  /** The import's text before and after. */
  readonly before: string;
  readonly after: string;
}

export interface LeftAlone extends Rewrite {
  readonly reason: string;
}

export interface Fixed {
  readonly applied: Rewrite[];
  readonly leftAlone: LeftAlone[];
  readonly change: SourceChange;
}

/** The project's buffers must be `edited`, which ends up holding the new text of each changed file. Only imports in `isWanted` files are rewritten. */
export function fixAll(
  project: Project,
  edited: Map<string, string>,
  isWanted: (file: string) => boolean,
): Fixed {
  const applied: Rewrite[] = [];
  const originals = new Map<string, string>();
  // A round can take a file off its cycles, which lets the next round import from that file.
  for (;;) {
    const round = fixOnce(project, isWanted);
    if (round.applied.length === 0)
      return { applied, leftAlone: round.leftAlone, change: changeOf(originals, edited) };
    applied.push(...round.applied);
    for (const edit of round.change) {
      if (!originals.has(edit.file)) originals.set(edit.file, edit.before ?? '');
      edited.set(edit.file, textAfter(edit));
      project.touch(edit.file);
    }
    finish(project.refresh());
  }
}

function fixOnce(project: Project, isWanted: (file: string) => boolean): Fixed {
  const sites = new Sites(project);
  const { wanted, leftAlone } = candidates(sites, project, isWanted);
  const applied: Rewrite[] = [];
  let change: SourceChange = [];
  // A batch that is not safe is halved until the rewrites at fault stand alone.
  for (const { items: batch, split } of byHalves(wanted)) {
    const byFile = groupBy([...applied, ...batch], ({ file }) => file);
    const verified = sites.verify(
      new Map(Array.from(byFile, ([file, own]) => [file, own.map(({ fix }) => fix)])),
    );
    const reason = doubtIn(verified.verdict);
    if (reason === undefined) {
      applied.push(...batch);
      change = verified.change;
    } else if (!split()) leftAlone.push({ ...batch[0], reason });
  }
  return { applied, leftAlone, change: sites.verifier.inLoadingOrder(change) };
}

function candidates(
  sites: Sites,
  { root, tree }: Project,
  isWanted: (file: string) => boolean,
): { wanted: Rewrite[]; leftAlone: LeftAlone[] } {
  const found = { wanted: [] as Rewrite[], leftAlone: [] as LeftAlone[] };
  for (const file of sites.tangles.keys()) {
    // Where imports load in the middle of the code, no rewrite can be shown to be safe.
    if (!sites.module(file).language.hoistsImports || !tree.covers(file) || !isWanted(file)) continue;
    const text = sites.files.text(file);
    const reason = isFixture(root, file)
      ? "it is a test's fixture"
      : isGenerated(root, file, text)
        ? 'it is generated'
        : undefined;
    for (const site of sites.in(file)) {
      const [fix] = sites.fixesFor(site);
      if (fix && reason) found.leftAlone.push({ ...rewriteOf(site, fix, text), reason });
      else if (fix) found.wanted.push(rewriteOf(site, fix, text));
    }
  }
  return found;
}

function rewriteOf({ file, link, offset }: Site, fix: Fix, text: string): Rewrite {
  const [edit] = fix.edits;
  const specifierEnd = offset + link.span.length;
  const start = Math.min(edit.start, text.lastIndexOf('\n', edit.start) + 1);
  const end = Math.max(edit.end, specifierEnd + Number(text[specifierEnd] === ';'));
  const after = text.slice(start, edit.start) + edit.text + text.slice(edit.end, end);
  return { file, span: link.span, fix, before: text.slice(start, end), after };
}

function changeOf(originals: ReadonlyMap<string, string>, edited: ReadonlyMap<string, string>): SourceChange {
  return Array.from(originals, ([file, before]) => ({
    file,
    before,
    like: file,
    edits: [editBetween(before, edited.get(file) ?? before)],
  }));
}
