// What a project was like at the merge base of a git ref.
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph } from '../../graph/graph';
import { isAsGrave } from '../../protocol/codes';
import { type Finding, importsCut } from '../findings/findings';
import type { Comparison, Report } from '../findings/report';
import type { GraphOutline, Imported } from '../graphs/named-graph';
import { componentsOf } from '../graphs/tangles';

type Rename = (path: string) => string;
type State = 'absent' | 'acyclic' | 'cyclic';

const pairOf = ({ file, link }: Imported, rename: Rename = (path) => path): string =>
  `${rename(file)}\0${rename(link.target)}`;

/** Finds a graph's edges by the names of their ends. */
class EdgeIndex {
  private readonly vertexOf: ReadonlyMap<string, number>;
  private readonly componentOf: Int32Array;
  private readonly targetsOf: (vertex: number) => ReadonlySet<number>;
  /** For a graph of groups: the pairs of files behind its edges on cycles. */
  private readonly cyclicPairs: () => ReadonlySet<string>;

  constructor({ names, edges, grouping }: GraphOutline) {
    const graph = buildGraph(edges);
    this.vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
    this.componentOf = stronglyConnectedComponents(graph).componentOf;
    this.targetsOf = memoize(
      (vertex: number) => new Set(graph.targets.subarray(graph.offsets[vertex], graph.offsets[vertex + 1])),
    );
    this.cyclicPairs = once(() => {
      const cyclic = componentsOf(edges).flatMap((component) => [...component.edges]);
      return new Set(cyclic.flatMap((edge) => grouping?.importsOf(edge).map((each) => pairOf(each)) ?? []));
    });
  }

  hasOnCycle(imports: readonly Imported[], rename: Rename): boolean {
    return imports.some((each) => this.cyclicPairs().has(pairOf(each, rename)));
  }

  /** What it has for an edge of another version of itself. */
  stateOf({ kind, names, edges, grouping }: GraphOutline, edge: number, rename: Rename): State {
    const [from, to] = [names[edges.from[edge]], names[edges.to[edge]]].map((name) =>
      this.vertexOf.get(kind.namesFiles ? rename(name) : name),
    );
    // A folder or package that has a new name is known by its files.
    if (from === undefined || to === undefined)
      return this.hasOnCycle(grouping?.importsOf(edge) ?? [], rename) ? 'cyclic' : 'absent';
    if (!this.targetsOf(from).has(to)) return 'absent';
    return this.componentOf[from] === this.componentOf[to] ? 'cyclic' : 'acyclic';
  }
}

interface Past {
  /** By id, with all their edges. */
  readonly graphs: ReadonlyMap<string, GraphOutline>;
  /** By id: the edges on cycles that were written within the scope. */
  readonly cyclic: ReadonlyMap<string, readonly number[]>;
  /** Those that are not of cycles. */
  readonly findings: readonly Finding[];
}

export class Base {
  private readonly indexOf = memoize((graph: GraphOutline) => new EdgeIndex(graph));
  private readonly before: Rename = (path) => this.renames.get(path) ?? path;

  constructor(
    readonly ref: string,
    readonly commit: string,
    private readonly past: Past,
    /** From today's paths to the old ones. */
    readonly renames: ReadonlyMap<string, string>,
  ) {}

  withRenames(renames: ReadonlyMap<string, string>): Base {
    return new Base(this.ref, this.commit, this.past, renames);
  }

  stateOf(graph: GraphOutline, edge: number): State {
    const old = this.past.graphs.get(this.before(graph.id));
    return old ? this.indexOf(old).stateOf(graph, edge, this.before) : 'absent';
  }

  /** Of `findings`, which are those of `whole` that nothing else accepts, the new ones. */
  compare(whole: Report, findings: readonly Finding[]): { findings: Finding[]; comparison: Comparison } {
    const wasThere = matcher(this.past.findings, this.before);
    const kept = findings.filter((finding) =>
      finding.on
        ? this.stateOf(finding.on.graph, finding.on.cycle.edges[0]) !== 'cyclic' || this.addsToCut(finding)
        : !wasThere(finding),
    );
    const { ref, commit } = this;
    return {
      findings: kept,
      comparison: { ref, commit, old: findings.length - kept.length, ...this.removedFrom(whole) },
    };
  }

  private addsToCut(finding: Finding): boolean {
    const [imports, old] = [importsCut(finding), this.past.graphs.get(finding.on?.graph.id ?? '')];
    return (
      imports !== undefined && old !== undefined && !this.indexOf(old).hasOnCycle(imports.own, this.before)
    );
  }

  private removedFrom({ graphs, findings, skipped }: Report): Omit<Comparison, 'ref' | 'commit' | 'old'> {
    const inverse = new Map([...this.renames].map(([now, old]) => [old, now]));
    const after: Rename = (path) => inverse.get(path) ?? path;
    const unread = new Set(skipped.map(({ file }) => file));
    const removedEdges = [...this.past.graphs.values()].flatMap((graph) => {
      const now = graphs.find((each) => each.graph.id === after(graph.id))?.graph;
      const cyclic = this.past.cyclic.get(graph.id) ?? [];
      if (unread.has(graph.id) || cyclic.length === 0 || now?.names === graph.names) return [];
      const index = now && new EdgeIndex(now);
      return cyclic.flatMap((edge) =>
        index?.stateOf(graph, edge, after) === 'cyclic' ? [] : { graph, edge },
      );
    });

    const tangled = new Set(
      graphs.flatMap(({ graph, tangles }) =>
        graph.id === 'modules'
          ? tangles.flatMap(({ members }) => Array.from(members, (at) => graph.names[at]))
          : [],
      ),
    );
    const importers = removedEdges.flatMap(({ graph, edge }) =>
      graph.id === 'modules' ? graph.names[graph.edges.from[edge]] : [],
    );
    const isStillThere = matcher(
      findings.filter(({ hazard }) => hazard),
      after,
    );
    return {
      removedEdges,
      freedFiles: [...new Set(importers)].filter((file) => !tangled.has(after(file))),
      removedHazards: this.past.findings.filter(
        (finding) => finding.hazard && finding.severity !== 'hint' && !isStillThere(finding),
      ),
    };
  }
}

/** Whether one of `known` is the same fault as a finding from the other side of the change, and at least as grave. */
function matcher(known: readonly Finding[], rename: Rename): (finding: Finding) => boolean {
  // A hazard is one file reading from another too early. A message's first sentence has no advice, which may differ.
  const keyOf = ({ file, hazard, code, message }: Finding, name: Rename = (path) => path): string =>
    [name(file), hazard ? name(hazard.target) : `${code} ${message.split('. ')[0]}`].join('\0');
  const byKey = groupBy(known, (finding) => keyOf(finding));
  return (finding) =>
    byKey.get(keyOf(finding, rename))?.some(({ severity }) => isAsGrave(severity, finding.severity)) === true;
}
