// Steps among files whose names Node reads as URLs. Each program is run before and after.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { checkFolder } from '../support/check';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const programIn = (folder: string) => ({
  'package.json': '{ "type": "module", "main": "main.js" }',
  'main.js': `import { total } from './shop.js';\nconsole.log(total());`,
  'shop.js': `import { rate } from './${encodeURIComponent(folder)}/index.js';\nexport const total = () => rate() * 10;`,
  [`${folder}/index.js`]: `export { rate } from './rate.js';\nexport { bill } from './bill.js';`,
  [`${folder}/rate.js`]: 'export const rate = () => 2;',
  [`${folder}/bill.js`]: `import { total } from '../shop.js';\nexport const bill = () => total();`,
});

describe('a step through a folder with an odd name', () => {
  for (const [folder, isFreed] of [
    ['my tax', true],
    ['c#', false],
    ['100%', false],
  ] as const)
    it(`${isFreed ? 'is' : 'is not'} taken for ${folder}, and the program still runs`, () => {
      const root = workspace(programIn(folder));
      assert.equal(checkFolder(root).tangles.length, 1);
      roundtrip(root, 'untangle --apply --all');
      assert.equal(execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' }), '20\n');
      assert.equal(checkFolder(root).tangles.length, isFreed ? 0 : 1);
    });
});
