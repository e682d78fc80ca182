import assert from 'node:assert/strict';
import { parseMessage, savedQuery } from '../../client/src/spanner/messages';
import { GetSpannerView, GetViewCut, Locate, type SpannerQuery } from '../../server/src/protocol/spanner';
import { TreeChildren, type TreeRow } from '../../server/src/protocol/tangle-tree';
import { torus } from '../algorithms/families';
import { Session } from '../support/session';
import { workspace } from '../support/workspace';

const FIXTURE = `
  //- a.js
  import './b.js';
  //- b.js
  // The way back.
  import './a.js';
  import('./lazy.js');
  //- lazy.js
  import './a.js';
  //- big/x.js
  import './y.js';
  import './z.js';
  //- big/y.js
  import './z.js';
  //- big/z.js
  import './x.js';
  //- alone.js
  //- secret.txt
  //- one/package.json
  { "name": "one", "dependencies": { "two": "workspace:*" } }
  //- two/package.json
  { "name": "two",
    "dependencies": { "one": "workspace:*" } }
  //- package.json
  { "name": "root", "workspaces": ["one", "two"] }
  //- roads.edges
  p q 5
  p q 2
  q r 1
  r s 1
  s p 0.5
`;

describe('the server, for the spanner view and the tree', () => {
  let session: Session;
  before(async () => (session = await Session.start(workspace(FIXTURE))));
  after(() => session.stop());

  const view = (query: Partial<SpannerQuery> = {}, file?: string, thorough = false) =>
    session.request(GetSpannerView, {
      query: { near: [], stretch: 3, ...query },
      file: file && session.uri(file),
      thorough,
    });
  const locate = async (query: SpannerQuery, from: string, to?: string) => {
    const { uri, range } = await session.request(Locate, { query, target: { from, to } });
    return `${session.name(uri)}:${range.start.line + 1}`;
  };
  const rows = (parent?: TreeRow) => session.request(TreeChildren, { parent: parent?.path });
  const texts = (list: TreeRow[]) => list.map(({ label, description }) => `${label} | ${description}`);

  it("opens on the file's tangle, else on the largest in the code", async () => {
    const members = async (file?: string) => (await view({}, file)).tangle?.names.join(' ');
    assert.equal(await members('b.js'), 'a.js b.js');
    assert.equal(await members('two/package.json'), 'one two');
    assert.equal(await members('roads.edges'), 'p q r s');
    for (const file of ['alone.js', 'secret.txt', undefined])
      assert.equal(await members(file), 'big/x.js big/y.js big/z.js');
  });

  it('counts other kinds of edge without touching the diagnostics', async () => {
    const before = await session.messages();
    const { tangle, include } = await view({ include: ['lazy'] }, 'lazy.js');
    assert.deepEqual([tangle?.names, include], [['a.js', 'b.js', 'lazy.js'], ['lazy']]);
    assert.deepEqual(
      tangle?.edges.filter(({ kind }) => kind === 'lazy').map(({ line }) => line),
      [3],
    );
    assert.deepEqual(await session.messages(), before);
  });

  it('locates what is in the graph, and nothing else', async () => {
    const [code, roads] = [(await view()).query, (await view({}, 'roads.edges')).query];
    assert.equal(await locate(code, 'b.js', 'a.js'), 'b.js:2');
    assert.equal(await locate(code, 'big/y.js'), 'big/y.js:1');
    assert.equal(await locate(roads, 'p', 'q'), 'roads.edges:2');
    assert.equal(await locate(roads, 'r'), 'roads.edges:4');
    for (const [from, to] of [
      ['secret.txt'],
      ['../a.js'],
      [`${session.root}/a.js`],
      ['a.js', 'lazy.js'],
      ['a.js', 'gone'],
    ]) {
      await assert.rejects(locate(code, from, to), /no longer in the graph/);
    }
  });

  it("gives the cut of the query's tangle only", async () => {
    const cut = await session.request(GetViewCut, (await view()).query);
    const { first, ...whole } = cut!;
    assert.deepEqual(whole, {
      edges: [['big/z.js', 'big/x.js']],
      size: 1,
      lowerBound: 1,
      optimal: true,
      moves: [],
    });
    assert.deepEqual(
      first!.map(({ label, freed }) => [label, freed]),
      [['z.js → x.js', 3]],
    );
  });

  it('lists graphs, tangles, cycles and hops, with the cut marked', async () => {
    const graphs = await rows();
    assert.deepEqual(texts(graphs), [
      'Source files | 2 tangles',
      'Packages | 1 tangle',
      'roads.edges | 1 tangle',
    ]);
    assert.deepEqual(texts(await rows(graphs[2])), ['p | 4 vertices · girth 4.5']);
    const tangles = await rows(graphs[0]);
    assert.deepEqual(texts(tangles), [
      'x.js | 3 files · shortest cycle 2',
      'a.js | 2 files · shortest cycle 2',
    ]);
    const [plan, cut, ...cycles] = await rows(tangles[0]);
    assert.match(texts(await rows(plan))[0], /^Remains: 3 files .* for its effects alone/);
    assert.deepEqual(texts(cycles), ['x.js ⇄ z.js | 2 hops', 'x.js → y.js → z.js → x.js | 3 hops']);
    const hops = texts(await rows(cycles[0]));
    assert.deepEqual(hops, ['x.js imports z.js | big/x.js:2', 'z.js imports x.js | cut here · big/z.js:1']);
    assert.deepEqual(texts(await rows(cut)), ['z.js → x.js | cut here · big/z.js:1']);
  });

  it('follows edits', async () => {
    const { query } = await view({}, 'a.js');
    session.type('b.js', "\n\n\nimport './a.js';");
    assert.deepEqual(
      (await view(query)).tangle?.edges.map(({ line }) => line),
      [1, 4],
    );
    session.type('b.js', '');
    // It stays with the tangle that is gone, and does not jump to another.
    const empty = await view(query);
    assert.deepEqual([empty.tangle, empty.query, empty.tangleCount], [undefined, query, 1]);
    assert.match(empty.summary, /^\d+ files read, 0 skipped, 0 imports unresolved/);
  });

  it('says that a graph file is broken, and not that it has no cycles', async () => {
    const { query } = await view({}, 'roads.edges');
    session.type('roads.edges', 'p q 1\nq p -4\n');
    await assert.rejects(view(query), /roads\.edges, line 2: The weight "-4" is negative/);
    session.type('roads.edges', 'p q 1\nq\n');
    await assert.rejects(view(query), /roads\.edges could not be read/);
  });

  it('answers a large tangle from a sample first, then over all pairs', async () => {
    const { from, to } = torus(40);
    session.type(
      'roads.edges',
      Array.from(from, (tail, edge) => `${tail} ${to[edge]} ${1 + (edge % 3)}\n`).join(''),
    );
    await session.settle();
    const sketch = await view({}, 'roads.edges');
    const { stretch } = (await view(sketch.query, undefined, true)).tangle!.spanner;
    assert.deepEqual(
      [sketch.tangle?.spanner.stretch.exact, stretch.exact, stretch.max <= 3],
      [false, true, true],
    );
  });
});

describe("the webview's messages", () => {
  it('lose the fields that are not theirs', () => {
    const message = parseMessage({
      type: 'open',
      target: { from: 'a', uri: 'file:///elsewhere' },
      command: 'x',
    });
    assert.deepEqual(message, { type: 'open', target: { from: 'a', to: undefined } });
    assert.equal(savedQuery({ query: { near: ['a'], stretch: 'none' } })?.stretch, 'none');
  });

  it('are refused when any field is wrong', () => {
    const queries = [
      { stretch: 0.5 },
      { stretch: NaN },
      { stretch: '3' },
      { near: [1] },
      { include: ['all'] },
      { graph: {} },
    ];
    for (const message of [
      null,
      'ready',
      { type: 'run' },
      { type: 'open', target: { from: 1 } },
      { type: 'open', target: { from: 'a', to: 'b', site: -1 } },
      { type: 'search', text: 1 },
      { type: 'export', format: 'sh', content: '' },
      ...queries.map((wrong) => ({ type: 'query', query: { near: [], stretch: 3, ...wrong } })),
    ]) {
      assert.equal(parseMessage(message), undefined, JSON.stringify(message));
    }
  });
});
