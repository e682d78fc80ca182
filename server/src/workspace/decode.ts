// The one place where a file's bytes become text, and edited text becomes bytes again.
import { isAscii, isUtf8 } from 'node:buffer';
import { memoize } from '../common/memoize';

/** Why some bytes are not text that can be read. Completes "The file could not be read: …". */
export interface Undecodable {
  readonly reason: string;
  readonly binary?: true;
}

interface Encoding {
  /** A name from the WHATWG Encoding Standard. */
  readonly name: string;
  readonly markLength: number;
  /** Nothing in the file says that this is its encoding. */
  readonly isGuess?: boolean;
}

/** Marks, declarations and the zero bytes of UTF-16 all show within this many bytes. */
const HEAD = 1024;
/** How much of a file in an unknown encoding is looked at to judge it. */
const SAMPLE = 2 ** 20;
const UTF_8: Encoding = { name: 'utf-8', markLength: 0 };
const BINARY: Undecodable = { reason: 'it is a binary file', binary: true };

const PYTHON_CODING = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Western text has an accent here and there, not whole words of them. */
const ANOTHER_SCRIPT = /[\x80-\xff]{4}|(?:[\x81-\x9f]\S){3}/;
const XML_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([-\w.]+)/;
/** Python's names for encodings that the web knows under others. */
const ALIASES: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  cp874: 'windows-874',
  'mac-roman': 'macintosh',
  'mac-cyrillic': 'x-mac-cyrillic',
  'latin-9': 'iso-8859-15',
  latin9: 'iso-8859-15',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  'utf-8-sig': 'utf-8',
};

/** Valid UTF-8 without a byte-order mark. Shares memory with `bytes` when they are that already. */
export function decodeSource(bytes: Buffer, file: string): Buffer | Undecodable {
  const encoding = detect(bytes, file);
  if ('reason' in encoding) return encoding;
  if (encoding.name !== 'utf-8') return Buffer.from(decodeAs(bytes, encoding));
  return encoding.markLength === 0 ? bytes : bytes.subarray(encoding.markLength);
}

/** The text without its byte-order mark. Line endings stay as they are. */
export function decodeText(bytes: Buffer, file: string): string | Undecodable {
  const encoding = detect(bytes, file);
  return 'reason' in encoding ? encoding : decodeAs(bytes, encoding);
}

/** Encodes an edited text as `original` was, byte-order mark included. Refuses where a byte could be lost. */
export function encodeLike(original: Buffer, file: string, text: string): Buffer | Undecodable {
  const encoding = detect(original, file);
  if ('reason' in encoding) return encoding;
  const encode = encoder(encoding.name);
  const [before, after] = [encode(decodeAs(original, encoding)), encode(text)];
  if (!after || !before?.equals(original.subarray(encoding.markLength))) {
    return { reason: `its text cannot be written back in ${encoding.name} without loss` };
  }
  return Buffer.concat([original.subarray(0, encoding.markLength), after]);
}

/** The bytes after any byte-order mark, unless the file is known to be in another encoding than UTF-8. */
export function utf8OrGuessedBody(bytes: Buffer, file: string): Buffer | undefined {
  const encoding = detect(bytes, file);
  const isOther = 'reason' in encoding || (encoding.name !== 'utf-8' && !encoding.isGuess);
  return isOther ? undefined : bytes.subarray(encoding.markLength);
}

/** A line feed, as a file with these bytes writes it. */
export function lineFeedIn(bytes: Buffer): Buffer {
  const wide = detectWide(bytes);
  return (wide && 'name' in wide && encoder(wide.name)('\n')) || Buffer.from('\n');
}

/** Says so if the file's encoding had to be guessed and the guess looks wrong. */
export function doubtAboutEncoding(bytes: Buffer, file: string): string | undefined {
  const encoding = detect(bytes, file);
  if ('reason' in encoding || !encoding.isGuess || isMostlyUtf8(bytes)) return undefined;
  if (!ANOTHER_SCRIPT.test(bytes.toString('latin1', 0, SAMPLE))) return undefined;
  return 'The file is not in UTF-8. It was read as Windows-1252, which looks wrong; save it as UTF-8';
}

function detect(bytes: Buffer, file: string): Encoding | Undecodable {
  const wide = detectWide(bytes);
  if (wide) return wide;
  const markLength = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  if (isAscii(bytes)) return UTF_8;

  const label = markLength === 0 ? declaredLabel(bytes, file) : undefined;
  const declared = label && standardName(label);
  // An editor that saves as UTF-8 leaves the declaration alone; only Python goes by it even then.
  const trustsDeclaration = declared && !declared.startsWith('utf-');
  if (isUtf8(bytes) && !(trustsDeclaration && isPython(file))) return { name: 'utf-8', markLength };
  if (bytes.includes(0)) return BINARY;
  if (label && !declared) return { reason: `it declares the unknown encoding "${label}"` };
  // Every byte means something in Windows-1252, so different names stay different whatever the real code page.
  return trustsDeclaration
    ? { name: declared, markLength }
    : { name: 'windows-1252', markLength, isGuess: true };
}

