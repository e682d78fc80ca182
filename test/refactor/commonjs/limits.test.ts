// CommonJS that a careless rewrite breaks. Every program is run before and after.
import assert from 'node:assert/strict';
import { roundtrip } from '../../support/cli';
import { assertRewrites } from '../../support/rewriting';
import { untangle } from '../../support/untangle';
import { parseFixture, workspace } from '../../support/workspace';

const ALL = ['untangle', '.', '--apply', '--all'];
const START = `const { panel } = require('./panel');\nexports.start = () => panel();\n`;
const program = (app: string, main = '', others = {}) => ({
  'package.json': '{ "main": "main.js" }',
  'main.js': `const app = require('./app');\n${main}\nconsole.log(app.start(), app.start());\n`,
  'app.js': `${START}${app}\n`,
  'panel.js': `const app = require('./app');\nexports.panel = () => app.width(2);\n`,
  ...others,
});
const WIDTH = 'exports.width = (n) => n * 8;';

const STAYING: Record<string, [files: Record<string, string>, reason: RegExp]> = {
  'uses this': [
    program('exports.unit = 8;\nexports.width = function (n) { return n * this.unit; };'),
    /taking width from app\.js, as it uses `this`/,
  ],
  'wraps a function that uses this': [
    program(`const { wrap } = require('./wrap');\nexports.unit = 8;\nexports.width = wrap((n) => n);`, '', {
      'wrap.js': 'exports.wrap = (f) => function (n) { return f(n) * this.unit; };\n',
    }),
    /may use `this`/,
  ],
  'would be hidden by a function from a block': [
    program(
      `${WIDTH}\nexports.other = () => { { function width() {} } return exports.width(1) + panel.length; };`,
      'console.log(app.other());',
    ),
    /has a name that means something else/,
  ],
  'is patched from outside': [program(WIDTH, 'app.width = () => 1;'), /as it is reassigned in main\.js/],
  'is patched through a pattern': [program(WIDTH, '[app.width] = [() => 1];'), /is reassigned in main\.js/],
  'is patched through a require in a function': [
    program(WIDTH, `(() => { const again = require('./app'); again.width = () => 1; }).call();`),
    /is reassigned in main\.js/,
  ],
  'is patched through an index': [
    program(WIDTH, `const all = require('./all');\nall.app.width = () => 1;`, {
      'all.js': `exports.app = require('./app');`,
    }),
    /is reassigned in main\.js/,
  ],
  'reassigns itself': [
    program('exports.width = () => { exports.width = () => 2; return 1; };'),
    /as it is reassigned$/m,
  ],
  'is a copy of a variable': [
    program('let width = () => 1;\nexports.width = width;\nwidth = () => 2;'),
    /a copy of a variable that is reassigned/,
  ],
  'is wrapped with all the others': [
    program(WIDTH, 'for (const key in app) { const f = app[key]; app[key] = (n) => `(${f(n)})`; }'),
    /an exports object that is used as a whole in main\.js/,
  ],
  'is in a file that hands on its exports': [
    program(`${WIDTH}\nconst wrap = (all) => { all.width = () => 1; };\nwrap(exports);`),
    /is in a file that uses its exports object as a whole/,
  ],
  'is changed by a child': [
    program(`${WIDTH}\nrequire('./child');`, '', { 'child.js': 'module.parent.exports.width = () => 1;' }),
    /used as a whole in child\.js/,
  ],
  'shares a variable with code that stays': [
    program(
      'let calls = 0;\nexports.width = () => ++calls;\nexports.count = () => calls + panel.length;',
      'app.start(); console.log(app.count());',
    ),
    /accidental, but/,
  ],
  'names its file': [program('exports.width = () => __filename.slice(-6);'), /uses __filename/],
  'would be hidden by a parameter': [
    program(
      `${WIDTH}\nexports.other = (width) => exports.width(width) + panel.length;`,
      'console.log(app.other(1));',
    ),
    /has a name that means something else/,
  ],
  'is in a file that is loaded afresh': [
    program(
      'const seen = [];\nexports.width = (n) => seen.push(n);',
      `app.start(); delete require.cache[require.resolve('./app')]; console.log(require('./app').width(1));`,
    ),
    /app\.js is loaded afresh/,
  ],
};

describe('a CommonJS export stays where it is', () => {
  for (const [what, [files, reason]] of Object.entries(STAYING))
    it(`if it ${what}`, async () => {
      await assertRewrites({ files, run: 'main.js', args: ALL, isRefused: true });
      assert.match(roundtrip(workspace(files), 'untangle').stdout, reason);
    });
});

