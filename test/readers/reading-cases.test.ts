import assert from 'node:assert/strict';
import { roundtrip } from '../support/cli';
import { git, skipWithout } from '../support/oracles';
import { type Files, workspace } from '../support/workspace';
import cases from './reading-cases.json';

describe('inputs that are easy to misread', () => {
  for (const { name, why, files, args = ['check', '.'], ...expected } of cases) {
    it(name, function () {
      const root = workspace(files as unknown as Files);
      if (expected.git) {
        skipWithout('git', this);
        git(root, 'init', '--template=');
        git(root, 'add', '-f', '.');
      }
      const {
        length,
        components,
        tangles = [],
        unresolved = [],
        unread = [],
      } = roundtrip(root, [...args, '--format', 'json']).json();
      const found = length ?? components ?? tangles.map(({ members }) => members);
      // All but a language that is not read are read rightly, although some may merely be reported.
      if (unread.length > 0)
        assert.deepEqual([expected.orReported, unread], [true, [{ language: 'Rust', files: 3 }]], why);
      else assert.deepEqual([found, unresolved], [expected.girth ?? expected.tangles, []], why);
    });
  }
});
