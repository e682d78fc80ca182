// Brings roundtrip-baseline.json along with a change to the code, so that moving an accepted import does not make it new.
import { Ancestry } from '../analysis/changes/ancestry';
import { type FilePair, keyOfPair, pairsOf, withinTangle } from '../analysis/changes/file-pairs';
import { type Additions, Baseline } from '../analysis/findings/baseline';
import type { Finding } from '../analysis/findings/findings';
import type { AnalysedGraph, Report } from '../analysis/findings/report';
import { editBetween } from '../analysis/modules/text-change';
import { nearestBaselineFile } from '../analysis/project/load-baseline';
import { Project } from '../analysis/project/project';
import { analyseWhole } from '../analysis/project/run-once';
import { folderOf, isInside } from '../common/paths';
import { type FileEdit, type SourceChange, textAfter } from '../common/source-change';
import { finish } from '../common/steps';
import { nearestConfigured } from '../workspace/config-files';
import { readText } from '../workspace/contents';

/** The baselines come last: until then, `check` may report too much, but the program is whole. */
export const withBaselines = (project: Project, change: SourceChange): SourceChange => [
  ...change,
  ...baselineEdits(project, change),
];

/**
 * The edits to the baselines that cover a change's files. They accept what only carries on an accepted cycle or hazard,
 * and drop the entries that the change makes stale. The project's buffers may hold the texts from before or after it.
 */
export function baselineEdits(project: Project, change: SourceChange): FileEdit[] {
  if (change.length === 0) return [];
  const folders = new Set([project.root, ...change.map(({ file }) => folderOf(file))]);
  const files = new Set([project.baselineFile, ...[...folders].map(nearestBaselineFile)]);
  return [...files].flatMap((file) => (file && editOf(file, project, change)) || []);
}

function editOf(file: string, project: Project, change: SourceChange): FileEdit | undefined {
  const text = readText(file, project.buffers);
  if (typeof text !== 'string') return undefined;
  const stored = Baseline.parse(file, text);
  // `check` says what is wrong with it.
  if (!(stored instanceof Baseline)) return undefined;

  const then = analysed(project, stored, new Map(change.map((edit) => [edit.file, edit.before])));
  const now = analysed(then, stored, new Map(change.map((edit) => [edit.file, textAfter(edit)])));
  const [before, after] = [then.wholeReport(), now.wholeReport()];
  const baseline = stored.withRenames(before, then.extent);
  const suspects = change.map((edit) => edit.file);
  const ancestry = new Ancestry({ then: then.modules, now: now.modules, kinds: now.kinds, suspects });

  const additions = after.graphs.flatMap((graph) => carriedEdges(graph, before, baseline, ancestry));
  const hazards = after.findings.filter((finding) => isCarriedHazard(finding, before, baseline, ancestry));
  const carried = baseline.without(before, after, now.extent).with({ edges: additions, hazards });
  if (carried.hasEntriesOf(baseline)) return undefined;

  const formatted = text.includes('\r\n') ? carried.format().replaceAll('\n', '\r\n') : carried.format();
  return { file, before: text, like: file, edits: [editBetween(text, formatted)] };
}

/** The project as `roundtrip baseline` saw it, with other texts for some files. A file without one is not there. */
function analysed(
  like: Project,
  baseline: Baseline,
  texts: ReadonlyMap<string, string | undefined>,
): Project {
  const folder = folderOf(baseline.file);
  const root = nearestConfigured(isInside(folder, like.root) ? folder : like.root) ?? folder;
  const buffers = new Map<string, string>();
  for (const file of new Set([...like.buffers.keys(), ...texts.keys()])) {
    const text = texts.has(file) ? texts.get(file) : like.buffers.get(file);
    if (text !== undefined) buffers.set(file, text);
  }
  const settings = root === like.root ? like.config : {};
  const project = new Project({
    root,
    scope: [isInside(folder, root) ? folder : root],
    overrides: { ...settings, ...baseline.settings, since: '' },
    buffers,
    baseline: false,
    twinOf: (file) => (texts.has(file) ? undefined : like.modules.get(file)),
  });
  return finish(analyseWhole(project));
}

/** The edges on cycles whose imports carry on accepted ones, each with those imports. */
function carriedEdges(
  { graph, tangles, diagnosed }: AnalysedGraph,
  before: Report,
  baseline: Baseline,
  ancestry: Ancestry,
): Additions['edges'] {
  const old = before.graphs.find((each) => each.graph.id === graph.id);
  if (!old) return [];
  const [accepted, refused] = [new Set<string>(), new Set<string>()];
  for (const edge of old.tangles.flatMap((tangle) => [...tangle.edges])) {
    const isAccepted = baseline.importsAccepted(old.graph, edge);
    for (const pair of pairsOf(old.graph, edge))
      (isAccepted(pair) ? accepted : refused).add(keyOfPair(pair.file, pair.target));
  }
  const wasAcceptedCycle = withinTangle(old.graph, (edge) => baseline.hasEdge(old.graph, edge));
  const oldPairs = new Set(
    Array.from(old.graph.edges.from, (_, edge) => pairsOf(old.graph, edge))
      .flat()
      .map(({ file, target }) => keyOfPair(file, target)),
  );
  const isCarried = ({ file, target }: FilePair): boolean =>
    !oldPairs.has(keyOfPair(file, target)) &&
    ancestry
      .formerUses(file, target)
      .some(
        ({ user, imported, used }) =>
          wasAcceptedCycle(user, used) && !refused.has(keyOfPair(user, imported ?? '')),
      );

  return tangles
    .flatMap((tangle) => [...tangle.edges])
    .flatMap((edge) => {
      const pairs = pairsOf(graph, edge);
      if (!pairs.some(isCarried)) return [];
      const imports = pairs.filter(
        (pair) => isCarried(pair) || accepted.has(keyOfPair(pair.file, pair.target)),
      );
      // An edge between folders that has no import on record lets all of its imports pass.
      const needsRecord =
        diagnosed !== undefined &&
        (diagnosed.has(edge) ||
          imports.length < pairs.length ||
          pairs.some((pair) => baseline.hasImport(pair)));
      return { graph, edge, imports: needsRecord ? imports : [] };
    });
}

function isCarriedHazard(finding: Finding, before: Report, baseline: Baseline, ancestry: Ancestry): boolean {
  if (!finding.hazard || baseline.acceptsHazard(finding)) return false;
  const readers = ancestry.formerFilesAt(finding);
  const targets = ancestry.formerFiles(finding.hazard.target);
  return before.findings.some(
    (old) =>
      old.hazard !== undefined &&
      readers.includes(old.file) &&
      targets.includes(old.hazard.target) &&
      baseline.acceptsHazard(old) &&
      baseline.acceptsHazard({ ...old, code: finding.code }),
  );
}
