// Small programs shaped like real crash reports, and like real code that only looks as if it would crash.
import assert from 'node:assert/strict';
import { check } from '../../support/check';
import cases from './crash-cases.json';

describe('the recorded programs', () => {
  for (const { name, files, expect } of cases) {
    it(name.replaceAll('-', ' '), () => {
      const { diagnostics, tangles } = check(files);
      const filesWith = (wanted: string) =>
        diagnostics.filter(({ entry, severity }) => entry && severity === wanted).map(({ file }) => file);
      assert.ok(tangles.length + filesWith('error').length > 0);
      assert.deepEqual([filesWith('error'), filesWith('warning')], [expect.crash ?? [], expect.warn ?? []]);
    });
  }
});
