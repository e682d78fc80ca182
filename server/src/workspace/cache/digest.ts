import { createHash } from 'node:crypto';

/** It guards against accidents, not against people, so the quickest will do. */
export function digestOf(...parts: readonly (Buffer | string)[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

export const DIGEST_LENGTH = 40;
