// Holds Roundtrip to real packages: their recorded tangles, and the TypeScript compiler's reading of every file.
// With folders as arguments, it compares only the reading, on those.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { isComponent, isJavaScriptSource } from '../../server/src/languages/javascript/dialect';
import { scanImports } from '../../server/src/languages/javascript/imports';
import { MAX_PARSED_SIZE } from '../../server/src/languages/language';
import { roundtrip } from '../../test/support/cli';
import { importsByScanner } from '../../test/support/our-imports';
import { functionsByCompiler, functionsInOutline } from '../../test/support/outline-oracle';
import { importsByCompiler } from '../../test/support/typescript-oracle';
import { bundle } from '../build/bundle';
import { main, userPath } from '../programs';
import { corpora, type Corpus, corpusFolder } from '../samples/corpora';

const CUTS_PER_FILE = 12;
const CUT_EVERYWHERE_BELOW = 1500;

function checkTangles(corpus: Corpus, folder: string): string {
  const sorted = (tangles: string[][]): string[][] => tangles.map((members) => members.toSorted()).sort();
  const run = (flags: string) =>
    roundtrip(
      folder,
      `check --format json ${flags}`,
    ).json() as import('../../server/src/reports/check-json').CheckResult;
  const [plain, lazy] = [run(''), run('--include lazy')];
  assert.deepEqual(sorted(plain.tangles.map(({ members }) => members)), sorted(corpus.tangles));
  assert.deepEqual(
    sorted(lazy.tangles.map(({ members }) => members)),
    sorted(corpus.tanglesWithLazy ?? corpus.tangles),
  );
  assert.equal(plain.files, corpus.files);
  assert.equal(Math.min(...plain.tangles.map(({ girth }) => girth)), corpus.girth ?? Infinity);
  assert.deepEqual(
    [...plain.diagnostics, ...lazy.diagnostics].filter(({ code }) => code === 'load-crash'),
    [],
  );
  return `${plain.files} files, ${plain.tangles.length} tangles, ${lazy.tangles.length} with lazy edges`;
}

function checkReading(folder: string): string {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile() && isJavaScriptSource(entry.name) && !isComponent(entry.name))
    .map((entry) => path.join(entry.parentPath, entry.name));
  const differences: string[] = [];
  let [imports, cuts] = [0, 0];
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const [ours, theirs] = [
      new Set(importsByScanner(text, file, {})),
      new Set(importsByCompiler(text, file, {})),
    ];
    for (const each of ours) if (!theirs.has(each)) differences.push(`${file} ours only: ${each}`);
    for (const each of theirs) if (!ours.has(each)) differences.push(`${file} compiler only: ${each}`);
    imports += theirs.size;
    const functions = functionsByCompiler(text, file);
    if (
      functions &&
      String(functions) !== String(functionsInOutline(text, file)) &&
      text.length <= MAX_PARSED_SIZE
    )
      differences.push(`${file}: the outline has other functions`);

    const bytes = Buffer.from(text);
    const stride = bytes.length < CUT_EVERYWHERE_BELOW ? 1 : Math.ceil(bytes.length / CUTS_PER_FILE);
    for (let end = 0; end < bytes.length; end += stride, cuts++) scanImports(bytes.subarray(0, end), file);
  }
  assert.ok(
    differences.length === 0,
    `${differences.length} differences:\n${differences.slice(0, 40).join('\n')}`,
  );
  return `${imports} imports in ${files.length} files, and their functions, read as the compiler does; ${cuts} cut-off files scanned`;
}

main(async () => {
  await bundle();
  const folders = process.argv.slice(2).map(userPath);
  const checks: [string, () => string][] =
    folders.length > 0
      ? folders.map((folder) => [folder, () => checkReading(folder)])
      : corpora.map((corpus) => [
          corpus.package,
          () =>
            `${checkTangles(corpus, corpusFolder(corpus.name))}; ${checkReading(corpusFolder(corpus.name))}`,
        ]);
  let failed = 0;
  for (const [name, check] of checks) {
    try {
      console.log(`ok    ${name}: ${check()}`);
    } catch (error) {
      console.log(`FAIL  ${name}: ${(error as Error).message}`);
      failed++;
    }
  }
  console.log(`${checks.length - failed} passed, ${failed} failed`);
  return Number(failed > 0);
});
