// What is new in a project since its base, and what is gone.
import { groupBy } from '../../common/group-by';
import { lazy } from '../../common/lazy';
import { once } from '../../common/memoize';
import { isAsGrave } from '../../protocol/codes';
import { type Finding, importsCut } from '../findings/findings';
import type { Comparison, Report } from '../findings/report';
import type { GraphOutline } from '../graphs/named-graph';
import type { Base } from './base';
import { EdgeIndex, type EdgeState, type Rename } from './edge-index';
import { type FilePair, keyOfPair, pairOf, pairsOf } from './file-pairs';

const ancestryModule = lazy<typeof import('./ancestry')>(() => require('./ancestry'));

/** It holds until the project next changes. Declarations are read only for what would otherwise be new. */
export class Difference {
  private readonly before: Rename = (path) => this.base.renames.get(path) ?? path;
  private readonly ancestry = once(
    () => new (ancestryModule().Ancestry)({ ...this.base.sources, renames: this.base.renames }),
  );

  /** `allowed` are the files of the tangles that the `allow` setting accepts today. */
  constructor(
    readonly base: Base,
    private readonly allowed: ReadonlySet<string>,
  ) {}

  /** What the base had for one of today's edges. One that only spells out an old use within a tangle was on a cycle. */
  stateOf(graph: GraphOutline, edge: number): EdgeState {
    const index = this.indexFor(graph);
    const state = index?.stateOf(graph, edge, this.before) ?? 'absent';
    if (state === 'cyclic' && this.isNoLongerAllowed(graph, edge)) return 'acyclic';
    return index && state === 'absent' && this.continuesCycle(pairsOf(graph, edge), index) ? 'cyclic' : state;
  }

  /** Whether the code behind an edge had the same need before, on a cycle or not. */
  servesOldCode(graph: GraphOutline, edge: number): boolean {
    return pairsOf(graph, edge).some(
      ({ file, target }) => this.ancestry().formerUses(file, target).length > 0,
    );
  }

  isNew(finding: Finding): boolean {
    return finding.on
      ? this.stateOf(finding.on.graph, finding.on.cycle.edges[0]) !== 'cyclic' || this.addsToCut(finding)
      : !this.formerFindings(finding).some(({ severity }) => isAsGrave(severity, finding.severity));
  }

  removalsIn(whole: Report): Pick<Comparison, 'removedEdges' | 'freedFiles' | 'removedHazards'> {
    return { ...this.removedEdges(whole), removedHazards: this.removedHazards(whole) };
  }

  /** A cycle that was only information then is new to a build, though no import may have changed. */
  private isNoLongerAllowed({ id, names, edges }: GraphOutline, edge: number): boolean {
    const file = names[edges.from[edge]];
    return id === 'modules' && this.base.allowed.has(this.before(file)) && !this.allowed.has(file);
  }

  private indexFor({ id }: GraphOutline): EdgeIndex | undefined {
    const old = this.base.graphs.get(this.before(id));
    return old && this.base.indexOf(old);
  }

  private continuesCycle(pairs: readonly FilePair[], index: EdgeIndex): boolean {
    return pairs.some(({ file, target }) =>
      this.ancestry()
        .formerUses(file, target)
        .some(({ user, used }) => index.isWithinTangle(user, used)),
    );
  }

  private addsToCut(finding: Finding): boolean {
    const index = finding.on && this.indexFor(finding.on.graph);
    const own = importsCut(finding)?.map(pairOf);
    if (!index || !own) return false;
    return !index.hasOnCycle(own, this.before) && !this.continuesCycle(own, index);
  }

  /** The old findings about the same fault as one of today's that is not of a cycle. */
  private formerFindings(finding: Finding): readonly Finding[] {
    const { file, hazard } = finding;
    const among = (files: readonly string[], subjects: readonly string[]): Finding[] =>
      files.flatMap((each) =>
        subjects.flatMap((subject) => this.oldFindings().get(keyOfPair(each, subject)) ?? []),
      );
    const subject = hazard ? this.before(hazard.target) : subjectOf(finding);
    const inPlace = among([this.before(file)], [subject]);
    if (inPlace.length > 0 || this.base.findings.length === 0) return inPlace;
    const ancestry = this.ancestry();
    return among(ancestry.formerFilesAt(finding), hazard ? ancestry.formerFiles(hazard.target) : [subject]);
  }

  private readonly oldFindings = once(() =>
    groupBy(this.base.findings, (finding) => keyOfPair(finding.file, subjectOf(finding))),
  );

  private removedHazards({ findings }: Report): Finding[] {
    const stillThere = new Set(
      findings
        .filter(({ hazard }) => hazard)
        .flatMap((now) => this.formerFindings(now).filter((old) => isAsGrave(now.severity, old.severity))),
    );
    return this.base.findings.filter((old) => old.hazard && old.severity !== 'hint' && !stillThere.has(old));
  }

  private removedEdges({ graphs, skipped }: Report): Pick<Comparison, 'removedEdges' | 'freedFiles'> {
    const { base } = this;
    const inverse = new Map([...base.renames].map(([now, old]) => [old, now]));
    const after: Rename = (path) => inverse.get(path) ?? path;
    const unread = new Set(skipped.map(({ file }) => file));
    const removedEdges = [...base.graphs.values()].flatMap((graph) => {
      const now = graphs.find((each) => each.graph.id === after(graph.id))?.graph;
      const cyclic = base.cyclic.get(graph.id) ?? [];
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
    return { removedEdges, freedFiles: [...new Set(importers)].filter((file) => !tangled.has(after(file))) };
  }
}

/**
 * What tells a finding from others in its file. For a hazard, that is the file which is read too early. Otherwise it is
 * the message's first sentence, as the advice after it may differ.
 */
const subjectOf = ({ hazard, code, message }: Finding): string =>
  hazard ? hazard.target : `${code} ${message.split('. ')[0]}`;
