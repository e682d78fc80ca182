import assert from 'node:assert/strict';
import path from 'node:path';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { SuggestCuts } from '../../server/src/protocol/cuts';
import { AnalyzeGirth, type GirthAnswer, GirthProgressed } from '../../server/src/protocol/girth';
import { ListGraphs } from '../../server/src/protocol/workspace';
import { longWayRound, writeEdgeList } from '../algorithms/families';
import { Session } from '../support/session';
import { workspace } from '../support/workspace';

describe('Analyze Girth and Suggest Cuts, over the protocol', () => {
  let session: Session;
  const keyOf = async (label: string) =>
    (await session.request(ListGraphs, {})).find((graph) => graph.label === label)!.key;

  before(async () => {
    const root = workspace({
      'a.js': `import { b, c, d } from './b.js';\n`,
      'b.js': `// b\nimport { c, d } from './c.js';\n`,
      'c.js': `import { a } from './a.js';\n`,
      'self.js': `export {};\n`,
      'roads.edges': 'x y 2\ny x 3.5\n',
      'tree.edges': 'x y\n',
      'hits.dot': 'digraph { a -> b [weight=-1, hits=2]; b -> a [hits=5] }',
    });
    writeEdgeList(path.join(root, 'ring.edges'), longWayRound());
    session = await Session.start(root);
  });
  after(() => session.stop());

  it('offers the numbers of a graph file as weights, and keeps to the choice', async () => {
    const { key: graph, weights } = (await session.request(ListGraphs, {})).find(
      ({ label }) => label === 'hits.dot',
    )!;
    assert.deepEqual(weights?.choices, ['weight', 'hits']);
    const girthBy = async (weight?: string) =>
      (await session.request(AnalyzeGirth, { graph, method: 'exact', weight })).length;
    await assert.rejects(girthBy(), /hits.dot, line 1: The weight "-1" is negative/);
    assert.deepEqual([await girthBy('hits'), await girthBy(), await girthBy('none')], [7, 7, 2]);
  });

  it('gives the girth, and each hop where it is written', async () => {
    const { hops, ...answer } = await session.request(AnalyzeGirth, {
      graph: await keyOf('Source files'),
      method: 'auto',
    });
    assert.deepEqual(answer, { length: 3, lowerBound: 3, exact: true, title: 'Girth 3, exact' });
    assert.deepEqual(
      hops.map(({ label, place }) => `${place} ${label}`),
      ['a.js:1 a.js imports b.js', 'b.js:2 b.js imports c.js', 'c.js:1 c.js imports a.js'],
    );
  });

  it('says when there is no cycle, and when the method does not suit the graph', async () => {
    const answer = await session.request(AnalyzeGirth, { graph: await keyOf('tree.edges'), method: 'exact' });
    assert.deepEqual(answer, {
      length: null,
      lowerBound: null,
      exact: true,
      title: 'No cycle among 2 vertices.',
      hops: [],
    });
    await assert.rejects(
      session.request(AnalyzeGirth, { graph: await keyOf('roads.edges'), method: 'additive' }),
      /Use the multiplicative method/,
    );
  });

  it('reports its bounds, keeps diagnostics coming meanwhile, and answers a Cancel with the best so far', async () => {
    const sawCycle = new Promise<void>((resolve) =>
      session.connection.onNotification(GirthProgressed.method, ({ run, message }) => {
        if (run === 7 && /^Girth between 2 and [\d,]+: \d+ → /.test(message)) resolve();
      }),
    );
    const cancel = new CancellationTokenSource();
    const params = { graph: await keyOf('ring.edges'), method: 'additive', run: 7 };
    const running = session.connection.sendRequest<GirthAnswer>(AnalyzeGirth.method, params, cancel.token);
    await sawCycle;
    session.type('self.js', `import './self.js';\n`);
    assert.equal((await session.messages())['self.js'].length, 1);
    cancel.cancel();

    const { length, exact, guarantee, hops } = await running;
    assert.deepEqual([exact, hops.length], [false, length]);
    assert.match(guarantee!, /stopped early/);
  });

  it("suggests the cut of a graph, or of one file's tangle", async () => {
    session.type('self.js', `import './self.js';\n`);
    const whole = await session.request(SuggestCuts, { graph: await keyOf('Source files') });
    assert.equal(whole.title, 'To dissolve 2 tangles, remove 2 imports, the fewest possible');
    assert.deepEqual(
      whole.hops.map(({ place }) => place),
      ['c.js:1', 'self.js:1'],
    );
    const one = await session.request(SuggestCuts, { file: session.uri('a.js') });
    assert.deepEqual(
      one.hops.map(({ label }) => label),
      ['c.js → a.js'],
    );

    session.type('c.js', `import { a, b, c, d } from './a.js';\n`);
    const edited = await session.request(SuggestCuts, { file: session.uri('a.js') });
    assert.deepEqual(
      edited.hops.map(({ label }) => label),
      ['b.js → c.js'],
    );
    session.type('c.js', '');
    assert.deepEqual(await session.request(SuggestCuts, { file: session.uri('a.js') }), {
      title: 'Roundtrip knows of no cycle through a.js.',
      first: [],
      hops: [],
    });
  });
});
