import assert from 'node:assert/strict';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { girth } from '../../server/src/algorithms/girth/girth';
import { TreeChildren } from '../../server/src/protocol/tangle-tree';
import { type Status, StatusChanged } from '../../server/src/protocol/workspace';
import { torus, weighted, writeEdgeList } from '../algorithms/families';
import { Session } from '../support/session';
import { workspace } from '../support/workspace';

describe('the girth of a large graph file, in the background', () => {
  const graph = weighted(torus(220));
  let session: Session;
  beforeEach(async () => {
    const root = workspace({ 'roundtrip.json': '{ "problems": "focused" }' });
    writeEdgeList(path.join(root, 'grid.edges'), graph);
    session = await Session.start(root);
  });
  afterEach(() => session.stop());

  it('narrows until it is exact, with the best cycle as the diagnostic', async () => {
    const tangleRow = async () => {
      const [{ path: parent }] = await session.request(TreeChildren, {});
      return (await session.request(TreeChildren, { parent }))[0].description!;
    };
    assert.match(await tangleRow(), /^girth [\d,]+ to [\d,]+, refining/);
    while ((await session.settle()).largeGraph!.isRefining) await setTimeout(50);

    // Not sooner: the server would finish while this process is busy.
    const truth = girth(graph, { method: 'exact' }).cycle!.length;
    const ranges = session.received
      .filter(({ method }) => method === StatusChanged.method)
      .flatMap(({ params }) => (params as Status).largeGraph ?? [])
      .filter(({ isRefining }) => isRefining);
    assert.ok(ranges.length > 0);
    let [lower, upper] = [0, Infinity];
    for (const known of ranges) {
      const [least, most] = known.girth
        .replaceAll(',', '')
        .match(/[\d.]+/g)!
        .map(Number);
      assert.ok(lower <= least && least <= truth && truth <= most && most <= upper, known.girth);
      [lower, upper] = [least, most];
    }
    const exact = `girth ${truth.toLocaleString('en')}`;
    assert.deepEqual((await session.settle()).largeGraph, {
      name: 'grid.edges',
      girth: exact,
      isRefining: false,
    });
    assert.equal(await tangleRow(), `${exact} · 48,400 vertices`);
    assert.match(
      (await session.messages())['grid.edges'].join(),
      new RegExp(`weight ${truth.toLocaleString('en')}\\b`),
    );
  });

  it('is dropped when the file changes', async () => {
    assert.ok((await session.settle()).largeGraph?.isRefining);
    session.write({ 'grid.edges': 'a b\nb a\n' });
    await session.settle();
    await setTimeout(600);
    assert.equal((await session.settle()).largeGraph, undefined);
    assert.match((await session.messages())['grid.edges'].join(), /Cycle of 2: a → b → a$/);
  });
});
