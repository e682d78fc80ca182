import type { Fix } from '../../fix';
import type { Piece } from '../../top-level';
import type { ClauseName } from '../outline/syntax';
import type { Resolver } from '../resolve/resolver';
import type { BypassRule } from './bypass';
import { type ClauseSite, replaceClause } from './import-clause';
import type { NewImport } from './import-style';
import { specifierFor } from './specifiers';

const isType = (pieces: readonly Piece[]): boolean =>
  pieces.length > 0 && pieces.every(({ kind }) => kind === 'type');

/** Imports each name from the file that defines it instead of a barrel, if none of those files leads back. */
export function definingFileFix(site: ClauseSite, rule: BypassRule, resolver: Resolver): Fix | undefined {
  const { sources, tangle, link, outline } = site;
  const byFile = new Map<string, ClauseName[]>();
  const types: ClauseName[] = [];
  for (const name of site.clause.names) {
    const defined = name.before === '*' ? undefined : sources.exportOf(link.target, name.before);
    const canBypass =
      defined &&
      !tangle.has(defined.file) &&
      (site.isValue(name) || !isType(defined.pieces)) &&
      rule.allows({ file: site.file, link, name: name.before, definition: defined });
    if (canBypass)
      byFile.set(defined.file, [...(byFile.get(defined.file) ?? []), { ...name, before: defined.name }]);
    else if (outline.isTypeScript && !site.isValue(name)) types.push(name);
    else return undefined;
  }
  if (byFile.size === 0) return undefined;

  const imports: NewImport[] = [];
  const naming = { importer: site.file, like: link, links: sources.links(site.file) };
  for (const [file, names] of byFile) {
    const specifier = specifierFor(naming, file, resolver);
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
