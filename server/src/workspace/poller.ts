// Finds changes on the disk by asking again, for a caller that cannot wait for the events that watcher.ts gives.
import { observedBy, type Observer } from '../common/observed';
import { type Read, readAgain, readOf, stampFor } from './cache/read-log';

export interface DiskChanges {
  /** The files whose bytes differ. */
  readonly edited: readonly string[];
  /** Whether anything else does, such as a folder's list of files or the target of a link. */
  readonly areOthers: boolean;
}

const isOfBytes = ({ kind }: Read): boolean => kind === 'brief' || kind === 'whole';

export class Poller {
  private readonly reads = new Map<string, Read>();
  /** Reads that got two different answers since the last poll. The file may have changed back meanwhile. */
  private inconsistent: Read[] = [];

  /** Whether a change has come to light without a poll. */
  get hasSeenChange(): boolean {
    return this.inconsistent.length > 0;
  }

  /** Only what is read inside this is polled. */
  observe<Result>(work: () => Result): Result {
    return observedBy(this.observer, work);
  }

  /** What has changed since it was read, or since the last poll. */
  poll(): DiskChanges {
    const changed = this.inconsistent;
    this.inconsistent = [];
    for (const [question, old] of this.reads) {
      const now = readAgain(old);
      if (now.answer !== old.answer) changed.push(now);
      this.reads.set(question, now);
    }
    return {
      edited: changed.filter(isOfBytes).map(({ path }) => path),
      areOthers: !changed.every(isOfBytes),
    };
  }

  private readonly observer: Observer = (kind, path, read) => {
    const question = `${kind} ${path}`;
    const stamp = stampFor(kind, path);
    const answer = read();
    const old = this.reads.get(question);
    if (stamp !== undefined && stamp === old?.stamp) return answer;
    const now = readOf(kind, path, answer, stamp);
    if (old && old.answer !== now.answer) this.inconsistent.push(now);
    this.reads.set(question, now);
    return answer;
  };
}
