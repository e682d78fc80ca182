// A small tangle for the tests of moves: `hub` declares `pad` and uses `view`, which uses `pad`.
import { assertRewrites, type RewriteCase } from '../support/rewriting';
import type { Files } from '../support/workspace';

export const VIEW = `import { view } from './view.js';\n`;
export const PAD = `export const pad = () => 1;\n`;
export const RUN = `export const run = () => view();\n`;
export const USER = `import { pad } from './hub.js';\nexport const view = () => pad();\n`;

export const manifest = (fields = {}) => JSON.stringify({ type: 'module', main: 'main.js', ...fields });
export const tsconfig = (options = {}, fields = {}) =>
  JSON.stringify({
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      lib: ['es2022'],
      types: [],
      strict: true,
      outDir: 'out',
      ...options,
    },
    ...fields,
  });

/** `pad` would move into `view.js`, its one user. */
export const scripts = (more: Files = {}): Files => ({
  'package.json': manifest(),
  'main.js': `import { run } from './hub.js';\nconsole.log(run());\n`,
  'hub.js': VIEW + PAD + RUN,
  'view.js': USER,
  ...more,
});

export const typed = (more: Files = {}, options = {}): Files => ({
  'package.json': manifest(),
  'tsconfig.json': tsconfig(options),
  'main.ts': `import { run } from './hub.js';\nexport const result = run();\n`,
  ...('hub.tsx' in more ? {} : { 'hub.ts': VIEW + PAD + RUN }),
  ...('view.tsx' in more ? {} : { 'view.ts': USER }),
  ...more,
});

/** With this `view` passes on more than it declares, so `pad` needs a file of its own. */
export const NO_NEIGHBOUR = { 'all.js': `export * from './view.js';\n` };

/** Takes every step. Unless that is to be refused, no cycle may be left. */
export const assertMoves = (files: Files, expected: Partial<RewriteCase> = {}) =>
  assertRewrites({
    files,
    run: 'main.ts' in files ? 'tsc' : 'main.js',
    args: ['untangle', '.', '--apply', '--all'],
    frees: !expected.isRefused,
    ...expected,
  });
