// Overwrites a file that cannot be replaced by a rename, such as one with hard links.
//
// The old and the new text are padded with line feeds to one length. So the file is valid source between any two
// system calls, and once the padding is there, writing either text needs no more space.
import fs from 'node:fs';
import { lineFeedIn } from '../decode';
import { writeAt, writeTo } from './file-system';
import type { Staged } from './replacement';

function padded(one: Buffer, other: Buffer): [Buffer, Buffer] {
  const length = Math.max(one.length, other.length);
  const pad = (bytes: Buffer): Buffer =>
    Buffer.concat([bytes, Buffer.alloc(length - bytes.length, lineFeedIn(bytes))]);
  return [pad(one), pad(other)];
}

/** Call `reserve` before committing any file. If it fails, `rollBack` takes the padding off again. */
export function stageInPlace(file: string, from: Buffer, to: Buffer): Staged & { reserve(): void } {
  const [paddedFrom, paddedTo] = padded(from, to);
  const write = (bytes: Buffer, position: number): void =>
    writeTo(file, 'r+', (descriptor) => writeAt(descriptor, bytes, position));
  let isOverwritten = false;
  return {
    file,
    reserve: () => write(paddedFrom.subarray(from.length), from.length),
    commit() {
      isOverwritten = true;
      write(paddedTo, 0);
    },
    finish: () => fs.truncateSync(file, to.length),
    rollBack() {
      if (isOverwritten) write(from, 0);
      fs.truncateSync(file, from.length);
    },
  };
}

/** Whether `bytes` are what a write between these two texts, in either direction, leaves if it is cut short. */
export function isHalfWritten(bytes: Buffer, one: Buffer, other: Buffer): boolean {
  const [paddedOne, paddedOther] = padded(one, other);
  return (
    bytes.length >= Math.min(one.length, other.length) &&
    bytes.every((byte, at) => byte === paddedOne[at] || byte === paddedOther[at])
  );
}
