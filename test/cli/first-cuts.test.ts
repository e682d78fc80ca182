import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { roundtrip } from '../support/cli';
import { workspace, writeFiles } from '../support/workspace';

const calling = (name: string, ...others: string[]) =>
  `${others.map((other) => `import { ${other} } from './${other}.js';\n`).join('')}export const ${name} = () =>\n  [${others}];\n`;

/** Three files that all use each other, and a long way round that one import closes. */
const FILES = {
  'a.js': calling('a', 'b', 'c'),
  'b.js': calling('b', 'a', 'c'),
  'c.js': calling('c', 'a', 'b', 'x'),
  'x.js': calling('x', 'y', 'z'),
  'y.js': calling('y', 'a'),
  'z.js': calling('z', 'b'),
};

describe('what to remove first', () => {
  it('leads the text of cut, and is in its JSON', () => {
    const root = workspace(FILES);
    assert.deepEqual(roundtrip(root, 'cut').stdout.split('\n').slice(0, 4), [
      'What to remove first, to free the most of the 6 files on cycles:',
      '  1. c.js:3:19  c.js → x.js frees 3 files, leaving 3 on cycles',
      '     It carries x, used on line 5.',
      '',
    ]);
    assert.deepEqual(roundtrip(root, 'cut --format json').json().order, [
      { from: 'c.js', to: 'x.js', filesOnCycles: 3 },
    ]);
  });

  it('says so if no one import frees a file', () => {
    const root = workspace({ ...FILES, 'c.js': calling('c', 'a', 'b') });
    assert.match(roundtrip(root, 'cut').stdout, /^No one import frees any of the 3 files/);
  });

  it('ends a plan, as the code will be once its steps are taken', () => {
    const root = workspace({
      ...FILES,
      'a.js': `${calling('a', 'b', 'c', 'leaf')}export const LIMIT = 1;\n`,
      'leaf.js': `import { LIMIT } from './a.js';\nexport const leaf = () => LIMIT;`,
    });
    const { steps, remaining } = roundtrip(root, 'untangle --format json').json();
    assert.equal(steps.length, 1);
    roundtrip(root, 'untangle --apply --all');
    assert.deepEqual(remaining[0].order, roundtrip(root, 'cut --format json').json().order);
  });

  describe('between Java packages', () => {
    const java = (name: string, ...uses: string[]) => {
      const [pack, type] = name.split('.');
      const fields = uses.map((use, index) => `${use.split('.')[1]} field${index};`).join(' ');
      const imports = uses.filter((use) => !use.startsWith(`${pack}.`)).map((use) => `import ${use};\n`);
      return [
        `${pack}/${type}.java`,
        `package ${pack};\n${imports.join('')}public class ${type} { ${fields} }\n`,
      ];
    };
    const project = (...usedByCheck: string[]) =>
      workspace(
        Object.fromEntries([
          ...['A', 'B', 'C'].map((type) => java(`core.${type}`, 'helper.Check')),
          ...['P', 'Q'].map((type) => java(`helper.${type}`, 'core.A', 'core.B')),
          java('helper.Check', ...usedByCheck),
          java('helper.Failure'),
        ]),
      );

    it('is a move of one class, which does remove those imports', () => {
      const root = project('helper.Failure');
      assert.match(
        roundtrip(root, 'cut').stdout,
        /Moving Check to a new package would spare 3 of the 3 imports\. It would take along Failure, which it uses\.\n {2}3 imports of Check, in helper:\n {4}core\/A\.java:2:8 /,
      );
      for (const type of ['Check', 'Failure']) fs.rmSync(path.join(root, `helper/${type}.java`));
      writeFiles(
        root,
        Object.fromEntries([
          ...['A', 'B', 'C'].map((type) => java(`core.${type}`, 'moved.Check')),
          java('moved.Check', 'moved.Failure'),
          java('moved.Failure'),
        ]),
      );
      assert.match(roundtrip(root, 'cut').stdout, /^No cycle/);
    });

    it('counts what the move spares once the cut is found again', () => {
      const root = workspace(
        Object.fromEntries([
          ...['A', 'B', 'C', 'D', 'E'].map((type) =>
            java(`core.${type}`, 'helper.Check', 'core.B', 'core.C', 'core.F'),
          ),
          ...['P', 'Q', 'R', 'S'].map((type) => java(`helper.${type}`, 'core.A')),
          java('core.F', 'helper.P'),
          java('helper.Check'),
        ]),
      );
      assert.match(
        roundtrip(root, 'cut').stdout,
        /Moving Check to a new package would spare 3 of the 4 imports[^]*4 imports of A,/,
      );
    });

    it('is no move if the class would bring the cycle along', () => {
      assert.doesNotMatch(
        roundtrip(project('helper.P', 'helper.Q', 'helper.Failure'), 'cut').stdout,
        /Moving/,
      );
    });
  });
});

describe("check's last line", () => {
  const hint = (files: Record<string, string>) =>
    /To see .*/.exec(roundtrip(workspace(files), 'check').stdout)?.[0];

  it('names untangle only if that has a step', () => {
    assert.equal(hint(FILES), 'To see what to remove, run: roundtrip cut .');
    const accidental = {
      'a.js': `${calling('a', 'b')}export const c = 1;`,
      'b.js': `import { c } from './a.js';\nexport const b = () => c;`,
    };
    assert.equal(hint(accidental), 'To see what to move, run: roundtrip untangle .');
  });

  it('leaves the planning of a larger project to why', () => {
    const others = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`other${index}.js`, '']));
    assert.equal(hint({ ...FILES, ...others }), 'To see what to do first, run: roundtrip why c.js');
  });
});
