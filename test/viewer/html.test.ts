import assert from 'node:assert/strict';
import {
  answerFromSnapshot,
  saveTangles,
  type Snapshot,
} from '../../server/src/analysis/spanner-view/snapshot';
import { webviewHtml } from '../../server/src/reports/html';
import type { SpannerQuery, ToViewer } from '../../server/src/protocol/spanner';
import { roundtrip } from '../support/cli';
import { copyOfExample, workspace } from '../support/workspace';
import { shown } from './views';

const snapshotIn = (html: string): Snapshot => JSON.parse(/id="snapshot">(.*?)<\/script>/s.exec(html)![1]);

function answer(html: string, query?: SpannerQuery) {
  const messages: ToViewer[] = [];
  answerFromSnapshot(snapshotIn(html), query, (message) => messages.push(message));
  return {
    view: messages.find((each) => each.type === 'view')!.view,
    cut: messages.find((each) => each.type === 'cut')?.cut,
  };
}

describe('spanner --format html', () => {
  const shop = copyOfExample();
  let html: string;
  before(() => (html = roundtrip(shop, 'spanner --format html --stretch 2').stdout));

  it('shows the edges and the cut that the commands print', () => {
    const { view, cut } = answer(html);
    const { names, edges, spanner } = view.tangle!;
    const printed = (command: string) =>
      (roundtrip(shop, `${command} --format json`).json().edges as { from: string; to: string }[])
        .filter(({ from }) => names.includes(from))
        .map(({ from, to }) => [from, to]);
    const kept = spanner.kept.map((edge) => [names[edges[edge].from], names[edges[edge].to]]);
    assert.deepEqual(kept, printed('spanner --stretch 2'));
    assert.deepEqual(cut?.edges, printed('cut'));
  });

  it('carries the graphs that its switches need', () => {
    const tangled = (...include: ('lazy' | 'type')[]) =>
      answer(html, { near: [], stretch: 3, include }).view.tangles.reduce((sum, { size }) => sum + size, 0);
    assert.ok(tangled() < tangled('lazy') && tangled('lazy') < tangled('lazy', 'type'));
  });

  it('is the same for the same input anywhere, and holds no path of this machine', () => {
    assert.equal(roundtrip(copyOfExample(), 'spanner --format html --stretch 2').stdout, html);
  });

  it('keeps names out of the markup', () => {
    const name = '</script><!--<img/src=x/onerror=alert(1)>';
    const { stdout } = roundtrip(
      workspace({ 'g.dot': `digraph { "${name}" -> b -> "${name}" }` }),
      'spanner g.dot --format html',
    );
    assert.ok(!stdout.includes('<img/src') && !stdout.includes('<!--'));
    assert.deepEqual(answer(stdout).view.tangle?.names, [name, 'b']);
  });

  it('refuses a graph too large for a page', () => {
    const loops = new Int32Array(1_000_001);
    const graph = shown({ vertexCount: 1, from: loops, to: loops });
    assert.throws(
      () => saveTangles(graph, () => 0),
      /at most 1,000,000 edges on cycles, and this graph has 1,000,001/,
    );
  });

  it('allows only its own script and style, as does the webview, with a new nonce each time', () => {
    const nonces = [html, webviewHtml(), webviewHtml()].map((page) => {
      const [, nonce] =
        /content="default-src 'none'; script-src 'nonce-([^']+)'; style-src 'nonce-\1'; img-src data:; worker-src blob:;/.exec(
          page,
        )!;
      assert.ok(page.includes(`<script nonce="${nonce}">`));
      return nonce;
    });
    assert.equal(new Set(nonces).size, 3);
  });
});
