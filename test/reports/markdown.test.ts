import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Arguments } from '../../server/src/cli/command';
import { command } from '../../server/src/cli/commands/check';
import { OverLimit, Planning } from '../../server/src/cli/summary/planning';
import { prose } from '../../server/src/reports/markdown';
import { fromNative } from '../../server/src/workspace/disk';
import { roundtrip } from '../support/cli';
import { change, repository } from '../support/repository';
import { scratchFolder, workspace } from '../support/workspace';

const pageOf = (folder: string, flags = '') => roundtrip(folder, `check --format markdown ${flags}`).stdout;
const commandsIn = (page: string) => Array.from(page.matchAll(/^roundtrip (.+)$/gm), ([, args]) => args);
const headingsIn = (page: string) => page.match(/(?<=^### ).+/gm);

const MUTUAL = {
  'a.js': `import { b } from './b.js';\nexport function a() { b(); }`,
  'b.js': `import { a } from './a.js';\nexport function b() { a(); }`,
};

describe('the summary in Markdown', () => {
  it('gives a culprit, its diagram, and a command that makes the check pass', () => {
    const root = repository({
      ...MUTUAL,
      'app.js': `import { log } from './log.js';\nexport const NAME = 'app';\nexport function run() { log(); }`,
      'log.js': 'export function log() {}',
    });
    change(root, { 'log.js': `\nimport { NAME } from './app.js';\nexport function log() { return NAME; }` });
    const page = pageOf(root, '--since main');
    assert.deepEqual(headingsIn(page), ['New cycle at `log.js:2`']);
    assert.ok(
      page.includes('n0["log.js"]\n  n1["app.js"]\n  n0 --> n1\n  n1 --> n0\n  linkStyle 0 stroke:red\n```'),
    );
    assert.match(page, /^- Move NAME from `app.js` to .*\*\*Safe\.\*\*$/m);
    assert.equal(roundtrip(root, commandsIn(page)[0]).status, 0);
    assert.equal(roundtrip(root, 'check --since main').status, 0);
  });

  it('gives a crash first, with a command that repairs it', () => {
    const root = workspace({
      'main.js': `import './a.js';`,
      'a.js': `import { B } from './b.js';\nexport class A {}\nexport const make = () => new B();`,
      'b.js': `import { A } from './a.js';\nexport class B extends A {}`,
    });
    const page = pageOf(root);
    assert.equal(headingsIn(page)?.[0], 'Crash at load in `b.js:2`');
    roundtrip(root, commandsIn(page)[0]);
    assert.equal(roundtrip(root, 'check --fail-on error').status, 0);
  });

  it('marks a step for review, and passes --all for it', () => {
    const page = pageOf(
      workspace({
        'main.js': `import './app.js';`,
        'app.js': `import { log } from './log.js';\nconsole.log('app');\nexport const ID = register();\nexport function run() { log(); }`,
        'log.js': `import { ID } from './app.js';\nconsole.log('log');\nexport function log() { register(); return ID; }`,
      }),
    );
    assert.match(page, /\*\*For review:\*\* \S/);
    assert.match(commandsIn(page)[0], / --apply --all$/);
  });

  it('says when there is no step, which import to cut, and what was not read', () => {
    const page = pageOf(workspace({ ...MUTUAL, 'c.js': `import './gone.js';`, 'd.rb': '' }));
    assert.match(
      page,
      /No step is offered.*\n\nBy hand, remove `.\.js` → `.\.js` at `.\.js:1`\. That frees 2 files/,
    );
    assert.match(
      page,
      /### Not read\n\n- Roundtrip does not read Ruby \(1 file\)\n\n### Not followed\n\n- `c.js:1`/,
    );
    assert.match(pageOf(workspace({})), /\*\*Nothing was analysed/);
  });

  it('shortens long cycles, names and lists to the size of a comment', () => {
    const name = (ring: number, at: number) => `${'語'.repeat(300)}<${ring}.${at % 40}`;
    const edges = Array.from(
      { length: 50 * 40 },
      (_, at) => `${name(at % 50, Math.floor(at / 50))} ${name(at % 50, Math.floor(at / 50) + 1)}`,
    );
    const page = roundtrip(scratchFolder(), 'check - --format markdown', edges.join('\n')).stdout;
    assert.ok(Buffer.byteLength(page) < 65_536);
    assert.match(page, /n3\["35 more"\]/);
    const listed = page.split('### More findings')[1].match(/^- `/gm)?.length ?? 0;
    assert.equal(page.match(/```mermaid/g)!.length + listed + Number(/and (\d+) more \(/.exec(page)![1]), 50);
  });

  it('puts every word that a host could act on into code', () => {
    assert.equal(
      prose('See (@scope/a), #12, :smile: <b> $x$ GH-1 www.a.b and `a * b`.'),
      'See (`@scope/a`), `#12`, `:smile`: `<b>` `$x$` `GH-1` `www.a.b` and `a * b`.',
    );
    assert.equal(prose('`a`<i>`` x\n# y'), '``` `a`<i>`` ``` `x\\u000a#` y');
  });

  it('stops planning at its limits', () => {
    const file = `${fromNative(workspace({ ...MUTUAL, 'package.json': '{}' }))}/a.js`;
    const plan = (files: number, seconds: number) =>
      new Planning(new Arguments('check', command, []), { files, seconds }).planFor(file);
    assert.equal(plan(2, Infinity)?.files.length, 2);
    assert.throws(() => plan(1, Infinity), OverLimit);
    assert.throws(() => plan(2, 0), OverLimit);
  });

  it('is appended to the file after --summary, beside any format, but never with --cache or --watch', () => {
    const root = workspace({ ...MUTUAL, 'out.md': 'Before\n' });
    const { status, stdout } = roundtrip(root, 'check --format github --summary out.md');
    assert.deepEqual([status, stdout.split(' ')[0]], [1, '::warning']);
    assert.match(fs.readFileSync(path.join(root, 'out.md'), 'utf8'), /^Before\n## Roundtrip\n/);
    for (const flags of ['--summary out.md --cache', '--format markdown --watch'])
      assert.match(roundtrip(root, `check ${flags}`).stderr, /does not go with --cache or --watch/);
  });
});
