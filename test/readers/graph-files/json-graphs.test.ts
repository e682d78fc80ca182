import { checksFor } from '../read';

describe('JSON graphs', () => {
  const { places, refuses, refusesWeights, passesOver, ...checks } = checksFor('a.json');
  const reads = (value: unknown, edges: string) => checks.reads(JSON.stringify(value, null, 2), edges);

  it('reads node-link data in its dialects', () => {
    reads(
      { nodes: [{ id: 5 }, { id: [0, 1] }], edges: [{ source: 5, target: [0, 1], weight: 2 }] },
      '5 > [0,1] 2',
    );
    reads({ nodes: [{ name: 'a' }, { name: 'b' }], links: [{ source: 1, target: 0, value: 3 }] }, 'b > a 3');
    reads({ nodes: [{ id: 'a' }, { id: 'b' }], adjacency: [[{ id: 'b', weight: 2 }], []] }, 'a > b 2');
    reads({ elements: { edges: [{ data: { source: 'a', target: 'b' } }] } }, 'a > b');
    reads([['a', 'b', 2], { from: 'b', to: 'a' }], 'a > b 2, b > a');
  });

  it('reads our own output', () => {
    reads(
      { version: 1, nodes: ['a', 'b'], edges: [{ from: 'a', to: 'b', weight: 1, kind: 'type' }] },
      'a > b type',
    );
    reads({ version: 1, nodes: ['a'], edges: [] }, '');
  });

  it("reads madge's map, whatever the modules are called", () => {
    reads({ 'a.js': ['b.js'], 'b.js': [] }, 'a.js > b.js');
    reads({ nodes: ['edges'], edges: ['nodes'], modules: [] }, 'nodes > edges, edges > nodes');
    reads({ a: ['b'], b: ['a'], links: [] }, 'a > b, b > a');
  });

  it("reads dependency-cruiser's output with its kinds", () => {
    const dependencies = [
      { resolved: 'b' },
      { resolved: 'c', dynamic: true },
      { resolved: 'd', dependencyTypes: ['local', 'type-only'] },
    ];
    reads({ modules: [{ source: 'a', dependencies }], summary: {} }, 'a > b, a > c lazy, a > d type');
  });

  it('places a link at itself, or at its target when it spans lines', () => {
    places('{"links": [{"source": "é", "target": "b"}, {\n"source": "b",\n"target": "é"}]}', [
      '{"source": "é", "target": "b"}',
      'é',
    ]);
  });

  it('refuses what it cannot read whole', () => {
    refuses('{"directed": false, "links": []}', /undirected/, 1, 'undirected');
    refuses('{"links": [\n{"source": "a"}]}', /Expected a "target"/, 2);
    refusesWeights('{"links": [\n{"source": "a", "target": "b", "weight": "far"}]}', /not a number/, 2);
    refuses('{"a": ["b"],\n"b": ["a"', /Not valid JSON/, 2);
    refuses('{"a": ["b"],\n"b": "a"}', /Expected a list/, 2);
    passesOver('{"name": "x", "private": true}');
  });
});
