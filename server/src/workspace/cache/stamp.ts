import fs from 'node:fs';

/** What the file system says of a file or folder without reading it. Any change to the content gives another one. */
export type Stamp = string;

/** File times are only as fine as the file system's clock, which on FAT ticks every two seconds. */
const TICK_MS = 3000;

/**
 * Take it before reading. Nothing if the file has changed so lately that a further change could get the same times:
 * such a file is known by its content alone.
 */
export function stampOf(path: string): Stamp | undefined {
  const now = Date.now();
  try {
    const { size, mtimeMs, ctimeMs, ino } = fs.statSync(path);
    return Math.max(mtimeMs, ctimeMs) < now - TICK_MS ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : undefined;
  } catch {
    return undefined;
  }
}
