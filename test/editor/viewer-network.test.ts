// The picture of a large spanner, in Chromium.
import assert from 'node:assert/strict';
import { edgeList, hubbed } from '../algorithms/families';
import { roundtrip } from '../support/cli';
import { ViewerPage } from '../support/viewer-page';
import { workspace } from '../support/workspace';
import { modulesOf, pathOf } from '../viewer/views';

/** Notes the ends of each curve on the last canvas that got any, as the browser is told to draw them. */
const NOTE_CURVES = `{
  const pen = OffscreenCanvasRenderingContext2D.prototype;
  const { moveTo, quadraticCurveTo } = pen;
  pen.moveTo = function (...start) { this.start = start; moveTo.apply(this, start); };
  pen.quadraticCurveTo = function (...rest) {
    (window.curves = this.curves ??= []).push([...this.start, ...rest.slice(2)]);
    quadraticCurveTo.apply(this, rest);
  };
}`;

/** Two tangles, and an import from one into the other. */
function twoTangles(size: number) {
  const [large, small] = [hubbed(size, 4 * size), hubbed(40, 120)];
  const pairs = (graph: typeof large, first: number) =>
    Array.from(graph.from, (tail, edge) => [first + tail, first + graph.to[edge]] as const);
  return workspace(modulesOf(edgeList(size + 40, [...pairs(large, 0), ...pairs(small, size), [0, size]])));
}

