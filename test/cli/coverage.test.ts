// "No cycles" is said only of what was understood.
import assert from 'node:assert/strict';
import path from 'node:path';
import { check } from '../support/check';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const imports = (...specifiers: string[]) => specifiers.map((each) => `import '${each}';\n`).join('');
const unresolvedIn = (files: Record<string, string>) =>
  check(files).unresolved.map(({ specifier }) => specifier);

describe('a bare import', () => {
  it('is unresolved unless something says that it is a package', () => {
    const quiet = [
      ...[
        'fs/promises',
        'node:test',
        'npm:x',
        'jsr:@std/x',
        'https://x.test/a.js',
        'virtual:x',
        'astro:content',
        'bun',
        'vscode',
      ],
      ...[
        '$app/stores',
        '@theme/Tabs',
        'own/x',
        'above',
        '@only/types',
        'installed/x',
        '@in/lock',
        'made-up/a',
        'x/a.css',
      ],
    ];
    const unresolved = unresolvedIn({
      'package.json': '{ "devDependencies": { "above": "1", "@types/only__types": "1" } }',
      'node_modules/installed/x.js': '',
      'yarn.lock': '\n"@in/lock@^1":\n\nconfig@1:\n\nlonger-lock@1:\n',
      'env.d.ts': `declare module 'made-up/*';\ndeclare module '*';`,
      'other/package.json': '{ "dependencies": { "beside": "1" } }',
      'app/package.json':
        '{ "peerDependencies": { "own": "*" }, "dependencies": { "member": "workspace:*" } }',
      'app/config.js': '',
      'app/src/a.js': imports(...quiet, 'beside', 'lock', 'member', 'config', 'constructor'),
      'app/test/fixtures/a.js': imports('anything', './gone'),
    });
    assert.deepEqual(unresolved, ['beside', 'lock', 'member', 'config', 'constructor', './gone', 'member']);
  });

  it('is listed with the others of its prefix, and with an alias that then resolves them', () => {
    const files = {
      'package.json': '{}',
      'src/core/a.ts': imports('@core/b', '@core/parts', 'lodash/get', '@/get'),
      'src/core/b.ts': imports('@core/a.js'),
      'src/core/parts/index.ts': '',
      'src/get.ts': '',
    };
    const lines = roundtrip(workspace(files), 'check').stdout.split('\n');
    assert.match(
      lines[1],
      /a.ts:1:8 {2}Cannot find "@core\/b" and 2 more imports from "@core". Try "aliases": { "@core": ".\/src\/core" }/,
    );
    assert.match(
      lines[2],
      /"lodash\/get" \(no manifest above this file declares it\), so a cycle through it would be missed$/,
    );
    const advice = check(files).unresolved.flatMap((each) => /{.*}/.exec(each.advice ?? '') ?? []);
    const aliases = Object.assign({}, ...advice.map((each) => JSON.parse(each)));
    const after = check(files, { aliases });
    assert.deepEqual([after.tangles.length, after.unresolved.map(({ prefix }) => prefix)], [1, ['lodash']]);
  });

  it('gets the folder that it lacks in Python', () => {
    const [{ advice }] = check({
      'main.py': 'import kit.a',
      'libs/kit/__init__.py': '',
      'libs/kit/a.py': '',
    }).unresolved;
    assert.equal(advice, 'Try "pythonPaths": ["libs"] in roundtrip.json');
  });
});

describe('the summary', () => {
  it('counts imports of ignored, excluded and unbuilt files, and lists no build output', () => {
    const root = workspace({
      '.gitignore': 'lib/\ngenerated/\n*.js\n_version.py\n_stamp.py',
      'roundtrip.json': '{ "exclude": ["old"] }',
      'a.ts': imports('./lib/b', './old', './lib/c.css', './dist/x.js', './generated/y', './slip.js'),
      'lib/b.ts': '',
      'lib/c.css': '',
      'old/index.ts': '',
      'p/__init__.py': 'from . import _version\nfrom ._stamp import x',
      'p/_version.py': '',
    });
    const { stdout, stderr } = roundtrip(root, 'check');
    assert.match(
      stdout,
      /No cycles in what could be read and resolved. 2 files read, 0 skipped, 1 import unresolved, 3 of ignored or excluded files, 3 of unbuilt output.\n$/,
    );
    assert.deepEqual([stdout.includes('dist'), stderr.match(/dist/g)], [false, ['dist']]);
    const { ignored, unbuilt } = roundtrip(root, 'check --format json').json();
    assert.deepEqual(
      [ignored.map(({ specifier }) => specifier), unbuilt],
      [['./lib/b', './old', '._version'], 3],
    );
  });

  it('counts the files of other languages, and says first if there are no others', () => {
    const files = {
      'Cargo.toml': '[package]\nname = "a"',
      'src/lib.rs': '',
      'c/a.cs': '',
      'c/b.cs': '',
      'run.sh': '',
      'node_modules/x/a.rb': '',
    };
    const { stdout } = roundtrip(workspace(files), 'check');
    assert.match(stdout, /^No source file was analysed. Roundtrip does not read C#, Rust.\n/);
    assert.match(
      stdout,
      /No cycles in what could be read and resolved. 1 file read, 0 skipped, 3 unread \(C# 2, Rust 1\)/,
    );
    assert.match(
      roundtrip(workspace({ 'A.scala': '' }), 'check').stdout,
      /^Nothing was analysed.*does not read Scala/,
    );
    assert.match(
      roundtrip(workspace({ 'A.scala': '', 'a.js': '' }), 'scc --format json').stderr,
      /1 unread \(Scala\)/,
    );
  });

  it('says first that a named source was skipped, without failing for it', () => {
    const root = workspace({
      '.gitignore': 'b.js',
      'a.js': '',
      'b.js': '',
      'c.d.ts': '',
      'D.scala': 'package d',
    });
    const { status, stdout } = roundtrip(root, 'check a.js b.js c.d.ts');
    assert.deepEqual(
      [status, ...stdout.split('\n').slice(0, 2)],
      [
        0,
        'b.js was skipped: it is ignored or excluded.',
        'c.d.ts was skipped: it holds only types, and type edges do not count.',
      ],
    );
    assert.match(stdout, /1 file read, 2 skipped/);
    assert.match(roundtrip(root, 'check D.scala').stderr, /Roundtrip does not read Scala/);
  });
});

describe('paths for a code host', () => {
  it('start at the top of the repository, wherever check is run', () => {
    const root = workspace({ 'repository/.git/HEAD': '', 'repository/web/a.js': `import './a.js';` });
    for (const [folder, operand] of [
      ['repository/web', '.'],
      ['.', 'repository/web/a.js'],
    ]) {
      const run = (format: string) =>
        roundtrip(path.join(root, folder), `check ${operand} --format ${format}`);
      assert.match(run('github').stdout, /^::warning file=web\/a.js,/);
      assert.deepEqual(run('sarif').stdout.match(/(?<="uri":")[^"]*/g), ['web/a.js', 'web/a.js']);
    }
  });
});
