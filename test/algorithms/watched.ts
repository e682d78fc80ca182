import { THIS_THREAD, type Threads } from '../../server/src/algorithms/threads';

/** Threads that note each item of each task. Where `instead` gives a result, the item is not run. */
export function watched(instead?: (task: string, item) => unknown) {
  const calls: { task: string; item; result }[] = [];
  const threads: Threads = {
    share(task, shared) {
      const run = THIS_THREAD.share(task, shared);
      return (items) =>
        items.map((item) => {
          const result = instead?.(task.name, item) ?? run([item])[0];
          calls.push({ task: task.name, item, result });
          return result as never;
        });
    },
  };
  return { threads, calls };
}
