// Edits files without re-encoding them: text keeps its bytes, both where it stays and where it moves.
//
// The encoding of a file that is not valid UTF-8 is only our guess, and Node reads it as UTF-8 all the same. If
// `'café'` moved into a file with one Latin-1 byte in a comment, and were encoded to match, the string would change.
import { groupBy } from '../../common/group-by';
import { once } from '../../common/memoize';
import { applyEdits, type FileEdit, type SourceChange } from '../../common/source-change';
import { refusal } from './replacement';

/** What can differ between a text and its bytes: a line end, or a run of characters outside ASCII. */
const VARIABLE = /\r\n?|\n|[^\0-\x7f]+/g;
const NOT_ASCII = /[^\0-\x7f]+/g;

/** Bytes are held in strings here, one to a character, so that they can be matched and edited like text. */
const utf8Bytes = (text: string): string => Buffer.from(text).toString('latin1');

interface Stretch {
  readonly start: number;
  readonly text: string;
  readonly bytes: string;
}

/** A text, with the bytes of each stretch that can differ from it. */
export interface Spelled {
  readonly text: string;
  readonly bytes: string;
  readonly stretches: readonly Stretch[];
}

/** `text` must be a reading of `body`, so that their stretches pair up in order. */
export function spell(text: string, body: Buffer): Spelled {
  const bytes = body.toString('latin1');
  const inBytes = bytes.match(VARIABLE) ?? [];
  const stretches = Array.from(text.matchAll(VARIABLE), (match, index) => ({
    start: match.index,
    text: match[0],
    bytes: inBytes[index],
  }));
  return { text, bytes, stretches };
}

/** A place where a stretch is written today. */
interface Occurrence extends Stretch {
  readonly file: string;
  readonly fileText: string;
  readonly isRemoved: boolean;
}

/** Finds the bytes for inserted text, by where in the change's files it comes from. */
export class Spellings {
  private readonly occurrences: () => Map<string, Occurrence[]>;

  constructor(change: SourceChange, spelled: readonly (Spelled | undefined)[]) {
    const occurrencesIn = ({ file, before = '', edits }: FileEdit, index: number): Occurrence[] => {
      // Text that comes from UTF-16 is best written as UTF-8.
      const { stretches } = spelled[index] ?? spell(before, Buffer.from(before));
      return stretches
        .filter(({ text }) => text.charCodeAt(0) > 0x7f)
        .map((stretch) => ({
          ...stretch,
          file,
          fileText: before,
          isRemoved: edits.some(({ start, end }) => start <= stretch.start && stretch.start < end),
        }));
    };
    this.occurrences = once(() => groupBy(change.flatMap(occurrencesIn), ({ text }) => text));
  }

  /** Text that is found nowhere, such as the name of a file, is UTF-8. */
  bytesOf(inserted: string, file: string): string {
    return inserted.replace(NOT_ASCII, (text: string, start: number) => {
      const all = this.occurrences().get(text) ?? [];
      if (all.every(({ bytes }) => bytes === all[0].bytes)) return all.at(0)?.bytes ?? utf8Bytes(text);
      // It is spelled in several ways. Its origin has the most text in common around it, and has been cut out.
      const scores = all.map((each) => 2 * sharedContext(inserted, start, each) + Number(each.isRemoved));
      const bestScore = scores.reduce((one, other) => Math.max(one, other));
      const [best, ...rivals] = all.filter((_, index) => scores[index] === bestScore);
      const rival = rivals.find(({ bytes }) => bytes !== best.bytes);
      if (rival)
        throw refusal(
          file,
          `"${text}" has two encodings, in ${best.file} and ${rival.file}; save them as UTF-8`,
        );
      return best.bytes;
    });
  }
}

function sharedContext(inserted: string, at: number, { fileText, start }: Occurrence): number {
  let [after, before] = [0, 1];
  while (at + after < inserted.length && inserted[at + after] === fileText[start + after]) after++;
  while (at - before >= 0 && inserted[at - before] === fileText[start - before]) before++;
  return before + after;
}

/** Applies a file's edits to its bytes. `spelled` is absent for a new file. */
export function spliceBytes(
  { file, edits }: FileEdit,
  spelled: Spelled | undefined,
  spellings: Spellings,
): Buffer {
  const uneven = spelled?.stretches.filter(({ text, bytes }) => text.length !== bytes.length) ?? [];
  const byteOffset = (offset: number): number => {
    let shift = 0;
    for (const { start, text, bytes } of uneven) {
      if (start >= offset) break;
      const passed = text.slice(0, offset - start);
      if (passed === text) shift += bytes.length - text.length;
      else if (bytes.startsWith(utf8Bytes(passed))) shift += utf8Bytes(passed).length - passed.length;
      else throw refusal(file, 'an edit falls among bytes that are not UTF-8; save it as UTF-8');
    }
    return offset + shift;
  };
  const byteEdits = edits.map(({ start, end, text }) => ({
    start: byteOffset(start),
    end: byteOffset(end),
    text: spellings.bytesOf(text, file),
  }));
  return Buffer.from(applyEdits(spelled?.bytes ?? '', byteEdits), 'latin1');
}
