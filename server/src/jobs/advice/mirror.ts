import { Project } from '../../analysis/project/project';
import type { Steps } from '../../common/steps';
import { type Buffers, readSourceText } from '../../workspace/contents';
import { SinceFollower } from '../since';
import type { FolderSetup } from './messages';
import { shared } from './shared-steps';
import { Workings } from './workings';

/** The advice thread's copy of a folder's project. It notes changes, and takes them in when it is next asked something. */
export class Mirror {
  private readonly project: Project;
  private readonly since: SinceFollower;
  private workings?: Workings;
  private touched = new Set<string>();
  private hasNewSettings = false;
  /** What `since` has not been told of. */
  private uncompared = new Set<string>();
  /** An update may pause, but must end before the next begins, or the project would be left half changed. */
  private updating?: () => Steps;

  constructor(
    private setup: FolderSetup,
    private readonly buffers: Buffers,
  ) {
    this.project = new Project({ root: setup.root, scope: [setup.path], buffers, isWatched: true });
    // The server's own follower tells the user what is wrong.
    this.since = new SinceFollower(this.project, setup.isTrusted, () => undefined);
  }

  /** Whether it can go on standing for the folder that `setup` describes. */
  fits({ path, root }: FolderSetup): boolean {
    return path === this.setup.path && root === this.setup.root;
  }

  follow(setup: FolderSetup, touched: Iterable<string>): void {
    this.hasNewSettings ||= JSON.stringify(setup) !== JSON.stringify(this.setup);
    this.setup = setup;
    for (const path of touched) this.touched.add(path);
  }

  /** Answers from the latest text: if a change comes meanwhile, `question` is put again. */
  *answer<Output>(question: (workings: Workings) => Steps<Output>): Steps<Output> {
    let run: { workings: Workings; steps: Steps<Output> } | undefined;
    for (;;) {
      const workings = yield* this.current();
      if (run?.workings !== workings) run = { workings, steps: question(workings) };
      const step = run.steps.next();
      if (step.done) return step.value;
      yield;
    }
  }

  private *current(): Steps<Workings> {
    while (this.updating || !this.workings || this.hasNewSettings || this.touched.size > 0)
      yield* this.alone(this.refresh());
    return this.workings;
  }

  /** Runs `update`, unless another is under way: then it ends that one instead. */
  private *alone(update: Steps): Steps {
    const updating = (this.updating ??= shared(update));
    try {
      yield* updating();
    } finally {
      if (this.updating === updating) this.updating = undefined;
    }
  }

  private *refresh(): Steps {
    const { project, touched, setup, workings } = this;
    [this.touched, this.hasNewSettings, this.workings] = [new Set(), false, undefined];
    const { version } = workings ? project.sources : {};
    const keepsTexts = [...touched].every((path) => this.isAsRead(path));
    project.configure(setup.overrides, setup.defaults);
    for (const path of touched) {
      project.touch(path);
      this.uncompared.add(path);
    }
    yield* project.refresh();
    // Opening, saving or closing a file seldom changes its text, and then all that was worked out still holds.
    this.workings =
      keepsTexts && project.sources.version === version
        ? workings
        : new Workings(setup.path, project, shared(this.alone(this.compare())));
  }

  private *compare(): Steps {
    const { uncompared } = this;
    this.uncompared = new Set();
    yield* this.since.refresh(uncompared);
  }

  private isAsRead(path: string): boolean {
    const text = this.project.modules.get(path)?.text;
    return text !== undefined && text === readSourceText(path, this.buffers);
  }
}
