// What the reader tests share.
import assert from 'node:assert/strict';
import { EDGE_KINDS, type Span } from '../../server/src/common/edge';
import type { FileGraph } from '../../server/src/readers/graph-files/reading';
import { readGraphFile } from '../../server/src/workspace/graph-file';

export const textAt = (text: string, { line, column, length }: Span): string =>
  text.split(/\r\n?|\n/)[line].slice(column, column + length);

export const graphOf = (
  content: string | Buffer,
  file: string,
  format?: string,
  weight?: string,
): FileGraph => readingOf(content, file, format, weight).graph;

export function readingOf(content: string | Buffer, file: string, format?: string, weight?: string) {
  const reading = readGraphFile(content, file, { format, weight });
  if (reading.outcome !== 'graph')
    assert.fail(`${reading.problem.message} (line ${reading.problem.span.line + 1})`);
  return reading;
}

/** Each edge as "from > to", followed by its weight and kind where they are not the usual. */
export const describeEdges = ({ names, from, to, weights, kinds }: FileGraph): string[] =>
  Array.from(from, (vertex, edge) => {
    const weight = (weights?.[edge] ?? 1) === 1 ? '' : ` ${weights?.[edge]}`;
    return `${names[vertex]} > ${names[to[edge]]}${weight}${kinds?.[edge] ? ` ${EDGE_KINDS[kinds[edge]]}` : ''}`;
  });

export const spansOf = ({ lines, columns, lengths }: FileGraph): Span[] =>
  Array.from(lines, (line, edge) => ({ line, column: columns[edge], length: lengths[edge] }));

/** Checks on texts saved under the name `file`. */
export const checksFor = (file: string, format?: string, weight?: string) => ({
  /** `edges` is a list separated by commas. */
  reads(content: string | Buffer, edges: string | string[]): void {
    const expected = typeof edges === 'string' ? edges.split(', ').filter(Boolean) : edges;
    assert.deepEqual(describeEdges(graphOf(content, file, format, weight)), expected);
  },
  places(text: string, written: string[]): void {
    assert.deepEqual(
      spansOf(graphOf(text, file, format)).map((span) => textAt(text, span)),
      written,
    );
  },
  notices(text: string, message: RegExp): void {
    assert.match(graphOf(text, file, format).notices[0]?.message ?? '', message);
  },
  /** Lines count from 1. */
  refuses(content: string | Buffer, message: RegExp, line = 1, outcome = 'unreadable'): void {
    const reading = readGraphFile(content, file, { format });
    assert.ok(reading.outcome !== 'graph', 'it was read');
    assert.match(reading.problem.message, message);
    assert.deepEqual([reading.outcome, reading.problem.span.line + 1], [outcome, line]);
  },
  /** The graph is read, but without weights. */
  refusesWeights(text: string, message: RegExp, line = 1): void {
    const { graph, weights } = readingOf(text, file, format, weight);
    assert.match(weights.problem?.message ?? '', message);
    assert.deepEqual(
      [weights.problem?.span.line, graph.weights, graph.from.length > 0],
      [line - 1, undefined, true],
    );
  },
  passesOver(content: string | Buffer): void {
    assert.equal(readGraphFile(content, file, { format }).outcome, 'other-format');
  },
});
