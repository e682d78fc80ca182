// Projects that are made to measure, each in a scratch folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { corpusFolder } from '../../scripts/samples/corpora';
import { tanglesIn } from '../../scripts/samples/repositories';
import { Random } from '../../server/src/graph/random';
import { checkJson } from '../../test/support/cli';
import { workspace, writeFiles } from '../../test/support/workspace';

/** No time counts unless the answer is right. */
function checked(folder: string, files: number, tangles: readonly string[][]): string {
  const result = checkJson(folder);
  assert.deepEqual(
    [result.files, tanglesIn(result, 'modules')],
    [files, tangles.map((members) => members.toSorted())],
  );
  return folder;
}

/** Six copies of monaco's modules, less its two huge generated files. */
export function largeTree(): string {
  const folder = workspace({ 'package.json': '{ "name": "large" }' });
  const filter = (file: string): boolean => !/\/typescript\/lib\/(typescriptServices|lib)\.js$/.test(file);
  for (let copy = 0; copy < 6; copy++)
    fs.cpSync(path.join(corpusFolder('monaco'), 'esm'), path.join(folder, `src/copy${copy}`), {
      recursive: true,
      filter,
    });
  return checked(folder, 8106, []);
}

export const plantedFile = (index: number): string => `src/planted/d${index % 25}/f${index}.ts`;

/** A module that uses each of the given ones inside a function. */
export function plantedText(index: number, imports: readonly number[]): string {
  const lines = imports.map((other) => `import { f${other} } from '../d${other % 25}/f${other}';\n`);
  return `${lines.join('')}\nexport function f${index}(): unknown[] {\n  return [${imports.map((other) => `f${other}`).join(', ')}];\n}\n`;
}

/** Adds a ring with two random chords from each file. Returns each file's imports. */
export function plantTangle(folder: string, size: number): number[][] {
  const random = new Random(1);
  const imports = Array.from({ length: size }, (_, index) =>
    [...new Set([(index + 1) % size, random.below(size), random.below(size)])].filter(
      (other) => other !== index,
    ),
  );
  writeFiles(
    folder,
    Object.fromEntries(imports.map((others, index) => [plantedFile(index), plantedText(index, others)])),
  );
  return imports;
}

/** Folders of 40 files of 2 kB, each with five imports. One folder in ten holds a tangle. */
export function generatedTree(files: number): string {
  const random = new Random(2);
  const fileAt = (index: number): string =>
    `d${Math.floor(index / 1600)}/e${Math.floor(index / 40)}/f${index}`;
  const body =
    'export function pad(a: string, b: number): string {\n  return `${a}`.padStart(b / 2, " "); // A comment.\n}\n'.repeat(
      18,
    );
  const folder = workspace({ 'package.json': '{ "name": "generated" }' });
  const tangles: string[][] = [];
  for (let index = 0; index < files; index++) {
    // Imports lead to earlier folders, but for a ring of three at the start of every tenth.
    const first = index - (index % 40);
    const targets = first === 0 ? [] : Array.from({ length: 5 }, () => random.below(first));
    if (index % 400 < 3) targets.push(first + ((index + 1 - first) % 3));
    if (index % 400 === 0) tangles.push([0, 1, 2].map((offset) => `src/${fileAt(index + offset)}.ts`));
    writeFiles(folder, {
      [`src/${fileAt(index)}.ts`]:
        targets
          .map(
            (target, at) =>
              `import { pad as p${at} } from '../../${fileAt(target)}';\nexport const v${at} = () => p${at};\n`,
          )
          .join('') + body,
    });
  }
  return checked(folder, files, tangles.sort());
}
