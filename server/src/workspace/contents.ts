import { decodeSource, decodeText } from './decode';
import { readBriefly, type Unread } from './disk';

/** The text of each file that is open in the editor, by real path. */
export interface Buffers {
  get(file: string): string | undefined;
  has(file: string): boolean;
  keys(): Iterable<string>;
}

/** A source file as UTF-8, valid until the next read. An open buffer wins over the disk. */
export function readSource(file: string, buffers: Buffers): Buffer | Unread {
  const open = buffers.get(file);
  if (open !== undefined) return Buffer.from(open);
  const bytes = readBriefly(file);
  return Buffer.isBuffer(bytes) ? decodeSource(bytes, file) : bytes;
}

export function readText(file: string, buffers?: Buffers): string | Unread {
  const content = buffers?.get(file) ?? readBriefly(file);
  return Buffer.isBuffer(content) ? decodeText(content, file) : content;
}

/** The same text as `readSource` gives, as a string. */
export function readSourceText(file: string, buffers: Buffers): string | undefined {
  const content = buffers.get(file) ?? readSource(file, buffers);
  return typeof content === 'string' ? content : Buffer.isBuffer(content) ? content.toString() : undefined;
}
