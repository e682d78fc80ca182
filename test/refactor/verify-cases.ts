// Changes written by hand, one for each thing that `verify` must notice or let pass. Node says whether they do harm.
export interface VerifyCase {
  /** The program, whose entry point is main.js. `kit` is a package with `keep`, `call`, `attempt` and `bump`. */
  before: Record<string, string>;
  /** The files that change. */
  after: Record<string, string>;
  verdict: 'safe' | 'review' | 'broken';
  reason?: RegExp;
  /** What Node is to run. By default main.js, and with `false` nothing, as only a compiler or a browser would tell. */
  run?: string | false;
  /** Imports for effect may be added, and these must be. */
  mends?: string[];
}

const imports = (...names: string[]) => names.map((name) => `import './${name}.js';\n`).join('');

/** hub.js loads a.js and b.js, and is changed to load them the other way round. */
const swapping = (a: string, b: string, more: Record<string, string> = {}) => ({
  before: { 'main.js': imports('hub'), 'hub.js': imports('a', 'b'), 'a.js': a, 'b.js': b, ...more },
  after: { 'hub.js': imports('b', 'a') },
});

/** hub.js is changed to no longer load a.js. */
const dropping = (a: string, more: Record<string, string> = {}) => ({
  before: { 'main.js': imports('hub'), 'hub.js': `${imports('a')}export {};`, 'a.js': a, ...more },
  after: { 'hub.js': 'export {};' },
});

const adding = (a: string, more: Record<string, string> = {}) => {
  const { before, after } = dropping(a, more);
  return { before: { ...before, ...after }, after: { 'hub.js': before['hub.js'] } };
};

const printing = (name: string, from: string) =>
  `${imports('hub')}import { ${name} } from './${from}.js';\nconsole.log(${name});`;
const KIT = `import { keep, call, attempt, bump } from 'kit';\n`;
const PRINTS_A = `console.log('a');\nexport {};`;
const PRINTS_B = `console.log('b');\nexport {};`;
const SWAPPED = swapping(PRINTS_A, PRINTS_B);
/** Whichever of a.js and b.js is imported first runs last. */
const cycle = (a: string, b: string, more: Record<string, string> = {}) =>
  swapping(`import './b.js';\n${a}`, `import './a.js';\n${b}`, more);

