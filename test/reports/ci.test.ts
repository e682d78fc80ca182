import assert from 'node:assert/strict';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const ODD = 'a,b: [x](y) 100%\n::error::z.js';
const FILES = {
  'main.js': `import './a.js'; import './gone.js';`,
  'a.js': `import './sub dir/b.js';\nexport class A {}`,
  'sub dir/b.js': `import { A } from '../a.js';\nclass B extends A {}`,
  [ODD]: `import './${ODD.replace('\n', '\\x0a')}';`,
  'binary.js': Buffer.from([0xff, 0, 0, 0, 0x80, 0, 0, 1]),
};

describe('formats for CI', () => {
  it('writes SARIF that is valid against the 2.1.0 schema, with hops as related locations', () => {
    const { status, json } = roundtrip(workspace(FILES), 'check --format sarif');
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    assert.ok(validate(json()), JSON.stringify(validate.errors));
    assert.equal(validate({ ...json(), runs: [{}] }), false);

    const { results, invocations, tool } = json().runs[0];
    // GitHub wants all three.
    for (const rule of tool.driver.rules)
      assert.ok(rule.shortDescription.text && rule.fullDescription.text && rule.help.text, rule.id);
    const where = ({ physicalLocation: { artifactLocation, region } }) =>
      `${artifactLocation.uri}:${region.startLine}:${region.startColumn}`;
    const cycle = results.find(({ locations }) => where(locations[0]).startsWith('a.js'));
    assert.deepEqual([status, cycle.relatedLocations.map(where)], [1, ['a.js:1:8', 'sub%20dir/b.js:1:19']]);
    assert.deepEqual(results.map(({ ruleId, level }) => `${ruleId} ${level}`).sort(), [
      ...Array(3).fill('cycle warning'),
      'load-crash error',
      'unresolved note',
    ]);
    assert.equal(invocations[0].toolExecutionNotifications.length, 1);
  });

  it('writes one GitHub annotation a line, whatever is in a name', () => {
    const lines = roundtrip(workspace(FILES), 'check --format github').stdout.trimEnd().split('\n');
    assert.deepEqual(
      lines.map((line) => line.split(' ')[0]),
      ['::warning', '::warning', '::notice', '::warning', '::error', '::notice', '4'],
    );
    assert.ok(
      lines[0].startsWith('::warning file=a%2Cb%3A [x](y) 100%25%0A%3A%3Aerror%3A%3Az.js,line=1,col=8,'),
      lines[0],
    );
    assert.match(
      lines[4],
      /^::error file=sub dir\/b.js,line=2,col=17,endColumn=18,title=Roundtrip load-crash::Loading main.js .*crashes/,
    );
  });
});
