import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import ts from 'typescript';
import { Random } from '../../server/src/graph/random';
import { roundtrip } from '../support/cli';
import { type Files, workspace } from '../support/workspace';

/** Forty modules in four folders, each of which imports earlier ones through the barrels. */
function barrelHeavyProject(): Files {
  const random = new Random(7);
  const files: Files = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        module: 'nodenext',
        strict: true,
        verbatimModuleSyntax: true,
        types: [],
        lib: ['es5'],
        rootDir: 'src',
        outDir: 'out',
      },
    }),
    'src/index.ts': [0, 1, 2, 3].map((folder) => `export * from './d${folder}/index.js';\n`).join(''),
    'src/main.ts': `import * as all from './index.js';\ndeclare const console: { log(text: string): void };\nconsole.log(JSON.stringify([all.f37(), all.f38(), all.f39(), all.f0()]));\n`,
  };
  for (let at = 0; at < 40; at++) {
    const used = [...new Set([0, 1, 2].map(() => random.below(Math.max(1, at))))].filter(
      (other) => other < at,
    );
    const typeOnly = `import { type T${(at + 1) % 40} } from '../index.js';\n`;
    const values =
      used.length > 0
        ? `import { ${used.map((other) => `f${other}`).join(', ')}, type T${used[0]} as U } from '../index.js';\n`
        : 'type U = number;\n';
    const sum = [at, ...used.map((other) => `f${other}()`)].join(' + ');
    const folder = `src/d${at % 4}`;
    files[`${folder}/m${at}.ts`] =
      `${typeOnly}${values}export type T${at} = number;\nexport ${at % 5 ? '' : 'default '}function f${at}(): U | T${(at + 1) % 40} { return ${sum}; }\n`;
    files[`${folder}/index.ts`] =
      `${files[`${folder}/index.ts`] ?? ''}export ${at % 5 ? '*' : `{ default as f${at}, type T${at} }`} from './m${at}.js';\n`;
  }
  return files;
}

function compileAndRun(root: string) {
  const { fileNames, options } = ts.parseJsonConfigFileContent(
    JSON.parse(fs.readFileSync(`${root}/tsconfig.json`, 'utf8')),
    ts.sys,
    root,
  );
  const program = ts.createProgram(fileNames, options);
  assert.deepEqual(
    ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText),
    [],
  );
  program.emit();
  const output = execFileSync(process.execPath, [`${root}/out/main.js`], { encoding: 'utf8' });
  fs.rmSync(`${root}/out`, { recursive: true });
  return output;
}

const BARREL = {
  'ui/index.js': `export * from './a.js';\nexport * from './b.js';\nexport * from './c.js';`,
  'ui/a.js': `import { b } from './index.js';\nexport const a = () => b;`,
  'ui/b.js': 'export const b = 1;',
  'ui/c.js': '',
};

describe('roundtrip fix', () => {
  it('takes a barrel-heavy project off its cycles; it still type-checks and prints the same, and a second run changes nothing', () => {
    const root = workspace(barrelHeavyProject());
    const printed = compileAndRun(root);
    assert.deepEqual(roundtrip(root, 'fix --format json').json().filesOnCycles, { before: 45, after: 0 });
    assert.equal(compileAndRun(root), printed);
    assert.equal(roundtrip(root, 'check').status, 0);
    assert.deepEqual(roundtrip(root, 'fix --format json').json().fixes, []);
  });

  it('shows its rewrites and writes nothing with --dry-run', () => {
    const root = workspace(BARREL);
    assert.equal(
      roundtrip(root, 'fix --dry-run').stdout,
      `ui/a.js:1:19\n  - import { b } from './index.js';\n  + import { b } from './b.js';\nWould rewrite 1 import in 1 file. Files on cycles: 2 → 0.\n`,
    );
    assert.equal(fs.readFileSync(`${root}/ui/a.js`, 'utf8'), BARREL['ui/a.js']);
  });

  it('keeps encoding, line ends and permissions', () => {
    const text = (from: string) => `// café\r\nimport { b } from './${from}.js';\r\n`;
    for (const encode of [
      (each: string) => Buffer.from(`\ufeff${each}`),
      (each: string) => Buffer.from(`\ufeff${each}`, 'utf16le'),
      (each: string) => Buffer.from(each, 'latin1'),
    ]) {
      const root = workspace({ ...BARREL, 'ui/a.js': encode(text('index')) });
      fs.chmodSync(`${root}/ui/a.js`, 0o750);
      roundtrip(root, 'fix');
      assert.deepEqual(fs.readFileSync(`${root}/ui/a.js`), encode(text('b')));
      assert.deepEqual(
        [fs.statSync(`${root}/ui/a.js`).mode & 0o777, fs.readdirSync(`${root}/ui`).length],
        [0o750, 4],
      );
    }
  });

  it("leaves alone, and lists, a rewrite that would skip a module's side effects", () => {
    const reasons = (more: Files) =>
      roundtrip(workspace({ ...BARREL, ...more }), 'fix --format json')
        .json()
        .skipped.map(({ reason }) => reason);
    for (const effect of [
      'register();',
      'export const c = register();',
      `import './c.css';`,
      'globalThis.c = 1;',
      'class C { static { register() } }',
    ]) {
      assert.match(
        String(reasons({ 'ui/c.js': `\n${effect}` })),
        /^when a\.js loads, `.+` \(c\.js:2\) would no longer run$/,
        effect,
      );
    }
    assert.deepEqual(
      reasons({
        'ui/c.js': 'export const c = new Map(), d = /*#__PURE__*/ make(), e = () => register(); e.label = 1;',
      }),
      [],
    );
    assert.deepEqual(reasons({ 'ui/c.js': `export const c = Symbol(), d = ['a'].map(String);` }), []);
    assert.deepEqual(reasons({ 'ui/c.js': `const say = () => console.log(1);\nexport const c = say();` }), [
      'when a.js loads, `export const c = say()` (c.js:2) would no longer run',
    ]);
    assert.deepEqual(reasons({ 'ui/a.js': `// @generated\n${BARREL['ui/a.js']}` }), ['it is generated']);
    assert.deepEqual(reasons({ 'ui/c.js': 'register();', 'package.json': '{ "sideEffects": false }' }), []);
  });

  it('leaves alone a rewrite that would create a hazard', () => {
    // Going through the barrel is what makes y load before x.
    const root = workspace({
      'main.js': `import './a.js';`,
      'a.js': `import { X } from './index.js';\nexport const a = () => X;`,
      'index.js': `export * from './y.js';\nexport * from './x.js';\nexport * from './a.js';`,
      'x.js': `import './y.js';\nexport class X {}`,
      'y.js': `import { X } from './x.js';\nexport class Y extends X {}`,
    });
    const { fixes, skipped } = roundtrip(root, 'fix --format json').json();
    assert.deepEqual(
      [fixes, skipped.map(({ reason }) => reason)],
      [
        [],
        ['when main.js loads, `export class Y extends X {}` (y.js:2) would use X before it is initialised'],
      ],
    );
  });
});
