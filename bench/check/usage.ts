// What a running process has used, from Linux's /proc, so that asking costs it nothing.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Linux reports times in hundredths of a second, whatever its own tick. */
const TICK_MS = 10;

/** Of all its threads, those that have ended too. */
export function cpuMs(pid: number): number {
  // The fields are counted from the end of the program's name, which may hold spaces.
  const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
  const [user, system] = fields.slice(11, 13).map(Number);
  return TICK_MS * (user + system);
}

export function peakMegabytes(pid: number): number {
  const [, kilobytes] = /^VmHWM:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))!;
  return Number(kilobytes) / 1024;
}

/** Resolves once it has used no CPU for this long. */
export async function untilQuiet(pid: number, ms: number): Promise<void> {
  for (let before = -1; before !== cpuMs(pid); await sleep(ms)) before = cpuMs(pid);
}
