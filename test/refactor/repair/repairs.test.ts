import assert from 'node:assert/strict';
import ts from 'typescript';
import { applyEdits } from '../../../server/src/common/source-change';
import { compilerErrors } from '../../support/compiler';
import {
  assertRepairs,
  assertUnrepaired,
  COMMONJS,
  hazardsOf,
  MODULES,
  outputOf,
  program,
} from '../../support/repairing';
import { untangle } from '../../support/untangle';
import { workspace, writeFiles } from '../../support/workspace';
import cases from './cases.json';

const kindsIn = ({ steps }: ReturnType<typeof untangle>) =>
  steps.map(({ kind, also }: { kind: string; also: { kind: string }[] }) =>
    [kind, ...also.map((each) => each.kind)].join('+'),
  );

const TWIG_AND_LEAF = `
  //- twig.js
  import { Leaf } from './leaf.js';
  export class Twig { static grow() { return new Leaf(); } }
  //- leaf.js
  import { Twig } from './twig.js';
  export class Leaf extends Twig {}`;
const HEN_AND_EGG = `
  //- hen.js
  import { egg } from './egg.js';
  export const hen = [egg];
  //- egg.js
  import { hen } from './hen.js';
  export const egg = [hen];`;

describe('repairing a crash', () => {
  const kinds = ['bypass', 'reorder', 'defer'];
  cases.forEach(({ name, files, prints }, index) =>
    it(name.replaceAll('-', ' '), () => {
      const result = assertRepairs(files as unknown as Record<string, string>, prints.trim(), '--apply');
      assert.deepEqual(kindsIn(result), [kinds[index]]);
    }),
  );

  it('marks an import that only types use', () => {
    const compilerOptions = { verbatimModuleSyntax: true, module: 'preserve', target: 'es2022', types: [] };
    const files = program(
      {
        'package.json': '{ "type": "module", "main": "main.ts" }',
        'tsconfig.json': JSON.stringify({ compilerOptions }),
      },
      `
      //- main.ts
      import './base.js';
      //- base.ts
      import { Derived } from './derived.js';
      export class Base { child?: Derived }
      //- derived.ts
      import { Base } from './base.js';
      export class Derived extends Base {}`,
    );
    const result = untangle(files, '--crashes --apply --all');
    assert.deepEqual(kindsIn(result), ['import-type']);
    assert.match(result.written['base.ts'], /^import type \{ Derived \}/);
    assert.deepEqual([hazardsOf(result.root), compilerErrors(`${result.root}/tsconfig.json`)], [[], []]);
  });

  it('prefers a move to a new order, though it frees no file, and takes all that is read', () => {
    const result = assertRepairs(
      program(
        MODULES,
        `
        //- main.js
        import { total } from './shop.js';
        console.log(total());
        //- shop.js
        import { gross } from './tax.js';
        export const RATE = 2;
        export const FEE = 1;
        export const total = () => gross(10);
        //- tax.js
        import { FEE, RATE, total } from './shop.js';
        const factor = RATE + FEE;
        export const gross = (net) => (net > 0 ? net * factor : total());`,
      ),
      '30',
      '--apply',
    );
    assert.deepEqual([kindsIn(result), result.steps[0].filesFreed], [['move'], 0]);
    assert.deepEqual(result.steps[0].declarations.sort(), ['FEE', 'RATE']);
  });

  it('follows a read into a function that is called at load', () => {
    const result = assertRepairs(
      program(
        MODULES,
        `
        //- main.js
        import { show } from './view.js';
        console.log(show());
        //- view.js
        import { title } from './page.js';
        const PREFIX = '# ';
        export function heading(text) { return PREFIX + text; }
        export const show = () => title;
        //- page.js
        import { heading } from './view.js';
        export const title = heading('Home');`,
      ),
      '# Home',
    );
    assert.deepEqual(kindsIn(result), ['move']);
  });

  it('repairs the crash behind the first in the same step', () => {
    const shapes = (folder: string) => `
      //- ${folder}/index.js
      export * from './ring.js';
      export * from './shape.js';
      //- ${folder}/ring.js
      import { Shape } from './index.js';
      export class Ring extends Shape {}
      //- ${folder}/shape.js
      export class Shape {}`;
    const main = `import './one/index.js';\nimport './two/index.js';\nconsole.log('loaded');\n`;
    const result = assertRepairs(
      program({ ...MODULES, 'main.js': main }, shapes('one') + shapes('two')),
      'loaded',
    );
    assert.deepEqual(kindsIn(result), ['bypass+bypass']);
  });

  it('does not reorder stars that pass on the same name', () => {
    const files = {
      ...MODULES,
      'main.js': `import './index.js';\n`,
      'index.js': `export * from './ring.js';\nexport * from './shape.js';\n`,
      'ring.js': `// @generated\nimport { Shape } from './index.js';\nexport const sides = [Shape];\n`,
      'shape.js': 'export class Shape {}\nexport const sides = 0;\n',
    };
    assert.deepEqual(Object.keys(assertRepairs(files, '').written), ['main.js']);
  });

  it('calls nothing repaired while a crash without a repair lies behind it', () => {
    const files = program(
      { ...MODULES, 'main.js': `import './twig.js';\nimport './hen.js';\n` },
      TWIG_AND_LEAF + HEN_AND_EGG,
    );
    const { written, unrepaired } = untangle(files, '--crashes --apply --all');
    assert.deepEqual(written, {});
    assert.match(
      unrepaired.find(({ file }: { file: string }) => file === 'leaf.js').reason,
      /would stop it, but when main\.js loads, `export const egg = \[hen\]` \(egg\.js:2\) would crash/,
    );
  });

  it('leaves a published file as a front for its class, where loading must start there', () => {
    const manifest = '{ "type": "module", "exports": "./twig.js" }';
    const files = program({ 'package.json': manifest }, TWIG_AND_LEAF);
    const result = untangle(files, '--crashes --apply --all');
    assert.deepEqual(kindsIn(result), ['move+reorder']);
    const main = `import * as all from './twig.js';\nconsole.log(Object.keys(all), all.Twig.grow().constructor.name);`;
    assert.equal(outputOf(writeFiles(result.root, { 'main.js': main })), `[ 'Twig' ] Leaf`);
  });

  it('repairs every entry point that has the crash, and leaves the others loading', () => {
    const files = program(
      {
        'package.json': '{ "type": "module", "main": "main.js", "bin": { "a": "a.js", "b": "b.js" } }',
        'main.js': `import './twig.js';\nconsole.log('main');\n`,
        'a.js': `import './twig.js';\nconsole.log('a');\n`,
        'b.js': `import './leaf.js';\nconsole.log('b');\n`,
      },
      TWIG_AND_LEAF,
    );
    const { root } = assertRepairs(files, 'main');
    assert.deepEqual([outputOf(root, 'a.js'), outputOf(root, 'b.js')], ['a', 'b']);
  });

  it('takes no repair that would make a test crash', () => {
    // Without its import of the barrel, ring.js would no longer have twig.js loaded by way of leaf.js.
    const files = program(
      {
        ...MODULES,
        'main.js': `import './index.js';\nconsole.log('loaded');\n`,
        'index.js': `export * from './leaf.js';\nexport * from './ring.js';\nexport * from './shape.js';\n`,
        'ring.js': `import { Shape } from './index.js';\nimport { Twig } from './twig.js';\nexport class Ring extends Shape { twig = Twig; }\n`,
        'shape.js': 'export class Shape {}\n',
        'ring.test.js': `import './ring.js';\nconsole.log('passed');\n`,
      },
      TWIG_AND_LEAF,
    );
    assert.equal(outputOf(workspace(files), 'ring.test.js'), 'passed');
    const result = assertRepairs(files, 'loaded');
    assert.equal(outputOf(result.root, 'ring.test.js'), 'passed');
    assert.deepEqual(Object.keys(result.written), ['index.js']);
  });

  it('does not doubt the repair of a warning for giving the read its value', () => {
    const files = program(
      MODULES,
      `
      //- main.js
      import { show } from './shop.js';
      console.log(show());
      //- shop.js
      import { rates } from './tax.js';
      export var RATE = 2;
      export const show = () => rates[0];
      //- tax.js
      import { RATE } from './shop.js';
      export const rates = [RATE];`,
    );
    assert.equal(assertRepairs(files, '2', '--apply').steps[0].repairs[0].code, 'load-order');
  });

  it('moves what a CommonJS file takes too early', () => {
    const files = program(
      COMMONJS,
      `
      //- main.js
      console.log(require('./shop').total());
      //- shop.js
      const { gross } = require('./tax');
      const RATES = [2];
      const total = () => gross(10);
      module.exports = { RATES, total };
      //- tax.js
      const { RATES } = require('./shop');
      const factor = RATES[0];
      const gross = (net) => net * factor;
      module.exports = { gross };`,
    );
    assert.deepEqual(kindsIn(assertRepairs(files, '20')), ['move']);
  });

  it('leaves a repair that reorders effects for review', () => {
    const files = program(
      { ...MODULES, 'main.js': `import './twig.js';\n` },
      TWIG_AND_LEAF.replaceAll(/\/\/- (\w+)\.js/g, `$&\n  console.log('$1');`),
    );
    const { written, skipped, unrepaired } = untangle(files, '--crashes --apply');
    assert.deepEqual(written, {});
    assert.match(skipped[0].reason, /`console\.log\('twig'\)` .* would run before/);
    assert.match(unrepaired[0].reason, /step 1, is not taken/);
    assertRepairs(files, 'twig\nleaf');
  });

  it('doubts an import for effect that a bundler may drop', () => {
    const manifest = '{ "type": "module", "main": "main.js", "sideEffects": false }';
    const files = program(
      { 'package.json': manifest, 'main.js': `export * from './twig.js';\n` },
      TWIG_AND_LEAF,
    );
    assert.match(assertRepairs(files, '').steps[0].reason, /a bundler may drop the new import/);
  });

  it('leaves a hazard alone that a comment silences', () => {
    const files = program(
      { ...MODULES, 'main.js': `import './twig.js';\n` },
      `${TWIG_AND_LEAF} // roundtrip-ignore`,
    );
    const { steps, unrepaired } = untangle(files, '--crashes');
    assert.deepEqual([steps, unrepaired], [[], []]);
  });

  it('changes no generated file', () => {
    const files = program({ ...MODULES, 'main.js': `// @generated\nimport './twig.js';\n` }, TWIG_AND_LEAF);
    assert.match(assertUnrepaired(files), /main\.js is generated/);
  });

  it('says so when two values need each other', () => {
    const files = program({ ...MODULES, 'main.js': `import './hen.js';\n` }, HEN_AND_EGG);
    assert.match(assertUnrepaired(files), /egg\.js and hen\.js each need the other while they load/);
  });

  it('does not reorder a require of an ES module that is loading', () => {
    const files = {
      'main.mjs': `import './a.mjs';`,
      'a.mjs': `import './b.cjs';`,
      'b.cjs': `require('./a.mjs');`,
    };
    assert.match(assertUnrepaired(files), /Node refuses this cycle in any order/);
  });
});

