import type { Project } from '../analysis/project/project';
import { History } from '../analysis/project/since';
import type { Steps } from '../common/steps';
import { languageOf } from '../languages/languages';

const UNTRUSTED = 'git is run only in a trusted workspace. Trust it, or clear the "since" setting.';

/** Keeps a project compared with its `since` ref. While that cannot be done, everything is reported. */
export class SinceFollower {
  private history?: History;
  private failure?: { ref: string; message: string };

  constructor(
    private readonly project: Project,
    private readonly isTrusted: boolean,
    private readonly complain: (message: string) => void,
  ) {}

  *refresh(touched: ReadonlySet<string>): Steps {
    const { project } = this;
    const { since: ref } = project.config;
    // The repository's own files may lie outside what is watched, but a checkout changes closed sources too.
    const mayHaveMoved = [...touched].some(
      (path) =>
        /\/\.git(\/((MERGE_)?HEAD|packed-refs|shallow|refs\/.*))?$/.test(path) ||
        (languageOf(path) && !project.buffers.has(path)),
    );
    if (!ref) return this.stop();
    if (this.failure?.ref === ref && !mayHaveMoved) return;
    try {
      if (!this.isTrusted) throw new Error(UNTRUSTED);
      yield* (this.history ??= new History(project)).refresh(mayHaveMoved);
      this.failure = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (message !== this.failure?.message) this.complain(`Roundtrip reports old cycles too: ${message}`);
      this.stop({ ref, message });
    }
  }

  private stop(failure?: SinceFollower['failure']): void {
    // A new list would outdate the project's report.
    if (this.project.bases.length > 0) this.project.bases = [];
    [this.history, this.failure] = [undefined, failure];
  }
}
