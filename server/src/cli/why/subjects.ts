// From the operands of `why` to a project, one of its graphs, and vertices in that.
import { type Coverage, coverageLine, isWhole, mergedCoverage } from '../../analysis/findings/coverage';
import { listed, shownName } from '../../analysis/findings/wording';
import { verticesCalled, type Wanted } from '../../analysis/graphs/find-vertex';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { readPackages } from '../../analysis/graphs/package-report';
import { sourceCoverage } from '../../analysis/graphs/source-report';
import { type Target, targetOf } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { folderOf, isInside, resolvePath } from '../../common/paths';
import { exists, fromNative } from '../../workspace/disk';
import type { Arguments } from '../command';
import { demandRead, HERE, openProjects, withProgress } from '../input';
import { withItsPackage } from '../scope';
import { notice, UsageError } from '../terminal';

export const GRAPHS = ['modules', 'namespaces', 'packages', 'folders'] as const;
const MOST_SUGGESTED = 8;

export interface Subjects {
  readonly project: Project;
  readonly graph: NamedGraph;
  /** By operand. */
  readonly vertices: readonly number[];
  readonly coverage: Coverage;
}

/** By operand: the vertices of one graph that it may mean. */
interface Reading {
  readonly graph: NamedGraph;
  readonly found: readonly number[][];
}

export const isOnDisk = (written: string): boolean => exists(resolvePath(HERE, fromNative(written)));

/** Says on standard error what was read. */
export function subjectsOf(args: Arguments, operands: readonly string[]): Subjects {
  const targets = operands.map((written) => (isOnDisk(written) ? targetOf(written) : undefined));
  const notSource = operands.find((_, index) => targets[index]?.kind === 'graph');
  if (notSource !== undefined) throw new UsageError(`${notSource} is not a source file, manifest or folder.`);
  const [project] = openProjects(args, scopeFor(targets), { overrides: { hazards: true, folders: false } });
  withProgress(project.refresh());
  const { sources, leftOut } = project;
  const coverage = mergedCoverage([sourceCoverage(sources.modules, project), leftOut]);
  if (args.format === 'text' || !isWhole(coverage)) notice(`${coverageLine(coverage)}.`);

  const wanted = operands.map((written, index) => ({ written, path: targets[index]?.path }));
  const readings: Reading[] = [];
  const hasAll = ({ found }: Reading): boolean => found.every(({ length }) => length > 0);
  for (const id of graphsToTry(args, project, wanted))
    if (!readings.some(hasAll)) readings.push(lookUp(id, project, wanted));
  const reading = readings.find(hasAll);
  if (!reading) {
    const missing = operands.find((_, index) => readings.every(({ found }) => found[index].length === 0));
    throw new UsageError(
      missing === undefined
        ? `${listed(operands)} are not in one graph, so neither can import the other.`
        : whyMissing(missing),
    );
  }
  const { graph, found } = reading;
  found.forEach((vertices, index) => {
    const names = vertices.map((vertex) => shownName(graph, vertex, HERE));
    if (names.length > 1)
      throw new UsageError(
        `${operands[index]} could mean ${listed(names, MOST_SUGGESTED)}. Give more of its name.`,
      );
  });
  const vertices = found.map(([vertex]) => vertex);
  demandRead(
    vertices.map((vertex) => ({ path: graph.names[vertex], kind: 'source' })),
    coverage,
  );
  return { project, graph, vertices, coverage };
}

/** The project that the user stands in, unless every operand is a path outside it. */
function scopeFor(targets: readonly (Target | undefined)[]): Target[] {
  const named = targets.filter((target) => target !== undefined);
  const isElsewhere = named.length === targets.length && named.every(({ path }) => !isInside(path, HERE));
  const folders = isElsewhere
    ? named.map(({ path, kind }) => (kind === 'folder' ? path : folderOf(path)))
    : [HERE];
  return [...named, ...folders.map((path): Target => ({ path, kind: 'folder' }))].flatMap(withItsPackage);
}

/** The names of a workspace's own packages mean those, and not their entry files. */
function graphsToTry(
  args: Arguments,
  project: Project,
  wanted: readonly Wanted[],
): (typeof GRAPHS)[number][] {
  const asked = GRAPHS.find((id) => id === args.text('graph'));
  if (asked) return [asked];
  const { names } = readPackages(project.tree, project.kinds).graph;
  const arePackages = names.length > 1 && wanted.every(({ written }) => names.includes(written));
  return arePackages ? ['packages'] : ['modules', 'namespaces', 'packages'];
}

function lookUp(id: (typeof GRAPHS)[number], project: Project, wanted: readonly Wanted[]): Reading {
  const kinds = new Set([...project.kinds, 'parent' as const]);
  if (id === 'packages') {
    const { graph, manifests } = readPackages(project.tree, kinds);
    const found = wanted.map((each) => {
      const own = manifests.flatMap((file, vertex) =>
        file === each.path || folderOf(file) === each.path ? vertex : [],
      );
      return own.length > 0 ? own : verticesCalled(each, graph, [], HERE);
    });
    return { graph, found };
  }
  // A chain between two files may leave the cycles, where the kinds of imports are otherwise left open.
  const { graph, modules } = withProgress(
    project.sources.read(id, id === 'modules' ? kinds : project.kinds, wanted.length > 1),
  );
  return { graph, found: wanted.map((each) => verticesCalled(each, graph, modules, HERE)) };
}

const whyMissing = (written: string): string =>
  isOnDisk(written)
    ? `${written} is in no graph. Name a source file, or a folder that has an index file or is a package. For any other folder, add: --graph folders`
    : `No file, module or package that was read is called ${written}.`;
