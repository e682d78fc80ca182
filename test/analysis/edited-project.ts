// A project with cycles and hazards in three kinds of modules, and things to do to it.
import { parseFixture } from '../support/workspace';

/** The `here` comments mark places in functions that nothing calls at load. */
export const PROJECT = parseFixture(`
  //- package.json
  { "main": "main.ts" }
  //- tsconfig.json
  { "compilerOptions": { "module": "commonjs", "paths": { "@/*": ["./lib/*"] } } }
  //- main.ts
  import './a';
  import './c.cjs';
  import { missing } from '@/missing';
  import { near } from './lib/near';
  missing(near);
  //- a.ts
  import { b, B } from './b';
  export function idle(x: B) {
    b(); /*here*/
  }
  export const short = () => [/*here*/];
  export class A {
    method() {
      /*here*/
    }
  }
  //- b.ts
  import { A } from './a';
  export function b() {
    return [1].map((each) => {
      /*here*/
    });
  }
  function called() {
    function inner() {
      /*here*/
    }
    return [A];
  }
  called();
  export class B {}
  //- c.cjs
  function idle() {
    /*here*/
    return require('./d.cjs');
  }
  const d = require('./d.cjs');
  module.exports = { d };
  //- d.cjs
  exports.idle = function () {
    /*here*/
  };
  const c = require('./c.cjs');
  //- lib/near.js
  export const near = 1;
  //- run.py
  import e
  //- e.py
  def idle():
      pass #here
  import f
  E = 1
  //- f.py
  import e
  class F:
      def idle(self):
          pass #here

  def called():
      def inner():
          pass #here
      return e.E
  called()
`) as Record<string, string>;

export const HERE = /\/\*here\*\/|#here/g;

/** What may be typed anywhere. */
export const SNIPPETS = [
  ...[
    '\n',
    '\n',
    ' ',
    'x',
    'b',
    'A',
    'A.x;',
    'let b;',
    '(',
    ')',
    '[',
    "'",
    '"',
    '//',
    '/*',
    '`',
    '{',
    '}',
    '{}',
    '() => {}',
    ' # ',
  ],
  ...[
    'called();',
    'idle();',
    'inner();',
    `require('./c.cjs');`,
    'exports.x = 1;',
    '// roundtrip-ignore',
    `import.meta.glob('./b.*', { eager: true });`,
    `require.context('./lib');`,
    '\n    import f',
    '\n    ',
  ],
];

/** Files that may come and go. */
export const EXTRA: Record<string, string> = {
  'lib/missing.ts': `import '../b';`,
  'lib/missing/index.ts': `import '../../a';`,
  'lib/near.ts': `import '../b';`,
  'b.js': '',
  'sub/b.ts': '',
  'index.html': '<script src="./b.ts"></script>',
  'vite.config.js': '',
  '.swcrc': '{ "jsc": { "target": "es2022" } }',
  'server.ts': `import './b';`,
  'f/__init__.py': '',
  '__init__.py': '',
  'tool.py': 'import f\nif __name__ == "__main__": pass',
  'lib/package.json': '{ "name": "lib" }',
  'lib/.gitignore': 'near.*',
  'lib/all.js': `import.meta.glob(['./*.ts', './*/*.ts'], { eager: true }); import 'left-pad'; import '@own/b';`,
  'yarn.lock': '\nleft-pad@1:',
  'types.d.ts': `declare module 'left-pad';`,
  'tsconfig.app.json': '{ "compilerOptions": { "paths": { "@own/*": ["./*"] } } }',
  'deno.json': '{ "imports": { "@own/": "./" } }',
  'lib/Other.scala': '',
};

/** What each configuration file may be changed to. */
export const SETTINGS: Record<string, string[]> = {
  'roundtrip.json': [
    '{ "include": ["lazy"] }',
    '{ "include": ["type"], "folders": true }',
    '{ "exclude": ["lib"] }',
    '{ "entries": ["b.ts", "f.py"] }',
    '{ "aliases": { "@own": "." }, "hazards": false }',
    '{ "allow": ["lazy-references"] }',
  ],
  'tsconfig.json': [
    PROJECT['tsconfig.json'],
    '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
    '{ oops',
  ],
  'package.json': [PROJECT['package.json'], '{ "main": "b.ts" }', '{ "type": "module" }'],
  '.gitignore': ['', 'lib/', 'd.cjs'],
};
