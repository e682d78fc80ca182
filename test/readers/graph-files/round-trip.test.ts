// Writing a graph in any format and reading it back gives the same graph.
import assert from 'node:assert/strict';
import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { formatDot } from '../../../server/src/reports/dot';
import { formatMermaid } from '../../../server/src/reports/mermaid';
import { Rows } from '../../../server/src/readers/graph-files/rows';
import { describeEdges, graphOf } from '../read';

interface Edge {
  from: string;
  to: string;
  weight: number;
}

const PIECES = [...'ab07 é日#%,;:"\'<>&[]{}|-=/', '😀', '->', 'node', 'end'];
const name = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 })
  .map((pieces) => pieces.join(''))
  .filter((text) => text === text.trim());
const weight = fc.oneof(fc.nat(9), fc.double({ min: 1e-9, max: 1e15, noNaN: true }));
const edgeLists = fc
  .uniqueArray(name, { minLength: 1, maxLength: 6 })
  .chain((names) =>
    fc.array(
      fc.record(
        { from: fc.constantFrom(...names), to: fc.constantFrom(...names), weight },
        { noNullPrototype: true },
      ),
      { minLength: 1 },
    ),
  );

const namesOf = (edges: Edge[]) => [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
const escaped = (text: string) =>
  `"${text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
const table = (edges: Edge[], separator: string) =>
  edges.map(({ from, to, weight }) => [quoted(from), quoted(to), weight].join(separator)).join('\n');
const drawing = (edges: Edge[]) => ({
  nodes: namesOf(edges),
  edges: edges.map((edge) => ({ ...edge, kind: 'load' as const })),
});
const numbered = (edges: Edge[]) => {
  const number = (name: string) => String(namesOf(edges).indexOf(name) + 1);
  return edges.map(({ from, to, weight }) => ({ from: number(from), to: number(to), weight }));
};

const WRITERS: Record<string, (edges: Edge[]) => string> = {
  'a.edgelist': (edges) => table(edges, ' '),
  'a.csv': (edges) => `source,target,weight\n${table(edges, ',')}`,
  'a.tsv': (edges) => table(edges, '\t'),
  'a.dot': (edges) => formatDot(drawing(edges)),
  'a.mmd': (edges) => formatMermaid(drawing(edges)),
  'a.json': (edges) => JSON.stringify(drawing(edges)),
  'a.graphml': (edges) =>
    `<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">${edges
      .map(
        ({ from, to, weight }) =>
          `<edge source=${escaped(from)} target=${escaped(to)}><data key="w">${weight}</data></edge>`,
      )
      .join('')}</graph></graphml>`,
  'a.gml': (edges) =>
    `graph [ directed 1 ${namesOf(edges)
      .map((name, index) => `node [ id ${index + 1} label ${escaped(name)} ]`)
      .join('\n')}
    ${numbered(edges)
      .map(({ from, to, weight }) => `edge [ source ${from} target ${to} weight ${weight} ]`)
      .join('\n')} ]`,
  'a.gr': (edges) =>
    `p sp 6 ${edges.length}\n${edges.map(({ from, to, weight }) => `a ${from} ${to} ${weight}`).join('\n')}`,
  'a.mtx': (edges) =>
    `%%MatrixMarket matrix coordinate real general\n6 6 ${edges.length}\n${table(edges, ' ').replaceAll('"', '')}`,
};

describe('writing and reading', () => {
  for (const [file, write] of Object.entries(WRITERS)) {
    it(`keeps the graph in ${file}`, () => {
      const property = fc.property(edgeLists, (generated) => {
        let edges = /gr$|mtx$/.test(file) ? numbered(generated) : generated;
        if (file === 'a.mmd') edges = edges.map((edge) => ({ ...edge, weight: 1 }));
        const { names, from, to, weights } = graphOf(write(edges), file);
        const read = Array.from(from, (vertex, edge) => ({
          from: names[vertex],
          to: names[to[edge]],
          weight: weights?.[edge] ?? 1,
        }));
        assert.deepEqual(read, edges);
      });
      fc.assert(property, { seed: 1, numRuns: 150 });
    });
  }

  it('keeps the kinds of edges in DOT and Mermaid, and takes no dashed line for a kind', () => {
    const edges = (['load', 'lazy', 'type'] as const).map((kind) => ({
      from: 'a',
      to: 'b',
      weight: 2,
      kind,
    }));
    const expected = ['a > b 2', 'a > b 2 lazy', 'a > b 2 type'];
    assert.deepEqual(describeEdges(graphOf(formatDot({ nodes: ['a', 'b'], edges }), 'a.dot')), expected);
    assert.deepEqual(
      describeEdges(graphOf(formatMermaid({ nodes: ['a', 'b'], edges }), 'a.mmd', undefined, 'label')),
      expected,
    );
    assert.equal(graphOf('digraph { a -> b [style=dashed] }', 'a.dot').kinds, undefined);
    assert.equal(graphOf('graph LR\n a -.-> b -.->|type| c', 'a.mmd').kinds, undefined);
  });

  it('splits rows as csv-parse does', () => {
    const field = fc.oneof(name.map(quoted), fc.constantFrom('a', 'b c', ' d ', '"x\ny"'));
    const texts = fc
      .array(fc.array(field, { minLength: 1 }).map((row) => row.join(',')))
      .map((rows) => rows.join('\r\n'));
    const property = fc.property(texts, (text) => {
      const rows = new Rows(text, ',', () => false);
      const read = [];
      while (rows.next()) read.push(rows.fields());
      assert.deepEqual(read, parseCsv(text, { trim: true, relaxColumnCount: true }));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
