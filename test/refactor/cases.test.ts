// Small programs that a step must free, through each front. Each says why.
import { assertRewrites, commandLine, editor, type RewriteCase } from '../support/rewriting';
import conventions from './convention-cases.json';
import reach from './reach-cases.json';

const CASES = { "the conventions of a project's tools": conventions, 'what a step reaches': reach };

for (const [subject, cases] of Object.entries(CASES))
  for (const [where, front] of Object.entries({
    'on the command line': commandLine,
    'in the editor': editor,
  }))
    describe(`${subject} ${where}`, () => {
      for (const each of cases)
        it(each.name.replaceAll('-', ' '), () => assertRewrites(each as unknown as RewriteCase, front));
    });
