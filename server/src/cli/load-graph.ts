// From the path on the command line to the one graph that a command works on.
import {
  type Coverage,
  coverageLine,
  isWhole,
  mergedCoverage,
  NOTHING_READ,
} from '../analysis/findings/coverage';
import { counted, shownName } from '../analysis/findings/wording';
import { declarationGraph } from '../analysis/graphs/declaration-graph';
import { fileGraph } from '../analysis/graphs/file-graph';
import { loadGraphFile } from '../analysis/graphs/graph-file-analysis';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import { readPackages } from '../analysis/graphs/package-report';
import { sourceCoverage } from '../analysis/graphs/source-report';
import type { Target } from '../analysis/project/paths-to-projects';
import type { Project } from '../analysis/project/project';
import type { EdgeKind } from '../common/edge';
import { folderOf } from '../common/paths';
import { languageOf, type SourceGraphId } from '../languages/languages';
import { isManifest } from '../readers/packages/ecosystems';
import type { DrawingEdge } from '../reports/drawing';
import type { Arguments, Flags } from './command';
import { WEIGHT_FLAG } from './flags';
import { demandRead, HERE, located, openProjects, shownPath, targetsOf, withProgress } from './input';
import { notice, UsageError } from './terminal';

export const GRAPH_FLAGS: Flags = {
  graph: {
    choices: ['modules', 'namespaces', 'folders', 'packages', 'declarations'],
    help: "Which of a folder's graphs to use (default modules, or namespaces for Java, Kotlin and Go)",
  },
  ...WEIGHT_FLAG,
};

interface GraphSource {
  readonly graph: NamedGraph;
  /** The edge kinds that `graph` holds. */
  readonly kinds: ReadonlySet<EdgeKind>;
  /** Absent for a graph file, which is read whole or not at all. */
  readonly coverage?: Coverage;
  /** Absent for a graph file. */
  readonly project?: Project;
  withKinds(kinds: ReadonlySet<EdgeKind>): NamedGraph;
}

export interface LoadedGraph extends GraphSource {
  /** A vertex's name as the output gives it. */
  name(vertex: number): string;
  /** An edge as the JSON output gives it. */
  edge(edge: number): DrawingEdge & { imports?: { file: string; line: number; column: number }[] };
}

interface Needs {
  /** The command shows edges that are off any cycle. */
  readonly exactKinds?: boolean;
  /** Its answer is the same whatever the weights. */
  readonly ignoresWeights?: boolean;
}

/** The one graph that a command works on. Says on standard error what was read. */
export function loadGraph(
  args: Arguments,
  { exactKinds = false, ignoresWeights = false }: Needs = {},
): LoadedGraph {
  const [target] = targetsOf(args);
  const source =
    target.kind === 'graph'
      ? readFileGraph(target.path, args, ignoresWeights)
      : readProjectGraph(target, args, exactKinds);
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
      imports:
        graph.grouping &&
        graph
          .placesOf(edge)
          .map(({ file, span }) => ({ file: shownPath(file), line: span.line + 1, column: span.column + 1 })),
    }),
  };
}

function readFileGraph(file: string, args: Arguments, ignoresWeights: boolean): GraphSource {
  const kinds = new Set<EdgeKind>(['load', ...(args.include ?? [])]);
  const reading = loadGraphFile({ file, format: args.text('input-format'), weight: args.text('weight') });
  if (reading.outcome !== 'graph') throw new UsageError(located(file, reading.problem));
  const { problem, doubt } = reading.weights;
  if (problem && (!ignoresWeights || args.has('weight'))) throw new UsageError(located(file, problem));
  for (const each of reading.graph.notices) notice(located(file, each));
  if (doubt && !ignoresWeights) notice(located(file, doubt));
  const withKinds = (wanted: ReadonlySet<EdgeKind>): NamedGraph => fileGraph(file, reading.graph, wanted);
  return { graph: withKinds(kinds), kinds, withKinds };
}

function readProjectGraph(named: Target, args: Arguments, exactKinds: boolean): GraphSource {
  if (args.has('weight'))
    throw new UsageError('--weight is for graph files: imports and dependencies have no weights.');
  const namesManifest = named.kind === 'source' && isManifest(named.path);
  const target: Target = namesManifest ? { path: folderOf(named.path), kind: 'folder' } : named;
  const [project] = openProjects(args, [target]);
  const unread = (): Coverage['skipped'] =>
    [...project.tree.unread].map(([file, reason]) => ({ file, reason }));

  let graph: NamedGraph;
  let coverage: Coverage;
  if (namesManifest || args.text('graph') === 'packages') {
    const { files, problems, unresolved, ...packages } = readPackages(project.tree, project.kinds);
    graph = packages.graph;
    coverage = {
      ...NOTHING_READ,
      files,
      unresolved,
      skipped: problems.map(({ file, problem }) => ({
        file,
        reason: `line ${problem.span.line + 1}: ${problem.message}`,
      })),
    };
  } else {
    const id = sourceGraphOf(project, args.text('graph'));
    const read = withProgress(project.sources.read(id, project.kinds, exactKinds));
    [graph, coverage] = [
      read.graph,
      mergedCoverage([sourceCoverage(read.modules, project), project.leftOut]),
    ];
    for (const [file, problem] of project.problems) notice(located(file, problem));
    if (args.text('graph') === 'declarations') {
      const { unparsed, ...declarations } = declarationGraph(
        project.modules,
        read.modules.flatMap(({ path, onlyTypes, language }) => (onlyTypes || !language.outline ? [] : path)),
      );
      const skipped = unparsed.map((file) => ({ file, reason: 'it could not be parsed' }));
      [graph, coverage] = [
        declarations,
        { ...coverage, files: coverage.files - skipped.length, skipped: [...coverage.skipped, ...skipped] },
      ];
    }
  }
  coverage = { ...coverage, skipped: [...coverage.skipped, ...unread()] };
  demandRead([named], coverage);
  for (const { file, reason } of coverage.skipped) notice(`Skipped ${shownPath(file)}: ${reason}`);
  if (coverage.files === 0) notice('Nothing was analysed: no file of this graph could be read here.');
  if (args.format === 'text' || !isWhole(coverage)) notice(`${coverageLine(coverage)}.`);
  return {
    graph,
    project,
    kinds: project.kinds,
    coverage,
    withKinds: (kinds) => project.graph(graph.id, kinds) ?? graph,
  };
}

/** Says so if that leaves some source files out. */
function sourceGraphOf({ tree }: Project, asked: string | undefined): SourceGraphId | 'folders' {
  if (asked === 'folders') return asked;
  const entries = tree
    .files((name) => languageOf(name) !== undefined)
    .flatMap((file) => languageOf(file) ?? []);
  const inPackages = entries.filter(({ graph }) => graph === 'namespaces').length;
  // With any JavaScript or Python, the default has always been `modules`.
  const isMeant = 2 * inPackages > entries.length && entries.every(({ guests }) => guests);
  const id = asked === 'namespaces' || (asked === undefined && isMeant) ? 'namespaces' : 'modules';
  const [others, theirs] =
    id === 'modules' ? [inPackages, 'namespaces'] : [entries.length - inPackages, 'modules'];
  if (others > 0 && asked !== id)
    notice(`This graph leaves out ${counted(others, 'source file')}; see --graph ${theirs}.`);
  return id;
}
