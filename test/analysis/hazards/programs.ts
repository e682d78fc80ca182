// Random programs whose modules import one another and read each other's exports at load.
import { Random } from '../../../server/src/graph/random';

export type System = 'esm' | 'commonjs' | 'python';
export const MAIN = { esm: 'main.mjs', commonjs: 'main.cjs', python: 'main.py' };

/** Every module exports one of each. `f` reads something in turn. */
type Sort = 'value' | 'class' | 'function';
const PREFIXES = { value: 'v', class: 'C', function: 'f' };
const SORTS = Object.keys(PREFIXES) as Sort[];

/** `$` is an expression that uses an export, `#` a fresh number. A few of them run later, or only maybe. */
const JAVASCRIPT_CONTEXTS = [
  ...[
    '$;',
    'const x# = $;',
    'const x# = [1, { a: $ }];',
    'const x# = `${$}`;',
    'class K# { static a = $; }',
    'class K# { static { $; } }',
    'class K# { [String($)]() {} }',
  ],
  ...[
    '(() => $)();',
    '(function () { $; })();',
    'function g#() { return $; } g#();',
    'const g# = () => $; const h# = () => g#(); h#();',
    'class K# { a = $; } new K#();',
  ],
  ...[
    'class K# { constructor() { this.m(); } m() { $; } } new K#();',
    'const o# = { m() { return $; } }; o#.m();',
    'function r#(a) { return a(); } r#(() => $);',
    '[1].map(() => $);',
    'for (const i of [1]) $;',
  ],
  ...[
    'function g#() { return $; }',
    'const g# = () => $;',
    'class K# { a = $; m() { $; } }',
    'function* g#() { $; } g#();',
    'setTimeout(() => $, 1e6).unref();',
    'try { $; } catch {}',
  ],
  ...[
    'if (process.env.NEVER) $;',
    'process.env.NEVER && $;',
    'function g#(a) { if (!a) return; $; } g#(0);',
    'function g#(a = $) {} g#(1);',
    'for (const i of []) $;',
    '(async () => { await new Promise(() => {}); $; })();',
  ],
];
const PYTHON_CONTEXTS = [
  ...[
    '$',
    'x# = [1, {"a": $}]',
    'x# = f"{$}"',
    'class K#:\n    a = $',
    'def g#(a=$):\n    pass',
    'def g#(a: $):\n    pass',
    'def g#():\n    return $\ng#()',
    '(lambda: $)()',
    'x# = [$ for i in range(2)]',
  ],
  ...[
    'class K#:\n    def __init__(self):\n        self.m()\n    def m(self):\n        $\nK#()',
    'def d#(f):\n    $\n    return f\n@d#\ndef g#():\n    pass',
    'try:\n    $\nexcept KeyError:\n    pass',
    'for i in [1]:\n    $',
  ],
  ...[
    'def g#():\n    return $',
    'g# = lambda: $',
    'x# = ($ for i in [1])',
    'def g#():\n    yield $\ng#()',
    'try:\n    $\nexcept Exception:\n    pass',
    'if __name__ == "__main__":\n    $',
  ],
  ...[
    'if len(""):\n    $',
    'len("") and $',
    'def g#(a):\n    if not a:\n        return\n    $\ng#(0)',
    'x# = [$ for i in []]',
  ],
];

