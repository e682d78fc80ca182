// Prettier and ESLint, as a project would run them on its own files.
import fs from 'node:fs';
import { Linter } from 'eslint';
import simpleImportSort from 'eslint-plugin-simple-import-sort';
import * as prettier from 'prettier';
import tseslint from 'typescript-eslint';
import { filesIn } from './untangle';

const sourcesIn = (root: string) =>
  Object.entries(filesIn(root)).filter(([name]) => /^(?!node_modules\/).*\.ts$/.test(name));

const configFor = (rules: Linter.RulesRecord): Linter.Config => ({
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { ts: tseslint.plugin, 'simple-import-sort': simpleImportSort },
  rules,
});

async function formatted(file: string, text: string) {
  const options = await prettier.resolveConfig(file, { editorconfig: true, useCache: false });
  return prettier.format(text, { ...options, filepath: file });
}

/** Lets both tools fix what they can. */
export async function tidyUp(root: string, rules: Linter.RulesRecord) {
  for (const [name, text] of sourcesIn(root)) {
    const { output } = new Linter().verifyAndFix(text, configFor(rules), name);
    fs.writeFileSync(`${root}/${name}`, await formatted(`${root}/${name}`, output));
  }
}

/** Each with the text of its file. */
export async function complaintsIn(root: string, rules: Linter.RulesRecord) {
  const complaints: string[] = [];
  for (const [name, text] of sourcesIn(root)) {
    const messages = new Linter()
      .verify(text, configFor(rules), name)
      .map(({ line, message }) => `${line}: ${message}`);
    if ((await formatted(`${root}/${name}`, text)) !== text) messages.push('Prettier would change it');
    if (messages.length > 0) complaints.push(`${name}\n${messages.join('\n')}\n${text}`);
  }
  return complaints;
}
