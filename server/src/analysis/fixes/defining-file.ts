import { posix } from 'node:path';
import { isComponent } from '../../readers/languages/javascript/dialect';
import { folderOf, nameOf, relativePath } from '../../readers/paths';
import type { Module } from '../modules/modules';
import type { Fix, Site } from './fix';
import { clauseAt, isValue, type Name, type NewImport, replaceClause } from './import-clause';

const EXTENSION = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const OUTPUT_EXTENSIONS: Record<string, string | undefined> = {
  '.ts': '.js',
  '.tsx': '.js',
  '.mts': '.mjs',
  '.cts': '.cjs',
};

/** Imports each name from the file that defines it instead of a barrel, if none of those files leads back. */
export function definingFileFix(site: Site): Fix | undefined {
  const { sources, target, tangle, link } = site;
  const clause =
    link.kind === 'load' && site.module.language.name === 'javascript' ? clauseAt(site) : undefined;
  if (!clause) return undefined;

  const byFile = new Map<Module, Name[]>();
  const types: Name[] = [];
  for (const name of clause.names) {
    const binding = name.imported === '*' ? undefined : sources.exportsOf(target)(name.imported);
    const isFree = binding !== undefined && !tangle.has(binding.module);
    if (isFree)
      byFile.set(binding.module, [
        ...(byFile.get(binding.module) ?? []),
        { ...name, imported: binding.exportedAs },
      ]);
    else if (sources.isTypeScript(site.module) && !isValue(site, clause, name)) types.push(name);
    else return undefined;
  }
  if (byFile.size === 0) return undefined;

  const imports: NewImport[] = [];
  for (const [file, names] of byFile) {
    const specifier = specifierFor(site, file);
    if (!specifier) return undefined;
    imports.push({
      specifier,
      names,
      onlyTypes: sources.isTypeScript(site.module) && names.every(({ isType }) => isType),
    });
  }
  const title = `Import from ${imports.length === 1 ? `"${imports[0].specifier}"` : `the ${imports.length} defining files`} instead of "${link.specifier}"`;
  if (types.length > 0) imports.push({ specifier: link.specifier, names: types, onlyTypes: true });
  return {
    kind: 'defining-file',
    title,
    edits: [replaceClause(site, clause, imports)],
    loads: [...byFile.keys()],
  };
}

/** How the importer would name `file`: by the alias and with the kind of extension that it used for the barrel. */
function specifierFor(
  { sources, module, link: { specifier }, target }: Site,
  file: Module,
): string | undefined {
  const resolver = sources.resolver(module);
  const origin = resolver.originOf(module.path);
  const [written = ''] = EXTENSION.exec(specifier) ?? [];
  const [real = ''] = EXTENSION.exec(file.path) ?? [];
  const namesSources = written !== '' && written in OUTPUT_EXTENSIONS;
  const needsExtension =
    written !== '' || isComponent(file.path) || /^\.[cm]/.test(real) || sources.needsExtensions(module);
  const stem = file.path.slice(0, -real.length);
  const endings = needsExtension ? [stem + (namesSources ? real : (OUTPUT_EXTENSIONS[real] ?? real))] : [];
  const paths = [...endings, stem.replace(/\/index$/, ''), stem];

  const relative = paths.map((path) => relativePath(origin.folder, path).replace(/^(?!\.\.?(\/|$))/, './'));
  const namesFile = posix.basename(specifier, written) === nameOf(target.path).replace(EXTENSION, '');
  const besideBarrel = paths.map((path) =>
    posix.join(namesFile ? posix.dirname(specifier) : specifier, relativePath(folderOf(target.path), path)),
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
    resolver.packages.around(origin.folder)[0] === resolver.packages.around(folderOf(file.path))[0];
  const isRelative = specifier.startsWith('.');
  const aliased = isRelative
    ? []
    : [...(resolver.ownerOf(specifier, origin.folder) ? [] : besideBarrel), ...byPaths];
  return [...aliased, ...(isRelative || isSamePackage ? relative : [])].find(
    (candidate) => resolver.resolve(candidate, origin, 'import') === file.path,
  );
}