export function randomProgram(system: System, seed: number): Record<string, string> {
  const random = new Random(seed);
  const below = (count: number) => random.below(count);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const shuffled = <T>(items: T[]) =>
    items
      .map((item) => ({ item, key: below(1000) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const count = 2 + below(4);
  const modules = Array.from({ length: count }, (_, index) => index);
  const inPackage = system === 'python' && below(2) === 0;
  const hasBarrel = system === 'esm' ? below(2) === 0 : inPackage && below(2) === 0;
  const replacesExports = modules.map(() => below(2) === 0);
  let fresh = 0;

  /** The import that a module needs, and the expression that then names the export. */
  function reach(target: number, sort: Sort): [string, string] {
    const [name, alias] = [PREFIXES[sort] + target, `i${fresh++}`];
    const viaBarrel = hasBarrel && below(3) === 0;
    if (system === 'esm') {
      const from = viaBarrel ? `'./barrel.mjs'` : `'./m${target}.mjs'`;
      if (sort === 'value' && !viaBarrel && below(4) === 0) return [`import ${alias} from ${from};`, alias];
      return pick([
        [`import { ${name} as ${alias} } from ${from};`, alias],
        [`import * as ${alias} from ${from};`, `${alias}.${name}`],
      ]);
    }
    if (system === 'commonjs') {
      const call = `require('./m${target}.cjs')`;
      return pick([
        [`const { ${name}: ${alias} } = ${call};`, alias],
        [`const ${alias} = ${call};`, `${alias}.${name}`],
        [`const ${alias} = ${call}.${name};`, alias],
      ]);
    }
    const dotted = viaBarrel ? 'pkg' : `${inPackage ? 'pkg.' : ''}m${target}`;
    const forms: [string, string][] = [
      [`from ${dotted} import ${name} as ${alias}`, alias],
      [`import ${dotted}`, `${dotted}.${name}`],
      [`import ${dotted} as ${alias}`, `${alias}.${name}`],
      [`import ${dotted} as ${alias}`, `${alias}.${name}`],
    ];
    if (inPackage) forms.push([`from . import m${target}`, `m${target}.${name}`]);
    return below(12) === 0 ? [`from ${dotted} import *`, name] : pick(forms);
  }

  function use(self: number, sorts = SORTS): [string, string] {
    const sort = pick(sorts);
    const [imported, name] = reach(pick(modules.filter((other) => other !== self)), sort);
    const uses =
      system === 'python'
        ? { value: [name], class: [`${name}()`, `${name}.a`], function: [`${name}()`, name] }
        : {
            value: [`${name}.a`],
            class: [`new ${name}()`, `(class extends ${name} {})`],
            function: [`${name}()`, `[${name}]`],
          };
    return [imported, pick(uses[sort])];
  }

  function moduleText(self: number) {
    const [forFunction, inFunction] =
      below(3) === 0 ? use(self, ['value', 'class']) : ['', system === 'python' ? `v${self}` : `v${self}.a`];
    const definitions = {
      esm: [
        `export ${pick(['const', 'let', 'var'])} v${self} = { a: 1 };`,
        `export class C${self} {}`,
        'export default { a: 1 };',
        pick([
          `export function f${self}() { return ${inFunction}; }`,
          `export const f${self} = () => ${inFunction};`,
        ]),
      ],
      commonjs: [
        `const v${self} = { a: 1 };`,
        `class C${self} {}`,
        `function f${self}() { return ${inFunction}; }`,
      ].map((line) =>
        replacesExports[self] ? line : `${line} exports.${/\w\d/.exec(line)![0]} = ${/\w\d/.exec(line)![0]};`,
      ),
      python: [`v${self} = 1`, `class C${self}:\n    a = 1`, `def f${self}():\n    return ${inFunction}`],
    }[system];
    const uses = Array.from({ length: 1 + below(2) }, () => use(self));
    const statements = uses.map(([, expression]) =>
      pick(system === 'python' ? PYTHON_CONTEXTS : JAVASCRIPT_CONTEXTS)
        .replaceAll('#', String(fresh++))
        .replace(/\$(?!\{)/, () => expression),
    );
    const last =
      system === 'commonjs' && replacesExports[self]
        ? [`module.exports = { v${self}, C${self}, f${self} };`]
        : [];
    // The imports come before their uses; each definition may be anywhere.
    const lines = [forFunction, ...uses.map(([imported]) => imported), ...statements];
    for (const definition of definitions) lines.splice(pick([0, 0, below(lines.length + 1)]), 0, definition);
    return `${[...lines, ...last].join('\n')}\n`;
  }

  const extension = MAIN[system].slice('main'.length);
  const folder = inPackage ? 'pkg/' : '';
  const files = Object.fromEntries(
    modules.map((self) => [`${folder}m${self}${extension}`, moduleText(self)]),
  );
  const reExport = (target: number) => {
    const names = SORTS.map((sort) => PREFIXES[sort] + target).join(', ');
    return system === 'esm'
      ? `export ${pick(['*', `{ ${names} }`])} from './m${target}.mjs';\n`
      : `from .m${target} import ${pick([names, names, '*'])}\n`;
  };
  if (hasBarrel || inPackage)
    files[inPackage ? 'pkg/__init__.py' : 'barrel.mjs'] = hasBarrel
      ? shuffled(modules).map(reExport).join('')
      : '';
  const loads = {
    esm: (m: string) => `import './${m}.mjs';\n`,
    commonjs: (m: string) => `require('./${m}.cjs');\n`,
    python: (m: string) => `import ${folder.replace('/', '.')}${m}\n`,
  };
  const all = [...modules.map((self) => `m${self}`), ...(hasBarrel && system === 'esm' ? ['barrel'] : [])];
  // The programs are run by a Python that evaluates annotations.
  if (system === 'python') files['.python-version'] = '3.8';
  return { ...files, [MAIN[system]]: shuffled(all).map(loads[system]).join('') };
}
