import fs from 'node:fs';
import path from 'node:path';
import { git } from './oracles';
import { type Files, workspace, writeFiles } from './workspace';

export function commit(root: string) {
  git(root, 'add', '--all');
  git(root, 'commit', '--allow-empty', '--message=a');
  return root;
}

/** With the files committed on `main`, and a branch from there checked out. */
export function repository(files: string | Files, ...options: string[]) {
  const root = workspace(files);
  git(root, 'init', '--template=', '--initial-branch=main', ...options);
  git(commit(root), 'checkout', '-b', 'work');
  return root;
}

/** Writes files, and deletes those that are null. */
export function change(root: string, files: Record<string, string | null>) {
  for (const [name, text] of Object.entries(files)) {
    fs.rmSync(path.join(root, name.split(' -> ')[0]), { recursive: true, force: true });
    if (text !== null) writeFiles(root, { [name]: text });
  }
  return root;
}

/** A tangle of a and b, which reach `errors.js` through two more files. */
export const LAYERS = {
  'a.js': `import './b.js';`,
  'b.js': `import './a.js';\nimport './store.js';`,
  'store.js': `import './log.js';\nimport './errors.js';`,
  'log.js': `import './errors.js';`,
  'errors.js': 'export class Fault {}',
};
export const GUILTY = `export class Fault {}\nimport './a.js';`;
export const BLAME = 'This import pulls 3 more files into a tangle of 5';