const NAMES: Record<string, VerifyCase> = {
  'a function moves to a new file': {
    before: {
      'main.js': `import { f } from './hub.js';\nconsole.log(f());`,
      'hub.js': 'export function f() { return 1; }',
    },
    after: { 'f.js': 'export function f() { return 1; }', 'hub.js': `export { f } from './f.js';` },
    verdict: 'safe',
  },
  'a statement is dropped': {
    before: { 'main.js': imports('hub'), 'hub.js': PRINTS_A },
    after: { 'hub.js': 'export {};' },
    verdict: 'broken',
    reason: /^`console\.log\('a'\)` \(hub\.js:1\) would be in no file$/,
  },
  'a statement is added': {
    before: { 'main.js': imports('hub'), 'hub.js': 'export {};' },
    after: { 'hub.js': PRINTS_A },
    verdict: 'review',
    reason: /would be new code/,
  },
  'a name is imported twice': {
    before: {
      'main.js': `import { f } from './hub.js';\nconsole.log(f());`,
      'hub.js': 'export function f() { return 1; }',
    },
    after: { 'main.js': `import { f, f } from './hub.js';\nconsole.log(f());` },
    verdict: 'broken',
    reason: /f would be imported twice/,
  },
  'a type is imported as a value': {
    before: {
      'main.js': imports('hub'),
      'hub.ts': `import { f, type Size } from './size.js';\nexport const size = (): Size => f();`,
      'size.ts': 'export type Size = number;\nexport const f = () => 1;',
    },
    after: { 'hub.ts': `import { f, Size } from './size.js';\nexport const size = (): Size => f();` },
    verdict: 'broken',
    reason: /Size is a type, and would be imported as a value/,
    run: false,
  },
  'an import leads nowhere': {
    before: { 'main.js': imports('hub'), 'hub.js': 'export {};' },
    after: { 'hub.js': imports('missing') },
    verdict: 'broken',
    reason: /leads nowhere/,
  },
  'a file does not parse': {
    before: { 'main.js': imports('hub'), 'hub.js': 'export {};' },
    after: { 'hub.js': 'export const = ;' },
    verdict: 'broken',
    reason: /would not parse/,
  },
  'an export goes': {
    before: { 'main.js': printing('A', 'hub'), 'hub.js': 'export const A = 1;' },
    after: { 'hub.js': 'const A = 1;\nexport {};' },
    verdict: 'broken',
    reason: /the export A would change/,
  },
  'an export becomes another declaration': {
    before: {
      'main.js': printing('A', 'hub'),
      'hub.js': `export { A } from './a.js';`,
      'a.js': 'export const A = 1;',
      'b.js': 'export const A = 2;',
    },
    after: { 'hub.js': `export { A } from './b.js';` },
    verdict: 'broken',
    reason: /the export A would change/,
  },
  'a star goes': {
    before: {
      'main.js': printing('A', 'hub'),
      'hub.js': `export * from './a.js';`,
      'a.js': 'export const A = 1;',
    },
    after: { 'hub.js': 'export {};' },
    verdict: 'broken',
    reason: /whose names it passes on/,
  },
  'a file whose exports are listed gains one': {
    before: {
      'main.js': `console.log(Object.keys(await import('./hub.js')));`,
      'hub.js': 'const A = 1;\nexport {};',
    },
    after: { 'hub.js': 'export const A = 1;' },
    verdict: 'broken',
    reason: /used as a whole/,
  },
  'a name is imported from a namesake': {
    before: {
      'main.js': printing('B', 'hub'),
      'hub.js': `import { A } from './a.js';\nexport const B = A;`,
      'a.js': 'export const A = 1;',
      'b.js': 'export const A = 2;',
    },
    after: { 'hub.js': `import { A } from './b.js';\nexport const B = A;` },
    verdict: 'broken',
    reason: /A would mean something else/,
  },
  'a copy becomes a live binding': {
    before: {
      'main.js': `import { f } from './hub.js';\nconsole.log(f());`,
      'hub.js': `import n, { up } from './index.js';\nexport const f = () => (up(), n);`,
      'index.js': `import { n } from './a.js';\nexport { up } from './a.js';\nexport default n;`,
      'a.js': 'export let n = 0;\nexport const up = () => n++;',
    },
    after: { 'hub.js': `import { n, up } from './a.js';\nexport const f = () => (up(), n);` },
    verdict: 'broken',
    reason: /n would mean something else/,
  },
  'a value is imported as a type': {
    before: {
      'hub.ts': `import { A } from './a';\nexport const f = () => new A();`,
      'a.ts': 'export class A {}',
    },
    after: { 'hub.ts': `import type { A } from './a';\nexport const f = () => new A();` },
    verdict: 'broken',
    reason: /only as a type/,
    run: false,
  },
  'a variable leaves the code that assigns it': {
    before: {
      'main.js': `import { up } from './hub.js';\nup();`,
      'hub.js': 'let n = 0;\nexport const up = () => n++;',
    },
    after: {
      'n.js': 'export let n = 0;',
      'hub.js': `import { n } from './n.js';\nexport const up = () => n++;`,
    },
    verdict: 'broken',
    reason: /assigned where it is imported/,
  },
  'a variable leaves an eval': {
    before: {
      'main.js': `import { f } from './hub.js';\nf();`,
      'hub.js': `const n = 0;\nexport const f = () => eval('n');`,
    },
    after: { 'n.js': 'export const n = 0;', 'hub.js': `export const f = () => eval('n');` },
    verdict: 'review',
    reason: /eval\('n'\)` \(hub\.js:2\) may use any name/,
  },
};

const ORDER: Record<string, VerifyCase> = {
  'literals, functions and classes swap': {
    ...swapping(
      'export const A = { a: [1] };\nexport class B {}',
      `${PRINTS_B}\nexport function f() { console.log(1); }`,
    ),
    verdict: 'safe',
  },
  'two prints swap': {
    ...SWAPPED,
    verdict: 'review',
    reason:
      /^when main\.js loads, `console\.log\('b'\)` \(b\.js:1\) would run before `console\.log\('a'\)` \(a\.js:1\), not after it$/,
  },
  'a print swaps with unknown code': {
    ...swapping(PRINTS_A, `${KIT}call(() => console.log('b'));`),
    verdict: 'review',
  },
  'a read moves above a write': {
    ...swapping(
      `import { box } from './box.js';\nbox.n = 2;`,
      `import { box } from './box.js';\nexport const N = box.n;`,
      { 'box.js': 'export const box = { n: 1 };', 'main.js': printing('N', 'b') },
    ),
    verdict: 'review',
  },
  'a write moves above a read': {
    ...swapping(
      `import { box } from './box.js';\nexport const N = box.n;`,
      `import { box } from './box.js';\nbox.n = 2;`,
      { 'box.js': 'export const box = { n: 1 };', 'main.js': printing('N', 'a') },
    ),
    verdict: 'review',
  },
  'two reads swap': {
    ...swapping('export const N = process.env.HOME;', 'export const M = process.env.HOME;', {
      'main.js': printing('N', 'a'),
    }),
    verdict: 'safe',
  },
  'a read of the environment moves above unknown code': {
    ...swapping(`${KIT}bump();`, 'export const N = process.env.COUNT;', { 'main.js': printing('N', 'b') }),
    verdict: 'review',
  },
  'a write moves above unknown code that can read it': {
    ...swapping(
      `${KIT}import { box } from './box.js';\nexport const N = call(() => box.n);`,
      `import { box } from './box.js';\nbox.n = 2;`,
      { 'box.js': 'export const box = { n: 1 };', 'main.js': printing('N', 'a') },
    ),
    verdict: 'review',
  },
  'a value is completed before unknown code can have it': {
    before: {
      'main.js': imports('hub'),
      'hub.js': imports('a', 'b', 'c', 'd'),
      'a.js': `${KIT}bump();`,
      'b.js': 'export const box = {};\nbox.n = 2;',
      'c.js': `${KIT}import { box } from './b.js';\nconsole.log(call(() => box.n));`,
      'd.js': 'export const D = 1;',
    },
    after: { 'hub.js': imports('b', 'a', 'd', 'c') },
    verdict: 'safe',
  },
  'a value is parted from its reader, and unknown code changes it in between': {
    before: {
      'main.js': printing('N', 'hub'),
      'hub.js': `import { box } from './b.js';\nimport './a.js';\nexport { N } from './b.js';`,
      'b.js': 'export const box = { n: 1 };\nexport const N = box.n;',
      'a.js': `${KIT}import { box } from './b.js';\ncall(() => box.n++);`,
    },
    after: {
      'box.js': 'export const box = { n: 1 };',
      'hub.js': `import './a.js';\nexport { N } from './b.js';`,
      'b.js': `import { box } from './box.js';\nexport { box };\nexport const N = box.n;`,
      'a.js': `${KIT}import { box } from './box.js';\ncall(() => box.n++);`,
    },
    verdict: 'review',
  },
  'a class that extends a proxy swaps with a print': {
    ...swapping(PRINTS_A, `import { Base } from './base.js';\nexport class B extends Base {}`, {
      'main.js': imports('base', 'hub'),
      'base.js': `export const Base = new Proxy(class {}, { get: (target, key) => (console.log(key), target[key]) });`,
    }),
    verdict: 'review',
  },
  'a write through a shared buffer moves above a read': {
    ...swapping(
      `import { bytes } from './bytes.js';\nexport const N = bytes[0];`,
      `import { bytes } from './bytes.js';\nnew Uint8Array(bytes.buffer)[0] = 1;`,
      {
        'bytes.js': 'export const bytes = new Uint8Array(1);',
        'main.js': printing('N', 'a'),
      },
    ),
    verdict: 'review',
  },
  'a field is set on the object that a base constructor returns': {
    ...swapping(
      `import { box } from './box.js';\nexport const N = box.n;`,
      `import { box } from './box.js';\nnew (class extends (function () { return box; }) { n = 2; })();`,
      {
        'box.js': 'export const box = { n: 1 };',
        'main.js': printing('N', 'a'),
      },
    ),
    verdict: 'review',
  },
  'a read through new.target moves above a write': {
    ...swapping(
      `import { box } from './box.js';\nbox.n = 2;`,
      `import { box } from './box.js';\nclass A { constructor() { this.n = new.target.get(); } static get() { return box.n; } }\nexport const N = new A().n;`,
      {
        'box.js': 'export const box = { n: 1 };',
        'main.js': printing('N', 'b'),
      },
    ),
    verdict: 'review',
  },
  'a read of a missing property moves above code that adds it to all objects': {
    ...swapping(`Object.prototype.extra = 1;\nexport {};`, 'export const N = {}.extra;', {
      'main.js': printing('N', 'b'),
    }),
    verdict: 'review',
  },
  'two matches swap in a program that asks for the last': {
    ...swapping(`export const A = /(a)/.test('a');`, `export const B = /(b)/.test('b');`, {
      'main.js': `${imports('hub')}console.log(RegExp.$1);`,
    }),
    verdict: 'review',
  },
  'style sheets swap': {
    ...swapping(`import './a.css';`, `import './b.css';`),
    verdict: 'review',
    run: false,
  },
  'a style sheet swaps with unknown code': {
    ...swapping(`import './a.css';`, `${KIT}keep();`),
    verdict: 'review',
    run: false,
  },
  'a read moves above an eval': {
    ...swapping(`import { set } from './n.js';\nset();`, `import { n } from './n.js';\nexport const N = n;`, {
      'n.js': `export let n = 1;\nexport const set = () => eval('n = 2');`,
      'main.js': printing('N', 'b'),
    }),
    verdict: 'review',
  },
  'a read moves above unknown code that was given an eval': {
    ...swapping(
      `${KIT}import { set } from './n.js';\ncall(set);`,
      `import { n } from './n.js';\nexport const N = n;`,
      { 'n.js': `export let n = 1;\nexport const set = () => eval('n = 2');`, 'main.js': printing('N', 'b') },
    ),
    verdict: 'review',
  },
  'a file that waits is no longer waited for': {
    before: {
      'main.js': imports('slow', 'hub'),
      'hub.js': `${imports('slow')}${PRINTS_B}`,
      'slow.js': `await null;\n${PRINTS_A}`,
    },
    after: { 'hub.js': PRINTS_B },
    verdict: 'review',
    reason: /`await null` \(slow\.js:1\) waits/,
  },
  'a file without effects builds a value step by step': {
    before: {
      'package.json': '{ "type": "module", "main": "main.js", "sideEffects": false }',
      'main.js': printing('N', 'hub'),
      'hub.js': `${KIT}const box = { n: 1 };\ncall(() => { box.n = 2; });\nexport const N = box.n;`,
    },
    after: {
      'n.js': 'export const box = { n: 1 };\nexport const N = box.n;',
      'hub.js': `${KIT}import { box } from './n.js';\nexport { N } from './n.js';\ncall(() => { box.n = 2; });`,
    },
    verdict: 'review',
  },
};

const USES_X = `import { X } from './b.js';\n`;
const EARLY: Record<string, VerifyCase> = {
  'a use moves above its initialiser': {
    ...cycle(`${USES_X}export const Y = X + 1;`, 'export const X = 1;'),
    verdict: 'broken',
    reason: /`export const Y = X \+ 1` \(a\.js:3\) would use X before it is initialised/,
  },
  'a use that gave undefined moves below its initialiser': {
    ...cycle('export var X = 1;', `import { X } from './a.js';\nexport const Y = X;`, {
      'main.js': printing('Y', 'b'),
    }),
    verdict: 'review',
    reason: /may use X before it is initialised today/,
  },
  'a use in an async function, whose error is caught, moves below its initialiser': {
    ...cycle(
      'export const X = 1;',
      `import { X } from './a.js';\nconst get = async () => X;\nexport const Y = get();`,
      { 'main.js': `${imports('hub')}import { Y } from './b.js';\nconsole.log(await Y.catch(() => 0));` },
    ),
    verdict: 'review',
  },
  'a crash is mended, under a compiler that gives undefined for an early use': {
    before: {
      'package.json': '{ "main": "main.ts" }',
      'tsconfig.json': '{ "compilerOptions": { "module": "commonjs" } }',
      'main.ts': imports('hub'),
      'hub.ts': imports('a', 'b'),
      'a.ts': `import './b.js';\nexport class A {}`,
      'b.ts': `import { A } from './a.js';\nexport class B extends A {}`,
    },
    after: { 'hub.ts': imports('b', 'a') },
    verdict: 'safe',
    run: false,
  },
  'a callback moves above the initialiser that it needs': {
    ...cycle(`${KIT}${USES_X}call(() => X);`, 'export const X = 1;'),
    verdict: 'review',
    reason: /`call\(\(\) => X\)` \(a\.js:4\) would run before X is initialised/,
  },
  'a function declaration is handed over before its file runs': {
    before: {
      'main.js': imports('hub'),
      'hub.js': imports('x', 'b'),
      'x.js': 'export const X = 1;',
      'a.js': `${KIT}import { f } from './b.js';\ncall(f);`,
      'b.js': `import './a.js';\nimport { X } from './x.js';\nexport function f() { return X; }`,
    },
    after: { 'hub.js': imports('b', 'x') },
    verdict: 'review',
  },
  'a function declaration is reached from a callback before its file runs': {
    before: {
      'main.js': imports('hub'),
      'hub.js': imports('x', 'b'),
      'x.js': 'export const X = 1;',
      'a.js': `${KIT}import { f } from './b.js';\ncall(() => f());`,
      'b.js': `import './a.js';\nimport { X } from './x.js';\nexport function f() { return X; }`,
    },
    after: { 'hub.js': imports('b', 'x') },
    verdict: 'review',
  },
  'a function declaration is called before its package has loaded': {
    before: {
      'main.js': imports('hub'),
      'hub.js': `import 'kit';\n${imports('b')}`,
      'a.js': `import { f } from './b.js';\nconsole.log(f());`,
      'b.js': `import './a.js';\nimport { keep } from 'kit';\nexport function f() { return keep(1); }`,
    },
    after: { 'hub.js': `${imports('b')}import 'kit';` },
    verdict: 'review',
    reason: /might use "kit" before it is initialised/,
  },
  'a callback whose error is caught moves below the initialiser': {
    ...cycle('export const X = 1;', `${KIT}import { X } from './a.js';\nexport const Y = attempt(() => X);`, {
      'main.js': printing('Y', 'b'),
    }),
    verdict: 'review',
  },
  'a crash hides in a call that is too deep to follow': {
    ...cycle(
      `${USES_X}${Array.from({ length: 17 }, (_, at) => `const f${at} = () => ${at === 0 ? 'X' : `f${at - 1}()`};\n`).join('')}f16();`,
      'export const X = 1;',
    ),
    verdict: 'broken',
    reason: /`const f0 = \(\) => X` \(a\.js:3\) would throw/,
  },
  'a method is called before it is provided': {
    ...swapping(
      `String.prototype.shout = function () { return this + '!'; };\nexport {};`,
      `export const B = 'b'.shout();`,
    ),
    verdict: 'broken',
    reason: /before a\.js provides shout/,
  },
};

const LIST = { 'list.js': 'export const list = [];' };
const PUSHES = `import { list } from './list.js';\nlist.push(1);`;
const LATER = `${imports('hub')}import { up } from './n.js';\nup();\nconsole.log((await import('./a.js')).FIRST);`;
const COUNTER = { 'n.js': 'export let n = 0;\nexport const up = () => n++;', 'main.js': LATER };
const FIRST = `import { n } from './n.js';\nexport const FIRST = n;`;
const LOADS: Record<string, VerifyCase> = {
  'a file without effects stops loading': {
    ...dropping('export const box = {};\nbox.n = 1;'),
    verdict: 'safe',
  },
  'a write is lost': {
    ...dropping(PUSHES, { ...LIST, 'main.js': printing('list', 'list') }),
    verdict: 'broken',
    reason: /`list\.push\(1\)` \(a\.js:2\) would no longer run/,
  },
  'a call for effect is lost': { ...dropping(`${KIT}call(() => console.log('a'));`), verdict: 'broken' },
  'an initialiser with an unknown call is lost': {
    ...dropping(`${KIT}export const A = call(() => console.log('a'));`),
    verdict: 'review',
  },
  'a file that promises to have no effects stops loading': {
    ...dropping(`import { list } from './list.js';\nlist.length = 0;`, {
      ...LIST,
      'main.js': printing('list', 'list'),
      'package.json': '{ "type": "module", "main": "main.js", "sideEffects": false }',
    }),
    verdict: 'safe',
  },
  'a package that is imported by name stops loading': {
    ...dropping(`import { n } from 'noisy';\nexport const get = () => n;`, {
      'node_modules/noisy/index.js': `console.log('noisy');\nexports.n = 1;`,
    }),
    verdict: 'review',
    reason: /`import \{ n \} from 'noisy'` \(a\.js:1\) would no longer run/,
  },
  "a file stops loading whose packages are Node's, or are loaded by another": {
    ...dropping(`${KIT}import fs from 'node:fs';\nexport const get = () => keep(fs);`, {
      'main.js': `${KIT}${imports('hub')}`,
    }),
    verdict: 'safe',
  },
  'a write is gained': {
    ...adding(PUSHES, { ...LIST, 'main.js': printing('list', 'list') }),
    verdict: 'review',
    reason: /does not today/,
  },
  'an unknown call is gained': { ...adding(`${KIT}call(() => console.log('a'));`), verdict: 'review' },
  'a throw is gained': { ...adding(`throw 1;\nexport {};`), verdict: 'review' },
  'a read waits for an import()': {
    ...dropping(FIRST, COUNTER),
    verdict: 'review',
    reason: /would wait until a\.js is imported/,
  },
  'a read no longer waits for an import()': {
    ...adding(FIRST, COUNTER),
    verdict: 'review',
    reason: /would no longer wait/,
  },
  'a read of a constant waits for an import()': {
    ...dropping(FIRST, { ...COUNTER, 'n.js': 'export const n = 0;\nexport const up = () => n;' }),
    verdict: 'safe',
  },
  'an import() finds a list without what filled it': {
    ...dropping(PUSHES, {
      ...LIST,
      'main.js': `${imports('hub')}console.log((await import('./list.js')).list);`,
    }),
    verdict: 'broken',
  },
  'an import() enters a cycle that is no longer loaded by then': {
    ...dropping(`${USES_X}export const Y = X + 1;`, {
      'b.js': `import './a.js';\nexport const X = 1;`,
      'main.js': `${imports('hub')}await import('./b.js');`,
    }),
    verdict: 'broken',
    reason: /would use X before/,
  },
  'a lost effect is kept by an import': { ...dropping(PRINTS_A), verdict: 'safe', mends: ['hub.js a.js'] },
  'the import for a lost effect closes no cycle': {
    ...dropping(`${imports('hub')}${PRINTS_A}`),
    verdict: 'safe',
    mends: ['main.js a.js'],
  },
  'moved code takes along the import that provides its method': {
    before: {
      'main.js': printing('B', 'hub'),
      'hub.js': `${imports('a')}export const B = 'b'.shout();`,
      'a.js': `String.prototype.shout = function () { return this + '!'; };\nexport {};`,
    },
    after: {
      'b.js': `export const B = 'b'.shout();`,
      'hub.js': `export { B } from './b.js';\n${imports('a')}`,
    },
    verdict: 'safe',
    mends: ['b.js a.js'],
  },
};

/** From main.js, a.js and b.js have loaded before hub.js, so only another way in shows the swap. */
const enteredBy = (run: string, more: Record<string, string>): VerifyCase => ({
  before: { ...SWAPPED.before, 'main.js': imports('a', 'b', 'hub'), ...more },
  after: SWAPPED.after,
  verdict: 'review',
  reason: new RegExp(`^when ${run} loads`),
  run,
});
const WAYS_IN: Record<string, VerifyCase> = {
  'no other way in shows a swap': { ...enteredBy('main.js', {}), verdict: 'safe', reason: undefined },
  'a script shows it': enteredBy('tool.js', { 'tool.js': imports('hub') }),
  'a test that another imports shows it': enteredBy('hub.test.js', {
    'hub.test.js': imports('hub'),
    'all.js': imports('a', 'b', 'hub.test'),
  }),
  'the target of an import() shows it': enteredBy('hub.js', {
    'router.js': `export const open = () => import('./hub.js');`,
  }),
  'a second entry point that the first imports shows it': enteredBy('hub.js', {
    'package.json': '{ "type": "module", "main": "main.js", "bin": "hub.js" }',
  }),
  'a file that is published by a pattern shows it': enteredBy('hub.js', {
    'package.json':
      '{ "type": "module", "exports": { ".": "./main.js", "./parts/*": "./h*.js", "./all/*": "./*.js" } }',
  }),
  'a cycle that nothing imports shows it': enteredBy('two.js', {
    'one.js': imports('two'),
    'two.js': imports('hub', 'one'),
  }),
  'a script loses an effect that the program keeps': {
    ...dropping(PRINTS_A, { 'main.js': imports('a', 'hub'), 'tool.js': imports('hub') }),
    verdict: 'review',
    run: 'tool.js',
  },
  'a script loses an effect that nothing else has': {
    ...dropping(PRINTS_A, { 'main.js': 'export {};', 'tool.js': imports('hub') }),
    verdict: 'broken',
    run: 'tool.js',
  },
  'a dead file no longer starts the program': {
    before: {
      'main.js': `${imports('hub')}${PRINTS_A}`,
      'hub.js': `${imports('main')}export {};`,
      'dead.js': imports('hub'),
    },
    after: { 'hub.js': 'export {};' },
    verdict: 'safe',
  },
};

const A_MOVES = { 'a.js': 'export const A = 1;', 'hub.js': 'export {};' };
const MEMBERS = {
  'main.js': `import * as hub from './hub.js';\nconsole.log(hub.A);`,
  'hub.js': `export * from './a.js';`,
  'a.js': 'export const A = 1;',
  'b.js': 'export const A = 2;',
};
const taking = (from: string) => `import { A } from './${from}.js';\nconsole.log(A);`;

const HANDOVERS: Record<string, VerifyCase> = {
  'an export goes, and its importer follows it': {
    before: { 'main.js': taking('hub'), 'hub.js': 'export const A = 1;' },
    after: { ...A_MOVES, 'main.js': taking('a') },
    verdict: 'safe',
  },
  'an export goes that a barrel passes on': {
    before: {
      'main.js': taking('all'),
      'all.js': `export * from './hub.js';`,
      'hub.js': 'export const A = 1;',
    },
    after: A_MOVES,
    verdict: 'broken',
  },
  'an export goes, and the barrel lists it': {
    before: {
      'main.js': taking('all'),
      'all.js': `export * from './hub.js';`,
      'hub.js': 'export const A = 1;',
    },
    after: { ...A_MOVES, 'all.js': `export * from './hub.js';\nexport { A } from './a.js';` },
    verdict: 'safe',
  },
  'a barrel lists another declaration than its star gave': {
    before: { ...MEMBERS, 'main.js': taking('hub') },
    after: { 'hub.js': `export * from './a.js';\nexport { A } from './b.js';` },
    verdict: 'broken',
  },
  'an export goes from a file that is loaded by a path which is put together': {
    before: {
      'main.js': `const path = './hub.js';\nconsole.log((await import(path)).A);`,
      'hub.js': 'export const A = 1;',
    },
    after: A_MOVES,
    verdict: 'broken',
  },
  "a namespace's member is imported by itself": {
    before: MEMBERS,
    after: { 'main.js': taking('a') },
    verdict: 'safe',
  },
  "a namespace's member is taken for another of its name": {
    before: MEMBERS,
    after: { 'main.js': taking('b') },
    verdict: 'broken',
    reason: /hub\.A would mean something else/,
  },
};

const BUILDERS: Record<string, VerifyCase> = {
  'a throttled function is only kept': {
    ...dropping(
      `import throttle from 'lodash.throttle';\nexport const A = throttle(() => console.log(1), 5);`,
    ),
    verdict: 'safe',
    run: false,
  },
  "a store's first state is worked out at once": {
    ...dropping(
      `import { create } from 'zustand';\nexport const A = create(() => ({ at: (globalThis.n = 1) }));`,
    ),
    verdict: 'broken',
    reason: /create\(/,
    run: false,
  },
  "a store's first state may do nothing": {
    ...dropping(
      `import { create } from 'zustand';\nexport const A = create((set) => ({ open: () => set({}) }));`,
    ),
    verdict: 'safe',
    run: false,
  },
};

/** main.js loads hub.cjs, which is changed to require b.cjs before a.cjs, or the other way round. */
const requiring = (first: string, second: string) => {
  const hub = (...names: string[]) => names.map((name) => `require('./${name}.cjs');\n`).join('');
  return {
    before: {
      'main.js': `import './hub.cjs';\nimport { show } from './b.cjs';\nconsole.log(show());`,
      'hub.cjs': hub(first, second),
      'a.cjs': `require('./b.cjs');\nexports.unit = 8;`,
      'b.cjs': `const { unit } = require('./a.cjs');\nexports.show = () => unit;`,
    },
    after: { 'hub.cjs': hub(second, first) },
  };
};

const READINESS: Record<string, VerifyCase> = {
  'a name would be copied before it is exported': {
    ...requiring('b', 'a'),
    verdict: 'broken',
    reason: /\(b\.cjs:2\) would use an export that is taken before it is there/,
  },
  'a name that stays undefined would get its value': {
    ...requiring('a', 'b'),
    verdict: 'review',
    reason: /before it is there today/,
  },
};

export const CASES: Record<string, Record<string, VerifyCase>> = {
  'what names mean': NAMES,
  'exports that go, and namespaces': HANDOVERS,
  'well-known builders': BUILDERS,
  'the order of effects': ORDER,
  'early uses': EARLY,
  'what loads at all': LOADS,
  'ways in': WAYS_IN,
  'when required names are ready': READINESS,
};
