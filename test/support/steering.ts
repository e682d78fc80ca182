// Programs whose plans have several steps, for the tests that choose among them.
import { execFileSync } from 'node:child_process';
import type { Files } from './workspace';

/** A tangle of three in a folder. Its one step moves `LIMIT` to `limit.js`. */
export const hubIn = (folder: string, value = '1'): Record<string, string> => ({
  [`${folder}/hub.js`]: `import { one } from './one.js';\nimport { two } from './two.js';\nexport const LIMIT = ${value};\nexport const hub = () => one() + two();\n`,
  [`${folder}/one.js`]: `import { LIMIT } from './hub.js';\nexport const one = () => LIMIT;\n`,
  [`${folder}/two.js`]: `import { LIMIT } from './hub.js';\nexport const two = () => LIMIT;\n`,
});

/** With a `main.js` that prints what the `hub` of each folder gives. */
export const programOf = (folders: readonly string[], files: Files): Files => ({
  'package.json': '{ "type": "module", "main": "main.js" }\n',
  'main.js': [
    ...folders.map(
      (folder, index) => `import { hub as hub${index} } from ${JSON.stringify(`./${folder}/hub.js`)};\n`,
    ),
    `console.log(${folders.map((_, index) => `hub${index}()`).join(', ')});\n`,
  ].join(''),
  ...files,
});

/** One step for each folder, in their order. */
export const hubs = (...folders: string[]) =>
  programOf(folders, Object.assign({}, ...folders.map((folder) => hubIn(folder))));

/** Its step is for review, as the two effects would change places. */
export const doubtfulHubIn = (folder: string) => ({
  ...hubIn(folder, `(console.log('limit'), 1)`),
  [`${folder}/one.js`]: `import { LIMIT } from './hub.js';\nconsole.log('one');\nexport const one = () => LIMIT;\n`,
});

/** `LIMIT` and `STEP` must both move before their five users leave the tangle. `hub` and `spoke` call each other. */
export const twoHubsIn = (folder: string): Record<string, string> => {
  const users = ['one', 'two', 'three', 'four', 'five'];
  const imports = users.map((name) => `import { ${name} } from './${name}.js';\n`).join('');
  const sum = users.map((name) => `${name}()`).join(' + ');
  return {
    [`${folder}/hub.js`]: `${imports}import { spoke } from './spoke.js';\nexport const LIMIT = 1;\nexport const hub = (n = 1) => n && ${sum} + spoke(n - 1);\n`,
    [`${folder}/spoke.js`]: `import { hub } from './hub.js';\nexport const STEP = 2;\nexport const spoke = (n) => hub(n);\n`,
    ...Object.fromEntries(
      users.map((name) => [
        `${folder}/${name}.js`,
        `import { LIMIT } from './hub.js';\nimport { STEP } from './spoke.js';\nexport const ${name} = () => LIMIT + STEP;\n`,
      ]),
    ),
  };
};

export const outputOf = (root: string, ...flags: string[]) =>
  execFileSync(process.execPath, [...flags, 'main.js'], { cwd: root, encoding: 'utf8' });
