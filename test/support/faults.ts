// Makes file-system calls fail, from outside the product.
import fs from 'node:fs';

/** Is given each call, and `proceed` to make it. */
type Interceptor = (name: string, args: unknown[], proceed: (args?: unknown[]) => unknown) => unknown;

/** Passes every synchronous call of `fs` through `interceptor` while `work` runs. */
export function intercepting(interceptor: Interceptor, work: () => void) {
  const originals = Object.entries(fs).filter(([name, value]) => name.endsWith('Sync') && value);
  let isNested = false;
  for (const [name, original] of originals) {
    const patched = (...args: unknown[]) => {
      const proceed = (given = args) => (original as (...args: unknown[]) => unknown)(...given);
      if (isNested) return proceed();
      isNested = true;
      try {
        return interceptor(name, args, proceed);
      } finally {
        isNested = false;
      }
    };
    fs[name] = Object.assign(patched, original);
  }
  try {
    work();
  } finally {
    Object.assign(fs, Object.fromEntries(originals));
  }
}

export const systemError = (code: string) => Object.assign(new Error(code), { code });

const needsSpace = (name: string, [target, flags, , length, position]: unknown[]) =>
  name === 'linkSync' ||
  (name === 'openSync' && flags === 'wx') ||
  (name === 'writeSync' && Number(position) + Number(length) > fs.fstatSync(Number(target)).size);

/** Whether a call fails, given how many calls have passed since the fault began. */
const FAILS = {
  'one call fails': (since: number) => since === 0,
  'the disk fills up': (_: number, name: string, args: unknown[]) => needsSpace(name, args),
  // To the disk, that is the same as no call being made any more.
  'the process is killed': () => true,
};
export type Fault = keyof typeof FAILS;
export const FAULTS = Object.keys(FAILS) as Fault[];

/** Runs `work` with a fault that begins at its call number `at`. `onCall` sees the disk before each call. */
export function withFault(fault: Fault, at: number, work: () => void, onCall?: () => void) {
  let calls = 0;
  let error: Error | undefined;
  const interceptor: Interceptor = (name, args, proceed) => {
    onCall?.();
    const since = calls++ - at;
    if (since < 0 || !FAILS[fault](since, name, args)) return proceed();
    if (name === 'closeSync') proceed();
    // A write that runs out of space gets some of its bytes in first.
    if (name === 'writeSync' && fault === 'the disk fills up' && since === 0)
      return proceed(args.with(3, Math.ceil(Number(args[3]) / 2)));
    throw systemError(fault === 'the disk fills up' ? 'ENOSPC' : 'EIO');
  };
  try {
    intercepting(interceptor, work);
  } catch (thrown) {
    error = thrown as Error;
  }
  return { error, wasReached: calls > at };
}
