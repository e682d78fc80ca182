import assert from 'node:assert/strict';
import fs from 'node:fs';
import { undoLastRunIn } from '../../../server/src/workspace/writing/undo';
import { writeChange, writeGenerated } from '../../../server/src/workspace/writing/write-change';
import { bytesIn } from '../../support/bytes';
import { intercepting, systemError } from '../../support/faults';
import { scratchFolder, workspace } from '../../support/workspace';
import { creating, replacing } from './changes';

const raw = (bytes: string) => Buffer.from(bytes, 'latin1');
const utf8 = (text: string) => Buffer.from(text).toString('latin1');

describe('writeChange', () => {
  it('writes no file if one is stale, in the way, read-only or cannot be made', () => {
    const root = workspace({ 'a.js': 'a', 'b.js': 'b', 'c.js': 'c', 'twin.js -> a.js': '' });
    fs.chmodSync(`${root}/c.js`, 0o444);
    const original = bytesIn(root);
    const first = [creating(`${root}/new.js`, `${root}/a.js`, 'N'), replacing(`${root}/a.js`, 'a', 'A')];
    for (const [last, message] of [
      [{ ...replacing(`${root}/b.js`, 'b', 'B'), before: 'older' }, /b\.js .* changed since it was read/],
      [creating(`${root}/b.js`, `${root}/a.js`, 'B'), /b\.js .* there already/],
      [replacing(`${root}/c.js`, 'c', 'C'), /c\.js .* read-only/],
      [replacing(`${root}/twin.js`, 'a', 'other'), /the same file/],
      [creating(`${root}/no/d.js`, `${root}/a.js`, 'D'), /No file was changed, as .*d\.js/],
    ] as const) {
      assert.throws(() => writeChange([...first, last], root), message);
      assert.deepEqual(bytesIn(root), original);
    }
    assert.equal(undoLastRunIn(root), undefined);
  });

  for (const [what, write] of Object.entries({
    source: (file: string, root: string) => writeChange([replacing(file, 'old', 'newer')], root),
    'a generated file': (file: string, root: string) => writeGenerated(file, 'newer', root),
  }))
    it(`keeps the owner, mode and links of ${what}, and so does undo`, () => {
      const root = workspace({ plain: 'old', hard: 'old', target: 'old', 'soft -> target': '' });
      fs.linkSync(`${root}/hard`, `${root}/other`);
      for (const name of ['plain', 'hard', 'target']) {
        if (process.getuid?.() === 0) fs.chownSync(`${root}/${name}`, 1234, 5678);
        fs.chmodSync(`${root}/${name}`, 0o751);
      }
      const marks = () =>
        fs.readdirSync(root).map((name) => {
          const { uid, gid, mode, nlink } = fs.lstatSync(`${root}/${name}`);
          return { name, uid, gid, mode, nlink };
        });
      const before = marks();
      const names = ['plain', 'hard', 'soft'];
      for (const name of names) write(`${root}/${name}`, root);
      assert.deepEqual([marks(), new Set(Object.values(bytesIn(root)))], [before, new Set(['newer'])]);
      for (const name of names) assert.ok(undoLastRunIn(root), name);
      assert.deepEqual([marks(), new Set(Object.values(bytesIn(root)))], [before, new Set(['old'])]);
    });

  it("gives a new file its model's owner and mode, but not the right to run", () => {
    const root = workspace({ 'a.js': 'a' });
    if (process.getuid?.() === 0) fs.chownSync(`${root}/a.js`, 1234, 5678);
    fs.chmodSync(`${root}/a.js`, 0o750);
    writeChange([creating(`${root}/b.js`, `${root}/a.js`, 'b')], root);
    const [model, made] = ['a.js', 'b.js'].map((name) => fs.statSync(`${root}/${name}`));
    assert.deepEqual([made.uid, made.gid, made.mode & 0o777], [model.uid, model.gid, 0o640]);
  });

  it('generates a file through a link that leads nowhere yet', () => {
    const root = workspace({ 'link -> shared/real': '', 'shared/other': '' });
    writeGenerated(`${root}/link`, 'text', root);
    assert.equal(fs.readFileSync(`${root}/shared/real`, 'utf8'), 'text');
  });

  it('overwrites a file whose folder is closed to it, and does without hard links', () => {
    for (const isRefused of [
      (name: string, [path]: unknown[]) => name === 'openSync' && String(path).endsWith('.tmp'),
      (name: string) => name === 'linkSync',
    ]) {
      const root = workspace({ 'a.js': 'a' });
      intercepting(
        (name, args, proceed) => {
          if (isRefused(name, args)) throw systemError('EPERM');
          return proceed();
        },
        () => writeChange([replacing(`${root}/a.js`, 'a', 'longer')], root),
      );
      assert.deepEqual(bytesIn(root), { 'a.js': 'longer' });
    }
  });
});

