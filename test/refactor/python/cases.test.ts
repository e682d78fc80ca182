// Small Python programs, run before and after. Each says why it is here.
import { assertRewrites, commandLine, editor, type RewriteCase } from '../../support/rewriting';
import cases from './cases.json';

describe('Python programs that must do the same after a rewrite', () => {
  for (const each of cases) {
    const words = each.name.replaceAll('-', ' ');
    it(words, () => assertRewrites(each as unknown as RewriteCase, commandLine));
    if (!each.args)
      it(`${words}, in the editor`, () => assertRewrites(each as unknown as RewriteCase, editor));
  }
});
