// From the path on the command line to the one graph that a command works on.
import { fileGraph } from '../analysis/graphs/file-graph';
import { loadGraphFile } from '../analysis/graphs/graph-file-analysis';
import { buildModuleGraph } from '../analysis/graphs/module-graph';
import { moduleCoverage } from '../analysis/graphs/module-report';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import { readPackages } from '../analysis/graphs/package-report';
import type { Target } from '../analysis/project/paths-to-projects';
import { type Coverage, coverageLine } from '../analysis/findings/report';
import { shownName } from '../analysis/findings/wording';
import type { EdgeKind } from '../readers/edge';
import { isManifest } from '../readers/packages/ecosystems';
import { folderOf } from '../readers/paths';
import type { Arguments, Flags } from './command';
import { demandRead, HERE, located, openProjects, shownPath, targetsOf, withProgress } from './input';
import { notice, UsageError } from './terminal';

export const GRAPH_FLAGS: Flags = {
  graph: { choices: ['modules', 'packages'], help: "Which of a folder's graphs to use (default modules)" },
};

interface GraphSource {
  readonly graph: NamedGraph;
  /** The edge kinds that `graph` holds. */
  readonly kinds: ReadonlySet<EdgeKind>;
  /** Absent for a graph file, which is read whole or not at all. */
  readonly coverage?: Coverage;
  withKinds(kinds: ReadonlySet<EdgeKind>): NamedGraph;
}

export interface LoadedGraph extends GraphSource {
  /** A vertex's name as the output gives it. */
  name(vertex: number): string;
  /** An edge as the JSON output gives it. */
  edge(edge: number): { from: string; to: string; weight: number; kind: EdgeKind };
}

/** The one graph that a command works on. Says on standard error what was read. `exactKinds` is for commands that show edges off any cycle. */
export function loadGraph(args: Arguments, exactKinds = false): LoadedGraph {
  const [target] = targetsOf(args);
  const source =
    target.kind === 'graph' ? readFileGraph(target.path, args) : readProjectGraph(target, args, exactKinds);
  const { graph } = source;
  const name = (vertex: number): string => shownName(graph, vertex, HERE);
  const { from, to, weights } = graph.edges;
  return {
    ...source,
    name,
    edge: (edge) => ({
      from: name(from[edge]),
      to: name(to[edge]),
      weight: weights?.[edge] ?? 1,
      kind: graph.kindOf(edge),
    }),
  };
}

function readFileGraph(file: string, args: Arguments): GraphSource {
  const kinds = new Set<EdgeKind>(['load', ...(args.include ?? [])]);
  const reading = loadGraphFile({ file, format: args.text('input-format') });
  if (reading.outcome !== 'graph') throw new UsageError(located(file, reading.problem));
  for (const each of reading.graph.notices) notice(located(file, each));
  const withKinds = (wanted: ReadonlySet<EdgeKind>): NamedGraph => fileGraph(file, reading.graph, wanted);
  return { graph: withKinds(kinds), kinds, withKinds };
}

function readProjectGraph(named: Target, args: Arguments, exactKinds: boolean): GraphSource {
  const namesManifest = named.kind === 'source' && isManifest(named.path);
  const target: Target = namesManifest ? { path: folderOf(named.path), kind: 'folder' } : named;
  const [project] = openProjects(args, [target]);
  const unread = (): Coverage['skipped'] =>
    [...project.tree.unread].map(([file, reason]) => ({ file, reason }));

  let graph: NamedGraph;
  let coverage: Coverage;
  if (namesManifest || args.text('graph') === 'packages') {
    const { manifests, problems, unresolved, ...packages } = readPackages(project.tree, project.kinds);
    graph = packages.graph;
    coverage = {
      files: manifests.length,
      unresolved,
      skipped: problems.map(({ file, problem }) => ({
        file,
        reason: `line ${problem.span.line + 1}: ${problem.message}`,
      })),
    };
  } else {
    const modules = withProgress(buildModuleGraph(project.modules, project.kinds, exactKinds));
    [graph, coverage] = [modules, moduleCoverage(modules, project.kinds)];
    for (const [file, problem] of project.problems) notice(located(file, problem));
  }
  coverage = { ...coverage, skipped: [...coverage.skipped, ...unread()] };
  demandRead([named], coverage);
  for (const { file, reason } of coverage.skipped) notice(`Skipped ${shownPath(file)}: ${reason}`);
  const isWhole = coverage.files > 0 && coverage.skipped.length + coverage.unresolved.length === 0;
  if (args.format === 'text' || !isWhole) notice(`${coverageLine(coverage)}.`);
  return {
    graph,
    kinds: project.kinds,
    coverage,
    withKinds: (kinds) => project.graph(graph.id, kinds) ?? graph,
  };
}
