// One file of the cache:
//
//     <digest of the rest><the head, as one line of JSON>
//     <blobs>
//
// The head is always parsed. It points to the blobs, of which most runs want only a few.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../writing/file-system';
import { cacheFolder, MAX_CACHE_SIZE, shrinkTo } from './cache-folder';
import { DIGEST_LENGTH, digestOf } from './digest';

const FORMAT_VERSION = 1;

/** Where some bytes lie among the blobs. */
export type Blob = readonly [start: number, end: number];

interface Envelope<Head> {
  readonly version: number;
  /** That of the program which wrote it. No other one reads it. */
  readonly build: string;
  readonly head: Head;
}

export interface CacheContent<Head> {
  readonly head: Head;
  readonly bytesOf: (blob: Blob) => Buffer;
}

/** Gathers the blobs of a file that is to be written. */
export class Blobs {
  readonly parts: Buffer[] = [];
  private size = 0;

  add(content: Buffer | string): Blob {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    this.parts.push(bytes);
    return [this.size, (this.size += bytes.length)];
  }
}

export class CacheFile<Head> {
  constructor(
    private readonly key: string,
    private readonly build: string,
  ) {}

  private get path(): string {
    return path.join(cacheFolder(), digestOf(this.key));
  }

  /** Nothing if the file is missing, damaged, or another build's. */
  read(): CacheContent<Head> | undefined {
    try {
      const bytes = fs.readFileSync(this.path);
      const rest = bytes.subarray(DIGEST_LENGTH);
      if (bytes.toString('latin1', 0, DIGEST_LENGTH) !== digestOf(rest)) return undefined;
      const blobsStart = rest.indexOf('\n') + 1;
      const { version, build, head } = JSON.parse(rest.toString('utf8', 0, blobsStart)) as Envelope<Head>;
      if (version !== FORMAT_VERSION || build !== this.build) return undefined;
      return { head, bytesOf: ([start, end]) => rest.subarray(blobsStart + start, blobsStart + end) };
    } catch {
      return undefined;
    }
  }

  /** Another run sees the old file or the new one, never a mixture. Throws if it cannot be written. */
  write(head: Head, blobs: Blobs): void {
    const envelope: Envelope<Head> = { version: FORMAT_VERSION, build: this.build, head };
    const rest = Buffer.concat([Buffer.from(`${JSON.stringify(envelope)}\n`), ...blobs.parts]);
    if (DIGEST_LENGTH + rest.length > MAX_CACHE_SIZE)
      throw new Error(`it would be larger than the limit of ${MAX_CACHE_SIZE / 2 ** 20} MiB`);
    const folder = cacheFolder();
    const temporary = path.join(folder, `${randomUUID()}.tmp`);
    // It holds copies of source files, which other users may not be meant to see.
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(temporary, digestOf(rest), { mode: 0o600 });
      fs.appendFileSync(temporary, rest);
      fs.renameSync(temporary, this.path);
    } catch (error) {
      attempt(() => fs.unlinkSync(temporary));
      throw error;
    }
    shrinkTo(folder, MAX_CACHE_SIZE);
  }
}
