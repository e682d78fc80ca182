import assert from 'node:assert/strict';
import { roundtrip } from '../support/cli';
import { assertRewrites } from '../support/rewriting';
import { filesIn } from '../support/untangle';
import { type Files, workspace } from '../support/workspace';
import { inn, MAIN } from './python/inn';

const HOIST = ['hoist', '.', '--apply'];
const judged = (files: Files) => roundtrip(workspace(files), 'hoist --format json').json().imports;

async function assertStays(files: Files, run: string, reason: RegExp) {
  const [{ verdict, reason: given }] = judged(files);
  assert.deepEqual([verdict, reason.test(given)], ['review', true], given);
  await assertRewrites({ files, run, args: HOIST, isRefused: true });
}

describe('hoisting in Python', () => {
  const ROOMS = 'class Room:\n    beds = 2\n\n\nclass Suite:\n    beds = 4\n';
  const LATE = 'def run():\n    from inn.rooms import Room\n\n    return Room.beds\n';
  const desk = (code: string, more: Files = {}) =>
    inn('', { 'inn/rooms.py': ROOMS, 'inn/desk.py': code, ...more });
  const hoisted = async (code: string) =>
    (await assertRewrites({ files: desk(code), run: 'main.py', args: HOIST }))['inn/desk.py'];

  it('merges with an import at the top, and drops a comment that only excused it', async () =>
    assert.equal(
      await hoisted(
        'import os\n\nfrom inn.rooms import Suite\n\n\ndef run():\n    # Imported here to avoid a circular import.\n    from inn.rooms import Room  # noqa: PLC0415\n\n    return Room.beds, Suite.beds, os.sep\n',
      ),
      'import os\n\nfrom inn.rooms import Room, Suite\n\n\ndef run():\n    return Room.beds, Suite.beds, os.sep\n',
    ));

  it('starts a section of its own, and keeps a comment that says something else', async () =>
    assert.equal(
      await hoisted(
        '"""The desk."""\n\nimport os\n\n\ndef run():\n    # Beds are counted at night.\n    from inn.rooms import Room\n    return Room.beds, os.sep\n',
      ),
      '"""The desk."""\n\nimport os\n\nfrom inn.rooms import Room\n\n\ndef run():\n    # Beds are counted at night.\n    return Room.beds, os.sep\n',
    ));

  it('writes one import for two functions, and takes it out of TYPE_CHECKING', async () => {
    const guard =
      'from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    from inn.rooms import Room\n\n\n';
    const text = await hoisted(`${guard}${LATE}\n\n${LATE.replace('run()', 'other() -> "Room"')}`);
    assert.equal(text.match(/import Room/g)?.length, 1, text);
  });

  it('takes eval for code only where it is code', () => {
    const verdictWith = (line: string) => judged(desk(`${LATE}\n\ndef other(x):\n    ${line}\n`))[0].verdict;
    assert.equal(verdictWith(`"""Unlike "eval(x)", it's safe."""  # Nor globals().`), 'free');
    for (const line of ['return "#", eval(x)', 'return f"{eval(x)}"', String.raw`return '\'', eval(x), ''`])
      assert.equal(verdictWith(line), 'review', line);
  });

  it('names the cycle of one that is needed', () => {
    const [{ verdict, cycle, line, to }] = judged(
      desk(LATE, { 'inn/rooms.py': `from inn.desk import run\n${ROOMS}` }),
    );
    assert.deepEqual(
      { verdict, cycle, line, to },
      { verdict: 'needed', cycle: ['inn/desk.py', 'inn/rooms.py'], line: 2, to: 'inn/rooms.py' },
    );
  });

  const CASES: Record<string, [files: Files, reason: RegExp]> = {
    'a name that a test patches': [
      desk(LATE, { 'test_it.py': 'from unittest import mock\n\nmock.patch("inn.rooms.Room")\n' }),
      /patch|replace/,
    ],
    'a name that the top has already': [desk(`Room = 1\n\n\n${LATE}`), /Room/],
    'a builtin that another function uses': [
      desk(
        'def run():\n    from inn.rooms import Room as len\n\n    return other()\n\n\ndef other():\n    return len("x")\n',
      ),
      /len/,
    ],
    'a name that its function binds again': [
      desk('def run():\n    from inn.rooms import Room\n\n    Room = Room.beds\n    return Room\n'),
      /Room/,
    ],
    'a name that a loop elsewhere has': [
      desk(`${LATE}\n\ndef each(all):\n    for _, Room in all:\n        yield Room\n`),
      /loop/,
    ],
    'a name that an outer function has': [
      desk(
        'def run(Room=1):\n    def inner():\n        from inn.rooms import Room\n\n        return Room.beds\n\n    return inner()\n',
      ),
      /Room/,
    ],
    'an optional dependency': [
      desk(
        'def run():\n    try:\n        from inn.rooms import Room\n    except ImportError:\n        return 0\n    return Room.beds\n',
      ),
      /optional/,
    ],
    'a package that would load at the start': [
      desk(LATE, { 'inn/rooms.py': `import numpy\n${ROOMS}`, 'main.py': 'import inn.desk\n' }),
      /numpy/,
    ],
    'more for importing the package': [desk(LATE, { 'inn/__init__.py': 'from . import desk\n' }), /start-up/],
    'an effect of its target': [
      desk(`print("desk")\n\n\n${LATE}`, { 'inn/rooms.py': `print("rooms")\n${ROOMS}` }),
      /rooms\.py/,
    ],
    "Django's ready()": [
      desk('class Config:\n    pass\n\n\ndef run():\n    return 1\n', {
        'inn/apps.py':
          'from django.apps import AppConfig\n\n\nclass Inn(AppConfig):\n    def ready(self):\n        from inn import rooms\n',
      }),
      /ready/,
    ],
    'a name that a star import would pass on': [
      desk(LATE, { 'main.py': `Room = 1\nfrom inn.desk import *\nprint(Room)\n` }),
      /Room/,
    ],
    'a target that is loaded afresh': [
      desk(LATE, { 'main.py': `${MAIN}import importlib, inn.rooms\nimportlib.reload(inn.rooms)\n` }),
      /another module/,
    ],
  };
  for (const [why, [files, reason]] of Object.entries(CASES))
    it(`leaves ${why} for review`, () => assertStays(files, 'main.py', reason));

  it('with --all and --verify, takes what the command allows', () => {
    const root = workspace(
      desk(`${LATE}\n\ndef lock():\n    from inn.vault import Vault\n\n    return Vault\n`, {
        'inn/__init__.py': 'from . import desk\n',
        'inn/vault.py': 'from inn_vault_driver import Vault\n',
      }),
    );
    const { imports } = roundtrip(root, [
      ...HOIST,
      '--all',
      '--verify',
      'python3 -B main.py',
      '--format',
      'json',
    ]).json();
    assert.deepEqual(
      imports.map(({ hoisted: isUp }: { hoisted: boolean }) => isUp),
      [true, false],
    );
    roundtrip(root, 'undo');
    assert.ok(filesIn(root)['inn/desk.py'].startsWith(LATE));
  });
});

