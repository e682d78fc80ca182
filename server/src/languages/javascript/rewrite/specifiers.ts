// How one file would name another, in the style of an import that it has.
import { posix } from 'node:path';
import { folderOf, nameOf, relativePath } from '../../../common/paths';
import type { Link } from '../../language';
import { isComponent } from '../dialect';
import type { Resolver } from '../resolve/resolver';

export const EXTENSION = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const OUTPUT_EXTENSIONS: Record<string, string | undefined> = {
  '.ts': '.js',
  '.tsx': '.js',
  '.mts': '.mjs',
  '.cts': '.cjs',
};

export interface Naming {
  readonly importer: string;
  /** The import whose alias and kind of extension are to be followed. */
  readonly like: Pick<Link, 'specifier' | 'target'>;
  /** All of the importer's. */
  readonly links: readonly Link[];
}

/** Nothing if there is no reliable way. A `file` that has yet to be written needs a `neighbour` in its folder. */
export function specifierFor(
  { importer, like: { specifier, target }, links }: Naming,
  file: string,
  resolver: Resolver,
  neighbour = file,
): string | undefined {
  const origin = resolver.originOf(importer);
  const [written = ''] = EXTENSION.exec(specifier) ?? [];
  const namesSources = written !== '' && written in OUTPUT_EXTENSIONS;
  const spellings = (path: string): string[] => {
    const [real = ''] = EXTENSION.exec(path) ?? [];
    const needsExtension =
      written !== '' || isComponent(path) || /^\.[cm]/.test(real) || needsExtensions(links);
    const stem = path.slice(0, -real.length);
    const full = needsExtension ? [stem + (namesSources ? real : (OUTPUT_EXTENSIONS[real] ?? real))] : [];
    return [...full, ...(neighbour === file ? [stem.replace(/\/index$/, '')] : []), stem];
  };
  const paths = spellings(neighbour);

  const relative = paths.map((path) => relativePath(origin.folder, path).replace(/^(?!\.\.?(\/|$))/, './'));
  const namesFile = posix.basename(specifier, written) === nameOf(target).replace(EXTENSION, '');
  const besideBarrel = paths.map((path) =>
    posix.join(namesFile ? posix.dirname(specifier) : specifier, relativePath(folderOf(target), path)),
  );
  const byPaths = (origin.config?.paths ?? []).flatMap(({ pattern, targets }) =>
    targets.flatMap((each) =>
      each.endsWith('*')
        ? paths
            .filter((path) => path.startsWith(each.slice(0, -1)))
            .map((path) => pattern.replace('*', () => path.slice(each.length - 1)))
        : [],
    ),
  );
  // A package's inner files are not reliably importable by its name, nor by a path from another package.
  const isSamePackage =
    resolver.packages.around(origin.folder)[0] === resolver.packages.around(folderOf(file))[0];
  const candidates = specifier.startsWith('.')
    ? relative
    : resolver.ownerOf(specifier, origin.folder)
      ? isSamePackage
        ? relative
        : byPaths
      : [...besideBarrel, ...byPaths, ...(isSamePackage ? relative : [])];
  const found = candidates.find(
    (candidate) =>
      resolver.resolve(candidate, origin, 'import') === neighbour &&
      (neighbour === file || paths.some((path) => candidate.endsWith(`/${nameOf(path)}`))),
  );
  return neighbour === file ? found : found?.replace(/[^/]*$/, () => nameOf(spellings(file)[0]));
}

/** Whether a file's relative imports all name files in full, as Node demands of ES modules. */
function needsExtensions(links: readonly Link[]): boolean {
  const relative = links.filter(({ specifier }) => specifier.startsWith('.'));
  return relative.length > 0 && relative.every(({ specifier }) => /\.[cm]?[jt]sx?$/.test(specifier));
}
