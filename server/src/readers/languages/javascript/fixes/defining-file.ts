import { posix } from 'node:path';
import { folderOf, nameOf, relativePath } from '../../../paths';
import type { Fix } from '../../fix';
import type { Link, Site } from '../../language';
import { isComponent } from '../dialect';
import type { ClauseName } from '../outline/syntax';
import type { Resolver } from '../resolve/resolver';
import { type ClauseSite, type NewImport, replaceClause } from './import-clause';

const EXTENSION = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const OUTPUT_EXTENSIONS: Record<string, string | undefined> = {
  '.ts': '.js',
  '.tsx': '.js',
  '.mts': '.mjs',
  '.cts': '.cjs',
};

/** Imports each name from the file that defines it instead of a barrel, if none of those files leads back. */
export function definingFileFix(site: ClauseSite, resolver: Resolver): Fix | undefined {
  const { sources, tangle, link, outline } = site;
  const byFile = new Map<string, ClauseName[]>();
  const types: ClauseName[] = [];
  for (const name of site.clause.names) {
    const defined = name.before === '*' ? undefined : sources.exportOf(link.target, name.before);
    if (defined && !tangle.has(defined.file))
      byFile.set(defined.file, [...(byFile.get(defined.file) ?? []), { ...name, before: defined.name }]);
    else if (outline.isTypeScript && !site.isValue(name)) types.push(name);
    else return undefined;
  }
  if (byFile.size === 0) return undefined;

  const imports: NewImport[] = [];
  for (const [file, names] of byFile) {
    const specifier = specifierFor(site, file, resolver);
    if (!specifier) return undefined;
    imports.push({
      specifier,
      names,
      onlyTypes: outline.isTypeScript && names.every(({ isType }) => isType),
    });
  }
  const title = `Import from ${imports.length === 1 ? `"${imports[0].specifier}"` : `the ${imports.length} defining files`} instead of "${link.specifier}"`;
  if (types.length > 0) imports.push({ specifier: link.specifier, names: types, onlyTypes: true });
  return {
    kind: 'defining-file',
    title,
    edits: [replaceClause(site, imports)],
    loads: [...byFile.keys()],
  };
}

/** How the importer would name `file`: by the alias and with the kind of extension that it used for the barrel. */
function specifierFor(
  { sources, file: importer, link: { specifier, target } }: Site,
  file: string,
  resolver: Resolver,
): string | undefined {
  const origin = resolver.originOf(importer);
  const [written = ''] = EXTENSION.exec(specifier) ?? [];
  const [real = ''] = EXTENSION.exec(file) ?? [];
  const namesSources = written !== '' && written in OUTPUT_EXTENSIONS;
  const needsExtension =
    written !== '' || isComponent(file) || /^\.[cm]/.test(real) || needsExtensions(sources.links(importer));
  const stem = file.slice(0, -real.length);
  const endings = needsExtension ? [stem + (namesSources ? real : (OUTPUT_EXTENSIONS[real] ?? real))] : [];
  const paths = [...endings, stem.replace(/\/index$/, ''), stem];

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
  const isRelative = specifier.startsWith('.');
  const aliased = isRelative
    ? []
    : [...(resolver.ownerOf(specifier, origin.folder) ? [] : besideBarrel), ...byPaths];
  return [...aliased, ...(isRelative || isSamePackage ? relative : [])].find(
    (candidate) => resolver.resolve(candidate, origin, 'import') === file,
  );
}

/** Whether a file's relative imports all name files in full, as Node demands of ES modules. */
function needsExtensions(links: readonly Link[]): boolean {
  const relative = links.filter(({ specifier }) => specifier.startsWith('.'));
  return relative.length > 0 && relative.every(({ specifier }) => /\.[cm]?[jt]sx?$/.test(specifier));
}