describe('hoisting in CommonJS', () => {
  const ROOMS = 'exports.beds = 2;\nexports.baths = 1;\n';
  const LATE = `exports.run = () => {\n  const { beds } = require('./rooms');\n  return beds;\n};\n`;
  const desk = (code: string, more: Files = {}) => ({
    'package.json': '{ "private": true, "main": "main.js" }',
    'main.js': `require('./rooms');\nconsole.log(require('./desk').run());\n`,
    'rooms.js': ROOMS,
    'desk.js': code,
    ...more,
  });
  const hoisted = async (code: string) =>
    (await assertRewrites({ files: desk(code), run: 'main.js', args: HOIST }))['desk.js'];

  it("goes below 'use strict' and the other requires", async () =>
    assert.equal(
      await hoisted(
        `'use strict';\n\nconst os = require('os');\n\nexports.run = () => {\n  // Avoid a circular dependency.\n  const rooms = require('./rooms');\n\n  return rooms.beds + os.EOL;\n};\n`,
      ),
      `'use strict';\n\nconst os = require('os');\nconst rooms = require('./rooms');\n\nexports.run = () => {\n  return rooms.beds + os.EOL;\n};\n`,
    ));

  it('merges with a pattern at the top', async () =>
    assert.equal(
      await hoisted(
        `const { baths } = require('./rooms');\n\n${LATE.replace('return beds', 'return beds + baths')}`,
      ),
      `const { baths, beds } = require('./rooms');\n\nexports.run = () => {\n  return beds + baths;\n};\n`,
    ));

  it('keeps one that closes a cycle', () =>
    assert.deepEqual(judged(desk(LATE, { 'rooms.js': `require('./desk');\n${ROOMS}` }))[0].cycle, [
      'desk.js',
      'rooms.js',
    ]));

  it('passes over import()', () =>
    assert.deepEqual(judged(desk(`exports.run = () => import('./rooms.js');\n`)), []));

  const CASES: Record<string, [files: Files, reason: RegExp]> = {
    'an export that changes later': [
      desk(LATE, { 'rooms.js': `${ROOMS}exports.add = () => exports.beds++;\n` }),
      /beds/,
    ],
    'an export that another file assigns': [
      desk(LATE, {
        'main.js': `const desk = require('./desk');\nrequire('./rooms').beds = 3;\nconsole.log(desk.run());\n`,
      }),
      /beds/,
    ],
    'exports that are replaced later': [
      desk(LATE, { 'rooms.js': `${ROOMS}exports.reset = () => { module.exports = {}; };\n` }),
      /rooms/,
    ],
    'a name that the top has already': [desk(`const beds = 1;\n${LATE}`), /beds/],
    'a global that another function uses': [desk(`${LATE}exports.other = () => typeof beds;\n`), /beds/],
    'a variable that is assigned': [
      desk(LATE.replace('const', 'let').replace('return beds', 'return ++beds')),
      /beds/,
    ],
    'an optional dependency': [
      desk(
        `exports.run = () => {\n  try {\n    const rooms = require('./rooms');\n    return rooms.beds;\n  } catch {}\n};\n`,
      ),
      /optional/,
    ],
    'a require within an expression': [desk(`exports.run = () => require('./rooms').beds;\n`), /declaration/],
    'an effect of its target': [
      desk(`console.log('desk');\n${LATE}`, {
        'main.js': `console.log(require('./desk').run());\n`,
        'rooms.js': `console.log('rooms');\n${ROOMS}`,
      }),
      /rooms/,
    ],
  };
  for (const [why, [files, reason]] of Object.entries(CASES))
    it(`leaves ${why} for review`, () => assertStays(files, 'main.js', reason));
});
