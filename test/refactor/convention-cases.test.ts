// Small programs whose tools have conventions: mocks, routers, formatters and linters. Each says why.
import { assertRewrites, commandLine, editor, type RewriteCase } from '../support/rewriting';
import cases from './convention-cases.json';

for (const [where, front] of Object.entries({ 'on the command line': commandLine, 'in the editor': editor }))
  describe(`the conventions of a project's tools ${where}`, () => {
    for (const each of cases)
      it(each.name.replaceAll('-', ' '), () => assertRewrites(each as unknown as RewriteCase, front));
  });
