// What a reader of the reports is shown first.
import assert from 'node:assert/strict';
import { check } from '../support/check';
import { roundtrip } from '../support/cli';
import { BLAME, change, GUILTY, LAYERS } from '../support/repository';
import { workspace } from '../support/workspace';

function afterBaseline(changes: Record<string, string>) {
  const root = workspace(LAYERS);
  roundtrip(root, 'baseline');
  return change(root, changes);
}

describe('a culprit', () => {
  it('is the one warning of text, annotations and SARIF, while JSON keeps the rest', () => {
    const root = afterBaseline({ 'errors.js': GUILTY });
    const output = (format: string) => roundtrip(root, `check --format ${format}`).stdout;
    const message = `${BLAME}. Cycle of 4: errors.js → a.js → b.js → store.js → errors.js`;
    assert.deepEqual(output('text').split('\n').slice(0, 3), [
      'New since the baseline',
      `  warning  errors.js:2:8  ${message}`,
      '',
    ]);
    assert.match(output('text'), /0 errors, 1 warning,.* roundtrip cut errors.js\n$/);
    assert.deepEqual(output('github').match(/^::.*/gm), [
      `::warning file=errors.js,line=2,col=8,endColumn=16,title=Roundtrip cycle::${message}`,
    ]);
    const { results } = JSON.parse(output('sarif')).runs[0];
    assert.deepEqual(
      results.map((result) => result.message.text),
      [message],
    );
    assert.deepEqual(
      results[0].relatedLocations.slice(4).map((each) => each.message.text),
      ['Now on a cycle: log.js imports errors.js', 'Now on a cycle: store.js imports log.js'],
    );
    assert.deepEqual(
      JSON.parse(output('json')).diagnostics.map(({ file, severity, culprit }) => [file, severity, culprit]),
      [
        ['b.js', 'warning', undefined],
        ['errors.js', 'warning', true],
        ['log.js', 'warning', undefined],
        ['store.js', 'warning', undefined],
        ['store.js', 'warning', undefined],
      ],
    );
  });

  it('hides nothing where it is not shown itself', () => {
    const { status, stdout } = roundtrip(afterBaseline({ 'errors.js': GUILTY }), 'check log.js');
    assert.equal(status, 1);
    assert.match(stdout, /warning +log.js:1/);
  });

  it('is told by what it did', () => {
    const root = afterBaseline({
      'a.js': `import './b.js'; import './a.js';`,
      'x.js': `import './y.js';`,
      'y.js': `import './x.js';`,
    });
    assert.deepEqual(roundtrip(root, 'check').stdout.match(/This import [^.]+/g), [
      'This import adds a cycle to a tangle of 2 files',
      'This import makes a new tangle of 2 files',
    ]);
  });
});

describe("check's text", () => {
  const rings = (count: number) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, ring) =>
        Array.from({ length: ring + 1 }, (_, at) => [
          `r${ring}/f${at}.js`,
          `import './f${(at + 1) % (ring + 1)}.js';`,
        ]),
      ).flat(),
    );

  it('has errors first, then tangles from the largest, and stays short', () => {
    const crash = {
      'main.js': `import './z.js';\nexport class A {}`,
      'z.js': `import { A } from './main.js';\nclass B extends A {}`,
    };
    const { stdout } = roundtrip(workspace({ ...rings(20), ...crash }), 'check');
    assert.deepEqual(stdout.match(/^(Errors|Other tangles|Tangle of \d+)/gm), [
      'Errors',
      ...[20, 19, 18, 17].map((size) => `Tangle of ${size}`),
      'Other tangles',
    ]);
    assert.ok(stdout.split('\n').length < 35);
    assert.match(stdout, /roundtrip untangle --crashes \.\n$/);
  });

  it('ends with a command that a shell takes as meant', () => {
    const root = workspace({ "it's $HOME/a.js": `import('./a.js');` });
    const { stdout } = roundtrip(root, ['check', "it's $HOME", '--include', 'lazy']);
    assert.ok(stdout.endsWith(`roundtrip cut 'it'\\''s $HOME' --include lazy\n`), stdout);
    assert.match(
      roundtrip(afterBaseline({ 'a.js': '' }), 'check').stdout,
      /roundtrip baseline --prune \.\n$/,
    );
  });

  it("counts in cut's heading the lines that it lists", () => {
    const twice = (name: string) => `import './${name}.js';\nimport './${name}.js';`;
    const [heading, ...lines] = roundtrip(workspace({ 'a.js': twice('b'), 'b.js': twice('a') }), 'cut')
      .stdout.trim()
      .split('\n\n')[1]
      .split('\n');
    assert.match(heading, /remove 2 imports between 1 pair of files, the fewest possible/);
    assert.equal(lines.length, 2);
  });
});

describe('severity and hazards', () => {
  const found = (config: object) =>
    check({
      'main.js': `import './b.js';\nexport class A {}`,
      'b.js': `import { A } from './main.js'; import './gone';\nclass B extends A {}`,
      'states.dot': 'digraph { a -> a }',
      'roundtrip.json': JSON.stringify(config),
    }).diagnostics.map(({ code, severity }) => `${code} ${severity}`);

  it('change or drop the diagnostics of a code, but never make a diagram fail', () => {
    assert.deepEqual(found({ severity: { cycle: 'error', unresolved: 'off', 'load-crash': 'warning' } }), [
      'cycle error',
      'load-crash warning',
      'cycle error',
      'cycle information',
    ]);
    assert.deepEqual(found({ severity: { cycle: 'off' }, hazards: false }), ['unresolved hint']);
    assert.ok(found({ severity: { cycles: 'off' } }).includes('unreadable warning'));
  });
});
