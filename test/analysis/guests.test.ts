import assert from 'node:assert/strict';
import { check } from '../support/check';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const scripts = (count: number, extension = 'js') =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`s${index}.${extension}`, '']));
const GUESTS = {
  java: {
    'android/a/A.java': 'package a; class A { b.B b; }',
    'android/b/B.java': 'package b; class B { a.A a; }',
  },
  kotlin: {
    'android/a.kt': 'package a; class A(val x: b.B)',
    'android/b.kt': 'package b; class B(val x: a.A)',
  },
  go: {
    'tool/go.mod': 'module m',
    'tool/a/a.go': 'package a; import "m/b"',
    'tool/b/b.go': 'package b; import "m/a"',
  },
  c: { 'native/a.h': '#include "b.h"', 'native/b.h': '#include "a.h"' },
  'C++': { 'native/a.hpp': '#include "b.hpp"', 'native/b.hpp': '#include "a.hpp"' },
};
const severities = (files, overrides = {}) => [
  ...new Set(check(files, overrides).diagnostics.map(({ severity }) => severity)),
];

describe('a language that a project is not mainly written in', () => {
  for (const [name, files] of Object.entries(GUESTS))
    it(`fails nothing unless it is named: ${name}`, () => {
      const grave = name === 'go' ? 'error' : 'warning';
      const hosted = { ...files, ...scripts(2) };
      assert.deepEqual(severities({ ...files, ...scripts(1) }), [grave]);
      assert.deepEqual(severities({ ...files, ...scripts(2, 'rs') }), ['information']);
      assert.deepEqual(
        severities(hosted, {
          folders: true,
          severity: { cycle: 'error' },
          languages: [name === 'java' ? 'kotlin' : 'java'],
        }),
        ['information'],
      );
      assert.deepEqual(severities({ ...hosted, 'roundtrip.json': JSON.stringify({ languages: [name] }) }), [
        grave,
      ]);
    });

  it('is a guest when vendored, however many files it has', () => {
    const files = { 'deps/z/a.h': '#include "b.h"', 'deps/z/b.h': '#include "a.h"', 'deps/z/c.h': '' };
    assert.deepEqual(severities({ ...files, ...scripts(1) }), ['information']);
    assert.deepEqual(severities({ ...files, 'main.c': '' }), ['information']);
    assert.deepEqual(severities(files, { languages: ['c'] }), ['warning']);
  });

  it('fails nothing for its configuration or unresolved imports either, and leaves the host its own cycles', () => {
    const files = {
      ...scripts(5),
      ...GUESTS.c,
      'native/c.c': '#include "gone.h"',
      'compile_commands.json': '{',
      'roundtrip.json': '{ "severity": { "unresolved": "error" } }',
    };
    assert.equal(roundtrip(workspace(files), 'check').status, 0);
    assert.deepEqual(severities({ ...files, 'a.js': `import './a.js';` }), ['warning', 'information']);
  });

  it('must be one that there is', () => {
    const { status, stderr } = roundtrip(
      workspace({ 'roundtrip.json': '{\n"languages": ["jav"] }' }),
      'check',
    );
    assert.deepEqual(
      [status, /roundtrip.json:2.*list of languages \(java, kotlin, go, c, cpp/.test(stderr)],
      [2, true],
    );
  });

  it('is not the default graph of the graph commands, which say so', () => {
    const scc = (files) => roundtrip(workspace(files), 'scc --format json');
    assert.deepEqual(scc(GUESTS.java).json().components, [['a', 'b']]);
    const { json, stderr } = scc({ ...GUESTS.java, ...scripts(1) });
    assert.deepEqual(
      [json().components, stderr],
      [[], 'This graph leaves out 2 source files; see --graph namespaces.\n'],
    );
  });
});
