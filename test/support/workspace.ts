import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import './state-folder';

export type Files = Record<string, string | Buffer>;

let home: string | undefined;

/** A new, empty folder that is deleted when the process ends. */
export function scratchFolder() {
  if (!home) {
    // Only the native call expands a short name of Windows, such as RUNNER~1.
    const made = (home = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'roundtrip-'))));
    process.on('exit', () => fs.rmSync(made, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(path.join(home, 'w'));
}

/** Splits one string into files at its `//- name` lines, and takes off the indentation of those lines. */
export function parseFixture(fixture: string): Files {
  const [, ...parts] = fixture.split(/^( *)\/\/- (.+)\n?/m);
  const files: Files = {};
  for (let at = 0; at < parts.length; at += 3)
    files[parts[at + 1]] = parts[at + 2].replace(new RegExp(`^ {0,${parts[at].length}}`, 'gm'), '');
  return files;
}

/** A name of the form `link -> target` makes a symbolic link. */
export function writeFiles(root: string, files: string | Files) {
  for (const [name, content] of Object.entries(typeof files === 'string' ? parseFixture(files) : files)) {
    const [relative, target] = name.split(' -> ');
    const file = path.join(root, relative);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (target) fs.symlinkSync(target, file);
    else fs.writeFileSync(file, content);
  }
  return root;
}

export const workspace = (files: string | Files) => writeFiles(scratchFolder(), files);

export function copyOfExample() {
  const folder = path.join(scratchFolder(), 'shop');
  fs.cpSync(path.join(__dirname, '../../examples/shop'), folder, { recursive: true });
  return folder;
}

/** Where `needle` starts in `text`, as the protocol counts. */
export function positionOf(text: string, needle: string) {
  if (!text.includes(needle)) throw new Error(`There is no ${needle} in the text`);
  const lines = text.slice(0, text.indexOf(needle)).split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines[lines.length - 1].length };
}