/** Settles the files that start with a UTF-16 mark or with many zero bytes. */
function detectWide(bytes: Buffer): Encoding | Undecodable | undefined {
  const mark = bytes.length >= 4 ? bytes.readUInt32BE(0) : 0;
  if (mark === 0xfffe0000 || mark === 0x0000feff) return { reason: 'it is in UTF-32; save it as UTF-8' };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf-16le', markLength: 2 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf-16be', markLength: 2 };

  const head = Math.min(bytes.length, HEAD);
  // The typed array's own search skips the checks that make Buffer's slow on a short stretch.
  const firstZero = new Uint8Array(bytes.buffer, bytes.byteOffset, head).indexOf(0);
  if (firstZero < 0) return undefined;
  const zeros = [0, 0];
  for (let at = firstZero; at < head; at++) if (bytes[at] === 0) zeros[at % 2]++;
  // Source code may hold the odd zero in a string.
  if (zeros[0] + zeros[1] <= Math.max(1, head / 16)) return undefined;
  if (zeros[1] > 8 * zeros[0]) return { name: 'utf-16le', markLength: 0 };
  if (zeros[0] > 8 * zeros[1]) return { name: 'utf-16be', markLength: 0 };
  return BINARY;
}

const isPython = (file: string): boolean => /\.py[iw]?$/.test(file);

function declaredLabel(bytes: Buffer, file: string): string | undefined {
  if (!isPython(file) && bytes[0] !== '<'.charCodeAt(0)) return undefined;
  return (isPython(file) ? PYTHON_CODING : XML_ENCODING).exec(bytes.toString('latin1', 0, HEAD))?.[1];
}

function standardName(label: string): string | undefined {
  const dashed = label
    .toLowerCase()
    .replaceAll('_', '-')
    .replace(/-(unix|dos|mac)$/, '');
  for (const spelling of [ALIASES[dashed], label, dashed, dashed.replace('-', '')]) {
    try {
      if (spelling) return new TextDecoder(spelling).encoding;
    } catch {
      // Not known by this spelling.
    }
  }
  return undefined;
}

function decodeAs(bytes: Buffer, { name, markLength, isGuess }: Encoding): string {
  const body = bytes.subarray(markLength);
  if (isGuess && isMostlyUtf8(body)) {
    const decodeByte = memoize((byte: string) =>
      decodeAs(Buffer.from(byte, 'latin1'), { name, markLength: 0 }),
    );
    return body
      .toString('latin1')
      .replace(SEQUENCE_OR_STRAY, (run) =>
        run.length === 1 ? decodeByte(run) : Buffer.from(run, 'latin1').toString(),
      );
  }
  // A large Latin-1 string lives outside the JavaScript heap.
  if (name === 'utf-8') return body.toString(isAscii(body) ? 'latin1' : 'utf8');
  // Some versions of Node take Windows-1252 for Latin-1 unless they are streaming.
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  return decoder.decode(body, { stream: true }) + decoder.decode();
}

/** Whether it is UTF-8 into which an accent was pasted from another encoding. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const shapes = bytes
    .toString('latin1', 0, SAMPLE)
    .replace(SEQUENCE_OR_STRAY, (run) => (run.length > 1 ? '\u0100' : '\xff'));
  const [sequences, strays] = ['\u0100', '\xff'].map((shape) => shapes.split(shape).length - 1);
  // In the code pages of East Asia, pairs of bytes pass for UTF-8 by chance, next to others that do not.
  return sequences >= Math.max(1, strays) && !/\u0100\xff|\xff\u0100/.test(shapes);
}

function encoder(name: string): (text: string) => Buffer | undefined {
  if (name === 'utf-8') return (text) => Buffer.from(text);
  if (name === 'utf-16le') return (text) => Buffer.from(text, 'utf16le');
  if (name === 'utf-16be') return (text) => Buffer.from(text, 'utf16le').swap16();

  // Node encodes no legacy code page, so turn its decoder round.
  const codes = new Map<string, number[]>();
  const learn = (...code: number[]): boolean => {
    const character = decodeAs(Buffer.from(code), { name, markLength: 0 });
    const known = character.length === 1 && character !== '\uFFFD';
    if (known && !codes.has(character)) codes.set(character, code);
    return known;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  return (text) => {
    const encoded = Array.from(text, (character) => codes.get(character));
    return encoded.every((code) => code !== undefined) ? Buffer.from(encoded.flat()) : undefined;
  };
}
