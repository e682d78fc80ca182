import type { GirthProgress } from '../../algorithms/girth/bounds';
import type { EdgeKind } from '../../common/edge';
import { nameOf } from '../../common/paths';
import type { EdgeList } from '../../graph/graph';
import { languageOf } from '../../languages/languages';
import { formatOfFile, GRAPH_FORMATS, isReadWhileOpen } from '../../readers/graph-files/formats';
import type { Weights } from '../../readers/graph-files/weighing';
import type { Buffers } from '../../workspace/contents';
import type { ReadingChoices } from '../../workspace/graph-file';
import { globMatcher } from '../../workspace/ignore-rules';
import type { Tree } from '../../workspace/tree';
import { type CycleRules, cycleFindings, unreadable } from '../findings/findings';
import { edgesLeftOut, EMPTY_REPORT, merged, type Report } from '../findings/report';
import { counted } from '../findings/wording';
import { fileGraph } from './file-graph';
import type { GraphFileAnalysis, GraphFileRequest } from './graph-file-analysis';
import type { NamedGraph } from './named-graph';
import { edgesWithin, narrowed } from './tangles';

/** Why a graph file is analysed: it was met while walking or opened, `graphFiles` lists it, or the user asked for it. */
type Reason = 'met' | 'listed' | 'named';

const MAY_BE_WALKED = new RegExp(
  GRAPH_FORMATS.flatMap(({ found, files }) => (found === 'walked' && files ? files.source : [])).join('|'),
  'i',
);

export function findGraphFiles(
  tree: Tree,
  buffers: Buffers,
  globs: readonly string[],
  named: Iterable<string>,
): Map<string, Reason> {
  const walked = tree.files((name) => MAY_BE_WALKED.test(name) && formatOfFile(name)?.found === 'walked');
  const opened = [...buffers.keys()].filter(
    (file) => tree.covers(file) && isReadWhileOpen(file, buffers.get(file)),
  );
  const listed =
    globs.length > 0 ? tree.files((name) => !languageOf(name)).filter(globMatcher(tree.root, globs)) : [];
  const reasons: [Reason, Iterable<string>][] = [
    ['met', [...walked, ...opened]],
    ['listed', listed],
    ['named', named],
  ];
  return new Map(reasons.flatMap(([reason, files]) => [...files].map((file) => [file, reason] as const)));
}

interface Entry {
  readonly reason: Reason;
  /** Replaced whenever the file changes, so that a late answer is known for what it is. */
  request?: GraphFileRequest;
  analysis?: GraphFileAnalysis;
  report?: Report;
}

export interface RoughTangle {
  readonly file: string;
  readonly reading: GraphFileAnalysis['reading'];
  readonly index: number;
  /** The tangle as a graph of its own. */
  readonly edges: EdgeList;
}

/** The graph files and lockfiles of a project. It hands out the work of analysing them and takes the results back. */
export class GraphFiles {
  private entries = new Map<string, Entry>();
  private pending = new Set<string>();
  /** By file: the weight that the user chose for it. */
  private readonly weightNames = new Map<string, string>();
  private whole?: Report;
  private kinds: readonly EdgeKind[] = [];

  constructor(
    private readonly buffers: Buffers,
    /** The format is for the files that are named, and the weight for all. */
    private readonly choices: ReadingChoices = {},
  ) {}

  use(files: ReadonlyMap<string, Reason>, kinds: readonly EdgeKind[]): void {
    const known = kinds.join() === this.kinds.join() ? this.entries : undefined;
    const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
    this.entries = new Map(
      sorted.map(([file, reason]) => [file, { ...known?.get(file), reason, report: undefined }]),
    );
    this.pending = new Set(
      [...this.entries.keys()].filter((file) => !known?.has(file) || this.pending.has(file)),
    );
    this.whole = undefined;
    this.kinds = kinds;
  }

  paths(): Iterable<string> {
    return this.entries.keys();
  }

  /** The old result stands until the new one arrives. Says whether the file is one of these. */
  forget(file: string): boolean {
    const entry = this.entries.get(file);
    if (!entry) return false;
    entry.request = undefined;
    this.pending.add(file);
    return true;
  }

  /** Has a file read again, with another column or attribute as its weights. */
  weighBy(file: string, name: string): void {
    this.weightNames.set(file, name);
    this.forget(file);
  }

  analysisOf(file: string): GraphFileAnalysis | undefined {
    return this.pending.has(file) ? undefined : this.entries.get(file)?.analysis;
  }

  weightsOf(file: string): Weights | undefined {
    const reading = this.entries.get(file)?.analysis?.reading;
    return reading?.outcome === 'graph' ? reading.weights : undefined;
  }

