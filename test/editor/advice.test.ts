// Asks why, and what to do first, in the real workbench.
import assert from 'node:assert/strict';
import path from 'node:path';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { ViewerDriver } from '../support/viewer';
import { workspace } from '../support/workspace';

const LEAVES = Array.from({ length: 110 }, (_, index) => `leaf${index}`);
const FILES = {
  'hub.js': `import { one } from './one.js';\nimport { odd } from './odd.js';\nexport const LIMIT = 1;\nexport const hub = () => one() + odd();\n`,
  'one.js': `import { LIMIT } from './hub.js';\nexport const one = () => LIMIT;\n`,
  'odd.js': `import { hub } from './hub.js';\nexport const odd = () => hub();\n`,
  'top.js': `${LEAVES.map((name) => `import { ${name} } from './leaves/${name}.js';\n`).join('')}export const MOST = 1;\nexport const top = () => [${LEAVES}];\n`,
  'base.js': '\nexport const base = () => MOST;\n',
  ...Object.fromEntries(
    LEAVES.map((name) => [
      `leaves/${name}.js`,
      `import { base } from '../base.js';\nexport const ${name} = () => base();\n`,
    ]),
  ),
  'roads.edges': 'a b 2\nb a 3\n',
};

describe('advice in the workbench', () => {
  let workbench: Workbench;
  before(async () => {
    workbench = await Workbench.start({
      vsix: VSIX,
      settings: {
        'workbench.colorTheme': 'Default Dark Modern',
        'editor.minimap.enabled': false,
        'editor.quickSuggestions': { other: 'off' },
        'editor.autoClosingBrackets': 'never',
        'editor.autoClosingQuotes': 'never',
      },
      viewport: { width: 1200, height: 700 },
    });
    await workbench.openFolder(workspace(FILES));
    await workbench.statusBar('2 tangles').waitFor();
  });
  after(() => workbench?.close());
  /** SCREENSHOTS names a folder for pictures. */
  const screenshot = (name: string) =>
    process.env.SCREENSHOTS && workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await screenshot(`failed-${this.currentTest.title.slice(0, 12)}`);
    await workbench.page.keyboard.press('Escape');
  });

  const word = (file: string, text: string) =>
    workbench.editor(file).locator('.view-lines').getByText(text).first();
  const row = (hasText: string | RegExp) =>
    workbench.page.locator('.sidebar .monaco-list-row', { hasText }).first();
  const previews = () => workbench.page.locator('.tab', { hasText: /(Preview|Review): Move/ });
  const discard = async () => {
    await workbench.command('Roundtrip: Discard Step');
    await previews().waitFor({ state: 'detached' });
  };

  it('says why from the hover, and previews the step from there', async () => {
    await workbench.openFile('one.js');
    const hover = await workbench.hover(word('one.js', `'./hub.js'`), 'To end this cycle');
    await hover.getByText('Why?').click();
    await workbench.choices('It carries LIMIT, used on line 2').first().waitFor();
    await workbench.choices('only caught').waitFor();
    await screenshot('why');
    await workbench.choices('Move LIMIT').click();
    await previews().waitFor();
    await discard();

    await workbench.openFile('one.js');
    await (
      await workbench.hover(word('one.js', `'./hub.js'`), 'To end this cycle')
    )
      .getByText('Preview')
      .click();
    await previews().waitFor();
    await discard();
  });

  it('offers only what Analyze Girth can do', async () => {
    await workbench.openFile('one.js');
    await workbench.command('Roundtrip: Analyze Girth');
    await workbench.choices('roads.edges').waitFor();
    assert.equal(await workbench.choices('Read the active file').count(), 0);
    await workbench.choices('roads.edges').click();
    await workbench.choices('Multiplicative').waitFor();
    assert.equal(await workbench.choices(/Deterministic|Additive/).count(), 0);
  });

  it("lists a step's lines in the Tangles view, and opens one preview on a double click", async () => {
    await workbench.command('Roundtrip: Focus on Tangles View');
    await row('Untangle').click();
    await row('Move LIMIT').dblclick();
    await previews().first().waitFor();
    await workbench.page.waitForTimeout(1500);
    assert.equal(await previews().count(), 1);
    assert.equal(await workbench.page.locator('.notifications-toasts .codicon-error').count(), 0);
    if ((await row('Move LIMIT').getAttribute('aria-expanded')) !== 'true')
      await row('Move LIMIT').locator('.monaco-tl-twistie').click();
    await row(/^one\.js\s*line 1/).waitFor();
    await row('Remains').click();
    await row('frees 2 files').waitFor();
    await screenshot('step-lines');
    await discard();
  });

  it("leads the spanner view with what to remove first, and lists a step's lines there", async () => {
    await workbench.openFile('one.js');
    await workbench.command('Roundtrip: Show Spanner');
    const viewer = new ViewerDriver(workbench.webview());
    await viewer.find('#first .row', /frees 1 file, leaving 2/).waitFor();
    await viewer.find('#plan .row', 'Move LIMIT').click();
    await viewer.find('#changes summary', 'It changes 2 files').click();
    await screenshot('spanner-step-lines');
    await viewer.find('#changes .row', 'hub.js').click();
    await workbench.editor('hub.js').waitFor();
    await workbench.command('View: Close All Editors');
  });

  it('keeps the advice in sight when an import drags in many files', async () => {
    await workbench.openFile('base.js');
    await workbench.page.keyboard.press('Control+Home');
    await workbench.page.keyboard.type(`import { MOST } from './top.js';`);
    const hover = await workbench.hover(word('base.js', `'./top.js'`), 'To end this cycle');
    await screenshot('culprit');
    assert.equal(await hover.getByText('Now on a cycle:').count(), 1);
    const [whole, advice] = [
      await hover.boundingBox(),
      await hover.getByText('To end this cycle').boundingBox(),
    ];
    assert.ok(advice!.y + advice!.height <= whole!.y + whole!.height);
    await workbench.command('File: Revert File');
  });

  it('gives the cut when asked to untangle Java packages', async () => {
    await workbench.openFolder(
      workspace({
        'a/A.java': 'package a;\nimport b.B;\nclass A { B b; }\n',
        'b/B.java': 'package b;\nimport a.A;\nclass B { A a; }\n',
      }),
    );
    await workbench.statusBar('1 tangle').waitFor();
    await workbench.command('Roundtrip: Untangle');
    await workbench.choices('frees 2 packages').waitFor();
    await workbench.page.locator('.quick-input-title', { hasText: 'remove 1 import' }).waitFor();
  });
});
