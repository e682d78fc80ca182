// The invariants of docs/architecture.md, checked with Roundtrip's own reader.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { check, edgeList, girth, tangles } from '../server/src';
import { scanImports } from '../server/src/languages/javascript/imports';

const ROOT = path.join(__dirname, '..');
const SOURCE_FOLDERS = ['server/src', 'client/src', 'media/src'];
/** Each may import from those after it. */
const LAYERS = [
  ['index.ts'],
  ['cli', 'lsp'],
  ['reports'],
  ['jobs'],
  ['refactor'],
  ['analysis'],
  ['workspace'],
  ['protocol'],
  ['languages'],
  ['readers'],
  ['algorithms'],
  ['graph'],
  ['common'],
];

const imports = SOURCE_FOLDERS.flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll('\\', '/')),
)
  .filter((file) => file.endsWith('.ts'))
  .flatMap((from) =>
    scanImports(fs.readFileSync(path.join(ROOT, from)), from).imports.map(({ specifier, kind }) => ({
      from,
      kind,
      to: specifier.startsWith('.') ? path.posix.join(from, '..', specifier) : specifier,
    })),
  );

const areaOf = (file: string) => /^server\/src\/([^/]+)/.exec(file)?.[1];
const layerOf = (file: string) => LAYERS.findIndex((areas) => areas.includes(areaOf(file)!));

function forbid(isBreach: (edge: (typeof imports)[number]) => unknown) {
  assert.ok(imports.length > 500);
  assert.deepEqual(
    imports.filter(isBreach).map(({ from, to }) => `${from} -> ${to}`),
    [],
  );
}

describe('the architecture', () => {
  it('has imports point down the layers', () => {
    forbid(
      ({ from, to }) =>
        areaOf(from) &&
        areaOf(to) &&
        areaOf(from) !== areaOf(to) &&
        !(layerOf(from) >= 0 && layerOf(from) < layerOf(to)),
    );
    forbid(({ from, to }) => areaOf(from) && /^(client|media)\//.test(to));
  });

  it('keeps graph/ and algorithms/ free of files, protocols and libraries', () => {
    forbid(({ from, to }) => /^(graph|algorithms)$/.test(areaOf(from)!) && !areaOf(to));
  });

  it("leaves users' files to workspace/", () => {
    // The others read only Roundtrip's own bundles, or write to the terminal.
    const allowed = /^server\/src\/(workspace\/|jobs\/bundle-file|cli\/terminal|reports\/html)/;
    forbid(({ from, to }) => areaOf(from) && /^(node:)?fs\b/.test(to) && !allowed.test(from));
  });

  it('has only lsp/ know LSP, and only client/ know VS Code', () => {
    forbid(({ from, to }) => to.startsWith('vscode-languageserver') && areaOf(from) !== 'lsp');
    forbid(({ from, to }) => /^vscode($|-languageclient)/.test(to) && !from.startsWith('client/'));
  });

  it('keeps each language to its folder, which only the table of languages names', () => {
    const folderOf = (file: string) => /src\/languages\/([^/]+)\//.exec(file)?.[1];
    forbid(
      ({ from, to }) =>
        folderOf(to) && folderOf(to) !== folderOf(from) && !from.endsWith('languages/languages.ts'),
    );
  });

  it('keeps analysis out of the client', () => {
    // Besides the protocol, it shares the names of the girth methods and the viewer's page.
    const shared = /^server\/src\/(protocol\/|algorithms\/girth\/methods|reports\/html)/;
    forbid(
      ({ from, to, kind }) => from.startsWith('client/') && kind !== 'type' && areaOf(to) && !shared.test(to),
    );
  });

  it('runs no program but git, and opens no connection', () => {
    forbid(({ from, to }) => /^(node:)?child_process/.test(to) && from !== 'server/src/workspace/git.ts');
    forbid(({ to }) => /^(node:)?(https?|http2|net|dgram|tls|dns)\b/.test(to));
  });

  it('has no cycle, even through type and lazy imports', () => {
    const result = check(
      SOURCE_FOLDERS.map((folder) => path.join(ROOT, folder)),
      { include: ['type', 'lazy'] },
    );
    assert.ok(result.files > 200);
    assert.deepEqual(
      [result.tangles.map(({ cycle }) => cycle), result.unresolved, result.skipped],
      [[], [], []],
    );
  });
});

describe('the library', () => {
  it('takes edges by name, and refuses a weight that no path can use', () => {
    const graph = edgeList([
      ['a', 'b', 2],
      ['c', 'a'],
      ['b', 'a', 0.5],
    ]);
    assert.deepEqual(
      [graph.names, tangles(graph), girth(graph).cycle],
      [['a', 'b', 'c'], [[0, 1]], { vertices: [0, 1], edges: [0, 2], length: 2.5 }],
    );
    assert.throws(() => edgeList([['a', 'b', -1]]), /Edge 1 weighs -1/);
  });
});
