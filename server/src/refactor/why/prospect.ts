// Whether an import between two source files would crash, and what to do instead of closing a cycle.
import { Declarations } from '../../analysis/declarations/declarations';
import type { Finding } from '../../analysis/findings/findings';
import type { Project } from '../../analysis/project/project';
import { groupBy } from '../../common/group-by';
import type { Steps } from '../../common/steps';
import type { SketchKind } from '../../languages/sketch';
import type { Step } from '../plan/steps';
import { isType, type Offered, offeredAs, valuesOfferedBy } from './exports';
import type { Pair } from './pair';
import { type Harm, hazardsOf, Trial } from './trial';

export interface Outcome {
  readonly kind: SketchKind;
  /** Completes "if …". */
  readonly words: string;
  readonly harms: readonly Harm[];
}

export interface Forecast {
  /** Empty if the import could not be tried. */
  readonly outcomes: readonly Outcome[];
  /** A crash that is there already, and may hide others. */
  readonly oldCrash?: Finding;
  /** What the search for hazards could not cover, in words. */
  readonly notices: readonly string[];
}

/** Names that can be taken from the file that declares them, without a cycle. */
export interface Source {
  readonly file: string;
  readonly names: readonly string[];
}

export class Prospect {
  /** The one that was asked about; else those that are imported today; else all that the target offers. */
  readonly offered: readonly Offered[];
  private readonly declarations: Declarations;
  private readonly file: string;
  private readonly target: string;
  private readonly trials = new Map<SketchKind, Trial | undefined>();

  /** Throws if the target does not export `name`. */
  constructor(
    private readonly pair: Pair,
    private readonly project: Project,
    readonly name?: string,
  ) {
    const declarations = (this.declarations = new Declarations(project.modules));
    const [file, target] = ([this.file, this.target] = [
      pair.graph.names[pair.from],
      pair.graph.names[pair.to],
    ]);
    const taken = pair.isImported ? pair.path()?.[0].cargo?.names.filter((each) => each !== '*') : undefined;
    const named = (name === undefined ? (taken ?? []) : [name]).flatMap(
      (each) => offeredAs(each, target, declarations) ?? [],
    );
    if (name !== undefined && named.length === 0)
      throw new Error(`${declarations.shortName(target)} does not export ${name}.`);
    this.offered = named.length > 0 || file === target ? named : valuesOfferedBy(target, declarations);
  }

  /** An import of it can be marked as one of types, and then loads nothing. */
  get isOnlyType(): boolean {
    return this.name !== undefined && this.offered.every(isType);
  }

  /** Even without a cycle in the graph, an ignored import or one in a function may lead back while files load. */
  get isWorthTrying(): boolean {
    if (this.pair.isImported && this.offered.length === 0) return false;
    const reached = new Set([this.target]);
    for (const file of reached)
      for (const { kind, target } of this.project.modules.get(file) ? this.declarations.links(file) : [])
        if (kind !== 'type') reached.add(target);
    return reached.has(this.file) || this.pair.closed() !== undefined;
  }

  *forecast(): Steps<Forecast> {
    const outcomes: Outcome[] = [];
    const kinds: SketchKind[] = this.pair.isImported ? ['used-at-load'] : ['last', 'used-at-load', 'first'];
    for (const kind of kinds) {
      const trial =
        kind === 'used-at-load' && this.offered.length === 0 ? undefined : yield* this.trial(kind);
      if (trial) outcomes.push({ kind, words: trial.sketch.words, harms: yield* trial.harms() });
      if (kind === 'last' && (!trial || outcomes[0].harms.some(({ crashes }) => crashes))) break;
    }
    const oldCrash = (yield* hazardsOf(this.project)).find(({ code }) => code === 'load-crash');
    return { outcomes, oldCrash, notices: this.project.hazards.found?.notices ?? [] };
  }

  /** Those with the most names first. */
  sources(): Source[] {
    const passedOn = this.offered.flatMap(({ definition }) =>
      definition && definition.file !== this.target && this.pair.mayImport(definition.file) ? definition : [],
    );
    return Array.from(
      groupBy(passedOn, ({ file }) => file),
      ([file, own]) => ({ file, names: own.map(({ name }) => name) }),
    ).sort((one, other) => other.names.length - one.names.length);
  }

  *stepsThatMakeRoom(): Steps<Step[]> {
    const trial = this.file === this.target ? undefined : yield* this.trial('last');
    if (!trial) return [];
    // Any of the importer's code may be what is to use the name, so steps that leave that code alone come first.
    const elsewhere = this.name === undefined ? [] : yield* trial.stepsThatMakeRoom(false);
    return elsewhere.length > 0 ? elsewhere : yield* trial.stepsThatMakeRoom(true);
  }

  private *trial(kind: SketchKind): Steps<Trial | undefined> {
    const { file, target, project, declarations, trials } = this;
    const names = this.offered.map(({ name }) => name);
    if (!trials.has(kind))
      trials.set(kind, yield* Trial.of({ file, target, names, kind }, project, declarations));
    return trials.get(kind);
  }
}
