// One project, kept up to date for as long as the process that lints it lives.
import type { Report } from '../analysis/findings/report';
import type { Project } from '../analysis/project/project';
import { projectsFor } from '../analysis/project/paths-to-projects';
import { refreshHazards } from '../analysis/project/run-once';
import { History } from '../analysis/project/since';
import { childOf } from '../common/paths';
import { finish, type Steps } from '../common/steps';
import { placeFrom } from '../reports/text';
import { readBriefly } from '../workspace/disk';
import { Poller } from '../workspace/poller';

export class LintedProject {
  private readonly project: Project;
  private readonly history: History;
  private readonly poller = new Poller();
  /** At most the file that is being linted. ESLint does not say when an editor discards its changes to another. */
  private readonly unsaved = new Map<string, string>();
  private isStale = true;
  private mayHeadHaveMoved = true;

  constructor(folder: string) {
    [this.project] = projectsFor([{ path: folder, kind: 'folder' }], {
      buffers: this.unsaved,
      isWatched: true,
    });
    this.history = new History(this.project);
  }

  /** The file's text as ESLint reads it: as UTF-8 whatever it is in, and without a byte-order mark. */
  savedText(file: string): string | undefined {
    const bytes = this.poller.observe(() => readBriefly(file));
    return Buffer.isBuffer(bytes) ? bytes.toString().replace(/^\uFEFF/, '') : undefined;
  }

  /** Call it once for each lint of a file, with the linter's text if the disk has another. */
  beginLint(file: string, unsavedText: string | undefined): void {
    const wasUnsaved = [...this.unsaved.keys()];
    this.unsaved.clear();
    if (unsavedText !== undefined) this.unsaved.set(file, unsavedText);
    this.touch([...wasUnsaved, ...this.unsaved.keys()]);
    if (this.poller.hasSeenChange) this.poll();
  }

  /** What `check` says of the project. Throws a message for the user if it would not run. */
  report(withHazards: boolean): Report {
    return this.poller.observe(() => finish(this.analyse(withHazards)));
  }

  /** Takes note of what has changed on the disk. */
  poll(): void {
    const { edited, areOthers } = this.poller.poll();
    if (areOthers) this.project.relist();
    this.touch(edited);
    this.isStale ||= areOthers;
    this.mayHeadHaveMoved = true;
  }

  private touch(files: readonly string[]): void {
    this.poller.observe(() => new Set(files).forEach((file) => this.project.touch(file)));
    this.isStale ||= files.length > 0;
  }

  private *analyse(withHazards: boolean): Steps<Report> {
    const { project } = this;
    if (this.isStale) yield* project.refresh();
    this.isStale = false;
    this.demandSettings();
    if (withHazards && project.config.hazards && project.hazards.isStale) yield* refreshHazards(project);
    if (project.config.since) yield* this.history.refresh(this.mayHeadHaveMoved);
    else if (project.bases.length > 0) project.bases = [];
    this.mayHeadHaveMoved = false;
    return project.report();
  }

  private demandSettings(): void {
    const { root, configName, baselineFile, problems } = this.project;
    for (const file of [childOf(root, configName), baselineFile]) {
      const problem = file && problems.get(file);
      if (problem) throw new Error(`${placeFrom(root, { file, span: problem.span })}: ${problem.message}`);
    }
  }
}
