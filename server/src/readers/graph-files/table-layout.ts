// Works out from its first rows how a table of edges is laid out.
import { type Range, Refusal } from '../refusal';
import { isLocalNumber } from './local-numbers';
import { BLANKS, Rows } from './rows';
import { isMeasure, plainName } from './weighing';
import { WEIGHT_NAMES } from './weight';

export interface Dialect {
  /** The separators to try; the earlier wins a tie. */
  readonly separators: readonly string[];
  /** The separator assumed when none of them gives an edge. */
  readonly usual: string;
  /** Pairs of headings for an edge's two ends. */
  readonly headings: readonly (readonly [string, string])[];
  isComment(text: string, offset: number): boolean;
}

/** Column numbers; -1 for one that the table lacks. */
export interface Columns {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly kind: number;
  /** Gephi's `Type`, which is `Directed` or `Undirected`. */
  readonly direction: number;
}

export interface Layout {
  readonly separator: string;
  /** Where the table starts, after any title. */
  readonly start: number;
  readonly columns: Columns;
  readonly header?: Row;
  /** The header names no column we know. It may be a title, and stands out only as words above numbers. */
  readonly isGuess?: boolean;
  /** The first rows after the header. */
  readonly rows: readonly Row[];
}

export interface Row extends Range {
  readonly fields: readonly string[];
}

/** The first rows, split at one separator. */
export interface Sample {
  readonly separator: string;
  readonly start: number;
  readonly rows: readonly Row[];
}

export const SAMPLE_ROWS = 50;
export const MAX_TITLE_ROWS = 10;
const BY_POSITION: Columns = { from: 0, to: 1, weight: 2, kind: -1, direction: -1 };

export function samplesOf(text: string, dialect: Dialect): Sample[] {
  // Excel's way to name the separator.
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text);
  const start = declared?.[0].length ?? 0;
  return (declared ? [declared[1]] : dialect.separators).map((separator) => ({
    separator,
    start,
    rows: sample(new Rows(text, separator, (offset) => dialect.isComment(text, offset), start)),
  }));
}

export function detectLayout(
  text: string,
  dialect: Dialect,
  samples: readonly Sample[],
  weight?: string,
): Layout {
  for (const { separator, rows } of samples) {
    for (const [index, header] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
      const columns = namedColumns(header.fields, dialect);
      if (!columns || (separator === BLANKS && !isPlainRow(header.fields))) continue;
      // What stands above the header is a title, unless it reads as edges: sorting moves a header down.
      const above = rows.slice(0, index).find((row) => fits(row.fields, columns, header.fields.length));
      return {
        separator,
        columns,
        header,
        start: lineStart(text, (above ?? header).start),
        rows: rows.slice(index + 1),
      };
    }
  }

  const { separator, start, rows } = likeliest(samples, dialect);
  const [first, ...rest] = rows;
  const layout = { separator, start, columns: BY_POSITION, rows };
  if (!first) return layout;
  const names = first.fields.map(plainName);
  const isNarrow = rest.every(({ fields }) => fields.length <= 3);
  const namesWeights = (heading: string): boolean =>
    WEIGHT_NAMES.includes(names[2]) ||
    ((isMeasure(heading) || names[2] === plainName(weight ?? 'weight')) &&
      !/^\W?\d/.test(heading) &&
      rest.some(({ fields }) => isLocalNumber(fields[2] ?? '')));
  if (names.length === 3 && namesWeights(first.fields[2]) && isNarrow)
    return { ...layout, header: first, rows: rest };
  if (names.includes('weight') && dialect.headings.flat().some((name) => names.includes(name))) {
    throw new Refusal('The header needs both a source and a target column', first);
  }
  const isNumbered = ({ fields }: Row): boolean => /^\d+$/.test(fields[0]) && /^\d+$/.test(fields[1] ?? '');
  const standsOut =
    rest.length >= 2 &&
    rest.every(isNumbered) &&
    !first.fields.slice(0, 3).some(isLocalNumber) &&
    // Above three columns, three unknown words could as well be "id,left,right".
    rest.every(({ fields }) => fields.length === 2 || fields.length !== names.length);
  return standsOut ? { ...layout, header: first, rows: rest, isGuess: true } : layout;
}

/** The way of splitting that reads the most rows as edges. */
function likeliest(samples: readonly Sample[], { usual }: Dialect): Sample {
  const score = ({ rows }: Sample): number => rows.filter((row) => isEdge(row.fields)).length;
  const best = samples.reduce((one, other) => (score(other) > score(one) ? other : one));
  const splitAt = (wanted: string): Sample => samples.find(({ separator }) => separator === wanted) ?? best;
  if (score(best) === 0)
    return samples.find(({ rows }) => rows.some(({ fields }) => fields.length > 1)) ?? splitAt(usual);

  const blanks = splitAt(BLANKS);
  const allHave = ({ rows }: Sample, count: number): boolean =>
    rows.every(({ fields }) => fields.length === count && isEdge(fields));
  // "a b<tab>3" is an edge and its weight, not an edge from "a b" to "3".
  if (best.separator === '\t') return allHave(best, 2) && allHave(blanks, 3) ? blanks : best;
  // In CSV, "New York;Rome;Oslo" is no edge from "New".
  const isSplit = ({ rows }: Sample): boolean =>
    rows.filter(({ fields }) => fields.length > 1).length >= score(best);
  if (usual !== BLANKS && best === blanks) return samples.find(isSplit) ?? best;
  // A slip on one line of "a b 1,5" must be reported, not turn every line into an edge from "a b 1" to "5".
  return usual === BLANKS && score(blanks) * 2 >= Math.max(score(best), blanks.rows.length) ? blanks : best;
}

function sample(rows: Rows): Row[] {
  const found: Row[] = [];
  try {
    while (found.length < SAMPLE_ROWS && rows.next()) found.push({ ...rows.range(), fields: rows.fields() });
  } catch (error) {
    // Quotes that make no sense with this separator count against it; the real pass reports them.
    if (!(error instanceof Refusal)) throw error;
  }
  return found;
}

export function namedColumns(fields: readonly string[], { headings }: Dialect): Columns | undefined {
  const names = fields.map(plainName);
  const ends = headings.find((pair) => pair.every((name) => names.includes(name)));
  // In "source target 3" the two are vertices.
  if (!ends || fields.some(isLocalNumber)) return undefined;
  return {
    from: names.indexOf(ends[0]),
    to: names.indexOf(ends[1]),
    weight: names.indexOf(WEIGHT_NAMES.find((name) => names.includes(name)) ?? WEIGHT_NAMES[0]),
    kind: names.indexOf('kind'),
    direction: names.indexOf('type'),
  };
}

/** False for "a, b" and "a ; b" split at blanks, where the real separator is left over. */
const isPlainRow = (fields: readonly string[]): boolean =>
  !/[,;|]$/.test(fields[0]) && !/^[,;|]/.test(fields[1] ?? '');

const isEdge = (fields: readonly string[]): boolean =>
  Boolean(fields[0] && fields[1]) &&
  isPlainRow(fields) &&
  (!fields[2] || fields[2].startsWith('{') || isLocalNumber(fields[2]));

const fits = (fields: readonly string[], { from, to, weight }: Columns, width: number): boolean =>
  Boolean(fields[from] && fields[to]) &&
  fields.length === width &&
  (weight < 0 || isLocalNumber(fields[weight]));

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--;
  return offset;
}
