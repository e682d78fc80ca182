import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { fileGraph } from '../../server/src/analysis/graphs/file-graph';
import { formatOfFile } from '../../server/src/readers/graph-files/formats';
import { readGraphFile, refuseBySize } from '../../server/src/workspace/graph-file';
import { checksFor, describeEdges, graphOf, spansOf } from '../readers/read';
import { samples } from '../readers/sample-files';

describe('graph files', () => {
  it('knows by its name when a file is read', () => {
    const found = (file: string) => formatOfFile(file)?.found;
    assert.deepEqual(['a/b.DOT', 'b.mmd', 'C:\\a\\yarn.lock', 'b.csv', 'b.dot.gz', 'b.ts'].map(found), [
      'walked',
      'walked',
      'lockfile',
      'named',
      'named',
      undefined,
    ]);
  });

  for (const { name, text } of samples) {
    it(`gives one result for ${name}, however it is saved`, () => {
      const summary = (content: string | Buffer, file = name) => {
        const graph = graphOf(content, file);
        return { names: graph.names, edges: describeEdges(graph), spans: spansOf(graph) };
      };
      const clean = summary(text);
      assert.ok(clean.edges.length > 2);
      const saved = [
        Buffer.from(`\uFEFF${text}`),
        Buffer.from(`\uFEFF${text}`, 'utf16le'),
        Buffer.from(text, 'utf16le').swap16(),
        Buffer.from(text, 'latin1'),
        text.replaceAll('\n', '\r\n'),
        text.replaceAll('\n', '\r'),
        text.trimEnd(),
        `${text}\n\n`,
      ];
      for (const content of saved) assert.deepEqual(summary(content), clean);
      assert.deepEqual(summary(text.replaceAll('\n', '  \n')).edges, clean.edges);
      assert.deepEqual(summary(gzipSync(text), `${name}.gz`), clean);
      assert.deepEqual(summary(gzipSync(text), '-'), clean);
    });
  }

  it('says when a code page is not the one it guessed', () => {
    const russian = Buffer.from('\xcc\xee\xf1\xea\xe2\xe0,b', 'latin1');
    assert.match(graphOf(russian, 'a.csv').notices[0].message, /not in UTF-8/);
    assert.deepEqual(graphOf(Buffer.from('Grüße,b', 'latin1'), 'a.csv').notices, []);
  });

  it('stops unpacking at the limit', () => {
    const bomb = Buffer.concat(Array(40).fill(gzipSync(Buffer.alloc(2 ** 20, ' '))));
    checksFor('yarn.lock.gz').refuses(bomb, /Unpacked, the file is larger than the limit of 16 MiB/);
    checksFor('a.edges.gz').refuses(gzipSync('a b\nb a\n').subarray(0, 15), /gzip data is damaged/);
  });

  it('refuses by size alone', () => {
    assert.match(refuseBySize(501 * 2 ** 20, 'a.dot')?.problem.message ?? '', /limit of 500 MiB/);
    assert.equal(refuseBySize(400 * 2 ** 20, 'a.dot'), undefined);
  });

  it('lists the formats when asked for an unknown one', () => {
    checksFor('a.dot', 'gexf').refuses('', /no format "gexf".*graphml/);
  });

  it('survives the trip to another thread', () => {
    const reading = readGraphFile('a b 2\nb a', 'a.edges');
    assert.deepEqual(structuredClone(reading), reading);
  });

  it('keeps the edges of the included kinds, with their weights and places', () => {
    const read = graphOf('source,target,weight,kind\na,b,2,type\nb,c,3,lazy\nc,a,4,load', 'a.csv');
    const graph = fileGraph('/a.csv', read, ['load', 'lazy']);
    assert.deepEqual(
      [[...graph.edges.from], [...(graph.edges.weights ?? [])]],
      [
        [1, 2],
        [3, 4],
      ],
    );
    assert.deepEqual([graph.kindOf(0), graph.kindOf(1)], ['lazy', 'load']);
    assert.deepEqual(graph.placesOf(1), [{ file: '/a.csv', span: { line: 3, column: 0, length: 3 } }]);
  });
});