describe('code that moves between encodings', () => {
  /** Moves the line of `giver` that starts with "moved" to the end of `receiver`, and to a new file. */
  function move(giver: string, receiver: string) {
    const root = workspace({ 'giver.js': raw(giver), 'receiver.js': raw(receiver) });
    const [line] = /moved.*\n/.exec(replacing(`${root}/giver.js`, 'moved', '').before!)!;
    writeChange(
      [
        creating(`${root}/new.js`, `${root}/giver.js`, line),
        replacing(`${root}/receiver.js`, 'end', line),
        replacing(`${root}/giver.js`, line, ''),
      ],
      root,
    );
    return bytesIn(root);
  }

  const MOVED = { 'UTF-8': utf8(`moved('café 😀');\n`), 'Latin-1': `moved('caf\xe9');\n` };
  const AROUND = {
    ASCII: '// plain\n',
    'UTF-8': utf8('// café\n'),
    'one Latin-1 byte': '// caf\xe9\n',
    'mostly Latin-1': `// \xe9t\xe9 \xe0 \x80 ${utf8('é')}\n`,
    'mostly UTF-8': `// ${utf8('été à')} No\xeb\n`,
  };
  for (const [encoding, moved] of Object.entries(MOVED))
    it(`keeps its ${encoding} bytes, and so does all around it`, () => {
      for (const [from, left] of Object.entries(AROUND))
        for (const [to, there] of Object.entries(AROUND))
          assert.deepEqual(
            move(left + moved + left, `${there}end`),
            { 'giver.js': left + left, 'new.js': moved, 'receiver.js': there + moved },
            `from ${from} to ${to}`,
          );
    });

  it('is encoded anew between UTF-16 and the others', () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1');
    assert.equal(
      move(utf16(`moved('é');\n`), '// \xe9\nend')['receiver.js'],
      `// \xe9\n${utf8(`moved('é');\n`)}`,
    );
    assert.equal(move(`moved('\xe9');\n`, utf16('end'))['receiver.js'], utf16(`moved('é');\n`));
  });
});

describe('the records for undo', () => {
  const { XDG_STATE_HOME, TMPDIR = '/tmp' } = process.env;
  let folder: string;
  beforeEach(() => (folder = `${(process.env.XDG_STATE_HOME = scratchFolder())}/roundtrip/undo`));
  afterEach(() => Object.assign(process.env, { XDG_STATE_HOME, TMPDIR }));

  it('are private, and only the last 100 are kept', () => {
    const root = scratchFolder();
    for (let run = 1; run <= 103; run++) writeGenerated(`${root}/a`, String(run), root);
    const names = fs.readdirSync(folder);
    assert.equal(names.length, 100);
    assert.deepEqual(
      [folder, `${folder}/${names[0]}`].map((path) => fs.statSync(path).mode & 0o777),
      [0o700, 0o600],
    );
    while (undoLastRunIn(root));
    assert.deepEqual(bytesIn(root), { a: '3' });
  });

  it('are dropped past 64 MiB, but for the newest', () => {
    const root = scratchFolder();
    writeGenerated(`${root}/a`, 'one', root);
    fs.truncateSync(`${folder}/${fs.readdirSync(folder)[0]}`, 64 * 2 ** 20);
    writeGenerated(`${root}/a`, 'two', root);
    assert.equal(fs.readdirSync(folder).length, 1);
  });

  it('are passed over if damaged or of another version', () => {
    const root = scratchFolder();
    writeGenerated(`${root}/a`, 'one', root);
    const record = `${folder}/${fs.readdirSync(folder)[0]}`;
    for (const text of [fs.readFileSync(record, 'utf8').replace('"version":1', '"version":2'), '{"ver']) {
      fs.writeFileSync(record, text);
      assert.equal(undoLastRunIn(root), undefined);
    }
  });

  it('go to a private temporary folder for a user without a home', () => {
    const root = workspace({ file: '' });
    Object.assign(process.env, { XDG_STATE_HOME: `${root}/file/state`, TMPDIR: scratchFolder() });
    writeGenerated(`${root}/a`, 'one', root);
    assert.deepEqual(undoLastRunIn(root)?.deleted, [`${root}/a`]);
    fs.chmodSync(`${process.env.TMPDIR}/${fs.readdirSync(process.env.TMPDIR!)[0]}`, 0o777);
    assert.throws(() => writeGenerated(`${root}/a`, 'one', root), /No file was changed.*not private/);
  });
});
