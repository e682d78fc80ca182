import { childOf, isInside, relativePath } from '../../../common/paths';
import type { Prober } from './probe';
import type { Tsconfig } from './tsconfig';

const OUTPUT_FOLDER =
  /^_?(dist|build|lib|out|output|esm?|cjs|mjs|umd|commonjs|module|types|typings|es\d+|esnext)([-_.]\w+)?$/;
const OUTPUT_EXTENSION = /(\.(d|esm?|cjs|umd|min|modern|module|development|production|bundle))*\.[cm]?[jt]s$/;
const SOURCE_FOLDERS = ['src', 'source', 'lib'];

/**
 * The source file that a package's entry point is built from, whether or not it has been built.
 * The package's tsconfig says, where it can; otherwise `dist/esm/a.js` is looked for as `src/a`.
 */
export function sourceOf(
  target: string,
  folder: string,
  configs: readonly Tsconfig[],
  prober: Prober,
): string | undefined {
  const stem = target.replace(OUTPUT_EXTENSION, '');
  const sourceRoots = SOURCE_FOLDERS.map((name) => childOf(folder, name));
  const candidates = configs.flatMap(({ outDir, rootDir }) =>
    outDir && outDir !== folder && isInside(stem, outDir)
      ? (rootDir ? [rootDir] : [...sourceRoots, folder]).map((root) =>
          childOf(root, relativePath(outDir, stem)),
        )
      : [],
  );

  const parts = relativePath(folder, stem).split('/');
  for (let dropped = 1; dropped < parts.length && OUTPUT_FOLDER.test(parts[dropped - 1]); dropped++) {
    const rest = parts.slice(dropped).join('/');
    candidates.push(...sourceRoots.map((root) => childOf(root, rest)));
    if (parts[0] !== 'lib') candidates.push(childOf(folder, rest));
  }
  for (const candidate of candidates) {
    const source = prober.file(candidate);
    if (source) return source;
  }
  return undefined;
}

/** A path, and for one in an output folder also the place that a build may have copied it from: `build/public` from `public`. */
export function withOriginal(path: string, folder: string): string[] {
  if (!isInside(path, folder) || !isBuilt(path, folder)) return [path];
  const original = childOf(folder, relativePath(folder, path).replace(/^[^/]+\//, ''));
  return [path, original];
}

/** Whether a path in a package lies in a folder that by its name only ever holds output. */
export const isBuilt = (path: string, folder: string): boolean =>
  /^(dist|build|out)\b[^/]*\//.test(relativePath(folder, path));
