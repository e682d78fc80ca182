// Lets the cache see each question that is put to the file system, so that it can tell later whether the answers still hold.

/** `brief` and `whole` are the two ways to read a file's bytes. `tracked` is the list of paths in git's index. */
export type ReadKind = 'brief' | 'whole' | 'listing' | 'kind' | 'size' | 'exists' | 'realPath' | 'tracked';

/** It must call `read`, and give its answer. */
export type Observer = <Answer>(kind: ReadKind, path: string, read: () => Answer) => Answer;

let observer: Observer | undefined;

export function observedBy<Result>(next: Observer | undefined, work: () => Result): Result {
  const outer = observer;
  observer = next;
  try {
    return work();
  } finally {
    observer = outer;
  }
}

/** For reads whose caller has its own way to notice a change. */
export const unobserved = <Result>(work: () => Result): Result => observedBy(undefined, work);

export const observed: Observer = (kind, path, read) =>
  observer ? observer(kind, path, () => unobserved(read)) : read();
