// Small programs that a careless rewrite breaks. Each says why.
import { assertRewrites, commandLine, editor, type RewriteCase } from '../support/rewriting';
import cases from './safe-cases.json';

for (const [where, front] of Object.entries({ 'on the command line': commandLine, 'in the editor': editor }))
  describe(`programs that must do the same after a rewrite ${where}`, () => {
    for (const each of cases)
      it(each.name.replaceAll('-', ' '), () => assertRewrites(each as unknown as RewriteCase, front));
  });
