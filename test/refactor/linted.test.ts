// Random tangles are tidied up by Prettier and ESLint and then rewritten, after which neither may have anything to say.
import assert from 'node:assert/strict';
import path from 'node:path';
import type { Linter } from 'eslint';
import fc from 'fast-check';
import { textAfter } from '../../server/src/common/source-change';
import { finish } from '../../server/src/common/steps';
import { Planner } from '../../server/src/refactor/plan/plan';
import { inLoadingOrder } from '../../server/src/refactor/plan/positions';
import { verifiedInStyle } from '../../server/src/refactor/rewrite/restyled';
import { changeFor } from '../../server/src/refactor/rewrite/rewrites';
import { compilerErrors } from '../support/compiler';
import { complaintsIn, tidyUp } from '../support/linting';
import { Live } from '../support/live';
import { commandLine, editor } from '../support/rewriting';
import { filesIn } from '../support/untangle';
import { type Files, workspace } from '../support/workspace';
import { manifest, tsconfig } from './hub';

const SEEDS = Number(process.env.SEEDS ?? 2);
const FOLDERS = ['core', 'core/deep', 'ui'];
const STEMS = [
  'alpha',
  'Beta',
  'beta-two',
  'beta_one',
  'item2',
  'item10',
  'Zone',
  'omega',
  'mid',
  'Able',
  'quux',
  'tail',
];
const WORDS = [
  'a',
  'Zed',
  'MAX_',
  'b2',
  'b10',
  'aVeryLongNameThatFillsALine',
  'Another_rather_long_one',
  '$x',
];

/**
 * Each file has a type, a constant, a private helper and a function. Half of the imports of `core` go through its barrel,
 * which is the only cause of cycles if the project `isLayered`.
 */
function projectFor(seed: number, isLayered: boolean): Files {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  const pick = <Item>(items: readonly Item[]): Item => items[(numbers.pop() as number) % items.length];
  const modules = STEMS.map((stem, index) => ({
    index,
    file: `${FOLDERS[index % FOLDERS.length]}/${stem}`,
    type: `${pick(['T', 'Shape', 'A'])}${index}`,
    value: `${pick(WORDS)}V${index}`,
    run: `${pick(WORDS)}F${index}`,
  }));
  const files: Files = {
    'core/index.ts': modules
      .filter(({ file }) => file.startsWith('core/'))
      .map(({ file }) => `export * from './${file.slice('core/'.length)}.js';\n`)
      .join(''),
    'main.ts': modules.map(({ file, run }) => `export { ${run} } from './${file}.js';\n`).join(''),
    'node_modules/pkg/package.json': '{ "name": "pkg" }',
    'node_modules/pkg/index.d.ts': 'export const size: number; export type Size = number;',
  };
  for (const own of modules) {
    const others = modules.filter(
      (other) => (isLayered ? other.index < own.index : other !== own) && pick([true, isLayered, false]),
    );
    const [imports, uses] = [new Map<string, string[]>([['pkg', ['size', 'Size']]]), ['size']];
    for (const other of others) {
      const target = other.file.startsWith('core/') && pick([true, false]) ? 'core/index' : other.file;
      const specifier =
        path.posix.relative(path.posix.dirname(own.file), target).replace(/^(?!\.)/, './') + '.js';
      const names = [other.value, ...(pick([true, false]) ? [other.type] : [])];
      uses.push(names.length > 1 ? `(${other.value} as ${other.type})` : other.value);
      if (other.index < own.index)
        [names, uses].forEach((list, at) => list.push(other.run + (at ? '()' : '')));
      imports.set(specifier, [...(imports.get(specifier) ?? []), ...names]);
    }
    const helper = `helper${own.index}${'x'.repeat(pick([0, 20, 24, 28, 32, 44, 48]))}`;
    files[`${own.file}.ts`] =
      `${Array.from(imports, ([from, names]) => `import { ${names} } from '${from}';\n`).join('')}
      export type ${own.type} = number;\n
      const ${helper} = (n: number): Size => n + ${own.index};\n
      export const ${own.value}: ${own.type} = /* @__PURE__ */ ${helper}(1);\n
      export function ${own.run}(): number { return ${[`${helper}(2)`, ...uses].join(' + ')}; }\n`;
  }
  return files;
}

