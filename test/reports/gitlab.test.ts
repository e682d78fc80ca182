import assert from 'node:assert/strict';
import path from 'node:path';
import type { CodeQualityIssue } from '../../server/src/reports/gitlab';
import { roundtrip } from '../support/cli';
import { BLAME, change, GUILTY, LAYERS, repository } from '../support/repository';
import { workspace } from '../support/workspace';

const issuesIn = (folder: string, flags = ''): CodeQualityIssue[] =>
  roundtrip(folder, `check --format gitlab ${flags}`).json();
const brief = ({ severity, check_name, location }: CodeQualityIssue) =>
  `${severity} ${check_name} ${location.path}:${location.lines.begin}`;

describe("GitLab's Code Quality report", () => {
  const FILES = {
    'app/main.js': `import './a.js';\nimport './gone.js';`,
    'app/a.js': `import './b.js';\nexport * from './b.js';\nexport class A {}`,
    'app/b.js': `import { A } from './a.js';\nclass B extends A {}`,
    'app/binary.js': Buffer.from([0xff, 0, 0, 0, 0x80, 0, 0, 1]),
  };

  it("has the required fields, paths from the repository's top, and a fingerprint for each issue", () => {
    const { status, json } = roundtrip(path.join(repository(FILES), 'app'), 'check --format gitlab');
    const issues: CodeQualityIssue[] = json();
    assert.equal(status, 1);
    assert.deepEqual(issues.map(brief), [
      'major roundtrip/cycle app/a.js:1',
      'major roundtrip/cycle app/a.js:2',
      'major roundtrip/cycle app/b.js:1',
      'critical roundtrip/load-crash app/b.js:2',
      'info roundtrip/unresolved app/main.js:2',
      'info roundtrip/skipped app/binary.js:1',
      'info roundtrip/coverage .:1',
    ]);
    assert.equal(issues[0].description, 'Cycle of 2: a.js → b.js → a.js');
    assert.equal(new Set(issues.map(({ fingerprint }) => fingerprint)).size, issues.length);
  });

  it('keeps fingerprints in another clone, where lines have moved, messages differ and cycles are longer', () => {
    const before = issuesIn(workspace(FILES));
    const after = issuesIn(
      workspace({
        ...FILES,
        'app/main.js': `import './lost.js';\n${FILES['app/main.js']}`,
        'app/a.js': `\n\n${FILES['app/a.js'].replace('class A', 'class Base')}`,
        'app/b.js': `import './c.js';\nimport { Base } from './a.js';\nclass B extends Base {}`,
        'app/c.js': `import './b.js';`,
      }),
    );
    const known = before.map(({ fingerprint }) => fingerprint);
    assert.deepEqual(after.filter(({ fingerprint }) => !known.includes(fingerprint)).map(brief), [
      'major roundtrip/cycle app/b.js:1',
      'major roundtrip/cycle app/c.js:1',
      'info roundtrip/unresolved app/main.js:1',
    ]);
    assert.equal(after.length, before.length + 3);

    const [longer] = issuesIn(
      workspace({ ...FILES, 'app/b.js': `import './c.js';`, 'app/c.js': `import './a.js';` }),
    );
    assert.match(longer.description, /^Cycle of 3/);
    assert.equal(longer.fingerprint, before[0].fingerprint);
  });

  it('shows a culprit in place of the imports that it dragged in', () => {
    const issues = issuesIn(change(repository(LAYERS), { 'errors.js': GUILTY }), '--since main');
    assert.deepEqual(issues.map(brief), ['major roundtrip/cycle errors.js:2']);
    assert.ok(issues[0].description.startsWith(BLAME));
  });

  it('is empty only if all was read', () => {
    assert.deepEqual(issuesIn(workspace({ 'a.js': '' })), []);
    const { json, stderr } = roundtrip(workspace({ 'a.rb': '' }), 'check --format gitlab');
    for (const text of [json()[0].description, stderr]) assert.match(text, /^Nothing was analysed.*Ruby/);
  });
});
