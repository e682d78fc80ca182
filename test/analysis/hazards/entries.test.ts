import assert from 'node:assert/strict';
import { check } from '../../support/check';
import { hazards } from './claims';

/** It crashes if `shape` is loaded first, and not if `ring` is. */
const SHAPES = {
  'package.json': '{}',
  'lib/shape.js': `import './ring.js';\nexport class Shape {}`,
  'lib/ring.js': `import { Shape } from './shape.js';\nclass Ring extends Shape {}`,
};
const BAD = `import '/lib/shape.js';`;
const GOOD = `import '/lib/ring.js';`;
/** Here it is the other way round. */
const PYTHON_SHAPES = {
  'shape.py': 'class Shape: pass\nfrom ring import Ring',
  'ring.py': 'from shape import Shape\nclass Ring(Shape): pass',
};

/** The entry point that each error names. */
const blamed = (files, overrides?) =>
  check(files, overrides).diagnostics.flatMap(({ code, message }) =>
    code === 'load-crash' ? message.replace(/^Loading | crashes here.*/g, '') : [],
  );
const manifest = (fields: object) => ({ 'package.json': JSON.stringify(fields) });

describe('entry points', () => {
  it('are not the files that nothing imports', () => {
    for (const file of ['unused.js', 'lib/main.js', 'test/main.js', 'main.test.js'])
      assert.deepEqual(hazards({ ...SHAPES, [file]: BAD }), ['hint lib/ring.js:2 from lib/shape.js'], file);
  });

  it('are what a script runs, after what it preloads', () => {
    const running = (start: string) =>
      blamed({ ...SHAPES, ...manifest({ scripts: { start } }), 'go.js': BAD, 'first.js': GOOD });
    for (const command of [
      'node go.js',
      'tsc && A=1 node --watch ./go.js',
      'nodemon --watch lib go',
      'npx tsx watch go.js',
    ])
      assert.deepEqual(running(command), ['go.js (package.json script "start")'], command);
    for (const command of [
      'eslint go.js',
      'node --test go.js',
      'node --import ./first.js go.js',
      'node other.js go.js',
    ])
      assert.deepEqual(running(command), [], command);
  });

  it("are a page's scripts, in their order", () => {
    const page = (...names: string[]) =>
      blamed({
        ...SHAPES,
        'bad.js': BAD,
        'good.js': GOOD,
        'index.html': `<!-- <script src="good.js"></script> -->${names.map((name) => `<script type="module" src="/${name}.js"></script>`)}`,
      });
    assert.deepEqual([page('bad'), page('good', 'bad')], [['bad.js (a script in index.html)'], []]);
  });

  it('are files named like a program, unless another entry point loads them', () => {
    const app = { ...SHAPES, 'src/app.js': BAD };
    assert.deepEqual(blamed(app), ['app.js (named like a program)']);
    assert.deepEqual(blamed({ ...app, 'src/server.js': `${GOOD} import './app.js';` }), []);
  });

  it('are only those in `entries`, if that is set', () => {
    const files = { ...SHAPES, ...manifest({ main: 'main.js' }), 'main.js': BAD, 'a.js': GOOD, 'b.js': BAD };
    assert.deepEqual(
      [blamed(files, { entries: ['a.js'] }), blamed(files, { entries: ['b.js'] })],
      [[], ['b.js (listed in "entries")']],
    );
  });

  it('have no dead zone under Vitest', () => {
    const files = { ...SHAPES, ...manifest({ devDependencies: { vitest: '*' } }), 'a.spec.js': BAD };
    files['lib/ring.js'] = `import { Shape } from './shape.js';\nexport const all = [Shape];`;
    assert.deepEqual(hazards(files, { entries: ['a.spec.js'] }), ['warning lib/ring.js:2 from a.spec.js']);
  });

  it('say nothing sure after modules have loaded unseen', () => {
    const after = (unseen: string) =>
      blamed({ ...SHAPES, 'all.js': unseen, 'main.js': `import './all.js'; ${BAD}` }).length;
    assert.deepEqual(
      [
        `import.meta.glob('./*.js', { eager: true });`,
        `require.context('.', true);`,
        `import.meta.glob('./*.js');`,
      ].map(after),
      [0, 0, 1],
    );
    assert.deepEqual(blamed({ ...SHAPES, 'main.js': `require(plugin); require('/lib/shape.js');` }), []);
  });

  it("are Python's scripts outside tests, and its commands", () => {
    const script = 'import ring\nif __name__ == "__main__":\n    pass';
    assert.deepEqual(blamed({ ...PYTHON_SHAPES, 'tool.py': script }), ['tool.py (run as __main__)']);
    assert.deepEqual(blamed({ ...PYTHON_SHAPES, 'test_tool.py': script }), []);
    const project = '[project]\nname = "a"\n[project.scripts]\ngo = "ring:main"\n';
    assert.deepEqual(blamed({ ...PYTHON_SHAPES, 'pyproject.toml': project }), [
      'ring.py (pyproject.toml scripts)',
    ]);
  });

  it("are Django's apps in the order of its settings, which load before any script", () => {
    const site = (apps: string) => ({
      'conf/settings.py': `OWN = [\n  ${apps},  # 'b'\n]\nINSTALLED_APPS = ['django.contrib.auth'] + OWN`,
      'a/__init__.py': '',
      'a/models.py': 'class A: pass\nfrom b.models import B',
      'b/__init__.py': '',
      'b/models.py': 'from a.models import A\nclass B: pass',
      'seed.py': 'import b.models\nif __name__ == "__main__":\n    pass',
    });
    assert.deepEqual(blamed(site(`'a.apps.AConfig', 'b'`)), []);
    const [{ message }] = check(site(`'b', 'a'`)).diagnostics.filter(({ code }) => code === 'load-crash');
    assert.equal(
      message,
      `Loading settings.py (Django's INSTALLED_APPS) crashes here: "B" is read before b/models.py has initialised it`,
    );
  });

  it('are not needed where every way in crashes, outside tests', () => {
    const pair = (folder: string) => ({
      [`${folder}/a.py`]: 'from b import B\nA = 1',
      [`${folder}/b.py`]: 'from a import A\nB = 1',
    });
    assert.deepEqual(hazards(pair('lib')), ['error lib/b.py:1 from lib/a.py']);
    assert.deepEqual(blamed(pair('fixtures')), []);
  });

  it('follow an import in a function only if that is called at load', () => {
    const files = (call: string) => ({
      'main.js': `require('./a');`,
      'a.js': `function setUp() { require('./b'); }\n${call}\nexports.f = () => {};`,
      'b.js': `require('./a').f();`,
    });
    assert.deepEqual([hazards(files('setUp();')), hazards(files(''))], [['error b.js:1 from main.js'], []]);
  });

  it('claim a crash after an import on a branch only if it comes either way', () => {
    for (const [before, after] of [
      ['', ''],
      ['def f():\n', 'f()\n'],
    ]) {
      const errorsAfter = (module: string) =>
        blamed({
          ...PYTHON_SHAPES,
          'other.py': 'import other',
          'main.py': `${before}${before && '  '}if x: import ${module}\n${after}import ring`,
        }).length;
      assert.deepEqual(['other', 'shape'].map(errorsAfter), [1, 0]);
    }
    const inFunction = 'def f():\n  if x: import ring\nf()\nimport ring';
    assert.equal(blamed({ ...PYTHON_SHAPES, 'main.py': inFunction }).length, 1);
  });
});
