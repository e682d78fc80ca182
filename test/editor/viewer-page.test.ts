// The offline HTML file, in Chromium.
import assert from 'node:assert/strict';
import path from 'node:path';
import { hubbed } from '../algorithms/families';
import { ViewerPage } from '../support/viewer-page';
import { copyOfExample, workspace } from '../support/workspace';
import { modulesOf } from '../viewer/views';

const edgesIn = (dot: Buffer, mark = '') =>
  dot
    .toString()
    .split('\n')
    .filter((line) => line.includes(' -> ') && line.includes(mark)).length;

describe('the HTML file', () => {
  const html = new ViewerPage();
  const { open, download } = html;

  it('draws the example, and its controls work with no server', async () => {
    const { viewer, page } = html;
    await open(copyOfExample());
    assert.equal(
      await viewer.headline(),
      '6 files · spanner keeps 7 of 8 imports · no roundtrip more than 2.5× longer · shortest cycle 2',
    );
    await viewer.assertReadable();
    assert.deepEqual(await viewer.labels('route'), ['cart.ts', 'discounts.ts']);

    await viewer.click('receipt.ts');
    await viewer.find('#cycle', '3 hops').waitFor();
    await viewer.click('order.ts', { modifiers: ['Shift'] });
    await viewer.find('#verdict', 'is 3 in the graph and 3 in the spanner').waitFor();
    await page.keyboard.press('Escape');

    assert.equal(edgesIn(await download('DOT')), 7);
    assert.equal((await viewer.lines()).length, 7);
    assert.match((await download('Mermaid')).toString(), /^flowchart LR\n {2}n0\["src\/cart\/cart\.ts"\]/);
    assert.equal((await download('PNG')).subarray(1, 4).toString(), 'PNG');

    await viewer.find('#preview').click();
    await viewer.headline('2 imports would be cut · no cycle left');
    await viewer.find('#preview').click();
    await viewer.headline('spanner keeps 7 of 8 imports');
    await viewer.find('#plan .row', 'Move ordersOf').click();
    await viewer.headline('6 files · 4 would be freed · 2 left on cycles');
    assert.deepEqual(await viewer.labels('freed'), ['history.ts', 'loyalty.ts', 'order.ts', 'receipt.ts']);
    await viewer.find('#end-preview').click();
    await viewer.headline('spanner keeps 7 of 8 imports');
    await viewer.find('#stretch').press('Home');
    await viewer.headline('spanner keeps 8 of 8 imports · no roundtrip any longer');
    await viewer.find('#tangle').selectOption({ index: 2 });
    await viewer.headline(/^2 files/);
    await viewer.find('#lazy').check();
    await viewer.find('#tangle option').nth(3).waitFor({ state: 'attached' });
  });

  it('shows a tangle in layers, says how much that leaves out, and exports what it shows', async () => {
    const { viewer } = html;
    await open(workspace(modulesOf(hubbed(150, 600))));
    await viewer.find('#picture').selectOption('layers');
    const counts = async () =>
      /(\d+) running back · (\d+) of (\d+) imports drawn/
        .exec(await viewer.headline('drawn'))!
        .slice(1)
        .map(Number);
    const [back, drawn, total] = await counts();
    await viewer.assertReadable();
    for (const idle of ['#stretch', '#dropped']) assert.ok(await viewer.find(idle).isHidden());
    const dot = await download('DOT');
    assert.deepEqual([edgesIn(dot, 'red'), edgesIn(dot)], [back, drawn]);
    await viewer.find('#crowded').check();
    await viewer.settled();
    const [, more] = await counts();
    assert.ok(drawn < more && more <= total);
    assert.equal(edgesIn(await download('DOT')), more);
    await viewer.find('#crowded').uncheck();
    await viewer.find('#preview').click();
    await viewer.headline('no cycle left');
    assert.deepEqual(await viewer.lines('.against'), []);
  });

  it('opens and closes a group in a layer by keyboard', async () => {
    const { viewer, page } = html;
    await open(workspace(modulesOf(hubbed(150, 600))));
    await viewer.find('#picture').selectOption('layers');
    await viewer.headline('drawn');
    const bubbles = await viewer.labels('bubble');
    const { label, position } = (await viewer.nodes()).find(({ classes }) => classes.includes('bubble'))!;
    const inRow = (await viewer.nodes()).filter(
      (node) => node.position.y === position.y && node.classes.includes('vertex'),
    );
    const [nearest] = inRow.sort(
      (a, b) => Math.abs(a.position.x - position.x) - Math.abs(b.position.x - position.x),
    );
    await viewer.search(nearest.label);
    await viewer.find('#selection').waitFor();
    await page.keyboard.press('Escape');
    await viewer.find('#keys').waitFor();
    for (let step = 0; step < 5 && (await viewer.labels('cursor'))[0] !== label; step++)
      await page.keyboard.press(nearest.position.x < position.x ? 'ArrowRight' : 'ArrowLeft');
    assert.match(await viewer.find('.spoken').innerText(), / · \d+ files$/);
    await page.keyboard.press('Enter');
    await viewer.settled();
    assert.equal(await viewer.read('cy.$(".box").length'), 1);
    await page.keyboard.press('Backspace');
    await viewer.settled();
    assert.deepEqual(await viewer.labels('bubble'), bubbles);
  });

  it('lays layers out once', async () => {
    const { viewer, page } = html;
    await page.addInitScript(`{
      const { postMessage } = Worker.prototype;
      window.layouts = [];
      Worker.prototype.postMessage = function (message) {
        if (message.task === 'arrangeRows') layouts.push(JSON.stringify(message.input.structure));
        postMessage.call(this, message);
      };
    }`);
    await open(workspace(modulesOf(hubbed(40, 70))), '. --graph folders');
    await viewer.find('#picture').selectOption('layers');
    await viewer.find('#cut').waitFor();
    await viewer.headline('drawn');
    assert.equal(await page.evaluate('new Set(layouts).size'), 1);
  });

  it('names every row of a matrix of 48 files', async () => {
    const { viewer, page } = html;
    const ring = Array.from({ length: 48 }, (_, n) => `file${n} file${(n + 1) % 48}\n`).join('');
    await page.addInitScript(`{
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        if (this.textAlign === 'right') (window.rowNames ??= new Set()).add(text);
        fillText.call(this, text, ...place);
      };
    }`);
    await page.setViewportSize({ width: 1100, height: 700 });
    await open(workspace({ 'g.edges': ring }), 'g.edges');
    await viewer.find('#picture').selectOption('matrix');
    await viewer.find('#matrix').waitFor();
    assert.equal(await page.evaluate('rowNames.size'), 48);
  });

  it('has a matrix that the keyboard can work, and that goes on from what was found', async () => {
    const { viewer, page } = html;
    await open(workspace(modulesOf(hubbed(150, 600))));
    await viewer.find('#picture').selectOption('matrix');
    await viewer.find('#matrix').waitFor();
    await viewer.find('#matrix').press('ArrowDown');
    const first = await viewer.find('.spoken').innerText();
    await page.keyboard.press('Enter');
    await viewer.find('#selection', first).waitFor();
    await page.keyboard.press('ArrowRight');
    assert.match(await viewer.find('.spoken').innerText(), new RegExp(`^${path.basename(first)} → `));
    await page.keyboard.press('Enter');
    await viewer.find('#bundle', '1 import').waitFor();
    assert.equal((await download('PNG')).subarray(1, 4).toString(), 'PNG');

    await viewer.search('file77');
    await viewer.find('#selection', 'file77.ts').waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowUp');
    assert.match(await viewer.find('.spoken').innerText(), /file77\.ts$/);
  });

  it('finds an exact name first, in any tangle, and stays where it is for a typo', async () => {
    const { viewer } = html;
    await open(workspace({ 'g.edges': '13610 a\na b\nb 13610\n1361 c\nc 1361\n' }), 'g.edges');
    await viewer.headline(/^3 vertices/);
    await viewer.search('1361x');
    await viewer.find('#results', 'No name on a cycle has “1361x” in it.').waitFor();
    await viewer.headline(/^3 vertices/);
    await viewer.search('1361');
    await viewer.headline(/^2 vertices/);
    assert.deepEqual(await viewer.labels('chosen'), ['1361']);
  });

  it('counts parallel edges as the one line that it draws for them', async () => {
    const { viewer } = html;
    await open(workspace({ 'g.edges': 'a b 5\na b 2\na b 2\nb a 1\nb a 1\n' }), 'g.edges');
    await viewer.find('#cut').waitFor();
    await viewer.slideTo(1);
    await viewer.headline('spanner keeps 2 of 2 edges');
    assert.deepEqual((await viewer.lines()).sort(), ['a → b', 'b → a']);
    assert.match(
      await viewer.find('#cut').innerText(),
      /Remove (\d) edges between 1 pair of vertices .*written \1 times/s,
    );
    assert.equal(await viewer.find('#cut .row').count(), 1);
  });

  it("keeps the cut's crosses clear of the labels", async () => {
    const { viewer } = html;
    await html.page.setViewportSize({ width: 500, height: 820 });
    await open(workspace(modulesOf(hubbed(30, 300))));
    await viewer.find('#cut').waitFor({ state: 'attached' });
    await viewer.slideTo(1);
    const { hidden, middles } = await viewer.read<{ hidden: number; middles: number }>(`(() => {
      const isHidden = ({ x, y }) => cy.nodes().some((node) => Math.abs(node.position('x') - x) < node.width() / 2 && Math.abs(node.position('y') - y) < node.height() / 2);
      const crosses = cy.edges('.cut');
      const shifted = (edge) => ({ x: edge.midpoint().x + edge.numericStyle('text-margin-x'), y: edge.midpoint().y + edge.numericStyle('text-margin-y') });
      return { hidden: crosses.filter((edge) => isHidden(shifted(edge))).length, middles: crosses.filter((edge) => isHidden(edge.midpoint())).length };
    })()`);
    assert.ok(middles > 0, 'some would be hidden in the middle of their lines');
    assert.equal(hidden, 0);
  });

  it('lists more steps without previewing one, and leaves a path in its doubts as it is spelt', async () => {
    const { viewer } = html;
    const spokes = ['a', 'b', 'c', 'd', 'e'];
    await open(
      workspace({
        ...Object.fromEntries(
          spokes.flatMap((name) => [
            [
              `${name}.js`,
              `import { all } from './hub.js';\nimport { use } from './${name}-user.js';\nconsole.log('${name}');\nexport const ${name} = () => all() + use();\nexport const SIZE = 1;\n`,
            ],
            [
              `${name}-user.js`,
              `import { SIZE } from './${name}.js';\nconsole.log('user');\nexport const use = () => SIZE;\n`,
            ],
          ]),
        ),
        'hub.js': `${spokes.map((name) => `import { ${name} } from './${name}.js';\n`).join('')}export const all = () => [${spokes.join()}];\n`,
      }),
    );
    await viewer.find('#more-steps summary', '3 more').click();
    assert.equal(await viewer.find('#plan .row:visible').count(), 6);
    assert.doesNotMatch(await viewer.headline(), /freed/);
    await viewer.find('#more-steps .row').first().click();
    await viewer.headline('would be freed');
    assert.match(await viewer.find('#plan').innerText(), /Review it: when d-user\.js loads/);
  });

  it('shows a name that looks like markup as that text', async () => {
    const { viewer } = html;
    const name = '</script><img src=x onerror=alert(1)>';
    await open(
      workspace({ 'g.dot': `digraph { "${name}" -> "__proto__" [weight=2.5]; "__proto__" -> "${name}" }` }),
      'g.dot',
    );
    assert.match(await viewer.headline(), /^2 vertices .* shortest cycle 3\.5$/);
    assert.deepEqual(await viewer.labels(), [name, '__proto__']);
    await viewer.search('onerror');
    assert.equal(await viewer.find('#selection h3').innerText(), name);
    assert.equal(await viewer.find('img[src=x]').count(), 0);
  });

  it('says what was read when there is no cycle', async () => {
    const { viewer } = html;
    await open(workspace({ 'a.js': "import('./b.js'); import './gone.js';", 'b.js': "import './a.js';" }));
    await viewer.settled('lost');
    assert.match(
      await viewer.find('#message').innerText(),
      /No cycles in what could be read\s+2 files read, 0 skipped, 1 import unresolved/,
    );
    await viewer.find('#lazy').check();
    await viewer.headline(/^2 files/);
  });
});
