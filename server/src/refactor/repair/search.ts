// Finds the repair of one hazard: the first change, in the order of preference, after which the program loads.
import { isDeepStrictEqual } from 'node:util';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import { AWAITED_IMPORT } from '../../languages/load-program';
import type { Planner } from '../plan/plan';
import { doubtIn, type Verdict } from '../verify/verdict';
import type { Verified } from '../verify/verifier';
import type { Action, Candidate, Scene } from './candidate';
import { candidateGroups } from './candidates';
import { causeOfFinding, type HazardFinding } from './findings';
import type { Goal, Shortfall } from './goal';
import type { NoRepair, Repair } from './repair';
import type { Subject } from './subject';
import { causeOf, type Fault } from './survey';
import { inSequence, textsAfter } from './versions';
import { faultWords, mutualWords, nearMiss, nothingHelps } from './wording';

/** For one hazard: how many changes are loaded, and on how many of them further ones are built. */
const BUDGET = { trials: 1500, versions: 24 };
/** How many changes that help are verified in the hope of a safe one of the same kind. */
const MAX_VERIFIED = 3;
/** How many of the changes that leave something to do are followed up. */
const MAX_FOLLOWED = 3;
/** A change that leaves more than a few faults is built on only as a last resort. To stop dozens one by one is no repair. */
const FAULTS_LEFT = { few: 2, most: 8 };
/** How many parts of one repair may trade a fault for a new one, or leave more than a few. */
const MAX_TRADES = 3;

export function* repairOf(finding: HazardFinding, subject: Subject): Steps<Repair | NoRepair> {
  if (finding.hazard.binding === AWAITED_IMPORT)
    return {
      reason:
        'a wait without end is not repaired. Use .then() in place of the await, or move what both files need to a third',
    };
  const { surveyor } = subject;
  const cause = causeOfFinding(finding);
  const { entry } = finding.hazard;
  const named = surveyor.entries.some(({ file }) => file === entry) ? [] : [surveyor.alone(entry)];
  const faults: Fault[] = [];
  for (const way of [...named, ...surveyor.entries]) {
    const { faults: found, isComplete } = yield* surveyor.today(way);
    const fault = found.get(cause);
    if (fault && !isComplete) return { reason: 'loading is too long to be followed to its end' };
    if (fault) faults.push(fault);
  }
  if (faults.length === 0) return { reason: 'it depends on which branches are taken while the files load' };

  const causesOn = (isPublic: boolean): string[] =>
    faults.flatMap(({ survey }) =>
      surveyor.publicWays.includes(survey.way) === isPublic ? [...survey.faults.keys()] : [],
    );
  const elsewhere = new Set(causesOn(false));
  const goal = {
    uncovers: new Set(causesOn(true).filter((each) => !elsewhere.has(each))),
    cause,
    ways: faults.map(({ survey }) => survey.way),
    isCrash: finding.code === 'load-crash',
  };
  return yield* new Search(subject, goal).run(faults[0]);
}

/** A change that has been made on the way to a repair. */
interface Part {
  readonly action: Action;
  readonly verified: Verified;
}

/** A change that stops the fault at hand, and what is left to do after it. */
interface Lead {
  readonly candidate: Candidate;
  readonly shortfalls: readonly Shortfall[];
}

class Search {
  private readonly left = { ...BUDGET };
  /** The faults that have been found to have no repair. */
  private readonly stuck = new Set<string>();

  constructor(
    private readonly subject: Subject,
    private readonly goal: Goal,
  ) {}

  run(fault: Fault): Steps<Repair | NoRepair> {
    return this.stop(fault, this.subject.planner, [], 0);
  }

