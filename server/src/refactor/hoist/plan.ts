// Tells the imports in functions that are needed there from those that can go to the top. docs/hoist.md has the rules.
import { linksOf } from '../../analysis/modules/module';
import type { Project } from '../../analysis/project/project';
import { byHalves } from '../../common/by-halves';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Namer } from '../../languages/short-names';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import type { Hoister, LateImport } from '../../languages/hoister';
import type { Linker } from '../../languages/language';
import type { Agenda, Taken } from '../agenda';
import { isFixture, isGenerated } from '../plan/hands-off';
import { inStyle } from '../rewrite/restyled';
import { doubtIn } from '../verify/verdict';
import type { Verified, Verifier } from '../verify/verifier';
import { Closing } from './closing';
import { StartUp } from './start-up';

export interface Judgement {
  readonly late: LateImport;
  readonly verdict: 'free' | 'review' | 'needed';
  /** Why it is not free. */
  readonly doubt?: string;
  /** For one that is needed: the cycle that it would close, from its own file on. */
  readonly cycle?: readonly string[];
  /** Not even `--all` can take it. */
  readonly isStuck?: boolean;
}

type Refusal = Omit<Judgement, 'late'>;

/** Holds until the project next changes. Its steps are the free imports, and then those for review that can be moved. */
export class HoistPlan implements Agenda<Judgement> {
  /** In the order of their places. */
  imports: readonly Judgement[] = [];
  steps: readonly Judgement[] = [];
  private readonly closing: Closing;
  private readonly startUp: StartUp;

  private constructor(private readonly verifier: Verifier) {
    this.closing = new Closing(this.verifier.today);
    this.startUp = new StartUp(this.verifier, this.closing);
  }

  static *of(verifier: Verifier, files: readonly string[]): Steps<HoistPlan> {
    const plan = new HoistPlan(verifier);
    yield* plan.judgeAllIn(files);
    return plan;
  }

  private *judgeAllIn(files: readonly string[]): Steps {
    const judged = new Map<LateImport, Judgement | undefined>();
    for (const file of files) {
      const hoister = mayHaveLateImports(this.verifier.today.project, file)
        ? this.hoisterOf(file)
        : undefined;
      for (const late of hoister?.lateImportsIn(file) ?? []) {
        yield* this.readAround(late);
        judged.set(late, this.objectionTo(late));
      }
    }
    const hopeful = [...judged.keys()].filter((late) => !judged.get(late));
    const compatible: LateImport[] = [];
    for (const late of hopeful) {
      const conflict = this.conflictOf(late, compatible);
      if (conflict) judged.set(late, { late, ...conflict });
      else compatible.push(late);
      yield;
    }
    // A few imports are quick to verify, so the faulty ones are sifted out before the rest is judged as a whole.
    const sifted = yield* this.passing(compatible, judged, 'apart');
    const free = sifted === compatible ? sifted : yield* this.passing(sifted, judged, 'together');
    this.imports = Array.from(judged, ([late, judgement]): Judgement => {
      const cycle = judgement?.verdict === 'review' ? this.closing.cycleOf(late, free) : undefined;
      return cycle ? { late, ...neededBesideOthers(cycle) } : (judgement ?? { late, verdict: 'free' });
    });
    this.steps = (['free', 'review'] as const).flatMap((wanted) =>
      this.imports.filter(({ verdict, isStuck }) => verdict === wanted && !isStuck),
    );
  }

  /** Those that pass: the very same list if they do so as a whole. The objection to each of the others goes into `judged`. */
  private *passing(
    imports: readonly LateImport[],
    judged: Map<LateImport, Judgement | undefined>,
    how: 'apart' | 'together',
  ): Steps<readonly LateImport[]> {
    const passed: LateImport[] = [];
    for (const { items, split } of byHalves(imports)) {
      const objection = this.objectionToAll(items, how === 'together' ? passed : []);
      if (!objection && items.length === imports.length) return imports;
      if (!objection) passed.push(...items);
      else if (!split()) judged.set(items[0], { late: items[0], ...objection });
      yield;
    }
    return passed;
  }

  private readonly read = new Set<string>();

  /** Parses, with a pause after each, the files that judging it would otherwise parse in one go. */
  private *readAround(late: LateImport): Steps {
    const files = new Set(
      [late.file, ...this.closing.targetsOf(late)].filter((file) => !this.read.has(file)),
    );
    for (const file of files) {
      this.read.add(file);
      this.verifier.today.declarations.topLevel(file);
      for (const next of this.closing.loadsOf(file)) if (!this.read.has(next)) files.add(next);
      yield;
    }
  }

