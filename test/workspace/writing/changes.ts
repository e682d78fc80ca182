import fs from 'node:fs';
import type { FileEdit } from '../../../server/src/common/source-change';
import { decodeSource } from '../../../server/src/workspace/decode';

/** Replaces some text of a file as it is on disk. */
export function replacing(file: string, old: string, text: string): FileEdit {
  const before = String(decodeSource(fs.readFileSync(file), file));
  const start = before.indexOf(old);
  if (start < 0) throw new Error(`There is no ${old} in ${before}`);
  return { file, before, like: file, edits: [{ start, end: start + old.length, text }] };
}

export const creating = (file: string, like: string, text: string): FileEdit => ({
  file,
  like,
  edits: [{ start: 0, end: 0, text }],
});
