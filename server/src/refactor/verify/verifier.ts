// Judges a change before it is offered or written. docs/safety.md gives the argument and its assumptions.
import type { Declarations } from '../../analysis/declarations/declarations';
import { Footprints } from '../../analysis/loading/footprints/footprints';
import type { Project } from '../../analysis/project/project';
import { memoize, once } from '../../common/memoize';
import type { SourceChange } from '../../common/source-change';
import { entriesAgainst, withoutCovered } from './assumptions';
import { changedAttributes } from './attributes/changed-attributes';
import { badBinding } from './bindings';
import { Changed } from './changed';
import type { OrderComparison } from './comparison';
import { newCrash } from './crashes';
import { Interruptions } from './interruptions';
import { changedMeaning, droppedCode } from './meanings';
import { type Mend, mendFor, withMend } from './mends';
import type { Evidence, Objection } from './objection';
import { comparisonsOf, graveObjections, otherObjections } from './objections';
import { changedReadiness } from './readiness';
import { reasonFor } from './reasons';
import { RewrittenFiles } from './rewritten';
import { Today } from './today';
import { unfollowedIn } from './unfollowed';
import { doubtIn, SAFE, type Verdict } from './verdict';
import { WaysIn } from './ways-in';

export interface Verified {
  /** With its mends. */
  readonly change: SourceChange;
  readonly verdict: Verdict;
  readonly mends: readonly Mend[];
}

/** A change that needs more imports for effect than this is not worth having. */
const MAX_MENDS = 8;
/** Vouching for one call can show that its result is called too, so entries of `pure` are found in rounds. */
const MAX_ROUNDS = 4;

/** Holds until the project next changes. */
export class Verifier {
  readonly today: Today;
  readonly waysIn = once(() => new WaysIn(this.today));
  readonly footprints: Footprints;
  private readonly rewritten: RewrittenFiles;
  /** The changes that are for review only because of their objections, which `pure` may answer. */
  private readonly doubted = new WeakMap<
    SourceChange,
    { changed: Changed; comparisons: OrderComparison[] }
  >();

  /** `mayEdit` says whether a mend may add an import to a file. */
  constructor(
    project: Project,
    declarations: Declarations,
    private readonly mayEdit: (file: string) => boolean = () => false,
  ) {
    this.today = new Today(project, declarations);
    this.rewritten = new RewrittenFiles(project);
    this.footprints = this.footprintsAssuming('');
  }

  /** For imports that move into functions or out of them. Their language answers for what the names there mean. */
  verifyRetiming(change: SourceChange): Verified {
    return {
      change,
      mends: [],
      verdict: this.judge(new Changed(change, this.today, this.rewritten, true)).verdict,
    };
  }

  /** `known` are the mends that its parts need by themselves. */
  verify(proposed: SourceChange, known: readonly Mend[] = []): Verified {
    const mends: Mend[] = [];
    let changed = new Changed(proposed, this.today, this.rewritten);
    const tryMend = (mend: Mend): boolean => {
      const mended = withMend(changed, mend);
      if (!mended) return false;
      mends.push(mend);
      changed = new Changed(mended, this.today, this.rewritten);
      return true;
    };
    known.forEach(tryMend);
    for (let round = 0; ; round++) {
      const { verdict, mend } = this.judge(changed);
      if (!mend || round === MAX_MENDS || !tryMend(mend)) return { change: changed.change, verdict, mends };
    }
  }

  /** Loads the program once for each file, so it is only for a change that is about to be written. */
  readonly inLoadingOrder = memoize((change: SourceChange): SourceChange =>
    change.length < 2 ? change : new Interruptions(this.today, this.waysIn(), this.rewritten).ordered(change),
  );

  /** The entries of `pure` that would make a verified change safe, if there are such. */
  assumptionsFor(change: SourceChange): string[] | undefined {
    let entries: string[] = [];
    for (let round = 0; round <= MAX_ROUNDS && this.doubted.has(change); round++) {
      const footprints = this.footprintsAssuming(entries.join('\n'));
      const wanted = entriesAgainst(this.objectionsTo(change, footprints), footprints);
      if (wanted?.length === 0) return entries;
      const more = withoutCovered([...new Set([...entries, ...(wanted ?? [])])]);
      if (String(more) === String(entries)) break;
      entries = more;
    }
    return undefined;
  }

  isSafeAssuming(change: SourceChange, entries: readonly string[]): boolean {
    if (!this.doubted.has(change)) return false;
    const [objection] = this.objectionsTo(change, this.footprintsAssuming(entries.join('\n')));
    return objection === undefined;
  }

  private judge(changed: Changed): { verdict: Verdict; mend?: Mend } {
    const { today } = this;
    const fault = droppedCode(today, changed) ?? changedMeaning(today, changed) ?? badBinding(today, changed);
    if (fault) return { verdict: { kind: 'broken', reason: fault } };

    const comparisons = comparisonsOf({ today, changed, waysIn: this.waysIn() });
    const evidence = this.evidenceFor(changed, comparisons, this.footprints);
    const grave = [...graveObjections(comparisons, evidence)];
    const breaking = grave.filter(({ breaks }) => breaks);
    if (breaking.length > 0)
      return {
        verdict: { kind: 'broken', reason: reasonFor(breaking[0], today) },
        mend: mendFor(breaking, evidence, this.mayEdit),
      };

    const readiness = changedReadiness(evidence) ?? changedAttributes(evidence);
    if (readiness?.kind === 'broken') return { verdict: readiness };

    const [objection] = grave.length > 0 ? grave : otherObjections(comparisons, evidence);
    const unknown = unfollowedIn(today, changed) ?? (readiness && doubtIn(readiness));
    const reason = objection ? reasonFor(objection, today) : unknown;
    if (reason === undefined) return { verdict: SAFE };
    const crash = newCrash(comparisons, evidence);
    if (crash) return { verdict: { kind: 'broken', reason: crash } };
    if (!unknown) this.doubted.set(changed.change, { changed, comparisons });
    return { verdict: { kind: 'review', reason } };
  }

  /** None unless they are all that keeps a verified change from being safe. */
  *objectionsTo(change: SourceChange, footprints = this.footprints): Iterable<Objection> {
    const doubted = this.doubted.get(change);
    // One way in is often enough to object, and following the others would be wasted.
    for (const comparison of doubted?.comparisons ?? []) {
      const evidence = this.evidenceFor(doubted?.changed as Changed, [comparison], footprints);
      yield* graveObjections([comparison], evidence);
      yield* otherObjections([comparison], evidence);
    }
  }

  private evidenceFor(
    changed: Changed,
    comparisons: readonly OrderComparison[],
    footprints: Footprints,
  ): Evidence {
    for (const { relevant } of comparisons) footprints.follow(relevant);
    return { today: this.today, changed, waysIn: this.waysIn(), footprints };
  }

  /** By further entries of `pure`, one on each line. */
  private readonly footprintsAssuming = memoize((lines: string) => {
    const entries = new Set([...this.today.project.config.pure, ...lines.split('\n')]);
    return new Footprints(this.today, entries);
  });
}
