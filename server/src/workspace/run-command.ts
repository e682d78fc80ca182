// Runs the command that the user typed after `--verify`. Only the command line imports this file, so that nothing in a
// workspace, and no editor's setting, can supply a command.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { attempt } from './writing/file-system';

const MAX_OUTPUT_BYTES = 64 * 1024;
/** How long output may still arrive after the shell has ended. A daemon that it started may keep the pipes open for ever. */
const DRAIN_MS = 500;
/** How long the command has to tidy up when it is told to stop. */
const TIDY_MS = 2000;
const IS_WINDOWS = process.platform === 'win32';

export interface Ended {
  /** Null if a signal ended it. */
  readonly status: number | null;
  /** The end of what it wrote to standard output and standard error. */
  readonly output: string;
}

/** Runs it in the system's shell, in the working folder, with no input. If `stop` is aborted, it ends the command and throws the reason. */
export async function runCommand(command: string, stop: AbortSignal): Promise<Ended> {
  stop.throwIfAborted();
  // `detached` gives it a process group, by which all that it starts can be ended.
  const shell = spawn(command, {
    shell: true,
    detached: !IS_WINDOWS,
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  let output = Buffer.alloc(0);
  for (const stream of [shell.stdout, shell.stderr])
    stream.on(
      'data',
      (bytes: Buffer) => (output = Buffer.concat([output, bytes]).subarray(-MAX_OUTPUT_BYTES)),
    );
  const closed = new Promise((resolve) => shell.on('close', resolve));
  const closedWithin = (ms: number): Promise<unknown> =>
    Promise.race([closed, setTimeout(ms, undefined, { ref: false })]);
  const watchdog = watchdogFor(shell);
  try {
    const [status] = (await once(shell, 'exit', { signal: stop })) as [number | null];
    await closedWithin(DRAIN_MS);
    return { status, output: output.toString() };
  } catch (error) {
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      endAll(shell, signal);
      await closedWithin(TIDY_MS);
    }
    throw stop.aborted ? stop.reason : error;
  } finally {
    watchdog?.kill('SIGKILL');
    shell.stdout.destroy();
    shell.stderr.destroy();
  }
}

function endAll({ pid, exitCode }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  // By its full path, as Windows looks for a program in the working folder first.
  const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  if (!IS_WINDOWS) attempt(() => process.kill(-pid, signal));
  else if (exitCode === null) spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
}

/** Ends the command if this process is killed, which closes the watchdog's input. A formatter must not go on behind `undo`. */
function watchdogFor({ pid }: ChildProcess): ChildProcess | undefined {
  if (IS_WINDOWS || pid === undefined) return undefined;
  const script = `read line; kill -s KILL -- -${pid}`;
  return spawn(script, { shell: true, detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on(
    'error',
    () => {},
  );
}