describe('a CommonJS export keeps its meaning', () => {
  const MIXIN = { 'mixin.js': 'exports.other = function () { return this.width(3); };\n' };
  const OTHER = 'console.log(app.other());';
  const panel = (body: string) => ({
    'panel.js': `const app = require('./app');\nexports.panel = () => { ${body} };\n`,
  });
  for (const [where, files] of Object.entries({
    'for a mixin': program(`${WIDTH}\nObject.assign(exports, require('./mixin'));`, OTHER, MIXIN),
    'for a mixin beside it in a barrel': program(WIDTH, `console.log(require('./all').other());`, {
      ...MIXIN,
      'all.js': `module.exports = { ...require('./app'), ...require('./mixin') };\n`,
    }),
    "through the file's arguments": program(`${WIDTH}\nexports.other = () => arguments[0].width(3);`, OTHER),
    'under with': program(WIDTH, '', panel('with ({ width: () => 0 }) return app.width(2);')),
    'beside a function from a block': program(
      WIDTH,
      '',
      panel('{ function width() {} } return app.width(2);'),
    ),
  }))
    it(where, () => assertRewrites({ files, run: 'main.js', args: ALL }));
});

describe('a spy on a CommonJS export', () => {
  const spying = (name: string) =>
    program(WIDTH, `const stub = (object, key) => { object[key] = () => 1; };\nstub(app, '${name}');`);

  it('keeps that one in place', () =>
    assertRewrites({ files: spying('width'), run: 'main.js', args: ALL, isRefused: true }));
  it('lets the others move', () =>
    assertRewrites({ files: spying('start'), run: 'main.js', args: ALL, frees: true }));
});

describe('the verdict on a step in CommonJS', () => {
  const verdicts = (files: string | Record<string, string>) =>
    untangle(files).steps.map(({ safe, reason }) => reason ?? safe);

  it('is for review if a name that stays undefined today would get its value', async () => {
    const files = program('exports.UNIT = 8;', '', {
      'panel.js': `const { UNIT } = require('./app');\nexports.panel = () => String(UNIT);\n`,
    });
    assert.match(
      verdicts(files)[0],
      /String\(UNIT\)` \(panel\.js:2\) may use an export before it is there today/,
    );
    await assertRewrites({ files, run: 'main.js', isRefused: true });
  });

  it('is for review if that happens only while the files load', () => {
    const files = program('exports.UNIT = 8;', '', {
      'panel.js': `const app = require('./app');\nconst early = app.UNIT;\nexports.panel = () => String(early);\n`,
    });
    assert.match(verdicts(files)[0], /before it is (there|initialised) today/);
  });

  it('is for review if a read would move above a write', async () => {
    const files = program(
      `const config = require('./config');\nconfig.unit = 2;\nconst UNIT = config.unit;\nexports.width = (n) => n * UNIT;`,
      '',
      {
        'config.js': 'module.exports = { unit: 1 };',
      },
    );
    await assertRewrites({ files, run: 'main.js' });
    assert.notEqual(verdicts(files)[0], true);
  });

  it("is for review if a package's export would be copied before it is patched", async () => {
    const files = program(`const { hostname } = require('os');\nexports.width = () => hostname();`, '', {
      'panel.js': `const app = require('./app');\nrequire('os').hostname = () => 'patched';\nexports.panel = () => app.width(2);\n`,
    });
    await assertRewrites({ files, run: 'main.js', isRefused: true });
  });

  it('keeps an effect that only the old file loaded', () =>
    assertRewrites({
      files: parseFixture(`
        //- package.json
        { "main": "main.js" }
        //- main.js
        const { panel } = require('./panel');
        console.log(panel());
        //- panel.js
        const app = require('./app');
        exports.panel = () => app.width(2);
        //- app.js
        const panels = require('./panel');
        console.log('loaded');
        exports.width = (n) => n * 8;
        exports.start = () => panels.panel();`),
      run: 'main.js',
      frees: true,
      has: { 'main.js': /^require\('\.\/app'\);$/ },
    }));
});

describe('a tangle of CommonJS and ES modules', () => {
  // Node refuses such a cycle, so it is run as a compiler would build it.
  const run = (files: Record<string, string>, has: Record<string, RegExp>) =>
    assertRewrites({
      files: {
        'package.json': '{ "main": "main.js" }',
        'run.cjs': `require(${JSON.stringify(require.resolve('tsx/cjs'))});\nrequire('./main' + '.js');`,
        'main.js': `import { start } from './app';\nconsole.log(start());\n`,
        ...files,
      },
      run: 'run.cjs',
      frees: true,
      has,
    });

  it('is freed by a move out of the ES module', () =>
    run(
      {
        'app.js': `import { panel } from './panel';\nexport const width = (n) => n * 8;\nexport const start = () => panel();\n`,
        'panel.js': `const app = require('./app');\nexports.panel = () => app.width(2);\n`,
      },
      { 'width.js': /^export const width/, 'panel.js': /^const \{ width \} = require\('\.\/width'\);/ },
    ));

  it('is freed by a move out of the CommonJS file', () =>
    run(
      {
        'app.js': `${START}${WIDTH}\n`,
        'panel.js': `import { width } from './app';\nexport const panel = () => width(2);\n`,
      },
      { 'width.js': /^exports\.width/, 'panel.js': /^import \{ width \} from '\.\/width';/ },
    ));
});
