// How one file would name another, in the style of an import that it has.
import { posix } from 'node:path';
import { folderOf, nameOf, relativePath } from '../../../common/paths';
import { stringsIn } from '../../../readers/jsonc';
import type { Link } from '../../language';
import { isComponent, isTypeScript } from '../dialect';
import { needsEncoding } from '../resolve/marks';
import { isRelative, type Resolver } from '../resolve/resolver';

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
  const style = written || extensionStyleOf(importer, specifier, links, resolver);
  const namesSources = style in OUTPUT_EXTENSIONS;
  const spellings = (path: string): string[] => {
    const [real = ''] = EXTENSION.exec(path) ?? [];
    const needsExtension = style !== '' || isComponent(path) || /^\.[cm]/.test(real);
    const stem = path.slice(0, -real.length);
    const full = needsExtension ? [stem + (namesSources ? real : (OUTPUT_EXTENSIONS[real] ?? real))] : [];
    return [...full, ...(neighbour === file ? [stem.replace(/\/index$/, '')] : []), stem];
  };
  const paths = spellings(neighbour);

  const relative = paths.flatMap((path) => relativeSpellings(origin.folder, path));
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
  const meansNeighbour = (candidate: string): boolean =>
    !needsEncoding(candidate) && resolver.resolve(candidate, origin, 'import') === neighbour;
  if (neighbour === file) return candidates.find(meansNeighbour);

  // An alias may stand for that one file, so its last part can only be replaced if the rest stands for the folder.
  const leadsThroughFolder = (candidate: string): boolean =>
    paths.some((path) => candidate.endsWith(`/${nameOf(path)}`)) &&
    resolver.pathsOf(posix.dirname(candidate), origin).includes(folderOf(file));
  const found = candidates.find((candidate) => meansNeighbour(candidate) && leadsThroughFolder(candidate));
  const spelling = paths.findIndex((path) => found?.endsWith(`/${nameOf(path)}`));
  return found?.replace(/[^/]*$/, () => nameOf(spellings(file)[spelling]));
}

/** From inside the folder `auth/`, the file `auth.ts` beside it is `../auth`, whereas `./` is that folder's index. */
export function relativeSpellings(folder: string, path: string): string[] {
  return [relativePath(folder, path), posix.join(relativePath(folder, folderOf(path)), nameOf(path))].map(
    (each) => each.replace(/^(?!\.\.?(\/|$))/, './'),
  );
}

/** An extension of the kind that a file writes in its imports, or none. `specifier` is one of them that has none. */
function extensionStyleOf(
  importer: string,
  specifier: string,
  links: readonly Link[],
  resolver: Resolver,
): string {
  const written = links
    .filter((link) => isRelative(link.specifier))
    .map((link) => /\.[cm]?[jt]sx?$/.exec(link.specifier)?.[0] ?? '');
  if (written.length > 0) return written.includes('') ? '' : written[0];

  // With no example to follow, it depends on whether Node may be the one to load the file, as Node guesses no extension.
  const owner = resolver.packages.around(folderOf(importer)).at(0);
  const isModule = /\.m[jt]s$/.test(importer) || owner?.manifest.type === 'module';
  const options = resolver.originOf(importer).config?.options ?? {};
  const isBundlersAlias = !/^[.#]/.test(specifier) && !resolver.ownerOf(specifier, folderOf(importer));
  const isForNode =
    stringsIn(options.module).some((kind) => /^node(\d\d|next)$/i.test(kind)) ||
    (!isTypeScript(importer) && !isBundlersAlias);
  if (!isModule || !isForNode) return '';
  return options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true
    ? '.ts'
    : '.js';
}
