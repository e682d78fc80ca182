// Repairs, hoists and untangles Python in the real workbench, and runs the program on disk after each.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { workspace } from '../support/workspace';

const INN = `
  //- main.py
  from inn.desk import run

  if __name__ == "__main__":
      print(run())
  //- inn/__init__.py
  //- inn/desk.py
  from inn.bills import Bill


  class Desk:
      pass


  def run():
      return Bill().total()
  //- inn/bills.py
  from inn.desk import Desk
  from inn.rooms import Suite


  class Bill(Desk):
      def total(self):
          from inn.rooms import Single

          return Suite.beds + Single.beds
  //- inn/rooms/__init__.py
  from inn.rooms.single import Single
  from inn.rooms.suite import Suite
  //- inn/rooms/single.py
  class Single:
      beds = 1
  //- inn/rooms/suite.py
  from inn.rooms import Single


  class Suite(Single):
      beds = 4
  `;

describe('Python in the editor', () => {
  let workbench: Workbench;
  let folder: string;
  const output = () => spawnSync('python3', ['-B', 'main.py'], { cwd: folder, encoding: 'utf8' }).stdout;
  const textOf = (name: string) => fs.readFileSync(`${folder}/${name}`, 'utf8');

  async function applyPreview() {
    await workbench.page.locator('.editor-actions .action-label', { hasText: /^Apply/ }).click();
  }

  before(async () => {
    workbench = await Workbench.start({ vsix: VSIX });
    await workbench.openFolder((folder = workspace(INN)));
    await workbench.statusBar('1 crash').waitFor();
  });
  after(() => workbench?.close());

  it('repairs a crash from the light bulb', async () => {
    assert.equal(output(), '');
    await workbench.openFile('inn/bills.py');
    await workbench.quickFix(workbench.squiggles('error').first(), 'Repair: Move Desk');
    await workbench.page.keyboard.press('Enter');
    await applyPreview();
    await workbench.toast('Applied: Repair the crash').waitFor();
    assert.equal(output(), '5\n');
  });

  it('takes a step', async () => {
    await workbench.command('Roundtrip: Untangle');
    await workbench
      .choices(/Bypass/)
      .first()
      .click();
    await applyPreview();
    await workbench.toast(/Applied: Bypass/).waitFor();
    assert.match(textOf('inn/rooms/suite.py'), /^from inn.rooms.single import Single$/m);
    assert.equal(output(), '5\n');
  });

  it('hints at an import that can go to the top, and moves it there', async () => {
    const { page } = workbench;
    await workbench.openFile('inn/bills.py');
    await workbench.quickFix(page.locator('.squiggly-hint').first(), 'Move this import to the top');
    await page.keyboard.press('Enter');
    await workbench
      .editor('inn/bills.py')
      .getByText(/Single,\sSuite/)
      .waitFor();
    await page.keyboard.press('Control+S');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
    assert.doesNotMatch(textOf('inn/bills.py'), /^ +from /m);
    assert.equal(output(), '5\n');
  });
});