  /** What can be told of it alone, and without rewriting anything. */
  private objectionTo(late: LateImport): Judgement | undefined {
    const { closing, verifier } = this;
    const { project } = verifier.today;
    const { file, links, takes = [], obstacle } = late;
    const cycle = closing.cycleOf(late);
    if (cycle) return { late, verdict: 'needed', cycle, doubt: 'it would close a cycle' };
    if (
      isFixture(project.root, file) ||
      isGenerated(project.root, file, verifier.today.declarations.text(file))
    )
      return { late, verdict: 'review', doubt: "its file is generated, or a test's fixture", isStuck: true };
    const [changing] = takes.flatMap((name) => {
      const { why, by } = (name !== '*' && verifier.today.linkage.whyUnsteady(links[0].target, name)) || {};
      return why ? `${name} ${why}${by ? ` in ${this.shortName(by)}` : ''}` : [];
    });
    const doubt = late.doubt ?? changing ?? this.startUp.doubtAbout(late, this.hoisterOf(file) as Hoister);
    return doubt === undefined
      ? undefined
      : { late, verdict: 'review', doubt, isStuck: obstacle !== undefined };
  }

  /** Against moving `more` up as well as `taken`. With `takesReview`, only what is broken counts. */
  private objectionToAll(
    more: readonly LateImport[],
    taken: readonly LateImport[],
    takesReview = false,
  ): Refusal | undefined {
    const all = [...taken, ...more];
    for (const late of more) {
      const conflict = this.conflictOf(late, all);
      if (conflict) return conflict;
    }
    const { verdict } = this.verified(all);
    if (verdict.kind === 'safe' || (verdict.kind === 'review' && takesReview)) return undefined;
    return { verdict: 'review', doubt: doubtIn(verdict), isStuck: verdict.kind === 'broken' };
  }

  /** A cycle or a clash of names that only comes about when `others` move up too. */
  private conflictOf(late: LateImport, others: readonly LateImport[]): Refusal | undefined {
    const cycle = this.closing.cycleOf(late, others);
    if (cycle) return neededBesideOthers(cycle);
    const hoister = this.hoisterOf(late.file) as Hoister;
    const clash = others
      .map((other) => other.file === late.file && other !== late && hoister.clashOf(late, other))
      .find(Boolean);
    return clash ? { verdict: 'review', doubt: clash, isStuck: true } : undefined;
  }

  private verified(imports: readonly LateImport[]): Verified {
    const { verifier } = this;
    const sorted = imports.toSorted((a, b) => a.start - b.start);
    const change: SourceChange = Array.from(
      groupBy(sorted, ({ file }) => file),
      ([file, own]) => ({
        file,
        like: file,
        before: verifier.today.declarations.text(file),
        edits: (this.hoisterOf(file) as Hoister).edits(own),
      }),
    );
    return inStyle(change, verifier.today, (styled) => verifier.verifyRetiming(styled));
  }

  readonly shortName: Namer = (file) => this.verifier.today.declarations.shortName(file);

  titleOf({ late: { file, links } }: Judgement): string {
    return `Hoist the import of ${this.shortName(links[0].target)} at ${this.shortName(file)}:${links[0].span.line + 1}`;
  }

  take(steps: readonly Judgement[], takesReview: boolean): Taken<Judgement> {
    const taken: LateImport[] = [];
    const refused = new Map<Judgement, string>();
    for (const { items, split } of byHalves(steps)) {
      const more = items.map(({ late }) => late);
      const objection = this.objectionToAll(more, taken, takesReview);
      if (!objection) taken.push(...more);
      else if (!split()) refused.set(items[0], objection.doubt as string);
    }
    return { change: taken.length > 0 ? this.verified(taken).change : [], refused, mends: [] };
  }

  private hoisterOf(file: string): Hoister | undefined {
    const { modules, sources } = this.verifier.today;
    return this.hoisters(modules.linker(sources.module(file)));
  }

  private readonly hoisters = memoize((linker: Linker) => linker.hoister?.(this.verifier.today.declarations));
}

/** It takes no parsing to tell that most files have none. An `import()` is meant to be late. */
export function mayHaveLateImports({ modules }: Project, file: string): boolean {
  const module = modules.get(file);
  if (!module || !modules.linker(module).hoister) return false;
  return linksOf(module).links.some(
    ({ kind, isInline }) => kind === 'lazy' && (isInline === true || !module.language.hoistsImports),
  );
}

const neededBesideOthers = (cycle: readonly string[]): Refusal => ({
  verdict: 'needed',
  cycle,
  doubt: 'it would close a cycle together with another import that moves up',
});