  nextPending(): GraphFileRequest | undefined {
    for (const file of this.pending) {
      const entry = this.entries.get(file) as Entry;
      return (entry.request ??= {
        file,
        text: this.buffers.get(file),
        format: entry.reason === 'named' ? this.choices.format : undefined,
        weight: this.weightNames.get(file) ?? this.choices.weight,
        kinds: this.kinds,
      });
    }
    return undefined;
  }

  isWanted(request: GraphFileRequest): boolean {
    return this.entries.get(request.file)?.request === request;
  }

  accept(request: GraphFileRequest, analysis: GraphFileAnalysis): void {
    const entry = this.entries.get(request.file);
    if (entry?.request !== request) return;
    this.entries.set(request.file, { reason: entry.reason, analysis });
    this.pending.delete(request.file);
    this.whole = undefined;
  }

  /** A tangle whose girth is yet to be narrowed. */
  nextRough(): RoughTangle | undefined {
    for (const file of this.entries.keys()) {
      const { reading, tangles = [] } = this.analysisOf(file) ?? {};
      const index = tangles.findIndex(({ girthSearch }) => girthSearch?.isRefining);
      if (index >= 0 && reading?.outcome === 'graph')
        return {
          file,
          reading,
          index,
          edges: edgesWithin(fileGraph(file, reading.graph, this.kinds).edges, tangles[index]),
        };
    }
    return undefined;
  }

  /** Until its file changes, or its girth is known. */
  isStillRough({ file, reading, index }: RoughTangle): boolean {
    const analysis = this.analysisOf(file);
    return analysis?.reading === reading && analysis.tangles[index].girthSearch?.isRefining === true;
  }

  narrow(rough: RoughTangle, known: GirthProgress, hasEnded: boolean): void {
    if (!this.isStillRough(rough)) return;
    const { file, reading, index } = rough;
    const { reason, analysis } = this.entries.get(file) as Required<Entry>;
    const tangles = analysis.tangles.with(index, narrowed(analysis.tangles[index], known, hasEnded));
    this.entries.set(file, { reason, analysis: { reading, tangles } });
    this.whole = undefined;
  }

  graph(file: string, kinds: Iterable<EdgeKind>): NamedGraph | undefined {
    const reading = this.entries.get(file)?.analysis?.reading;
    return reading?.outcome === 'graph' ? fileGraph(file, reading.graph, kinds) : undefined;
  }

  report(rules: CycleRules): Report {
    return (this.whole ??= merged(
      [...this.entries].map(([file, entry]) => (entry.report ??= this.reportOn(file, entry, rules))),
    ));
  }

  private reportOn(file: string, { reason, analysis }: Entry, rules: CycleRules): Report {
    if (!analysis) return EMPTY_REPORT;
    const { reading, tangles } = analysis;
    if (reading.outcome === 'graph') {
      if (reading.isPicture && reason === 'met') return EMPTY_REPORT;
      const graph = fileGraph(file, reading.graph, this.kinds);
      const informative = reason === 'met' || formatOfFile(file)?.found === 'lockfile';
      const unproved = tangles.filter(
        ({ girthSearch, shortest }) =>
          girthSearch?.isRefining === false && girthSearch.lowerBound < shortest.length,
      ).length;
      const notices = [
        edgesLeftOut({ graph, tangles }) > 0 &&
          `${nameOf(file)} has more edges on cycles than get a diagnostic`,
        unproved > 0 &&
          `In ${nameOf(file)}, the girth of ${counted(unproved, 'tangle')} is only an upper bound, as the search reached its limit`,
      ].filter((notice) => notice !== false);
      const { problem, doubt } = reading.weights;
      const ofWeights = problem
        ? [{ ...problem, message: `${problem.message}. Cycles are measured in hops instead` }]
        : doubt && reason !== 'met'
          ? [doubt]
          : [];
      const remarks = [...reading.graph.notices, ...ofWeights].map((notice) => ({
        ...unreadable(file, notice),
        severity: 'information' as const,
      }));
      return {
        ...EMPTY_REPORT,
        files: 1,
        graphs: [{ graph, tangles, informative: new Set(informative ? tangles : []) }],
        findings: [...cycleFindings(graph, tangles, { ...rules, informative }), ...remarks],
        notices,
      };
    }
    if (reading.outcome === 'other-format' && reason === 'met') return EMPTY_REPORT;
    const severity = reading.outcome === 'undirected' && reason === 'met' ? 'information' : 'warning';
    return {
      ...EMPTY_REPORT,
      skipped: [{ file, reason: reading.problem.message }],
      findings: [{ ...unreadable(file, reading.problem), severity }],
    };
  }
}