  /** `planner` is of the program with `parts` made, of which `trades` brought faults of their own. */
  private *stop(
    fault: Fault,
    planner: Planner,
    parts: readonly Part[],
    trades: number,
  ): Steps<Repair | NoRepair> {
    const { surveyor, name, project } = this.subject;
    const [{ module, owner }] = fault.hazards;
    const obstacles = new Set<string>();
    const scene: Scene = {
      fault,
      planner,
      name,
      tangle: [
        ...new Set([module, owner].flatMap(({ path }) => surveyor.tangleWith(path))),
        ...planner.tangles.flat().filter((file) => !project.modules.get(file)),
      ],
      mayChange: () => true,
      noteObstacle: (words) => void obstacles.add(words),
    };

    let miss: string | undefined;
    const trading: Lead[] = [];
    for (const group of candidateGroups(scene, this.subject.isNew)) {
      const forReview: Repair[] = [];
      const halfway: Lead[] = [];
      for (const candidate of group) {
        if (this.left.trials-- <= 0 || forReview.length === MAX_VERIFIED) break;
        const shortfalls = yield* this.shortfallsAfter(parts, candidate.change);
        const lead = { candidate, shortfalls };
        if (shortfalls.some((each) => isSame(each, fault))) continue;
        if (shortfalls.length > 0) {
          const faultsLeft = new Set(shortfalls.map(({ cause }) => cause)).size;
          const isTrade = faultsLeft > FAULTS_LEFT.few || shortfalls.some(({ isNew }) => isNew);
          if (faultsLeft <= FAULTS_LEFT.most) (isTrade ? trading : halfway).push(lead);
          // No change here will stop a fault in another tangle too.
          if (shortfalls.every((each) => !each.isNew && !isIn(scene.tangle, each))) break;
          continue;
        }
        const found = yield* this.follow(lead, parts, trades);
        if ('reason' in found) miss ??= found.reason;
        else if (found.doubt === undefined) return found;
        else forReview.push(found);
      }
      const found = forReview.at(0) ?? (yield* this.followBest(halfway, parts, trades));
      if (found && !('reason' in found)) return found;
      miss ??= found?.reason;
      if (this.left.trials <= 0) return { reason: miss ?? 'the limit on changes to try was reached' };
    }

    const found = trades < MAX_TRADES ? yield* this.followBest(trading, parts, trades + 1) : undefined;
    if (found && !('reason' in found)) return found;
    this.stuck.add(fault.cause);
    const mirror = trading.flatMap(({ shortfalls }) => shortfalls).find((each) => mirrors(each, fault));
    if (mirror && !miss) return { reason: mutualWords(fault, mirror, project.modules.shortName) };
    return { reason: miss ?? found?.reason ?? nothingHelps(fault, [...obstacles], name) };
  }

  /** Follows those that leave the least to do, until one succeeds. Otherwise it says why the first did not. */
  private *followBest(
    leads: readonly Lead[],
    parts: readonly Part[],
    trades: number,
  ): Steps<Repair | NoRepair | undefined> {
    let miss: NoRepair | undefined;
    for (const lead of leads
      .toSorted((a, b) => a.shortfalls.length - b.shortfalls.length)
      .slice(0, MAX_FOLLOWED)) {
      const found = yield* this.follow(lead, parts, trades);
      if (!('reason' in found)) return found;
      miss ??= found;
    }
    return miss;
  }

  /** Finishes the repair that a change begins. */
  private *follow(
    { candidate, shortfalls }: Lead,
    earlier: readonly Part[],
    trades: number,
  ): Steps<Repair | NoRepair> {
    const { project } = this.subject;
    const { action } = candidate;
    const missed = (why: string): NoRepair => ({ reason: nearMiss([action], why) });
    yield;
    const verified = candidate.verify();
    const parts = [...earlier, { action, verified }];
    const change = changeOf(parts);
    // Verifying may have added an import for effect, or kept a re-export, which changes the order once more.
    const isAsTried = isDeepStrictEqual(textsAfter(verified.change), textsAfter(candidate.change));
    const next = (isAsTried ? shortfalls : yield* this.subject.shortfallsOf(this.goal, change)).at(0);
    if (next) {
      const isWorthTrying = !this.stuck.has(next.cause) && this.left.versions-- > 0;
      const found =
        isWorthTrying && (yield* this.stop(next, yield* this.subject.plannerAfter(change), parts, trades));
      return found && !('reason' in found) ? found : missed(faultWords(next, project.modules.shortName));
    }

    const verdict = this.verdictOn(parts);
    if (verdict.kind === 'broken') return missed(verdict.reason);
    return {
      actions: parts.map((part) => part.action),
      change,
      mends: parts.flatMap((part) => part.verified.mends),
      doubt: doubtIn(verdict),
      goal: this.goal,
    };
  }

  /** A part may break what a later one mends, so then they are judged as one. */
  private verdictOn(parts: readonly Part[]): Verdict {
    const verdicts = parts.map(({ verified }) => verified.verdict);
    const worst = (kind: Verdict['kind']): Verdict | undefined => verdicts.find((each) => each.kind === kind);
    if (parts.length === 1 || !worst('broken')) return worst('review') ?? verdicts[0];
    const { verdict, mends } = this.subject.verifier.verify(changeOf(parts));
    if (mends.length > 0) return worst('broken') as Verdict;
    return verdict.kind === 'safe' ? (worst('review') ?? verdict) : verdict;
  }

  private shortfallsAfter(parts: readonly Part[], change: SourceChange): Steps<Shortfall[]> {
    return this.subject.shortfallsOf(this.goal, inSequence([changeOf(parts), change]));
  }
}

const changeOf = (parts: readonly Part[]): SourceChange =>
  inSequence(parts.map(({ verified }) => verified.change));

const isSame = (one: Fault, other: Fault): boolean =>
  one.cause === other.cause && one.survey.way === other.survey.way;

const isIn = (tangle: readonly string[], { hazards: [{ module, owner }] }: Fault): boolean =>
  tangle.includes(module.path) || tangle.includes(owner.path);

/** Whether loading the other file first only swaps the reader and the one that is read. */
const mirrors = ({ cause }: Fault, { hazards: [{ module, owner }] }: Fault): boolean =>
  module.path !== owner.path && cause === causeOf(owner.path, module.path);
