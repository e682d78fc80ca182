// Bundles everything that runs into dist/. With READABLE=1 our own code is not minified, for debugging and profiling.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { thirdPartyNotices } from './notices';

export const ROOT = path.join(__dirname, '../..');
const DIST = path.join(ROOT, 'dist');
const WORKERS = 'server/src/jobs/workers';

/** Large libraries get a file each, so that a run which does not use one never reads it. */
const LIBRARIES = [
  'yaml',
  'diff',
  'smol-toml',
  'saxes',
  'ignore',
  'picomatch',
  'jsonc-parser',
  'semver/functions/satisfies',
];
const libraryFile = (name: string): string => `lib-${name.replace('@', '').replaceAll('/', '-')}`;

const separateLibraries: Plugin = {
  name: 'separate-libraries',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^(${LIBRARIES.join('|')})$`) }, (request) =>
      // Another library may use several parts of this one, which must then be of the same copy.
      request.importer.includes('node_modules')
        ? undefined
        : { path: `./${libraryFile(request.path)}.js`, external: true },
    ),
};

/** What `check` often does without. The command line gets each as a file of its own, by the name it is required under. */
const PARTS: Record<string, string> = {
  './commands/others': 'server/src/cli/commands/others.ts',
  '../commands/others': 'server/src/cli/commands/others.ts',
  '../hazards/hazards': 'server/src/analysis/hazards/hazards.ts',
  './untangling': 'server/src/languages/javascript/untangling.ts',
  './python/python': 'server/src/languages/python/python.ts',
  './rewriting': 'server/src/languages/python/rewriting.ts',
  './jvm/jvm': 'server/src/languages/jvm/jvm.ts',
  './go/go': 'server/src/languages/go/go.ts',
  './c/c': 'server/src/languages/c/c.ts',
  './ancestry': 'server/src/analysis/changes/ancestry.ts',
  './grouped': 'server/src/analysis/graphs/grouped.ts',
  './import-efforts': 'server/src/analysis/graphs/import-efforts.ts',
  './package-graph': 'server/src/analysis/graphs/package-graph.ts',
  '../findings/lazy-references': 'server/src/analysis/findings/lazy-references.ts',
  '../graphs/graph-file-analysis': 'server/src/analysis/graphs/graph-file-analysis.ts',
  '../../algorithms/cut/causes': 'server/src/algorithms/cut/causes.ts',
  '../../algorithms/girth/girth': 'server/src/algorithms/girth/girth.ts',
};
/** They keep track of what is being worked out and read, so the parts must all have the one copy. */
const SHARED = ['server/src/common/derived', 'server/src/common/observed'];
const partFile = (name: string): string => `part-${path.basename(name)}`;

const separateParts: Plugin = {
  name: 'separate-parts',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path: name, kind, resolveDir }) =>
      (kind === 'require-call' && name in PARTS) ||
      SHARED.some((file) => path.join(resolveDir, name) === path.join(ROOT, file))
        ? { path: `./${partFile(name)}.js`, external: true }
        : undefined,
    ),
};

const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  outdir: 'dist',
  sourcemap: true,
  metafile: true,
  minify: true,
  logLevel: 'warning',
} satisfies BuildOptions;
// jsonc-parser's `main` is a UMD file whose inner requires cannot be bundled.
const FOR_NODE = {
  ...COMMON,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
} satisfies BuildOptions;

/** The cache tells builds apart by this, as two of them may have the same version number. */
function digestOfBundles(): string {
  const hash = createHash('sha256');
  for (const name of fs.readdirSync(DIST).sort())
    if (name.endsWith('.js')) hash.update(fs.readFileSync(path.join(DIST, name)));
  return hash.digest('hex');
}

export async function bundle(): Promise<void> {
  fs.rmSync(DIST, { recursive: true, force: true });
  const workers = fs
    .readdirSync(path.join(ROOT, WORKERS))
    .map((file) => [`worker-${path.parse(file).name}`, `${WORKERS}/${file}`]);
  const minify = !process.env.READABLE;
  const parts = [...Object.entries(PARTS), ...SHARED.map((file) => [file, `${file}.ts`])].map(
    ([name, file]) => [partFile(name), file],
  );
  const results = await Promise.all([
    build({
      ...FOR_NODE,
      entryPoints: Object.fromEntries(LIBRARIES.map((name) => [libraryFile(name), name])),
    }),
    build({
      ...FOR_NODE,
      minify,
      external: ['vscode', './main.js'],
      plugins: [separateLibraries],
      entryPoints: {
        cli: 'server/src/cli/launch.ts',
        index: 'server/src/index.ts',
        eslint: 'server/src/eslint/plugin.ts',
        server: 'server/src/lsp/main.ts',
        extension: 'client/src/extension.ts',
        ...Object.fromEntries(workers),
      },
    }),
    build({
      ...FOR_NODE,
      minify,
      plugins: [separateLibraries, separateParts],
      entryPoints: { main: 'server/src/cli/main.ts', ...Object.fromEntries(parts) },
    }),
    build({
      ...COMMON,
      platform: 'browser',
      target: 'es2022',
      entryPoints: {
        viewer: 'media/src/main.ts',
        'viewer-layout': 'media/src/layout-worker.ts',
        'viewer-style': 'media/viewer.css',
      },
    }),
  ]);
  fs.writeFileSync(path.join(DIST, 'build-id.txt'), digestOfBundles());
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  fs.writeFileSync(path.join(DIST, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(ROOT, bundled));
}
