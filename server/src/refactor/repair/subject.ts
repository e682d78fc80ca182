// The program that is to be repaired, with all that is needed to try a change on it.
import { Sources } from '../../analysis/loading/sources';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import { Planner } from '../plan/plan';
import { RewrittenFiles } from '../verify/rewritten';
import type { Verifier } from '../verify/verifier';
import { type Goal, type Shortfall, shortfallsOf } from './goal';
import { Surveyor } from './survey';
import { projectAfter, textsAfter } from './versions';
import { namerAmong } from './wording';

/** Holds until the project next changes. */
export class Subject {
  readonly planner: Planner;
  readonly verifier: Verifier;
  readonly surveyor: Surveyor;
  readonly name: (file: string) => string;
  private readonly rewritten: RewrittenFiles;
  private readonly folder?: Target;

  /** If the `focus` is a folder, no file outside it is changed. */
  constructor(
    readonly project: Project,
    focus?: Target,
  ) {
    this.folder = focus?.kind === 'folder' ? focus : undefined;
    this.planner = new Planner(project, this.folder);
    this.verifier = this.planner.refactoring.verifier;
    this.surveyor = new Surveyor(this.verifier);
    this.rewritten = new RewrittenFiles(project);
    this.name = namerAmong(this.planner.declarations.files, project.root);
  }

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
