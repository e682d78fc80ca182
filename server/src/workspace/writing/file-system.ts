// Small steps that the other files of this folder share.
import fs from 'node:fs';

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');

/** Nothing only if the path is free. Any other failure throws: a guess here could overwrite a file. */
export function entryAt(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path);
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined;
    throw error;
  }
}

/** Nothing if the path is free. */
export const bytesAt = (file: string): Buffer | undefined => entryAt(file) && fs.readFileSync(file);

export const isSame = (one: Buffer | undefined, other: Buffer | undefined): boolean =>
  one && other ? one.equals(other) : one === other;

/** Waits for the disk afterwards: some file systems report a lack of space only then. */
export function writeTo(file: string, flags: 'wx' | 'r+', write: (descriptor: number) => void): void {
  const descriptor = fs.openSync(file, flags, 0o600);
  try {
    write(descriptor);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function writeAt(descriptor: number, bytes: Buffer, position: number): void {
  for (let written = 0; written < bytes.length;)
    written += fs.writeSync(descriptor, bytes, written, bytes.length - written, position + written);
}

export function removeIfThere(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch (error) {
    if (!hasCode(error, 'ENOENT', 'ENOTDIR')) throw error;
  }
}

/** For tidying up, whose failure must not hide how the writing went. A later run tries again. */
export function attempt(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // Nothing depends on it.
  }
}
