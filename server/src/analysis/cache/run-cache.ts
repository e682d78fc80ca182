// The cache, as one run of `check` uses it.
import { observedBy } from '../../common/observed';
import { Blobs, CacheFile } from '../../workspace/cache/cache-file';
import { type Read, ReadLog } from '../../workspace/cache/read-log';
import type { Project } from '../project/project';
import { PastProject } from './past-project';
import { ProjectMemory } from './project-memory';
import type { StoredRun } from './stored';

type Answer<Output> = StoredRun<Output>['answer'];

export class RunCache<Output> {
  private readonly file: CacheFile<StoredRun<Output>>;
  private readonly log = new ReadLog();
  private readonly past: readonly PastProject[];
  private readonly oldReads: readonly Read[];
  private readonly lastAnswer: Answer<Output>;
  /** Nothing but the text of source files has changed since the run that was stored. */
  private readonly isTreeSame: boolean;
  private readonly memories: ProjectMemory[] = [];

  /** Runs with the same `key` share a file. `build` tells this program from all other versions. */
  constructor(key: string, build: string) {
    this.file = new CacheFile(key, build);
    const content = this.file.read();
    this.past = content?.head.projects.map((project) => new PastProject(project, content.bytesOf)) ?? [];
    this.lastAnswer = content?.head.answer;
    this.oldReads = content?.head.reads ?? [];
    this.isTreeSame = content !== undefined && this.log.adopt(this.oldReads);
  }

  /** The last run's output, if that had the same question and no edit since can have changed it. */
  answerTo(question: string): Output | undefined {
    const { lastAnswer, isTreeSame, past } = this;
    const holds = lastAnswer?.question === question && isTreeSame && past.every((each) => each.keepsAnswer());
    return holds ? lastAnswer.output : undefined;
  }

  /** All reading of files must happen inside this. */
  observe<Result>(work: () => Result): Result {
    return observedBy(this.log.observer, work);
  }

  /** Call it before the project is opened. */
  attachTo(project: Project): void {
    const past = this.past.find(({ stored }) => stored.root === project.root);
    const hasSameBytes = (files: ReadonlySet<string>): boolean =>
      this.log.adopt(this.oldReads.filter(({ kind, path }) => kind === 'brief' && files.has(path)));
    const memory = new ProjectMemory(project, past, { isTreeSame: this.isTreeSame, hasSameBytes });
    this.memories.push((project.modules.memory = memory));
  }

  /** Throws if the file cannot be written. */
  save(answer: Answer<Output>): void {
    const blobs = new Blobs();
    const projects = this.memories.map((memory) => memory.stored(blobs));
    this.file.write({ reads: this.log.reads, projects, answer }, blobs);
  }
}
