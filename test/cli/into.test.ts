import assert from 'node:assert/strict';
import { tsconfig, typed } from '../refactor/hub';
import { bytesIn } from '../support/bytes';
import { roundtrip } from '../support/cli';
import { assertRewrites } from '../support/rewriting';
import { hubIn, hubs, programOf, twoHubsIn } from '../support/steering';
import { untangle } from '../support/untangle';
import { type Files, workspace } from '../support/workspace';

const argsFor = (into: readonly string[]) => [
  'untangle',
  '--apply',
  ...into.flatMap((each) => ['--into', each]),
];

/** The program must run as before. Gives the names of the new files, and all the texts. */
async function moved(files: Files, into: string[], { run = 'main.js', frees = true } = {}) {
  const texts = await assertRewrites({ files, run, frees, args: argsFor(into) });
  return {
    created: Object.keys(texts)
      .filter((name) => !(name in files))
      .sort(),
    texts,
  };
}

function assertRefuses(files: Files, refusals: [into: string, message: RegExp][]) {
  const root = workspace(files);
  const original = bytesIn(root);
  for (const [into, message] of refusals) {
    const { status, stdout, stderr } = roundtrip(root, argsFor(into.split(' & ')));
    assert.deepEqual([status, stdout], [2, ''], into);
    assert.match(stderr, message);
  }
  assert.deepEqual(bytesIn(root), original);
}

