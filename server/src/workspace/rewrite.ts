import fs from 'node:fs';
import { decodeSource, encodeLike } from './decode';
import { kindAt, readWhole, reasonFor, type Unread, writeAtomically } from './disk';

export interface NewText {
  readonly file: string;
  readonly text: string;
  /** The text that it was made from. Absent if the file is new. */
  readonly before?: string;
  /** The file whose encoding it gets, if not its own. */
  readonly like?: string;
}

function encoded({ file, text, before, like = file }: NewText): { original: Buffer; bytes: Buffer } | Unread {
  const original = readWhole(like);
  if (!Buffer.isBuffer(original)) return original;
  if (before === undefined && kindAt(file)) return { reason: 'it is there already' };
  if (before !== undefined && String(decodeSource(original, file)) !== before)
    return { reason: 'it has changed since it was read' };
  const bytes = encodeLike(original, like, text);
  return Buffer.isBuffer(bytes) ? { original, bytes } : bytes;
}

/** Gives files new text, each in the encoding it has. All are written, or none. */
export function rewriteFiles(texts: readonly NewText[]): void {
  const files = texts.map((each) => {
    const found = encoded(each);
    if ('reason' in found) throw new Error(`No file was changed, as ${each.file} cannot be: ${found.reason}`);
    return {
      file: each.file,
      bytes: found.bytes,
      original: each.before === undefined ? undefined : found.original,
    };
  });
  for (const [written, { file, bytes }] of files.entries()) {
    try {
      writeAtomically(file, bytes);
    } catch (error) {
      for (const { file: other, original } of files.slice(0, written))
        if (original) writeAtomically(other, original);
        else fs.rmSync(other);
      throw new Error(`No file was changed, as ${file} could not be written: ${reasonFor(error).reason}`, {
        cause: error,
      });
    }
  }
}
