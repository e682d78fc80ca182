// How soon the spanner view is drawn in the real workbench, and whether it stays usable on a large tangle. Needs Linux.
// With CHECKOUTS set to a folder of checkouts, it also times the slider on excalidraw.
import fs from 'node:fs';
import path from 'node:path';
import { corpusFolder } from '../scripts/samples/corpora';
import { buildVsix, VSIX } from '../scripts/build/vsix';
import { Workbench } from '../scripts/workbench/browser';
import { hubbed } from '../test/algorithms/families';
import { ViewerDriver } from '../test/support/viewer';
import { scratchFolder, workspace, writeFiles } from '../test/support/workspace';
import { modulesOf } from '../test/viewer/views';
import { quantile } from './check/timing';
import { count, runSections, Table } from './report';

const DRAW_TARGET_MS = 2000;
const ACTION_TARGET_MS = 1000;
const RUNS = 3;

/** Runs in every frame. It notes the last click, when the view's script has started, and when it has painted. */
const STOPWATCH = `
  addEventListener('click', () => (window.clickedAt = Date.now()), true);
  const watch = () => {
    if (document.querySelector('main')) window.startedAt ??= Date.now();
    if (document.querySelector('main[data-state=drawn]')) requestAnimationFrame(() => setTimeout(() => (window.paintedAt = Date.now())));
    else if (window !== top) setTimeout(watch, 5);
  };
  watch();`;

/** A ring through all the vertices makes one tangle of exactly this size. */
function largeTangle(size: number): Record<string, string> {
  const { from, to } = hubbed(size, 3 * size);
  const ring = Array.from({ length: size }, (_, vertex) => vertex);
  return modulesOf({
    vertexCount: size,
    from: Int32Array.from([...from, ...ring]),
    to: Int32Array.from([...to, ...ring.map((vertex) => (vertex + 1) % size)]),
  });
}

/** Returns a function that adds a time to a new table. */
function timesTable(title: string, note: string): (what: string, ms: number, target?: number) => void {
  const table = new Table(title, note, ['', 'time', 'target']);
  return (what, ms, target) =>
    table.row(
      what,
      table.target(ms, (time) => time <= (target ?? Infinity), ' ms'),
      target ? `${count(target)} ms` : '',
    );
}

