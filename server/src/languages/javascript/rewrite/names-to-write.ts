import type { FileChange, WantedName } from '../../rearrangement';
import type { ScriptPiece } from '../declarations/pieces';

/**
 * The wanted names as JavaScript writes them, re-exports last. After `export const a` has left, the file gets
 * `export { a } from`; but if it says `export { a }`, that list stays, and needs an import of `a`.
 */
export function namesToWrite({ wanted, leaving }: FileChange): WantedName[] {
  const leftWithExport = (name: string): boolean =>
    (leaving as readonly ScriptPiece[]).some(({ exportsAs, names }) =>
      exportsAs === 'default' ? name === 'default' : exportsAs && names.includes(name),
    );
  const isInList = ({ name, exportedAs, origin }: WantedName): boolean =>
    !origin && exportedAs !== undefined && !(exportedAs === name && leftWithExport(name));

  const distinct = new Map<WantedName | string, WantedName>();
  for (const each of wanted) {
    const name = isInList(each)
      ? { ...each, local: each.name, exportedAs: undefined, beside: undefined }
      : each;
    const key = name.origin ? name : `${name.name} ${name.exportedAs}`;
    // An import of the value serves its types too.
    if (distinct.get(key)?.isType !== false) distinct.set(key, name);
  }
  const names = [...distinct.values()];
  return [...names.filter((name) => !isNewReexport(name)), ...names.filter(isNewReexport)];
}

/** It passes on a declaration that has left. */
export const isNewReexport = ({ origin, local }: WantedName): boolean => !origin && local === undefined;