const ALWAYS: Linter.RulesRecord = { 'ts/no-unused-vars': 2, 'ts/no-import-type-side-effects': 2 };
const SORTED_BY_PLUGIN = { 'simple-import-sort/imports': 2, 'simple-import-sort/exports': 2 } as const;

/** `files` are the formatter's settings. The linter's are written to eslint.config.js. */
const SETUPS: Record<string, { files: Files; rules: Linter.RulesRecord }> = {
  'simple-import-sort, types apart': {
    files: { '.prettierrc': 'bracketSpacing: false\nsemi: false\n' },
    rules: {
      ...SORTED_BY_PLUGIN,
      'ts/consistent-type-imports': 2,
      'no-duplicate-imports': [2, { allowSeparateTypeImports: true }],
    },
  },
  'groups of its own, with types first': {
    files: {
      'prettier.config.js': 'export default { printWidth: 100, useTabs: true, trailingComma: "none" };',
    },
    rules: {
      ...SORTED_BY_PLUGIN,
      'simple-import-sort/imports': [2, { groups: [['\\u0000$'], ['^\\w'], ['^\\.\\.'], ['^\\.']] }],
      'ts/consistent-type-imports': 2,
    },
  },
  'sorted names, types inline': {
    files: {
      '.editorconfig': '[*.{js,ts}]\nmax_line_length = 70\nindent_size = 4\n',
      '.prettierrc.json5': '{ singleQuote: true }',
    },
    rules: {
      'sort-imports': [2, { ignoreDeclarationSort: true }],
      'ts/consistent-type-imports': [2, { fixStyle: 'inline-type-imports' }],
      'no-duplicate-imports': 2,
    },
  },
};

const LOADING = /^(?:import|export) (?:\{[^}]*\}|\*) from ['"](\..*)\.js/gm;

const RUNS = {
  untangle: (root: string) => commandLine(root, ['untangle', '.', '--apply', '--all']),
  fix: (root: string) => commandLine(root, ['fix', '.']),
  'the quick fixes': (root: string) => editor(root, ['fix']),
};

for (const [setup, { files, rules: own }] of Object.entries(SETUPS))
  describe(`a project with ${setup}`, () => {
    const rules = { ...ALWAYS, ...own };
    const tidyProject = async (seed: number, isLayered: boolean) => {
      const root = workspace({
        ...projectFor(seed, isLayered),
        ...files,
        'package.json': manifest(),
        'tsconfig.json': tsconfig({ verbatimModuleSyntax: true }),
        'eslint.config.js': `export default [{ rules: ${JSON.stringify(rules)} }];\n`,
      });
      await tidyUp(root, rules);
      assert.deepEqual(await complaintsIn(root, rules), []);
      return root;
    };

    for (const [what, run] of Object.entries(RUNS))
      for (let seed = 1; seed <= (run === RUNS.untangle ? SEEDS : SEEDS / 2); seed++)
        it(`has no complaint after ${what} (${seed})`, async () => {
          const root = await tidyProject(seed, run !== RUNS.untangle);
          const before = filesIn(root);
          await run(root);
          assert.notDeepEqual(filesIn(root), before);
          assert.equal((await complaintsIn(root, rules)).join('\n'), '');
          assert.deepEqual(compilerErrors(`${root}/tsconfig.json`), []);
        });

    if ('simple-import-sort/imports' in rules)
      it('loads in the order that the planner has foreseen', async () => {
        const planner = new Planner(new Live(filesIn(await tidyProject(1, false))).project);
        const layout = finish(planner.planAll())[0].steps.at(-1)!.after;
        const { change } = verifiedInStyle(changeFor([layout]), planner.refactoring.verifier);
        const loading = layout.loadingAmong(layout.needs.all);
        const changed = change.filter(({ file }) => layout.files.includes(file));
        assert.ok(changed.length > 5);
        for (const edit of changed) {
          const written = Array.from(textAfter(edit).matchAll(LOADING), ([, stem]) =>
            path.posix.join(edit.file, '..', `${stem}.ts`),
          );
          const needs = loading.filter((need) => layout.holderOf(need) === edit.file);
          assert.deepEqual(inLoadingOrder(layout, edit.file, needs), [...new Set(written)], textAfter(edit));
        }
      });
  });