async function drawing(): Promise<void> {
  await buildVsix();
  console.log('Chromium runs without a GPU, on the same cores as the workbench and the server.');
  const workbench = await Workbench.start({ vsix: VSIX, settings: { 'roundtrip.include': ['lazy'] } });
  const { page } = workbench;
  const viewer = new ViewerDriver(workbench.webview());
  await page.addInitScript(STOPWATCH);

  const openFolder = async (folder: string): Promise<void> => {
    await workbench.openFolder(folder);
    await workbench.statusBar(/shortest cycle/).waitFor();
    // The workbench goes on loading its own extensions for a while.
    await page.waitForTimeout(5000);
  };
  const timeToDraw = async (): Promise<number> => {
    await workbench.command('Roundtrip: Show Spanner');
    await viewer.find('main[data-state=drawn]').waitFor();
    const painted =
      'new Promise(function wait(done) { window.paintedAt ? done(paintedAt) : setTimeout(wait, 20, done); })';
    return (await viewer.read<number>(painted)) - (await page.evaluate<number>('clickedAt'));
  };
  const timed = async (action: () => Promise<unknown>): Promise<number> => {
    const start = performance.now();
    await action();
    return performance.now() - start;
  };

  /** From the slider's move until the next frame after the drawing, as the page itself sees it. */
  const slowestStretch = async (): Promise<number> => {
    await viewer.find('#cut').waitFor();
    await viewer.find('#plot [title*="not computed"]').first().waitFor({ state: 'detached' });
    const times: number[] = [];
    for (const stop of [0, 1, 2, 7, 3]) {
      times.push(
        await viewer.read<number>(`new Promise((done) => {
        const [slider, start] = [document.getElementById('stretch'), performance.now()];
        slider.value = ${stop};
        slider.dispatchEvent(new Event('input'));
        const wait = () => document.querySelector('main[aria-busy=true]') ? setTimeout(wait) : requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
        wait();
      })`),
      );
    }
    return Math.max(...times);
  };

  try {
    const [first, again, atOnce]: number[][] = [[], [], []];
    for (let run = 0; run < RUNS; run++) {
      // A folder that was open before would get its view back by itself.
      const copy = scratchFolder();
      fs.cpSync(corpusFolder('webpack'), copy, { recursive: true });
      await openFolder(copy);
      first.push(await timeToDraw());
      // Otherwise the second opening would be timed against the rest of the first, and against its closing.
      await viewer.find('#cut').waitFor();
      await viewer.settled();
      await workbench.command('View: Close All Editors');
      await page.waitForTimeout(2000);
      again.push(await timeToDraw());
      await workbench.command('View: Close All Editors');
      atOnce.push(await timeToDraw());
    }
    const [opening, reopening, hurried] = [first, again, atOnce].map((times) => quantile(times, 0.5));
    let report = timesTable('webpack with lazy imports', await viewer.headline());
    report(`command to painted, first time in a window, median of ${RUNS}`, opening, DRAW_TARGET_MS);
    const noSlower = Math.min(opening, DRAW_TARGET_MS);
    report('the same again, two seconds after closing it', reopening, noSlower);
    report('closed as soon as it is painted, and opened again at once', hurried, noSlower);
    report(
      "of the last, from the start of the page's script",
      await viewer.read<number>('paintedAt - startedAt'),
    );
    await viewer.settled();
    report('moving the stretch, the slowest stop', await slowestStretch(), opening / 5);

    if (process.env.CHECKOUTS) {
      const copy = writeFiles(scratchFolder(), {
        '.vscode/settings.json': '{ "roundtrip.include": ["type"] }',
      });
      fs.cpSync(fs.realpathSync(path.join(process.env.CHECKOUTS, 'excalidraw')), copy, {
        recursive: true,
        filter: (file) => !/\/(\.git|\.vscode|node_modules)$/.test(file),
      });
      await openFolder(copy);
      const painted = await timeToDraw();
      report = timesTable('excalidraw with type imports', await viewer.headline());
      report('command to painted', painted);
      report('moving the stretch, the slowest stop', await slowestStretch(), painted / 5);
    }

    await openFolder(workspace(largeTangle(5000)));
    const drawn = await timeToDraw();
    const exact = await timed(() => viewer.headline(/no roundtrip/));
    report = timesTable('A generated tangle', await viewer.headline());
    report('command to painted', drawn);
    report('then until the stretch holds for all pairs', exact);
    await viewer.find('#cut').waitFor();
    await viewer.read(`void new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) window.longest = Math.max(window.longest ?? 0, duration);
    }).observe({ type: 'longtask' })`);
    const actions: Record<string, () => Promise<unknown>> = {
      'find and select a file': () =>
        viewer.search('file4321.ts').then(() => viewer.find('#selection').waitFor()),
      'compare it with another': () =>
        viewer.search('file1234.ts', 'Shift+Enter').then(() => viewer.find('#verdict').waitFor()),
      'show the dropped imports': () => viewer.control('#dropped').then((box) => box.check()),
      'hide them': () => viewer.control('#dropped').then((box) => box.uncheck()),
      'zoom in': () =>
        viewer
          .find('[aria-label="Zoom in"]')
          .click()
          .then(() => viewer.read('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))')),
      'colour by ball': () => viewer.control('#grouping').then((list) => list.selectOption('ball')),
      'preview the cut, in layers': () =>
        viewer
          .find('#network')
          .press('Escape')
          .then(() => viewer.find('#preview').press('Enter')),
    };
    for (const [name, action] of Object.entries(actions)) {
      report(name, await timed(() => action().then(() => viewer.settled())), ACTION_TARGET_MS);
    }
    report(
      'the longest that any of these held up the page',
      await viewer.read<number>('window.longest ?? 0'),
    );
  } finally {
    await workbench.close();
  }
}

runSections({ drawing });
