// The invariants of docs/architecture.md, checked with Roundtrip's own reader.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { check, edgeList, girth, tangles } from '../server/src';
import { scanImports } from '../server/src/languages/javascript/imports';
import { literalsIn, requiresIn } from './support/own-syntax';

const ROOT = path.join(__dirname, '..');
const SOURCE_FOLDERS = ['server/src', 'client/src', 'media/src'];
/** Each may import from those after it. */
const LAYERS = [
  ['index.ts'],
  ['cli', 'lsp', 'eslint'],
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

const sourceFiles = SOURCE_FOLDERS.flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll('\\', '/')),
).filter((file) => file.endsWith('.ts'));

const imports = sourceFiles.flatMap((from) =>
  scanImports(fs.readFileSync(path.join(ROOT, from)), from).imports.map(({ specifier, kind }) => ({
    from,
    kind,
    to: specifier.startsWith('.') ? path.posix.join(from, '..', specifier) : specifier,
  })),
);

/** A word that is a whole string, or one of a regular expression's alternatives. */
const word = (words: string) => new RegExp(`^(${words})$|^/.*[(|^](${words})[|)$]`);
/** The same for the end of a file's name. */
const extension = (endings: string) =>
  new RegExp(`^[\\w./*-]*\\.(${endings})$|^/.*\\\\\\.(.*[(|])?(${endings})(?![\\w-])`);

/** What gives away that code knows one language. */
const OF_ONE_LANGUAGE = [
  /\b__[a-z]\w*__\b|\b(globalThis|module\.exports|TYPE_CHECKING|import type|use (strict|client|server))\b/,
  word('default|exports|this|self|super|arguments|prototype|constructor|window|[A-Z]\\w*Error|Error'),
  word('node_modules|site-packages|pyvenv\\.cfg'),
  extension('s?css|s\\?css|ss|less|sass|styl'),
  extension('[cm]?[jt]sx?|\\[cm\\]|\\[jt\\]s|vue|svelte|astro|pyi?|java|kt|go|[ch]pp'),
];

/** The files that may hold such words. */
const MAY_KNOW_LANGUAGES = [
  // A language's own folder, and the tables that have a row for each.
  /^server\/src\/languages\/(\w+\/|(languages|unread|index-files)\.ts)/,
  // Manifests, lockfiles and graph files are formats of their own.
  /^server\/src\/(readers\/|workspace\/graph-file\.ts)/,
  // These name Roundtrip's own bundles.
  /^(server\/src\/(jobs\/bundle-file|reports\/html|cli\/(launch|commands\/lsp))|client\/src\/connection)\.ts/,
  // Yet to be moved.
  /^server\/src\/(analysis\/(loading|declarations)\/|refactor\/|languages\/(load-program|platform)|workspace\/decode)/,
];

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

  it('has only lsp/ know LSP, only eslint/ know ESLint, and only client/ know VS Code', () => {
    forbid(({ from, to }) => to.startsWith('vscode-languageserver') && areaOf(from) !== 'lsp');
    forbid(({ from, to, kind }) => to === 'eslint' && (kind !== 'type' || areaOf(from) !== 'eslint'));
    forbid(({ from, to }) => /^vscode($|-languageclient)/.test(to) && !from.startsWith('client/'));
  });

  it('keeps each language to its folder, which only the table of languages names', () => {
    const folderOf = (file: string) => /src\/languages\/([^/]+)\//.exec(file)?.[1];
    forbid(
      ({ from, to }) =>
        folderOf(to) && folderOf(to) !== folderOf(from) && !from.endsWith('languages/languages.ts'),
    );
  });

  it("has no name, global or extension of one language outside that language's folder", () => {
    const isOfOneLanguage = (literal: string) => OF_ONE_LANGUAGE.some((pattern) => pattern.test(literal));
    const caught = [
      '__init__',
      'default',
      'module.exports',
      'TypeError',
      'index.ts',
      /^(global|self)$/,
      /\.\w*(ss|styl)$/,
      /\.py[iw]?$/,
      /\.[cm]?[jt]sx?$/,
    ];
    const passed = ['The seed (default 1)', 'window/showMessage', 'in this file', './go/go', /\.json$/];
    assert.deepEqual(
      [...caught, ...passed].filter((literal) => isOfOneLanguage(String(literal))),
      caught,
    );

    const breaches = sourceFiles
      .filter((file) => !MAY_KNOW_LANGUAGES.some((pattern) => pattern.test(file)))
      .flatMap((file) =>
        literalsIn(file)
          .filter(isOfOneLanguage)
          .map((literal) => `${file}: ${literal}`),
      );
    assert.deepEqual(breaches, []);
  });

  it('loads a module late only through `lazy`, with the type of the module that it requires', () => {
    const requires = sourceFiles.flatMap((file) => requiresIn(file).map((each) => ({ file, ...each })));
    assert.ok(requires.length > 50);
    // These two start other bundles, which have no source of that name.
    const starters = ['server/src/cli/launch.ts', 'server/src/cli/commands/lsp.ts'];
    assert.deepEqual(
      requires.filter(({ file, isLazy }) => !isLazy && !starters.includes(file)),
      [],
    );
  });

  it('keeps analysis out of the client', () => {
    // Besides the protocol, it shares the names of the girth methods and the viewer's page.
    const shared = /^server\/src\/(protocol\/|algorithms\/girth\/methods|reports\/html)/;
    forbid(
      ({ from, to, kind }) => from.startsWith('client/') && kind !== 'type' && areaOf(to) && !shared.test(to),
    );
  });

  it('runs no program but git and the command after --verify, and opens no connection', () => {
    const runners = ['server/src/workspace/git.ts', 'server/src/workspace/run-command.ts'];
    forbid(({ from, to }) => /^(node:)?child_process/.test(to) && !runners.includes(from));
    // So neither the server nor the library can be made to run a command.
    const callers = imports.filter(
      ({ to, kind }) => to === 'server/src/workspace/run-command' && kind !== 'type',
    );
    assert.deepEqual(
      callers.map(({ from }) => from),
      ['server/src/cli/steps/project-command.ts'],
    );
    forbid(({ from, to }) => areaOf(to) === 'cli' && areaOf(from) !== 'cli');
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
