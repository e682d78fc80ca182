// From a graph file's bytes, or its unsaved text, to its graph.
import { lazy } from '../common/lazy';
import { languageOf } from '../languages/languages';
import { unreadLanguageOf } from '../languages/unread';
import {
  formatNamed,
  formatOfFile,
  formatOfText,
  GRAPH_FORMATS,
  type GraphFormat,
} from '../readers/graph-files/formats';
import { isPicture } from '../readers/graph-files/picture-mark';
import type { GraphReading } from '../readers/graph-files/reading';
import { NO_WEIGHT, Weighing } from '../readers/graph-files/weighing';
import { attempt, type Refused } from '../readers/refusal';
import { decodeText, doubtAboutEncoding } from './decode';

const zlibModule = lazy<typeof import('node:zlib')>(() => require('node:zlib'));

const MIB = 2 ** 20;
const LARGEST_LIMIT = Math.max(...GRAPH_FORMATS.map(({ limit }) => limit));

/** Many a file of these kinds has two words on each line, and would pass for a list of edges. */
const NO_TABLE =
  /\.(lockb?|lockfile|sum|mod|ya?ml|toml|ini|cfg|conf|env|properties|xml|html?|s?css|rst|sh|sql|gradle|kts)$/i;

/** `main.o: main.c`, as compilers write it. DIMACS graphs have the ending .d too. */
const MAKE_RULE = /^(?!c\s)[^\r\n]{1,4096}?\S ?:(\s|$)/;

export interface ReadingChoices {
  readonly format?: string;
  /** The column or attribute that holds weights. */
  readonly weight?: string;
}

/**
 * `file` is only a name: it picks the format unless the user does, and failing both the content
 * decides, as for standard input. Never throws on bad content.
 */
export function readGraphFile(
  content: Uint8Array | string,
  file: string,
  { format: formatName, weight }: ReadingChoices = {},
): GraphReading {
  const format = chosenFormat(file, formatName);
  if (formatName !== undefined && !format) {
    const names = GRAPH_FORMATS.map(({ name }) => name).sort();
    return refused(`There is no format "${formatName}". The formats are ${names.join(', ')}`);
  }
  if (typeof content === 'string') return readText(content.replace(/^\uFEFF/, ''), file, format, weight);

  const packed = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const bytes = sizeRefusal(packed.length, format) ?? unpack(packed, format);
  if (!Buffer.isBuffer(bytes)) return bytes;
  const text = decodeText(bytes, file);
  if (typeof text === 'string')
    return withDoubt(readText(text, file, format, weight), doubtAboutEncoding(bytes, file));
  return refused(`The file could not be read: ${text.reason}`, text.binary ? 'other-format' : 'unreadable');
}

/** Lets a caller refuse a file by its size in bytes, without reading it. */
export function refuseBySize(size: number, file: string, formatName?: string): Refused | undefined {
  return sizeRefusal(size, chosenFormat(file, formatName));
}

const chosenFormat = (file: string, formatName?: string): GraphFormat | undefined =>
  formatName === undefined ? formatOfFile(file) : formatNamed(formatName);

function readText(text: string, file: string, chosen?: GraphFormat, weight?: string): GraphReading {
  const language = chosen ? undefined : unreadLanguageOf(file);
  if (language) return refused(`Roundtrip does not read ${language}`, 'other-format');
  if (!chosen && languageOf(file)) return refused('It is source code, and no graph file', 'other-format');
  const format = chosen ?? formatOfText(text);
  // An edge list may well have no edges.
  if (chosen?.name !== 'edgelist' && !/\S/.test(text)) return refused('The file is empty', 'other-format');
  if (!chosen && file.endsWith('.d') && MAKE_RULE.test(text))
    return refused("It is a Makefile's list of prerequisites, and no graph file", 'other-format');
  if (!chosen && format.name === 'edgelist' && NO_TABLE.test(file))
    return refused(
      'Its format was not recognised. If it is a graph, name the format with --input-format',
      'other-format',
    );
  return (
    sizeRefusal(text.length, format) ??
    attempt<GraphReading>(text, () => {
      const weighing = new Weighing(weight);
      const graph = format.reader()(text, { weighing, isGuess: !chosen });
      const weights = weighing.outcome(text);
      const countsHops = weight === NO_WEIGHT || weights.problem !== undefined;
      return {
        outcome: 'graph',
        graph: countsHops ? { ...graph, weights: undefined } : graph,
        weights,
        ...(isPicture(text) && { isPicture: true }),
      };
    })
  );
}

function withDoubt(reading: GraphReading, doubt?: string): GraphReading {
  if (doubt === undefined) return reading;
  if (reading.outcome !== 'graph') {
    return { ...reading, problem: { ...reading.problem, message: `${reading.problem.message}. ${doubt}` } };
  }
  const notices = [...reading.graph.notices, refused(doubt).problem];
  return { ...reading, graph: { ...reading.graph, notices } };
}

function unpack(bytes: Buffer, format?: GraphFormat): Buffer | Refused {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const { gunzipSync } = zlibModule();
  const maxOutputLength = (format?.limit ?? LARGEST_LIMIT) * MIB;
  try {
    return gunzipSync(bytes, { maxOutputLength, chunkSize: MIB });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return tooLarge('Unpacked, the file', format);
    return refused(`The gzip data is damaged: ${message}`);
  }
}

const sizeRefusal = (size: number, format?: GraphFormat): Refused | undefined =>
  size > (format?.limit ?? LARGEST_LIMIT) * MIB ? tooLarge('The file', format) : undefined;

const tooLarge = (subject: string, format?: GraphFormat): Refused =>
  refused(
    `${subject} is larger than the limit of ${format?.limit ?? LARGEST_LIMIT} MiB for ${format?.name ?? 'graph'} files`,
  );

const refused = (message: string, outcome: Refused['outcome'] = 'unreadable'): Refused => ({
  outcome,
  problem: { message, span: { line: 0, column: 0, length: 0 } },
});
