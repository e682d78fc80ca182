// The plan for a project: each tangle's steps, best first, and what would remain.
import { Declarations } from '../../analysis/declarations/declarations';
import { type Mutuality, mutualityOf, NOTHING_MUTUAL } from '../../analysis/declarations/mutual';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { componentsOf } from '../../analysis/graphs/tangles';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { memoize } from '../../common/memoize';
import { folderOf, isInside, nameOf } from '../../common/paths';
import type { Steps } from '../../common/steps';
import { Refactoring } from '../refactoring';
import { Verifier } from '../verify/verifier';
import { EarlyReads, PieceFootprints } from './early-reads';
import { isFixture, isGenerated } from './hands-off';
import { type Assumed, assumedIn, judged, withoutBroken } from './judge';
import { Layout } from './layout';
import { Needs } from './needs';
import { filesFreedBy, findChanges, inOrder, type Step } from './steps';

export interface TanglePlan {
  readonly files: readonly string[];
  /** Absent if the tangle is left alone, as `whyLeftAlone` says. */
  readonly start?: Layout;
  readonly whyLeftAlone?: 'fixtures' | 'generated' | 'unknown language';
  readonly mutual: Mutuality;
  readonly steps: readonly Step[];
  /** Both are absent if it is left alone. */
  readonly refactoring?: Refactoring;
  readonly earlyReads?: EarlyReads;
  readonly assumed?: Assumed;
}

/** Holds until the project next changes. Only what runs at load counts, parent packages too, whatever the project includes. */
export class Planner {
  readonly declarations: Declarations;
  /** The tangles with a file in scope, largest first. */
  readonly tangles: readonly (readonly string[])[];
  readonly refactoring: Refactoring;
  /** The new files of the plans made so far, in lower case. */
  private readonly planned = new Set<string>();

  /** `focus` narrows it to the tangles with a file in that folder, where alone files change, or to that file's tangle. */
  constructor(
    private readonly project: Project,
    private readonly focus?: Target,
  ) {
    const { names, edges } = project.graph('modules', new Set(['load', 'parent'])) as NamedGraph;
    this.declarations = new Declarations(project.modules);
    this.refactoring = new Refactoring(new Verifier(project, this.declarations, this.mayEdit));
    this.tangles = componentsOf(edges)
      .map(({ members }) => Array.from(members, (vertex) => names[vertex]))
      .filter((files) =>
        files.some((file) => (focus ? isInside(file, focus.path) : project.tree.covers(file))),
      );
  }

  *planAll(): Steps<TanglePlan[]> {
    const plans: TanglePlan[] = [];
    for (const files of this.tangles) plans.push(yield* this.plan(files));
    return plans;
  }

  /** Nothing moves out of the file `keptWhole`. */
  *plan(files: readonly string[], keptWhole?: string): Steps<TanglePlan> {
    const { project, declarations, refactoring, folder } = this;
    const { today } = refactoring.verifier;
    const rearranger = today.rearrangerOf(files[0]);
    const ours = files.filter((file) => !isFixture(folder ?? project.root, file));
    const handWritten = ours.filter((file) => !isGenerated(project.root, file, declarations.text(file)));
    if (!rearranger || handWritten.length === 0) {
      const whyLeftAlone = !rearranger ? 'unknown language' : ours.length === 0 ? 'fixtures' : 'generated';
      return { files, whyLeftAlone, mutual: NOTHING_MUTUAL, steps: [] };
    }

    for (const file of files) {
      for (const piece of declarations.piecesOf(file)) declarations.references(piece);
      yield;
    }
    const mutual = mutualityOf(declarations, files);
    const isFree = (path: string): boolean => this.isFree(path);

    const footprints = new PieceFootprints(files, refactoring.verifier);
    const needs = new Needs(files, this.mayEdit, today, footprints.changedBy, rearranger);
    for (const piece of needs.movable) if (piece.file === keptWhole) needs.movable.delete(piece);
    const earlyReads = new EarlyReads(needs, footprints.reads, refactoring.verifier);
    const ordered = yield* inOrder(needs, yield* findChanges(needs, earlyReads, isFree), earlyReads);
    const steps = yield* judged(yield* withoutBroken(ordered, refactoring), refactoring);
    const assumed = assumedIn(steps, refactoring);
    return this.reserved({
      files,
      start: new Layout(needs),
      mutual,
      steps,
      refactoring,
      earlyReads,
      assumed,
    });
  }

  /** For changes that do not come from a plan. Nothing if their language is not untangled. */
  needsOf(files: readonly string[]): Needs | undefined {
    const { verifier } = this.refactoring;
    const rearranger = verifier.today.rearrangerOf(files[0]);
    if (!rearranger) return undefined;
    const { changedBy } = new PieceFootprints(files, verifier);
    return new Needs(files, this.mayEdit, verifier.today, changedBy, rearranger);
  }

  /** Keeps later plans from giving a new file the name of one of this plan's. */
  private reserved(plan: TanglePlan): TanglePlan {
    for (const file of plan.steps.at(-1)?.after.files ?? []) this.planned.add(withoutExtension(file));
    return plan;
  }

  readonly mayEdit = (file: string): boolean => {
    const { project, declarations, folder } = this;
    const isInScope = folder
      ? isInside(file, folder)
      : isInside(file, project.root) || project.tree.covers(file);
    return (
      isInScope &&
      !isFixture(folder ?? project.root, file) &&
      !isGenerated(project.root, file, declarations.text(file))
    );
  };

  private get folder(): string | undefined {
    return this.focus?.kind === 'folder' ? this.focus.path : undefined;
  }

  /** A file or folder with the same stem, in any case, could take the new file's imports or lose its own. */
  isFree(path: string): boolean {
    const isTaken =
      this.planned.has(withoutExtension(path)) ||
      this.stemsIn(folderOf(path)).has(withoutExtension(nameOf(path)));
    return !isTaken && !this.project.tree.wouldIgnore(path);
  }

  private readonly stemsIn = memoize((folder: string) => {
    const stems = new Set<string>();
    this.project.tree.listAll(folder, (name) => stems.add(withoutExtension(name)));
    return stems;
  });
}

export const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '').toLowerCase();

/** A run of one tangle's steps, of which the last makes them pay. */
export function bundlesOf({ steps }: TanglePlan): Step[][] {
  const bundles: Step[][] = [];
  let open: Step[] | undefined;
  for (const step of steps) {
    if (open) open.push(step);
    else bundles.push((open = [step]));
    if (payoffOf(open) > 0) open = undefined;
  }
  return bundles;
}

export const payoffOf = (steps: readonly Step[]): number =>
  steps.reduce((sum, step) => sum + filesFreedBy(step), 0);

/** All steps, best first. Each tangle's stay in their order. */
export function bestFirst(plans: readonly TanglePlan[]): Step[] {
  const ranked = plans.flatMap((plan) => {
    let rank = Infinity;
    return bundlesOf(plan).map((steps) => ({ steps, rank: (rank = Math.min(rank, payoffOf(steps))) }));
  });
  return ranked.sort((a, b) => b.rank - a.rank).flatMap(({ steps }) => steps);
}
