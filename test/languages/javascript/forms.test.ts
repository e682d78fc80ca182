import assert from 'node:assert/strict';
import { scanImports } from '../../../server/src/languages/javascript/imports';
import { check, edgesIn } from '../../support/check';

const TARGETS = ['p/a.js', 'p/b.ts', 'p/b.d.ts', 'p/c.json', 'p/deep/d.vue', 'p/.hidden.js', 'x.js'];

/** What `code` in p/main.js, or another file, leads to. */
const leadsTo = (code: string, name = 'p/main.js', others = {}) =>
  edgesIn({
    ...Object.fromEntries(TARGETS.map((each) => [each, ''])),
    'package.json': '{}',
    ...others,
    [name]: code,
  })
    .map((edge) => edge.split(' -> ')[1])
    .join(', ');

describe('imports of several modules', () => {
  it('reads import.meta.glob', () => {
    assert.equal(
      leadsTo(`import '../x.js';\nconst all = import.meta.glob('./*', { eager: true });`),
      'p/a.js, p/b.ts, x.js',
    );
    assert.equal(
      leadsTo(
        `function f() { return import.meta.glob<{ a: () => void }>(['/p/**/*.{js,vue}', '!**/a.js']) }`,
        'p/main.ts',
      ),
      'p/deep/d.vue lazy',
    );
    assert.equal(leadsTo(`import.meta.globEager('./*.vue', { base: './deep' })`), 'p/deep/d.vue');
    assert.equal(
      leadsTo(`import.meta.glob('@/deep/*'); import.meta.glob('../x.js')`, 'p/main.js', {
        'roundtrip.json': '{"aliases": {"@": "p"}}',
      }),
      'p/deep/d.vue lazy, x.js lazy',
    );
    assert.equal(
      leadsTo(
        `import.meta.glob('./*.js', { eager: true, query: '?raw' }); import.meta.glob('./none/*'); // import.meta.glob('./*')`,
      ),
      '',
    );
    assert.equal(leadsTo(`import.meta.glob('@gone/*.js')`), '?@gone/*.js');
  });

  it('reads require.context', () => {
    assert.equal(leadsTo(`const all = require.context('.');`), 'p/a.js, p/b.ts, p/deep/d.vue');
    assert.equal(leadsTo(`require.context('./', false, /^\\.\\/(?!a).*$/i).keys()`), 'p/b.ts');
    assert.equal(
      leadsTo(`require.context('../p', true, /\\.vue$/, 'lazy'); () => require.context('..', false)`),
      'p/deep/d.vue lazy, x.js lazy',
    );
    assert.equal(
      leadsTo(`require.context('.', true, filter); require.context('..', true, /(a+)+$/)`),
      '?., ?..',
    );
  });

  it("reads AMD's lists and its sugar", () => {
    assert.equal(
      leadsTo(
        `define('main', [\n'require', // own\n'./a', 'x', 'text!a.html', 'gone'], function (require) { require(['./b']); });`,
      ),
      'p/a.js, x.js, p/b.ts lazy, ?gone',
    );
    assert.equal(
      leadsTo(
        `define(function (require) { var a = require('p/a'); return function () { require('x'); }; });`,
      ),
      'p/a.js, x.js lazy',
    );
    assert.equal(leadsTo(`db.define(['./a']); define('x', function () {}); define([name + './a'])`), '');
    const universal = `(function (make) { if (typeof define === 'function') define(['./a'], make); else make(require('./a')); })(f);`;
    assert.equal(scanImports(Buffer.from(universal), 'a.js').imports.length, 1);
  });
});

describe('createRequire', () => {
  it('makes imports under any name', () => {
    const code = `import { createRequire as make } from 'node:module';
      const load: NodeRequire = make(import.meta.url), other = make(process.cwd() + '/');
      if (x) { f(); }
      load('./a.js'); other('./gone'); x.load('./gone'); load.resolve('./gone'); // load('./gone')
      export const later = () => load('./b.ts');
      module.createRequire(import.meta.url)('../x.js');`;
    assert.equal(leadsTo(code, 'p/main.ts'), 'p/a.js, p/b.ts lazy, x.js');
    assert.equal(
      leadsTo(`r = createRequire(new URL('.', import.meta.url)); r('./a.js')`, 'p/main.ts'),
      'p/a.js',
    );
  });

  it('is no ground for a crash, as the order of loading is not followed through it', () => {
    const { diagnostics } = check({
      'main.mjs': `import './first.mjs'; import './a.mjs';`,
      'first.mjs': `import { createRequire } from 'node:module'; const load = createRequire(import.meta.url); load('./b.mjs');`,
      'a.mjs': `import './b.mjs'; export class A {}`,
      'b.mjs': `import { A } from './a.mjs'; class B extends A {}`,
    });
    assert.deepEqual(
      diagnostics.flatMap(({ code, severity }) => (code === 'cycle' ? [] : severity)),
      ['hint'],
    );
  });
});

describe('MDX', () => {
  const TEXT = `---\ntitle: x\nimport './gone'\n---\nimport A from './a.js'\nexport const b = {\n\n  c: () => import('./b'),\n}\n\nYou can\nimport it from './gone', or it's \`\n\n\`\`\`js\n\nimport './gone'\n\`\`\`\nexport { default } from '../x.js'\n`;

  it('has the imports of its code paragraphs, and none from prose or fences', () => {
    for (const end of ['\n', '\r\n', '\r'])
      assert.equal(
        leadsTo(TEXT.replaceAll('\n', end), 'p/main.mdx'),
        'p/a.js, p/b.ts lazy, x.js',
        JSON.stringify(end),
      );
  });
});

describe('these forms, damaged or outsized', () => {
  const FORMS = [
    `import.meta.glob<A>(['./*', '!a'], { eager: true })`,
    `require.context('.', true, /a/, 'lazy')`,
    `define('a', ['./a'], function (require) { require('./b') })`,
    `const r = createRequire(import.meta.url); r('./a')`,
  ];

  it('do not hide the import below them when they are half typed', () => {
    for (const form of FORMS)
      for (let end = 0; end <= form.length; end++) {
        const { imports } = scanImports(Buffer.from(`${form.slice(0, end)}\nimport './z';\n`), 'a.js');
        assert.equal(imports.at(-1)?.specifier, './z', form.slice(0, end));
      }
  });

  it('are read in linear time', () => {
    for (const piece of [
      'import.meta.glob<',
      `import.meta.glob('a',`,
      'define([',
      `require.context('a',(`,
      'r = createRequire(__filename);',
      'export (\n\n',
      '```\n\nimport ',
    ])
      for (const name of ['a.js', 'a.mdx'])
        assert.ok(scanImports(Buffer.from(piece.repeat(30_000)), name).imports.length <= 30_000);
  });
});
