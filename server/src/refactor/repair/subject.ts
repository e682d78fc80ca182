// The program that is to be repaired, with all that is needed to try a change on it.
import type { Base } from '../../analysis/changes/base';
import { Declarations } from '../../analysis/declarations/declarations';
import { Sources } from '../../analysis/loading/sources';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { memoize } from '../../common/memoize';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import type { Written } from '../plan/layout';
import { Planner } from '../plan/plan';
import { RewrittenFiles } from '../verify/rewritten';
import type { Verifier } from '../verify/verifier';
import { type Goal, type Shortfall, shortfallsOf } from './goal';
import { Surveyor } from './survey';
import { projectAfter, textsAfter } from './versions';

/** Holds until the project next changes. */
export class Subject {
  readonly planner: Planner;
  readonly verifier: Verifier;
  readonly surveyor: Surveyor;
  readonly name: (file: string) => string;
  private readonly rewritten: RewrittenFiles;
  private readonly folder?: Target;

  /** If the `focus` is a folder, no file outside it is changed. `bases` are what `since` compares with. */
  constructor(
    readonly project: Project,
    focus?: Target,
    private readonly bases = project.bases,
  ) {
    this.folder = focus?.kind === 'folder' ? focus : undefined;
    this.planner = new Planner(project, this.folder);
    this.verifier = this.planner.refactoring.verifier;
    this.surveyor = new Surveyor(this.verifier);
    this.rewritten = new RewrittenFiles(project);
    this.name = project.modules.shortName;
  }

  readonly isNew = (written: Written): boolean =>
    this.bases.length > 0 && this.bases.every((base) => this.isNewSince(base, written));

  /** Whether it takes a name, or loads a file, that its file did not then. */
  private isNewSince(base: Base, { file, statement: { link, names } }: Written): boolean {
    const [old, target] = [file, link?.target ?? ''].map((path) => base.renames.get(path) ?? path);
    const former =
      this.declarationsAt(base)
        .topLevel(old)
        ?.imports.filter((each) => each.link?.target === target && each.link.kind === 'load') ?? [];
    const taken = new Set(former.flatMap((each) => each.names.map(({ name }) => name)));
    return former.length === 0 || names.some(({ name }) => !taken.has(name));
  }

  private readonly declarationsAt = memoize((base: Base) => new Declarations(base.sources.then));

  shortfallsOf(goal: Goal, change: SourceChange): Steps<Shortfall[]> {
    const { buffers } = this.project;
    const sources = new Sources({ modules: this.rewritten.with(textsAfter(change)), buffers });
    const files = change.map(({ file }) => file);
    return shortfallsOf(goal, sources, files, this.surveyor);
  }

  *plannerAfter(change: SourceChange): Steps<Planner> {
    return new Planner(yield* projectAfter(this.project, change), this.folder);
  }
}
