// What a file offers to an importer, and where that is really declared.
import { type Declarations, type Definition, isValue } from '../../analysis/declarations/declarations';
import { nameOf } from '../../common/paths';
import { isIndexFile } from '../../languages/index-files';
import { ANY_EXPORT } from '../../languages/top-level';

export interface Offered {
  readonly name: string;
  /** Absent if it comes from outside the workspace, or was not found. */
  readonly definition?: Definition;
}

export const isType = ({ definition }: Offered): boolean =>
  definition !== undefined && definition.pieces.length > 0 && !definition.pieces.some(isValue);

/** Through its stars too. */
function exportedNames(start: string, declarations: Declarations): Set<string> {
  const files = new Set([start]);
  const names = new Set<string>();
  for (const file of files) {
    for (const { isStar, link } of declarations.topLevel(file)?.imports ?? [])
      if (isStar && link) files.add(link.target);
    for (const name of declarations.exportedNames(file))
      if (file === start || name !== 'default') names.add(name);
  }
  return names;
}

/** The values of the workspace that it offers, without those that are private by their names. */
export function valuesOfferedBy(file: string, declarations: Declarations): Offered[] {
  const top = declarations.topLevel(file);
  // Any import of a Python module is an attribute of it, but only a package means to pass those on.
  const passesOn = !top?.attributes || isIndexFile(nameOf(file));
  return [...exportedNames(file, declarations)]
    .filter((name) => name !== ANY_EXPORT && !name.startsWith('_'))
    .map((name) => ({ name, definition: declarations.exportsOf(file)(name) }))
    .filter((each) => each.definition?.pieces.some(isValue) && (passesOn || each.definition.file === file));
}

/** Nothing if the file is known not to export it. */
export function offeredAs(name: string, file: string, declarations: Declarations): Offered | undefined {
  const top = declarations.topLevel(file);
  const definition = declarations.exportsOf(file)(name);
  const isOpen =
    !top ||
    top.attributes?.isOpen ||
    top.exportsObject ||
    top.imports.some(({ isStar, link }) => isStar && !link);
  return definition || isOpen || exportedNames(file, declarations).has(name)
    ? { name, definition }
    : undefined;
}