describe('the picture of a large spanner', () => {
  const html = new ViewerPage();
  const folders: Record<number, string> = {};
  before(() => {
    for (const size of [48, 150, 337]) folders[size] = twoTangles(size);
    return html.page.addInitScript(NOTE_CURVES);
  });

  async function linesDrawn() {
    const { dots } = await html.viewer.network();
    const nameAt = new Map(dots.map(({ name, x, y }) => [`${x} ${y}`, name]));
    assert.equal(nameAt.size, dots.length, 'no two dots are in one place');
    const curves = await html.page.evaluate<number[][]>('curves');
    return curves
      .map(([x1, y1, x2, y2]) => `${nameAt.get(`${x1} ${y1}`)} → ${nameAt.get(`${x2} ${y2}`)}`)
      .sort();
  }

  async function opened(folder: string) {
    await html.open(folder);
    await html.viewer.find('#cut').waitFor();
    await html.viewer.settled();
    return html.viewer.network();
  }

  for (const size of [48, 337]) {
    it(`draws the edges that the command prints for ${size} files, and no dot moves with the stretch`, async () => {
      const { viewer } = html;
      const folder = folders[size];
      const { dots } = await opened(folder);
      const names = new Set(dots.map(({ name }) => name));
      assert.ok(names.size > 0.7 * size);
      const counts: number[] = [];
      for (const stretch of [1, 3, 10]) {
        await viewer.slideTo(stretch);
        const printed = (
          roundtrip(folder, `spanner --stretch ${stretch} --format json`).json().edges as {
            from: string;
            to: string;
          }[]
        )
          .filter(({ from, to }) => names.has(from) && names.has(to))
          .map(({ from, to }) => `${from} → ${to}`);
        assert.deepEqual(await linesDrawn(), printed.sort());
        assert.deepEqual((await viewer.network()).dots, dots);
        const amount = printed.length.toLocaleString('en');
        assert.equal(
          await viewer.find('#plot .current').getAttribute('title'),
          `Stretch ${stretch}×: ${amount} imports`,
        );
        await viewer.headline(`spanner keeps ${amount} of`);
        await viewer.assertReadable();
        counts.push(printed.length);
      }
      assert.ok(counts[0] > counts[1] && counts[1] >= counts[2]);
    });
  }

  it('is the same, pixel for pixel, each time', async () => {
    const pictures = [];
    for (const picture of ['spanner', 'spanner', 'layers', 'layers']) {
      await opened(folders[48]);
      await html.viewer.find('#picture').selectOption(picture);
      await html.viewer.settled();
      pictures.push(await html.download('PNG'));
    }
    assert.ok(
      pictures[0].equals(pictures[1]) && pictures[2].equals(pictures[3]) && !pictures[0].equals(pictures[2]),
    );
  });

  it('names the key files at first, and the others on zoom', async () => {
    const { viewer, page } = html;
    const { labels, dots } = await opened(folders[337]);
    const named = labels.map(({ name }) => name);
    const keys = await viewer.find('#keys .row').evaluateAll((rows) => rows.map((row) => row.title));
    assert.ok(keys.length > 0 && keys.every((key) => named.includes(key)) && named.length < 40);
    const unnamed = dots.find(({ name }) => !named.includes(name))!;
    await viewer.find('#network').hover({ position: unnamed });
    assert.equal(await viewer.find('.tooltip').innerText(), unnamed.name);
    await page.mouse.wheel(0, -900);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(200);
    assert.ok((await viewer.network()).labels.some(({ name }) => name === unnamed.name));
  });

  it('shows the roundtrip of two files in the spanner beside the true one', async () => {
    const { viewer } = html;
    const { dots } = await opened(folders[150]);
    await viewer.slideTo(10);
    await viewer.find('#network').click({ position: dots[20] });
    await viewer.find('#selection', dots[20].name).waitFor();
    await viewer.find('#network').click({ position: dots[90], modifiers: ['Shift'] });
    const [, shortest, kept] = /is (\d+) in the graph and (\d+) in the spanner/.exec(
      await viewer.find('#verdict').innerText(),
    )!;
    assert.match(
      await viewer.find('#legend').innerText(),
      new RegExp(`in the graph: ${shortest}\\s+in the spanner: ${kept}`),
    );
    assert.deepEqual(
      [await viewer.find('#in-graph .row').count(), await viewer.find('#in-spanner .row').count()],
      [Number(shortest), Number(kept)],
    );
    const named = (await viewer.network()).labels.map(({ name }) => name);
    assert.ok(named.includes(dots[20].name) && named.includes(dots[90].name));
  });

  it('can be worked by keyboard alone', async () => {
    const { viewer, page } = html;
    await opened(folders[150]);
    await viewer.find('#grouping').press('Tab');
    await page.keyboard.press('Enter');
    const first = await viewer.find('.spoken').innerText();
    await viewer.find('#selection', first).waitFor();
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Shift+Enter');
    assert.notEqual(await viewer.find('.spoken').innerText(), first);
    await viewer.find('#verdict').waitFor();
    await page.keyboard.press('Escape');
    await viewer.find('#keys').waitFor();
  });

  for (const size of [
    { width: 420, height: 760 },
    { width: 420, height: 330 },
  ]) {
    it(`beside code, in ${size.width} × ${size.height}, has one row of controls and the selection at a readable size`, async () => {
      const { viewer, page } = html;
      const { dots } = await opened(folders[150]);
      await page.setViewportSize(size);
      await viewer.find('main.folded').waitFor();
      const { name } = dots.at(-1)!;
      await viewer.search(name);
      await viewer.find('#legend', 'its shortest cycle').waitFor();
      await viewer.settled();
      const heightOf = async (selector: string) => (await viewer.find(selector).boundingBox())!.height;
      assert.ok((await heightOf('nav')) < 44 && (await heightOf('#network')) > 0.6 * size.height);
      assert.equal(await viewer.find('nav').evaluate((nav) => nav.scrollWidth), size.width);
      assert.ok((await viewer.network()).labels.some((label) => label.name === name));
      await viewer.assertReadable();

      await (await viewer.control('#picture')).selectOption('layers');
      await viewer.find('#canvas').waitFor();
      await viewer.settled();
      const { box } = (await viewer.nodes()).find(({ classes }) => classes.includes('chosen'))!;
      assert.ok(
        box.y2 - box.y1 >= 20 &&
          box.x1 >= 0 &&
          box.y1 >= 0 &&
          box.x2 <= size.width &&
          box.y2 <= (await heightOf('#canvas')),
      );
      await viewer.find('#fold').click();
      assert.ok((await heightOf('#details')) > 190);
    });
  }

  it('always says that a preview is one, and Escape ends it', async () => {
    const { viewer, page } = html;
    const cycle = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [
        pathOf(n),
        `import { LIMIT } from '${'../'.repeat(pathOf(n).split('/').length - 1)}hub.ts';\nexport const f${n} = () => LIMIT;\n`,
      ]),
    );
    const hub = Object.keys(cycle)
      .map((file, n) => `import { f${n} } from './${file}';\n`)
      .join('');
    await opened(
      workspace({
        ...cycle,
        'hub.ts': `${hub}export const LIMIT = 1;\nexport const all = () => [${Object.keys(cycle)
          .map((_, n) => `f${n}`)
          .join()}];\n`,
      }),
    );
    await page.setViewportSize({ width: 420, height: 330 });
    await viewer.find('main.folded').waitFor();
    await viewer.find('#fold').click();
    for (const start of ['#plan .row', '#preview']) {
      await viewer.find(start).first().click();
      await viewer.headline('no cycle left');
      assert.match(await viewer.find('#subline').innerText(), /^Preview: no file has changed/);
      assert.ok(await viewer.find('#end-preview').isVisible());
      await page.keyboard.press('Escape');
      await viewer.headline('spanner keeps');
    }
  });
});
