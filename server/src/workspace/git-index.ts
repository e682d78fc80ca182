// The paths in git's index, versions 2 to 4: see gitformat-index(5).

/** The times, numbers and sizes before an entry's object name. */
const STAT_SIZE = 40;
const EXTENDED = 0x4000;

export interface GitIndex {
  /** Sorted, and with one character for each byte. */
  readonly paths: readonly string[];
  /** For a split index: the name of the file beside it that holds the other entries. */
  readonly shared?: string;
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
    if (text.startsWith('link', at))
      return { paths, shared: `sharedindex.${bytes.toString('hex', at + 8, at + 8 + hashSize)}` };
  return { paths };
}
