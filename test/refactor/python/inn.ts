// A small package, `inn`, for the tests of Python's rewrites.
import { assertRewrites, type RewriteCase } from '../../support/rewriting';
import { type Files, parseFixture } from '../../support/workspace';

export const MAIN = 'from inn.desk import run\n\nif __name__ == "__main__":\n    print(run())\n';

export const inn = (fixture: string, more: Files = {}): Files => ({
  'main.py': MAIN,
  'inn/__init__.py': '',
  ...parseFixture(`${fixture.trimEnd()}\n`),
  ...more,
});

export const rewrites = (files: Files, more: Partial<RewriteCase> = {}) =>
  assertRewrites({ files, run: 'main.py', ...more });
