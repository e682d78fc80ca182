// Each command is really given to GCC, which says which files it reads.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import path from 'node:path';
import { edgesIn } from '../../support/check';
import { skipWithout } from '../../support/oracles';
import { type Files, workspace } from '../../support/workspace';

const FILES = {
  'app/main.c': '#include <gear.h>',
  'api/gear.h': '#include <shaft.h>\n#include <elf.h>',
  'api/tool.c': '',
  'posix/shaft.h': '',
  'win/shaft.h': '',
  'wrap/shaft.h': '#include_next <shaft.h>',
  'app/elf.h': '',
  'outer.rsp': '-Iapi\n@inner.rsp',
  'inner.rsp': '"-I" posix',
};
const withCommands = (...commands: string[]): Files => ({
  ...FILES,
  'compile_commands.json': JSON.stringify(
    commands.map((command) => ({ directory: '.', file: command.split(' ').at(-1), command })),
  ),
});
const fromHeader = (files: Files) => edgesIn(files).filter((edge) => edge.startsWith('api/gear.h'));

describe('a header under compile commands', () => {
  for (const options of [
    '@outer.rsp',
    '-Wp,-Iapi,-I,win -DX',
    '-Iapi -Xpreprocessor -I -Xpreprocessor win',
    '-Iapi -Iwin -Iposix -isystem win',
    '-Iapi -Iwin -isystem posix -idirafter ./win/',
    '--include-directory api --include-directory-after=win --include-directory=posix',
    '-Iapi -iquote win -iquote app -Iposix',
    '-Iapi -Iapp -Iwrap -Iwin -Iposix',
  ])
    it(`leads where GCC goes with ${options}`, function () {
      skipWithout('gcc', this);
      const files = withCommands('gcc -Iwin -Iposix -c api/tool.c', `gcc ${options} -c app/main.c`);
      const listing = execSync(`gcc ${options} -M app/main.c`, { cwd: workspace(files), encoding: 'utf8' });
      const read = (listing.match(/\S+\.h/g) ?? [])
        .filter((file) => !path.isAbsolute(file))
        .map((file) => path.posix.normalize(file));
      const edges = edgesIn(files).map((edge) => edge.split(' -> '));
      const reached = new Set(['app/main.c']);
      for (const file of reached) for (const [from, to] of edges) if (from === file) reached.add(to);
      assert.deepEqual([...reached].slice(1).sort(), read.sort());
    });

  it('has the includes of each source that reaches it', () => {
    const files = withCommands(
      'cc -Iapi -Iposix -c app/main.c',
      'cc -Iapi -Iwin -include gear.h -c api/tool.c',
    );
    assert.deepEqual(fromHeader(files), ['api/gear.h -> posix/shaft.h', 'api/gear.h -> win/shaft.h']);
  });

  it('says what it cannot tell if a response file is missing', () =>
    assert.ok(
      fromHeader(withCommands('cc -Iapi @gone.rsp -c app/main.c')).includes('api/gear.h -> ?shaft.h'),
    ));
});
