// Analyses a project as it was at a commit, and takes from today's analysis what still holds.
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { languageOf } from '../../languages/languages';
import { isManifest } from '../../readers/packages/ecosystems';
import { type Config, loadConfig } from '../../workspace/config';
import type { Snapshot } from '../../workspace/snapshot';
import type { Base } from '../changes/base';
import { EdgeIndex } from '../changes/edge-index';
import { filesConcerned } from '../findings/findings';
import { allowedFiles } from '../findings/report';
import { buildModuleGraph } from '../graphs/module-graph';
import type { GraphOutline } from '../graphs/named-graph';
import { componentsOf } from '../graphs/tangles';
import type { Module } from '../modules/module';
import { Project } from './project';
import { analyseWhole } from './run-once';

const outlineOf = ({ id, kind, names, edges, grouping }: GraphOutline): GraphOutline => ({
  id,
  kind,
  names,
  edges,
  grouping: grouping && { importsOf: grouping.importsOf, holds: grouping.holds },
});

/** `renames` lead from today's paths to the old ones. */
export function* analyseBase(
  project: Project,
  snapshot: Snapshot,
  renames: ReadonlyMap<string, string>,
): Steps<Base> {
  const { commit } = snapshot;
  const { options, config, current, tree } = project;
  const before = (file: string): string => renames.get(file) ?? file;
  const tangled = (current?.tangles ?? []).flatMap(({ members }) =>
    Array.from(members, (vertex) => before(current?.graph.names[vertex] ?? '')),
  );
  // A watched file may have changed since it was scanned.
  const isAsBefore = (file: string): boolean => !options.isWatched && commit.isUnchanged(file);
  const old = new Project({
    ...options,
    // What is on a cycle today may have been out of reach then.
    scope: [
      ...(options.scope ?? [project.root]),
      ...[...tangled, ...renames.values()].filter((file) => !tree.covers(file)),
    ],
    named: options.named?.map(before).filter((file) => commit.files.has(file)),
    overrides: settingsAt(snapshot, project),
    buffers: snapshot.buffers,
    folders: snapshot,
    twinOf: (file): Module | undefined => (isAsBefore(file) ? project.modules.get(file) : undefined),
    baseline: false,
    scanAhead: undefined,
    originals: undefined,
    isWatched: false,
  });
  yield* old.open();
  const isAlike = JSON.stringify({ ...old.config, since: config.since }) === JSON.stringify(config);
  if (!options.isWatched && isAlike && tree.outdateBy(old.tree, isAsBefore)) {
    for (const { path, topLevel, shared = {} } of project.modules.all())
      for (const cell of [topLevel, ...Object.values(shared)]) if (cell && !isAsBefore(path)) cell.outdate();
    old.modules.adoptLinks();
    // The linker reports a broken configuration as it comes to it.
    project.problems.forEach((problem, file) => old.problems.set(file, problem));
  }
  const read = old.tree.files((name) => languageOf(name) !== undefined || isManifest(name));
  commit.prefetch(read);
  yield* analyseWhole(old, (file) => (isAsBefore(file) ? project.graphFiles.analysisOf(file) : undefined));

  // Off a cycle, an import that only types used was not told from one that loads.
  for (const module of tangled.flatMap((file) => old.modules.get(file) ?? []))
    if (!commit.isUnchanged(module.path) && module.linked?.links.some(({ unsettled }) => unsettled))
      old.modules.settle(module, () => true);
  const modules = yield* buildModuleGraph(old.modules, old.kinds);

  const { graphs, findings } = old.wholeReport();
  const wasInScope = new Set([...renames].flatMap(([now, was]) => (tree.covers(now) ? was : [])));
  const inScope = (file: string): boolean => tree.covers(file) || wasInScope.has(file);
  const outlines = graphs.map(({ graph }) => outlineOf(graph.id === modules.id ? modules : graph));
  const cyclicIn = ({ kind, names, edges, grouping }: GraphOutline): number[] =>
    componentsOf(edges)
      .flatMap((component) => [...component.edges])
      .filter((edge) =>
        grouping
          ? grouping.importsOf(edge).some(({ file }) => inScope(file))
          : !kind.namesFiles || inScope(names[edges.from[edge]]),
      );
  // Code may have moved out of the files that differ. In the editor more will, and those on cycles are the ones that matter.
  const suspects = [
    ...componentsOf(modules.edges).flatMap(({ members }) =>
      Array.from(members, (vertex) => modules.names[vertex]),
    ),
    ...read.filter((file) => !commit.isUnchanged(file)),
  ];
  return {
    ref: config.since,
    commit: commit.id,
    renames,
    sources: { then: old.modules, now: project.modules, kinds: project.kinds, suspects },
    indexOf: memoize((graph: GraphOutline) => new EdgeIndex(graph)),
    graphs: new Map(outlines.map((graph) => [graph.id, graph])),
    cyclic: new Map(outlines.map((graph) => [graph.id, cyclicIn(graph)])),
    allowed: allowedFiles(graphs),
    findings: findings.filter(
      (finding) => !finding.on && (filesConcerned(finding).some(inScope) || old.problems.has(finding.file)),
    ),
  };
}

/** Today's, so that a stricter setting makes nothing new; but those that say where things are, as they were. */
function settingsAt(snapshot: Snapshot, { root, config }: Project): Config {
  // A roundtrip.json that was added since must not hide the settings that a manifest had then.
  const { config: then } = loadConfig(root, snapshot.buffers, false);
  const { aliases, pythonPaths = [], entries = config.entries } = then;
  return {
    ...config,
    since: '',
    aliases: { ...config.aliases, ...aliases },
    pythonPaths: [...new Set([...pythonPaths, ...config.pythonPaths])],
    entries,
  };
}
