// `require` gives what a file has exported so far, and a name that is taken too early stays undefined for good.
// So each use of a required name must find it ready after a change if, and only if, it does today.
import type { Lookup, Operation } from '../../analysis/loading/footprints/footprint';
import { addNew } from '../../common/add-new';
import { memoize } from '../../common/memoize';
import type { Evidence } from './objection';
import { quote } from './reasons';
import { type RequiredUse, requiredUsesIn } from './required-uses';
import { Timeline } from './timeline';
import type { Verdict } from './verdict';
import type { WayIn } from './ways-in';

/** A time today, and one after the change. */
type Times = readonly [then: number, now: number];

/** Later than any loading. */
const FOR_GOOD: Times = [Number.MAX_VALUE, Number.MAX_VALUE];

/** The gravest verdict against a change. */
export function changedReadiness(evidence: Evidence): Verdict | undefined {
  const { today, changed, waysIn } = evidence;
  /** What is on no cycle and stays as it is has finished when it is first used. */
  const mayDiffer = (file: string): boolean => {
    const { sources } = today;
    if (sources.program(sources.module(file))?.system !== 'commonjs') return false;
    const targets = sources.loads(sources.module(file)).map(({ target }) => target.path);
    return changed.files.has(file) || today.loadedBy(targets).has(file);
  };
  if (![...changed.edited, ...today.loadedBy(changed.edited)].some(mayDiffer)) return undefined;
  const usesIn = memoize((file: string) => requiredUsesIn(file, evidence));
  let doubt: Verdict | undefined;
  for (const way of waysIn.to(changed.edited))
    for (const verdict of new Readiness(way, usesIn, evidence).verdicts(doubt === undefined)) {
      if (verdict.kind === 'broken') return verdict;
      doubt ??= verdict;
    }
  return doubt;
}

/** The comparison for one way in. */
class Readiness {
  private readonly before: Timeline;
  private readonly after: Timeline;
  /** The files whose names may be ready at other times than their own order tells. */
  private readonly affected: ReadonlySet<string>;

  constructor(
    private readonly way: WayIn,
    private readonly usesIn: (file: string) => readonly RequiredUse[],
    private readonly evidence: Evidence,
  ) {
    const { today, changed } = evidence;
    const before = (this.before = new Timeline(today.traceOf(way.loads), today.declarations));
    const after = (this.after = new Timeline(changed.traceOf(way.loads), changed.declarations));
    this.affected = new Set([
      ...changed.files,
      ...before.filesThatCloseCycles(),
      ...after.filesThatCloseCycles(),
    ]);
  }

  /** What unknown code may do is never worse than a doubt, so it is only looked at `withDoubts`. */
  *verdicts(withDoubts: boolean): Iterable<Verdict> {
    const { changed, footprints } = this.evidence;
    for (const file of this.affected)
      for (const use of changed.isNew(file) ? [] : this.usesIn(file))
        yield* this.compare(use, FOR_GOOD, true);

    const order = changed.orderOf(this.way.loads);
    const operations = this.earlyOperations();
    footprints.follow(operations);
    /** What unknown code may use, through a function or an object that it has been given. One for each pair of times. */
    const handedOver = new Map<string, RequiredUse>();
    const seen = new Set<Lookup>();
    for (const operation of operations) {
      const { lookups, opaque } = footprints.of(operation);
      const given = withDoubts
        ? [...footprints.lookupsHandedOverBy(operation), ...(opaque.length > 0 ? lookups : [])]
        : [];
      for (const use of given
        .filter((each) => addNew(seen, each) && this.isAffected(each))
        .flatMap(this.usesOf))
        handedOver.set(String(this.readyFrom(use)), use);
      if (!order.has(operation) || lookups.size + opaque.length === 0) continue;

      const { start, end } = operation.at;
      for (const times of this.timesOf(operation)) {
        for (const use of [...lookups].flatMap(this.usesOf)) {
          const isOwn = use.before.file === operation.file && start <= use.at.start && use.at.end <= end;
          yield* this.compare(use, times, isOwn);
        }
        const unseen =
          withDoubts && opaque.length > 0
            ? [...handedOver.values()].find((use) => this.differs(use, times))
            : undefined;
        for (const doubt of unseen ? this.compare(unseen, times, false) : []) {
          yield doubt;
          withDoubts = false;
        }
      }
    }
  }

  /** Once the affected files have finished, nothing more becomes ready. */
  private earlyOperations(): Operation[] {
    const [endBefore, endAfter] = [this.before, this.after].map((timeline) =>
      [...this.affected].reduce(
        (end, file) => (timeline.has(file) ? Math.max(end, timeline.timeOf(file, Infinity)) : end),
        0,
      ),
    );
    const { operations } = this.evidence.today.orderOf(this.way.loads);
    const isEarly = ([then, now]: Times): boolean => then <= endBefore || now <= endAfter;
    return operations.slice(0, operations.findLastIndex((each) => this.timesOf(each).some(isEarly)) + 1);
  }

  /** When a statement begins and when it ends, as it may load files in between. */
  private timesOf(operation: Operation): Times[] {
    if (operation.kind !== 'statement') return [];
    const { before, after, evidence } = this;
    const [{ file, at }, home, place] = [
      operation,
      evidence.changed.homeOf(operation),
      evidence.changed.placeOf(operation),
    ];
    return [
      [before.timeOf(file, at.start), after.timeOf(home, place.start)],
      [before.timeOf(file, at.end - 1), after.timeOf(home, place.end - 1)],
    ];
  }

  private isAffected({ file, name = '' }: Lookup): boolean {
    const link = this.evidence.today.declarations.importedIn(file).get(name)?.statement.link;
    return this.affected.has(file) || this.affected.has(link?.target ?? '');
  }

  private readonly usesOf = memoize(({ file, name }: Lookup) =>
    this.usesIn(file).filter(({ before }) => before.local === name),
  );

  /** Nothing for code that only one version loads. */
  private readonly readyFrom = memoize(({ before, after }: RequiredUse): Times | undefined =>
    this.before.has(before.file) && this.after.has(after.file)
      ? [this.before.readyFrom(before), this.after.readyFrom(after)]
      : undefined,
  );

  private differs(use: RequiredUse, [then, now]: Times): boolean {
    const ready = this.readyFrom(use);
    return ready !== undefined && ready[0] <= then !== ready[1] <= now;
  }

  /** Unless it `isSure`, the use may not happen at those times. */
  private *compare(use: RequiredUse, times: Times, isSure: boolean): Iterable<Verdict> {
    if (!this.differs(use, times)) return;
    const { way, evidence } = this;
    const { today } = evidence;
    const isMended = this.after.readyFrom(use.after) <= times[1];
    // To mend what can only throw is safe.
    if (isMended && ((use.isNeeded && times === FOR_GOOD) || today.crashes(way.loads))) return;
    const name = today.declarations.shortName;
    const { file } = use.before;
    const subject = `when ${name(way.file)} loads, ${quote(today.declarations.text(file), use.at, name(file))}`;
    if (isMended)
      yield {
        kind: 'review',
        reason: `${subject} may use an export before it is there today, and would no longer`,
      };
    else if (isSure)
      yield { kind: 'broken', reason: `${subject} would use an export that is taken before it is there` };
    else yield { kind: 'review', reason: `${subject} might use an export before it is there` };
  }
}
