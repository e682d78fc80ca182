// From the texts of a change to bytes, each file in the encoding that it has.
import { type FileEdit, meanwhile, type SourceChange, textAfter } from '../../common/source-change';
import { decodeSource, encodeLike, utf8OrGuessedBody } from '../decode';
import { readWhole, realPath } from '../disk';
import { refusal, type Replacement } from './replacement';
import { spell, Spellings, spliceBytes } from './spelling';

/** Throws if a file on disk is not the one that the edits were made for. */
export function encodeChange(change: SourceChange): Replacement[] {
  const interims = change.some(({ interim }) => interim) ? encoded(change.map(meanwhile)) : [];
  return encoded(change).map((replacement, index) =>
    change[index].interim ? { ...replacement, interim: interims[index].to } : replacement,
  );
}

function encoded(change: SourceChange): Replacement[] {
  const originals = change.map(readOriginal);
  const spelled = change.map(({ before }, index) => {
    const body = before === undefined ? undefined : utf8OrGuessedBody(originals[index], change[index].file);
    return body && spell(before ?? '', body);
  });
  const spellings = new Spellings(change, spelled);

  return change.map((fileEdit, index) => {
    const { file, before, like } = fileEdit;
    const original = originals[index];
    const body = utf8OrGuessedBody(original, like);
    let to: Buffer;
    if (body) {
      const mark = original.subarray(0, original.length - body.length);
      to = Buffer.concat([mark, spliceBytes(fileEdit, spelled[index], spellings)]);
    } else {
      const bytes = encodeLike(original, like, textAfter(fileEdit));
      if (!Buffer.isBuffer(bytes)) throw refusal(file, bytes.reason);
      to = bytes;
    }
    return { file: realPath(file), from: before === undefined ? undefined : original, to, like };
  });
}

/** The bytes of the file, or of the one that a new file is split from. */
function readOriginal({ file, before, like }: FileEdit): Buffer {
  const bytes = readWhole(before === undefined ? like : file);
  if (!Buffer.isBuffer(bytes)) throw refusal(file, bytes.reason);
  if (before !== undefined && !isReadingOf(before, bytes, file))
    throw refusal(file, 'it has changed since it was read');
  return bytes;
}

/** An editor shows a file with one kind of line end, and with U+FFFD for bytes that are not UTF-8. */
function isReadingOf(text: string, bytes: Buffer, file: string): boolean {
  const decoded = decodeSource(bytes, file);
  if (!Buffer.isBuffer(decoded)) return false;
  const withLineFeeds = (each: string): string => each.replace(/\r\n?/g, '\n');
  const readings = [decoded, utf8OrGuessedBody(bytes, file) ?? decoded];
  return readings.some((reading) => withLineFeeds(reading.toString()) === withLineFeeds(text));
}
