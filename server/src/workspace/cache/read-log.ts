// The questions that a run has put to the file system, each with its answer.
import { type Observer, type ReadKind, unobserved } from '../../common/observed';
import { entriesOf, exists, kindAt, readBriefly, readWhole, realPath, sizeOf } from '../disk';
import { Repository } from '../repository';
import { DIGEST_LENGTH, digestOf } from './digest';
import { type Stamp, stampOf } from './stamp';

export interface Read {
  readonly kind: ReadKind;
  readonly path: string;
  /** A long one is known by its digest. */
  readonly answer: string;
  /** While this is the same, so is the answer. */
  readonly stamp?: Stamp;
}

const ASK: Record<ReadKind, (path: string) => unknown> = {
  brief: readBriefly,
  whole: readWhole,
  listing: entriesOf,
  kind: kindAt,
  size: sizeOf,
  exists,
  realPath,
  tracked: (top) => new Repository(top).readIndex(),
};

/** On Windows, a folder on a FAT drive keeps its times when files come and go. */
const STAMPED: readonly ReadKind[] =
  process.platform === 'win32' ? ['brief', 'whole'] : ['brief', 'whole', 'listing'];

export const stampFor = (kind: ReadKind, path: string): Stamp | undefined =>
  STAMPED.includes(kind) ? stampOf(path) : undefined;

export function readOf(kind: ReadKind, path: string, answer: unknown, stamp?: Stamp): Read {
  const content = Buffer.isBuffer(answer) ? answer : JSON.stringify(answer ?? null);
  return {
    kind,
    path,
    answer: typeof content === 'string' && content.length < DIGEST_LENGTH ? content : digestOf(content),
    // What could not be read may be readable a moment later.
    stamp: Buffer.isBuffer(answer) || Array.isArray(answer) ? stamp : undefined,
  };
}

/** The same read as it turns out today. */
export function readAgain(old: Read): Read {
  const { kind, path } = old;
  const stamp = stampFor(kind, path);
  if (stamp !== undefined && stamp === old.stamp) return old;
  const answer = unobserved(() => ASK[kind](path));
  return readOf(kind, path, answer, stamp);
}

export class ReadLog {
  private readonly byQuestion = new Map<string, Read>();

  get reads(): Read[] {
    return [...this.byQuestion.values()];
  }

  /** The first answer counts: if a second one differs, the next run finds that the first no longer holds. */
  readonly observer: Observer = (kind, path, read) => {
    const question = `${kind} ${path}`;
    if (this.byQuestion.has(question)) return read();
    const stamp = stampFor(kind, path);
    const answer = read();
    this.byQuestion.set(question, readOf(kind, path, answer, stamp));
    return answer;
  };

  /** Takes over an earlier run's reads if each has the same answer today, and says whether it did. */
  adopt(reads: readonly Read[]): boolean {
    const current: Read[] = [];
    for (const old of reads) {
      const now = readAgain(old);
      if (now.answer !== old.answer) return false;
      current.push(now);
    }
    for (const read of current) this.byQuestion.set(`${read.kind} ${read.path}`, read);
    return true;
  }
}