describe('untangle --into', () => {
  it('names new files by a path or by a bare name, and the plan says so', async () => {
    const files = hubs('a', 'b', 'c');
    const { created, texts } = await moved(files, ['1=a/bounds.js', '3=Grenzwért.consts.js']);
    assert.deepEqual(created, ['a/bounds.js', 'b/limit.js', 'c/Grenzwért.consts.js']);
    assert.match(texts['a/one.js'], /from '\.\/bounds\.js'/);
    const { stdout } = roundtrip(workspace(files), 'untangle --into 2=bounds.js');
    assert.match(stdout, /^2\. Move LIMIT from b\/hub\.js to a new file, bounds\.js: 3 files/m);
    assert.match(stdout, /run: roundtrip untangle --into 2=bounds\.js --apply$/m);
    assert.deepEqual(untangle(files, '--apply --only 2 --into 2=bounds.js').created, ['b/bounds.js']);
  });

  it('may change only the case of the planned name, or swap two', async () => {
    assert.deepEqual((await moved(hubs('a'), ['1=Limit.js'])).created, ['a/Limit.js']);
    const files = programOf(['a'], twoHubsIn('a'));
    const [first, second] = untangle(files).steps;
    const { texts } = await moved(files, [`1=${second.into}`, `2=${first.into}`], { frees: false });
    assert.match(texts[second.into], new RegExp(`const ${first.declarations[0]} `));
  });

  it('adds the new name to the lists of files', async () => {
    const sources = Object.fromEntries(
      Object.entries(hubIn('src')).map(([name, text]) => [name.replace('.js', '.ts'), text]),
    );
    const files = {
      'package.json': '{ "type": "module" }',
      'tsconfig.json': tsconfig({ rootDir: '.' }, { files: Object.keys(sources) }),
      ...sources,
    };
    assert.match(
      (await moved(files, ['1=bounds.ts'], { run: 'tsc' })).texts['tsconfig.json'],
      /"src\/bounds\.ts"/,
    );
  });

  it('gives a file of its own to code that would have joined a neighbour', async () => {
    assert.equal(untangle(typed()).steps[0].into, 'view.ts');
    assert.deepEqual((await moved(typed(), ['1=padding.ts'], { run: 'tsc' })).created, ['padding.ts']);
  });

  it('moves code into a file that is there, in the tangle or not', async () => {
    const files = programOf(['a'], { ...hubIn('a'), 'a/constants.js': `export const OTHER = 2;\n` });
    for (const home of ['a/constants.js', 'a/one.js']) {
      const { created, texts } = await moved(files, [`1=${home}`]);
      assert.deepEqual(created, []);
      assert.match(texts[home], /export const LIMIT = 1/);
    }
  });

  it('lets the code of one file share a new one', async () => {
    const user = (name: string, used: string) =>
      `import { ${used} } from './hub.js';\nexport const ${name} = () => ${used};\n`;
    const users = { one: 'LIMIT', two: 'LIMIT', three: 'COLOUR', four: 'COLOUR' };
    const names = Object.keys(users);
    const files = programOf(['a'], {
      'a/hub.js': [
        ...names.map((name) => `import { ${name} } from './${name}.js';\n`),
        `export const LIMIT = 1;\nexport const COLOUR = 'red';\n`,
        `export const hub = () => ${names.map((name) => `${name}()`).join(' + ')};\n`,
      ].join(''),
      ...Object.fromEntries(Object.entries(users).map(([name, used]) => [`a/${name}.js`, user(name, used)])),
    });
    const plan = untangle(files).steps;
    assert.equal(plan.length, 2);
    assert.deepEqual((await moved(files, ['1=settings.js', '2=settings.js'])).created, ['a/settings.js']);
    assert.deepEqual((await moved(files, [`2=${plan[0].into}`])).created, [plan[0].into]);
  });

  it('serves CommonJS, and does not mix it with an ES module', async () => {
    const user = (name: string) =>
      `const { LIMIT } = require('./hub');\nexports.${name} = () => 1 + (0 && LIMIT);\n`;
    const files = {
      'package.json': '{ "main": "main.js" }',
      'main.js': `console.log(require('./hub').hub());\n`,
      'hub.js': `const LIMIT = 1;\nexports.LIMIT = LIMIT;\nconst { one } = require('./one');\nconst { two } = require('./two');\nexports.hub = () => one() + two();\n`,
      'one.js': user('one'),
      'two.js': user('two'),
      'modern.js': 'export const OTHER = 2;\n',
    };
    assert.deepEqual((await moved(files, ['1=bounds.js'])).created, ['bounds.js']);
    assertRefuses(files, [
      ['1=modern.js', /cannot go into modern\.js/],
      ['1=bounds.mjs', /must end in \.js/],
    ]);
  });

  it('refuses a file that is there if the code cannot go into it', () => {
    const hub = hubIn('a', '() => helper()');
    const files = programOf(['a', 'b'], {
      ...hub,
      ...hubIn('b'),
      'a/hub.js': `import { helper } from './helper.js';\n${hub['a/hub.js']}`,
      'a/helper.js': `import { DEEP } from './deep.js';\nexport const helper = () => DEEP;\n`,
      'a/deep.js': `export const DEEP = 1;\n`,
      'a/above.js': `import { far } from './far.js';\nexport const above = () => far();\n`,
      'a/far.js': `import { hub } from './hub.js';\nexport const far = () => hub();\n`,
      'a/clash.js': `export const LIMIT = 2;\n`,
      'a/client.js': `'use client';\nexport const client = 2;\n`,
      'a/made.js': `// @generated\nexport const made = 2;\n`,
    });
    assertRefuses(files, [
      ['1=hub.js', /Step 1 cannot go into a\/hub\.js, as the code comes from there/],
      ['1=clash.js', /a name would mean something else there/],
      ['1=helper.js', /the code imports from it/],
      ['1=deep.js', /the code needs helper\.js, which loads it/],
      ['1=above.js', /it loads a\/hub\.js/],
      ['1=client.js', /not compiled and linted as a\/hub\.js is/],
      ['1=made.js', /it is generated/],
      ['1=b/one.js', /not in the folder of a\/hub\.js/],
    ]);
  });

  it('refuses a name that the planner would pass over, or that tools give a meaning', () => {
    const files = { ...hubs('a'), 'a/styles.css': '', 'a/sub/x.txt': '', '.gitignore': 'secret.js\n' };
    assertRefuses(files, [
      ['1=b/limit.js', /must be in the folder of hub\.js/],
      ['1=./limit.js', /must be in the folder of hub\.js/],
      ['1=ONE.js', /has that name/],
      ['1=styles.js', /has that name/],
      ['1=sub.js', /has that name/],
      ['1=secret.js', /ignored/],
      ['1=limit.ts', /must end in \.js, not in \.ts/],
      ['1=limit', /must end in \.js/],
      ['1=limit.server.js', /not in \.server\.js/],
      ['1=index.js', /reserved/],
      ['1=aux.js', /reserved/],
      ['1=limit.test.js', /name of a test/],
      ['1=limit.ios.js', /\.ios/],
      ['1=limit.stories.js', /\.stories/],
      [`1=it's.js`, /only letters/],
      ['1=a#b.js', /only letters/],
    ]);
  });

  it('refuses what names no move, and one name for the code of two files', () => {
    const barrel = {
      'ui/index.js': `export * from './a.js';\nexport * from './b.js';\n`,
      'ui/a.js': `export const a = 1;\n`,
      'ui/b.js': `import { a } from './index.js';\nexport const b = () => a;\n`,
    };
    assertRefuses(programOf(['a'], { ...twoHubsIn('a'), ...barrel }), [
      ['hooks.js', /takes a step's number and a file/],
      ['0=hooks.js', /takes a step's number and a file/],
      ['1=', /takes a step's number and a file/],
      ['1=x.js & 1=y.js', /names step 1 twice/],
      ['4=hooks.js', /the plan has 3 steps/],
      ['3=hooks.js', /step 3, which moves no code/],
      ['1=x.js & 2=X.js', /has that name/],
      ['1=x.js & 2=x.js', /has that name/],
    ]);
    assert.match(
      roundtrip(workspace(hubs('a')), 'untangle --crashes --into 1=x.js').stderr,
      /cannot go with --crashes/,
    );
  });
});
