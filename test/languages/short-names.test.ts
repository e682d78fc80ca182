import assert from 'node:assert/strict';
import { Random } from '../../server/src/graph/random';
import { shortNamer } from '../../server/src/languages/short-names';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const namesOf = (paths: string[]) => {
  const files = paths.map((path) => `/work/${path}`);
  return files.map(shortNamer(() => files, '/work'));
};

describe("a file's short name", () => {
  it('is the shortest end of its path that tells it apart, and an index file keeps its folder', () => {
    const paths = ['src/a.ts', 'src/x/b.ts', 'src/y/b.ts', 'lib/y/b.ts', 'b.ts', 'src/ui/index.ts'];
    assert.deepEqual(namesOf(paths), ['a.ts', 'x/b.ts', 'src/y/b.ts', 'lib/y/b.ts', 'b.ts', 'ui/index.ts']);
  });

  it('is never that of another file', () => {
    const random = new Random(1);
    const pick = (...items: string[]) => items[random.below(items.length)];
    for (let round = 0; round < 200; round++) {
      const path = () =>
        [
          ...Array.from({ length: random.below(4) }, () => pick('a', 'b', 'ab')),
          pick('x.ts', 'ax.ts', 'index.ts'),
        ].join('/');
      const paths = [...new Set(Array.from({ length: 12 }, path))];
      namesOf(paths).forEach((name, index) => {
        const meant = paths.includes(name) ? [name] : paths.filter((each) => each.endsWith(`/${name}`));
        assert.deepEqual(meant, [paths[index]]);
      });
    }
  });

  it('is the same in every command, and counts files that are on no cycle', () => {
    const root = workspace(`
      //- package.json
      { "type": "module", "main": "app/main.js" }
      //- app/main.js
      import './remote/post.js';
      //- app/remote/post.js
      import { send } from './client.js';
      export const LIMIT = 1;
      console.log(send());
      //- app/remote/client.js
      import { LIMIT } from './post.js';
      console.log('client');
      export const send = () => LIMIT;
      //- app/local/post.js
      export const other = 1;
    `);
    for (const command of ['check', 'cut', 'untangle', 'untangle app/remote', 'why client.js']) {
      const { stdout } = roundtrip(root, command);
      assert.match(stdout, / remote\/post\.js/, command);
      assert.doesNotMatch(stdout, /[ (]post\.js/, command);
    }
  });

  it('makes a tangle known by the file that holds it together, not the one with the most imports', () => {
    const imports = (...names: string[]) => names.map((name) => `import './${name}.js';`).join('\n');
    const layer = ['p', 'q', 'r', 's'];
    const root = workspace({
      'a.js': imports(...layer),
      'b.js': imports(...layer),
      ...Object.fromEntries(layer.map((name) => [`${name}.js`, imports('y', 'z')])),
      'y.js': imports('neck'),
      'z.js': imports('neck'),
      'neck.js': imports('a', 'b'),
    });
    assert.match(roundtrip(root, 'check').stdout, /^Tangle of 9 files around neck\.js/);
  });
});
