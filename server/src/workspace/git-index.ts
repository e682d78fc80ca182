// The paths in git's index, versions 2 to 4: see gitformat-index(5).

/** The times, numbers and sizes before an entry's object name. */
const STAT_SIZE = 40;
const EXTENDED = 0x4000;

export interface GitIndex {
  /** Sorted, and with one character for each byte. */
  readonly paths: readonly string[];
  /** For a split index: the file beside it that holds the other entries, and the positions there of those that are gone. */
  readonly shared?: { readonly name: string; isDeleted(position: number): boolean };
}

/** Of a damaged index it gives what comes before the damage. */
export function parseGitIndex(bytes: Buffer, hashSize: number): GitIndex {
  const text = bytes.toString('latin1');
  const paths: string[] = [];
  if (!text.startsWith('DIRC') || text.length < 12) return { paths };
  const [version, count] = [bytes.readUInt32BE(4), bytes.readUInt32BE(8)];
  let at = 12;
  for (let [read, path] = [0, '']; read < count; read++) {
    const flags = at + STAT_SIZE + hashSize;
    let start = flags + ((bytes[flags] << 8) & EXTENDED ? 4 : 2);
    let kept = '';
    if (version === 4) {
      // How much of the last path to drop, seven bits a byte.
      let dropped = bytes[start] & 127;
      while (bytes[start++] > 127) dropped = (dropped + 1) * 128 + (bytes[start] & 127);
      kept = path.slice(0, Math.max(0, path.length - dropped));
    }
    const end = text.indexOf('\0', start);
    if (end < 0) return { paths };
    path = kept + text.slice(start, end);
    // In a split index, an entry without a path replaces one of the shared file.
    if (path !== '') paths.push(path);
    at = version === 4 ? end + 1 : at + ((end - at + 8) & ~7);
  }
  for (; at + 8 + hashSize <= text.length; at += 8 + bytes.readUInt32BE(at + 4))
    if (text.startsWith('link', at)) {
      const bitmap = at + 8 + hashSize;
      const name = `sharedindex.${bytes.toString('hex', at + 8, bitmap)}`;
      const end = at + 8 + bytes.readUInt32BE(at + 4);
      return { paths, shared: { name, isDeleted: bitmapReader(bytes.subarray(bitmap, end)) } };
    }
  return { paths };
}

/**
 * Reads a bitmap in git's EWAH compression: two counts, then words of 64 bits. Each marker word says how many words
 * of equal bits were left out, and how many plain words follow it.
 */
function bitmapReader(bytes: Buffer): (position: number) => boolean {
  const wordCount = bytes.length < 8 ? 0 : Math.min(bytes.readUInt32BE(4), (bytes.length - 8) >> 3);
  const wordAt = (index: number): bigint => bytes.readBigUInt64BE(8 + 8 * index);
  const plainWords = new Map<number, bigint>();
  const runsOfOnes: { first: number; end: number }[] = [];
  for (let [index, expanded] = [0, 0]; index < wordCount;) {
    const marker = wordAt(index++);
    const runLength = Number((marker >> 1n) & 0xffffffffn);
    if (marker & 1n) runsOfOnes.push({ first: expanded, end: expanded + runLength });
    expanded += runLength;
    const end = Math.min(wordCount, index + Number(marker >> 33n));
    while (index < end) plainWords.set(expanded++, wordAt(index++));
  }
  return (position) => {
    const word = position >> 6;
    const plain = plainWords.get(word);
    if (plain !== undefined) return ((plain >> BigInt(position & 63)) & 1n) === 1n;
    return runsOfOnes.some(({ first, end }) => first <= word && word < end);
  };
}
