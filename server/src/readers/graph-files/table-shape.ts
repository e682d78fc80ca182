// Tells a table of edges from the other things that rows of names and numbers can mean.
import { otherFormat, Refusal } from '../refusal';
import { isLocalNumber } from './local-numbers';
import { type Layout, type Row, SAMPLE_ROWS } from './table-layout';

const AS_EDGES = '--input-format edgelist';
export const OR_ADJACENCY = 'If each row is a vertex and all its neighbours, give --input-format adjlist';

/** Refuses text that has no telling name and is settings or prose, rather than a table. */
export function checkIsTable({ rows, header }: Layout): void {
  const isSetting = ({ fields }: Row): boolean => /:$/.test(fields[0]) || /^[:=<>~!]+$/.test(fields[1] ?? '');
  const unrecognised = 'Its format was not recognised';
  if (rows.length === 0 && !header) throw otherFormat(`${unrecognised}: it holds no edge`);
  if (rows.filter(isSetting).length * 2 > rows.length)
    throw otherFormat(`${unrecognised}: its rows are no edges. ${OR_ADJACENCY}`, rows.find(isSetting));
}

/** Refuses a table that could well be either. Words in a third column may be prose if `mayBeProse`. */
export function shapeOf({ rows, header, isGuess }: Layout, mayBeProse: boolean): 'edges' | 'adjacency' {
  if (header && !isGuess) return 'edges';
  if (isSquare(rows) || isSquare(rows.slice(1))) {
    throw new Refusal(
      `These rows could be a matrix or a list of edges. Give --input-format matrix, or ${AS_EDGES}`,
      rows[0],
    );
  }
  const further = rows.flatMap(({ fields }) => fields.slice(2)).filter(Boolean);
  if (further.length === 0 || further.some((field) => field.startsWith('{'))) return 'edges';

  const sources = new Set(rows.map(({ fields }) => fields[0]));
  // A title has a width of its own.
  const widths = new Set(rows.slice(rows.length > 2 ? 1 : 0).map(({ fields }) => fields.length));
  const isRagged = widths.size > 1 || (rows[0].fields.length === 2 && !widths.has(2));
  if (!further.some(isLocalNumber)) {
    const namesVertices = further.some((field) => sources.has(field));
    const hasArrows = rows.some(({ fields }) => /^[-=<>→]+$/.test(fields[1] ?? ''));
    const isList = mayBeProse
      ? namesVertices && sources.size === rows.length
      : namesVertices || widths.size > 1;
    return isList && !hasArrows ? 'adjacency' : 'edges';
  }
  if (isRagged && sources.size === rows.length && further.some((field) => sources.has(field))) {
    throw new Refusal(
      `The third number of a row could be a weight or a neighbour. Give ${AS_EDGES}, or --input-format adjlist`,
      rows.find(({ fields }) => fields.length > 2),
    );
  }
  return 'edges';
}

/** Numbers, in as many rows as columns, with nothing on the diagonal or nothing but 0 and 1. */
function isSquare(rows: readonly Row[]): boolean {
  const size = rows[0]?.fields.length ?? 0;
  const fills = rows.length === size || (rows.length >= SAMPLE_ROWS - 1 && size > rows.length);
  if (
    size < 3 ||
    !fills ||
    !rows.every(({ fields }) => fields.length === size && fields.every(isLocalNumber))
  )
    return false;
  return (
    rows.every(({ fields }, index) => Number(fields[index]) === 0) ||
    rows.every(({ fields }) => fields.every((field) => Number(field) === 0 || Number(field) === 1))
  );
}
