import assert from 'node:assert/strict';
import { scanIncludes } from '../../../server/src/languages/c/scan';
import { check, checkFolder, diagnosticsIn, edgesIn, tanglesIn } from '../../support/check';
import { roundtrip } from '../../support/cli';
import { workspace, writeFiles } from '../../support/workspace';

describe('C and C++', () => {
  // As with `gcc -E -dI`, given both values of X: each includes all that are named yes, and none named no.
  const TEXTS = [
    '#include "yes"\n  #  include<yes> // "no"\n#import "yes"\n#include_next <yes>\n#includes "no"',
    '/* a */ /* b\n*/ # /* c */ include /* d */ "yes"\n#include \\\n "yes"',
    '// #include "no"\n/*\n#include "no"\n*/\n// spliced \\\n#include "no"\n#include "yes"',
    'int a; #include "no"\n#define TEXT \\\n#include "no"\n#include "yes"',
    'char *a = "/*", b = \'"\', *c = "\\"/*";\n#include "yes"\nchar *d = "a\\\n#include <no>";',
    'auto a = R"x(\n#include "no"\n)" /* )x";\n#include "yes"\nauto b = u8R"(\n#include "no"\n)";',
    `int a = 1'000; /* it's\n#include "no"\n*/\n#error can't /*\n#include "yes"`,
    '#if 0\n#include "no"\n#if 1\n#include "no"\n#else\n#include "no"\n#endif\n#include "no"\n#else\n#include "yes"\n#endif\n#include "yes"',
    '#if 0 // off\n#include "no"\n#elif X\n#include "yes"\n#elif 1\n#include "yes"\n#else\n#include "no"\n#endif',
    '#if 1 == 0\n#include "no"\n#endif\n#if (0)\n#include "no"\n#endif\n#if 0 && X\n#include "no"\n#endif\n#if false\n#include "no"\n#endif\n#include "yes"',
    '#if 0 || X\n#include "yes"\n#endif\n#if 0x10\n#include "yes"\n#endif\n#if 1 && X\n#else\n#include "yes"\n#endif\n#if 0 /* a */ + X\n#include "yes"\n#endif',
    '#if defined(X) && 0\n#include "no"\n#elif X && \\\n !1 /* off */\n#include "no"\n#elif (X || 1) && !0x0L\n#include "yes"\n#else\n#include "no"\n#endif',
    '#if X && 0 || X\n#include "yes"\n#endif\n#if X ? 1 : X && 0\n#include "yes"\n#endif\n#if X && 0 == 0\n#include "yes"\n#endif\n#if (0) + (X)\n#include "yes"\n#endif\n#if 0 /* a\n*/ || X\n#include "yes"\n#endif',
    '#if X\n#define NAME "yes"\n#else\n#define NAME <yes>\n#endif\n#define OTHER "no"\n#include NAME',
    '#ifdef X\n#include "yes"\n#else\n#include "yes"\n#endif\n#if 0\n/*\n#endif\n*/\n#include "no"\n#endif',
  ];
  for (const text of TEXTS)
    it(`finds the includes of ${JSON.stringify(text)}`, () => {
      for (const lineEnd of ['\n', '\r\n']) {
        const { imports } = scanIncludes(Buffer.from(text.replaceAll('\n', lineEnd)));
        assert.deepEqual(
          imports.map(({ specifier }) => specifier),
          text.match(/yes/g),
        );
      }
    });

  it('looks beside the file, in include folders, and then for a path that ends so', () => {
    const main = [
      '"near.h"',
      '<near.h>',
      '"api.h"',
      '"deep/only.h"',
      '<zlib.h>',
      '"twice.h"',
      '"gone.h"',
      '"gtest/gtest.h"',
      '<time.h>',
      '<sys/types.h>',
      '<vector>',
      '"config.h"',
    ];
    const empty = [
      'app/src/near.h',
      'app/include/near.h',
      'lib/include/api.h',
      'lib/src/api.h',
      'x/deep/only.h',
      'x/only.h',
      'deps/zlib.h',
      'x/twice.h',
      'y/twice.h',
      'x/time.h',
      'compat/sys/types.h',
      'config.h.in',
    ];
    const files = {
      'app/src/main.c': main.map((name) => `#include ${name}`).join('\n'),
      ...Object.fromEntries(empty.map((name) => [name, ''])),
    };
    assert.deepEqual(
      edgesIn(files).map((edge) => edge.replace('app/src/main.c -> ', '')),
      [
        'app/src/near.h',
        'app/include/near.h',
        'lib/include/api.h',
        'x/deep/only.h',
        'deps/zlib.h',
        '?twice.h',
        '?gone.h',
      ],
    );
    assert.match(check(files).diagnostics[0].message, /could be x\/twice.h or y\/twice.h/);
  });

  it('counts a missing header of its own in angle brackets too', () =>
    assert.deepEqual(
      edgesIn({ 'a.c': '#include <shop/gone.h>\n#include <other/lib.h>', 'include/shop/cart.h': '' }),
      ['a.c -> ?shop/gone.h'],
    ));

  it('counts an include whose name comes from elsewhere', () =>
    assert.deepEqual(edgesIn({ 'a.c': '#include PORT_HEADER' }), ['a.c -> ?PORT_HEADER']));

  it('does not take a header that wraps another of its name for a cycle, but does one that includes itself', () => {
    const files = {
      'util/time.h': '#include <time.h>',
      'util/zlib.h': '#include <zlib.h>',
      'include/stdio.h': '#include_next <stdio.h>',
      'again.h': '#include "again.h"',
    };
    assert.deepEqual(tanglesIn(files), [['again.h']]);
  });

  it('reads headers of any name once one of them is included', () => {
    const files = {
      'a.cpp': '#include <lib/Core>\n#include "rows.def"',
      'rows.def': '#include "a.cpp"',
      'lib/Core': '',
      'lib/Dense': '#include "Sparse"',
      'lib/Sparse': '#include "Dense"',
    };
    assert.deepEqual(tanglesIn(files), [
      ['a.cpp', 'rows.def'],
      ['lib/Dense', 'lib/Sparse'],
    ]);
  });

  describe('with compile_commands.json', () => {
    const FILES = {
      '.gitignore': 'build',
      'src/main.c': '#include "shape.h"\n#include <colour.h>',
      'old api/shape.h': '#include "colour.h"',
      'old api/x/colour.h': '#include <shape.h>',
      'include/shape.h': '',
      'include/colour.h': '',
    };
    const CYCLE = ['old api/shape.h', 'old api/x/colour.h'];
    const withCommands = (entry: (root: string) => object) => {
      const root = workspace(FILES);
      const { tangles, unresolved } = checkFolder(
        writeFiles(root, { 'build/compile_commands.json': JSON.stringify([entry(root)]) }),
      );
      return [tangles.map(({ members }) => members), unresolved];
    };

    it("goes by a command's options, for headers too", () => {
      assert.deepEqual(tanglesIn(FILES), []);
      assert.deepEqual(
        withCommands((root) => ({
          directory: `${root}/build`,
          file: '../src/main.c',
          command: `cc -isystem ../include -I"../old api" -I ../old\\ api/x -I/usr/include -c ../src/main.c`,
        })),
        [[CYCLE], []],
      );
      assert.deepEqual(
        withCommands((root) => ({
          directory: root,
          file: `${root}/src/main.c`,
          arguments: ['cl.exe', '/Iold api', '/I', 'old api\\x'],
        })),
        [[CYCLE], []],
      );
      assert.deepEqual(
        withCommands((root) => ({
          directory: root,
          file: 'src/main.c',
          arguments: ['cc', '-iquote', 'old api', '-iquoteold api/x', '-Iinclude'],
        })),
        [[], []],
      );
    });

    it('does without one that was written on another machine, and says where one is broken', () => {
      assert.deepEqual(
        withCommands(() => ({ directory: '/elsewhere', file: 'src/main.c', command: 'cc -Iinclude' })),
        [[], []],
      );
      const broken = {
        ...FILES,
        'compile_commands.json': '[\n{ "file": "a.c"\n"command": "" }]',
        'a.h': '#include "a.h"',
      };
      assert.deepEqual(diagnosticsIn(broken), [
        'a.h:1 cycle warning',
        'compile_commands.json:3 unreadable warning',
      ]);
    });
  });

  it('heeds an ignore comment, and names the cut as the next command', () => {
    const files = { 'a.h': '#pragma once\n#include "b.h"', 'b.h': '#pragma once\n#include "a.h"' };
    assert.match(roundtrip(workspace(files), 'check').stdout, /run: roundtrip cut \.$/m);
    assert.deepEqual(diagnosticsIn({ ...files, 'b.h': '#include "a.h" /* roundtrip-ignore */' }), []);
  });
});
