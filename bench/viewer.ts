// How soon the spanner view is drawn in the real workbench, and whether it stays usable on a large tangle. Needs Linux.
import fs from 'node:fs';
import { corpusFolder } from '../scripts/samples/corpora';
import { buildVsix, VSIX } from '../scripts/build/vsix';
import { Workbench } from '../scripts/workbench/browser';
import { hubbed } from '../test/algorithms/families';
import { ViewerDriver } from '../test/support/viewer';
import { scratchFolder, workspace } from '../test/support/workspace';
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
    await workbench.statusBar(/girth/).waitFor();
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
    report(
      'stretch 3 to 2',
      await timed(() =>
        viewer
          .find('#stretch')
          .press('ArrowLeft')
          .then(() => viewer.headline('more than 2×')),
      ),
    );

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
      'find and select a file': () => viewer.search('file4321.ts'),
      'compare it with another': () => viewer.search('file1234.ts', 'Shift+Enter'),
      'show the dropped imports': () => viewer.find('#dropped').check(),
      'hide them': () => viewer.find('#dropped').uncheck(),
      'expand a folder': async () => viewer.click((await viewer.labels('bubble')).at(-1)!.split('\n')[0]),
      'colour by ball': () => viewer.find('#grouping').selectOption('ball'),
      'preview the cut, in layers': () =>
        viewer
          .find('#back')
          .click()
          .then(() => viewer.find('#preview').click()),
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
