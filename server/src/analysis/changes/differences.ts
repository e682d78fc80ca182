// What is new in a project that has several bases, as during a merge: only what is new to each of them.
import type { Finding } from '../findings/findings';
import type { Comparison, Report } from '../findings/report';
import type { GraphOutline } from '../graphs/named-graph';
import type { Base } from './base';
import { Difference } from './difference';
import type { EdgeState } from './edge-index';

export class Differences {
  private readonly all: readonly Difference[];

  /** There must be at least one base. The first is the one that the report names. */
  constructor(bases: readonly Base[], allowed: ReadonlySet<string>) {
    this.all = bases.map((base) => new Difference(base, allowed));
  }

  stateOf(graph: GraphOutline, edge: number): EdgeState {
    const states = this.all.map((each) => each.stateOf(graph, edge));
    return states.includes('cyclic') ? 'cyclic' : states.includes('acyclic') ? 'acyclic' : 'absent';
  }

  servesOldCode(graph: GraphOutline, edge: number): boolean {
    return this.all.some((each) => each.servesOldCode(graph, edge));
  }

  /** Of `findings`, which are those of `whole` that nothing else accepts, the new ones. */
  compare(whole: Report, findings: readonly Finding[]): { findings: Finding[]; comparison: Comparison } {
    const kept = findings.filter((finding) => this.all.every((each) => each.isNew(finding)));
    const removals = this.all.map((each) => each.removalsIn(whole));
    const { ref, commit } = this.all[0].base;
    return {
      findings: kept,
      comparison: {
        ref,
        commit,
        old: findings.length - kept.length,
        // What one side of a merge has removed already is no work of this change.
        removedEdges: shared(
          removals.map(({ removedEdges }) => removedEdges),
          ({ graph: { id, names, edges }, edge }) => [id, names[edges.from[edge]], names[edges.to[edge]]],
        ),
        freedFiles: shared(
          removals.map(({ freedFiles }) => freedFiles),
          (file) => [file],
        ),
        removedHazards: shared(
          removals.map(({ removedHazards }) => removedHazards),
          ({ file, hazard }) => [file, hazard?.target],
        ),
      },
    };
  }
}

/** The items of the first list that all the others have too. */
function shared<Item>(
  [first, ...others]: readonly (readonly Item[])[],
  identify: (item: Item) => unknown[],
): Item[] {
  const keyOf = (item: Item): string => identify(item).join('\0');
  const keys = others.map((items) => new Set(items.map(keyOf)));
  return first.filter((item) => keys.every((each) => each.has(keyOf(item))));
}
