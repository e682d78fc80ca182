import type { Fix } from '../../fix';
import { type ClauseSite, replaceClause } from './import-clause';

/** For an import that only types use, but that the tsconfig makes emit keep. */
export function importTypeFix(site: ClauseSite): Fix | undefined {
  const { keyword, names, start } = site.clause;
  if (!site.outline.isTypeScript || names.some(site.isValue)) return undefined;
  // Where one more word will do, the layout stays as it is.
  const takesOneWord = names.every(({ isInBraces, isType }) => !isType && (isInBraces || names.length === 1));
  const at = start + keyword.length;
  const edit = takesOneWord
    ? { start: at, end: at, text: ' type' }
    : replaceClause(site, [{ specifier: site.link.specifier, names, onlyTypes: true }]);
  return { kind: 'import-type', title: `Make it "${keyword} type"`, edits: [edit], loads: [] };
}