describe('reordering imports', () => {
  const reordered = (main: string) =>
    assertRepairs(program({ ...MODULES, 'main.js': main }, TWIG_AND_LEAF), '').written['main.js'];
  const WHY = '// Import cycle: keep above twig.js, as leaf.js needs Twig at load.';

  it('moves an import that is there, with its comments', () => {
    assert.equal(
      reordered(
        `/* Copyright Us */\n\n// Base\nimport './twig.js';\n// Derived\nimport './leaf.js'; // last\n\nexport {};\n`,
      ),
      `/* Copyright Us */\n\n${WHY}\n// Derived\nimport './leaf.js'; // last\n\n// Base\nimport './twig.js';\n\nexport {};\n`,
    );
  });

  it('adds one in the style of the file, below its shebang and directives', () => {
    const top = `#!/usr/bin/env node\r\n"use client"\r\n\r\n`;
    assert.equal(
      reordered(`${top}import "./twig.js"\r\n`),
      `${top}${WHY}\r\nimport "./leaf.js"\r\n\r\nimport "./twig.js"\r\n`,
    );
    assert.match(reordered(`#!/usr/bin/env node\nimport './twig.js';\n`), /^#!.*\n\/\/ Import cycle/);
  });

  it("survives TypeScript's sorting of imports", () => {
    const files = {
      ...MODULES,
      'main.js': `import { Base } from './base.js';\nconsole.log(Base.make().constructor.name);\n`,
      'base.js': `import { Sub } from './sub.js';\nexport class Base { static make = () => new Sub(); }\n`,
      'sub.js': `import { Base } from './base.js';\nexport class Sub extends Base {}\n`,
    };
    const text: string = assertRepairs(files, 'Sub').written['main.js'];
    const service = ts.createLanguageService({
      getCompilationSettings: () => ({ allowJs: true, noLib: true }),
      getScriptFileNames: () => ['main.js'],
      getScriptVersion: () => '',
      getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
      getCurrentDirectory: () => '/',
      getDefaultLibFileName: () => '',
      readFile: () => undefined,
      fileExists: () => false,
    });
    const edits = service
      .organizeImports({ type: 'file', fileName: 'main.js' }, { newLineCharacter: '\n' }, {})
      .flatMap(({ textChanges }) => textChanges)
      .map(({ span, newText }) => ({ start: span.start, end: span.start + span.length, text: newText }));
    assert.equal(outputOf(workspace({ ...files, 'main.js': applyEdits(text, edits) })), 'Sub');
  });

  it('keeps an instruction on the line that it is for', () => {
    const line = `// eslint-disable-next-line\nimport './twig.js';\n`;
    assert.ok(reordered(line).endsWith(`import './leaf.js';\n\n${line}`));
  });

  it('sets the exports before a require that comes back for them', () => {
    const { written } = assertRepairs(
      program(
        COMMONJS,
        `
        //- main.js
        console.log(require('./farm').barn.farm.name);
        //- farm.js
        const Barn = require('./barn');

        class Farm {}
        Farm.barn = Barn;
        module.exports = Farm;
        //- barn.js
        const Farm = require('./farm');
        class Barn {}
        Barn.farm = Farm;
        module.exports = Barn;`,
      ),
      'Farm',
    );
    assert.match(
      written['farm.js'],
      /^class Farm \{\}\nmodule.exports = Farm;\n\/\/ Import cycle.*\nconst Barn = .*\nFarm.barn = Barn;\n$/,
    );
  });

  it('does not move a require below a call that uses it', () => {
    const files = program(
      COMMONJS,
      `
      //- main.js
      console.log(require('./farm').label);
      //- farm.js
      const barn = require('./barn');
      function labelOf() { return barn.size; }
      exports.label = labelOf();
      exports.acres = 2;
      //- barn.js
      const { acres } = require('./farm');
      exports.size = acres * 2;`,
    );
    assert.notEqual(outputOf(untangle(files, '--crashes --apply --all').root), 'throws');
  });

  it('does not set the exports before their variable has its last value', () => {
    const files = program(
      COMMONJS,
      `
      //- main.js
      console.log(require('./farm').name);
      //- farm.js
      const barn = require('./barn');
      let farm = { name: 'draft' };
      farm = { name: 'final', barn };
      module.exports = farm;
      //- barn.js
      const farm = require('./farm');
      module.exports = [farm];`,
    );
    assert.equal(outputOf(untangle(files, '--crashes --apply --all').root), 'final');
  });
});
