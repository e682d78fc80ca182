import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { checkJson, roundtrip } from '../support/cli';
import { change, repository } from '../support/repository';
import { workspace } from '../support/workspace';

describe('settings in a manifest', () => {
  const lazyCycle = { 'src/a.js': `import('./a.js');` };

  it('govern the folders below, and the baseline is written beside them', () => {
    const root = workspace({
      ...lazyCycle,
      'package.json': '{ "roundtrip": { "include": ["lazy"] } }',
      'src/package.json': '{}',
    });
    assert.equal(roundtrip(path.join(root, 'src'), 'baseline').status, 0);
    assert.match(fs.readFileSync(path.join(root, 'roundtrip-baseline.json'), 'utf8'), /"from": "src\/a.js"/);
  });

  it('stop the run if they are wrong, naming the place', () => {
    const root = workspace({ ...lazyCycle, 'pyproject.toml': '[tool.roundtrip]\nshort-cycle = 3' });
    const { status, stderr } = roundtrip(root, 'check src');
    assert.equal(status, 2);
    assert.match(
      stderr,
      /pyproject.toml:2:15: There is no setting "short-cycle"; it is written "shortCycle"/,
    );
  });

  it('outdate the cache when they appear above the folder', () => {
    const root = workspace({ ...lazyCycle, 'pyproject.toml': '' });
    assert.equal(roundtrip(root, 'check src --cache').status, 0);
    change(root, { 'pyproject.toml': '[tool.roundtrip]\ninclude = ["lazy"]' });
    assert.equal(roundtrip(root, 'check src --cache').status, 1);
  });

  it('are taken from the commit for the old side of --since', () => {
    const sources = (alias: string) => ({
      'package.json': JSON.stringify({ roundtrip: { aliases: { [alias]: './src' } } }),
      'src/a.js': `import '${alias}/b.js';`,
      'src/b.js': `import '${alias}/a.js';`,
    });
    const root = change(repository(sources('@old')), sources('@new'));
    assert.deepEqual(
      ['check', 'check --since main'].map((command) => roundtrip(root, command).status),
      [1, 0],
    );
    change(root, { 'package.json': '{}', 'roundtrip.json': '{ "aliases": { "@new": "./src" } }' });
    assert.equal(roundtrip(root, 'check --since main').status, 0);
  });

  it('are where advice says to add a setting', () => {
    const root = workspace({
      'pyproject.toml': '[tool.roundtrip]',
      'web/main.js': `import '@web/a.js';\nimport '@web/b.js';`,
      'web/a.js': '',
      'web/b.js': '',
    });
    const advice = () => checkJson(root).unresolved.at(-1)?.advice;
    assert.equal(advice(), 'Try aliases = { "@web" = "./web" } under [tool.roundtrip] in pyproject.toml');
    change(root, { 'pyproject.toml': null, 'package.json': '{ "roundtrip": {} }' });
    assert.equal(advice(), 'Try "aliases": { "@web": "./web" } under "roundtrip" in package.json');
  });
});
