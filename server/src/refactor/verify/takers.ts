// The imports through which other files take one export of a file.
import type { Declarations } from '../../analysis/declarations/declarations';
import { isPassedOnByStars } from '../../analysis/loading/exports';
import { type ImportedName, type ImportStatement, membersAfter } from '../../languages/top-level';

export type Taker = { readonly file: string } & (
  | { readonly kind: 'named'; readonly statement: ImportStatement; readonly imported: ImportedName }
  /** `export * from`, which takes the name for the takers of its own file. */
  | { readonly kind: 'star'; readonly statement: ImportStatement }
  /** `m.name`, after `import * as m`. */
  | { readonly kind: 'member' }
  /** It has the file as a whole, as after `import()`, and may take anything. */
  | { readonly kind: 'whole' }
);

/** By file: those of `files` that have an import of it, of any kind. */
export function importersAmong(files: Iterable<string>, declarations: Declarations): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  for (const file of files)
    for (const target of new Set(declarations.links(file).map((link) => link.target)))
      if (!importers.get(target)?.push(file)) importers.set(target, [file]);
  return importers;
}

/** How one importer takes what `target` exports as `name`. */
export function takersIn(declarations: Declarations, file: string, target: string, name: string): Taker[] {
  const imports = declarations.topLevel(file)?.imports ?? [];
  const statements = imports.filter(({ link, start, end }) => link?.target === target && start < end);
  const linkCount = declarations.links(file).filter((link) => link.target === target).length;
  // Any other way to take an attribute is for its language to find, in `mayBeTaken`.
  const onlyByName = declarations.topLevel(target)?.attributes !== undefined;
  if (statements.length < linkCount && !onlyByName) return [{ file, kind: 'whole' }];

  return statements.flatMap((statement): Taker[] => {
    if (statement.isStar)
      return isPassedOnByStars(name) && !onlyByName ? [{ file, kind: 'star', statement }] : [];
    return statement.names.flatMap((imported): Taker[] => {
      if (imported.name === name) return [{ file, kind: 'named', statement, imported }];
      if (imported.name !== '*' || onlyByName) return [];
      const members = membersUsed(declarations, file, imported);
      return !members ? [{ file, kind: 'whole' }] : members.has(name) ? [{ file, kind: 'member' }] : [];
    });
  });
}

/** The members that a file uses of a namespace. Nothing if it also uses the namespace itself, or exports it. */
export function membersUsed(
  declarations: Declarations,
  file: string,
  { local }: ImportedName,
): ReadonlySet<string> | undefined {
  const top = declarations.topLevel(file);
  if (!top || local === undefined || [...top.exports.values()].includes(local)) return undefined;
  const mentions = top.pieces.flatMap((piece) => piece.mentions().filter(({ name }) => name === local));
  const members = mentions.flatMap((mention) => membersAfter(top.text, mention).at(0) ?? []);
  return members.length === mentions.length ? new Set(members) : undefined;
}
