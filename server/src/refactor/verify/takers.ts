// The imports through which other files take one export of a file.
import type { Declarations } from '../../analysis/declarations/declarations';
import { isPassedOnByStars } from '../../analysis/loading/exports';
import { groupBy } from '../../common/group-by';
import { memoize, memoizeWeakly } from '../../common/memoize';
import {
  type ImportedName,
  type ImportStatement,
  membersAfter,
  type TopLevel,
} from '../../languages/top-level';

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
export const takersIn = (declarations: Declarations, file: string, target: string, name: string): Taker[] =>
  importsBetween(declarations)(file)(target)(name);

/** A file may take thousands of names, from as many files, so its imports are sorted by both once. */
const importsBetween = memoizeWeakly((declarations: Declarations) =>
  memoize((file: string) => {
    const imports = declarations.topLevel(file)?.imports.filter(({ start, end }) => start < end) ?? [];
    const statementsTo = groupBy(imports, ({ link }) => link?.target);
    const linksTo = groupBy(declarations.links(file), ({ target }) => target);
    return memoize((target: string): ((name: string) => Taker[]) => {
      const statements = statementsTo.get(target) ?? [];
      // Any other way to take an attribute is for its language to find, in `mayBeTaken`.
      const onlyByName = declarations.topLevel(target)?.attributes !== undefined;
      if (statements.length < (linksTo.get(target)?.length ?? 0) && !onlyByName)
        return () => [{ file, kind: 'whole' }];
      return takersAmong(declarations, file, statements, onlyByName);
    });
  }),
);

/** `statements` are a file's imports of one other. */
function takersAmong(
  declarations: Declarations,
  file: string,
  statements: readonly ImportStatement[],
  onlyByName: boolean,
): (name: string) => Taker[] {
  const takings = statements
    .flatMap((statement) =>
      (statement.isStar ? [undefined] : statement.names).map((imported) => ({ statement, imported })),
    )
    .map((taking, index) => ({ ...taking, index }));
  const byName = groupBy(takings, ({ imported }) => imported?.name ?? '*');
  const membersOf = memoize((imported: ImportedName) => membersUsed(declarations, file, imported));
  return (name) =>
    [...new Set([name, '*'])]
      .flatMap((key) => byName.get(key) ?? [])
      .sort((a, b) => a.index - b.index)
      .flatMap(({ statement, imported }): Taker[] => {
        if (!imported)
          return isPassedOnByStars(name) && !onlyByName ? [{ file, kind: 'star', statement }] : [];
        if (imported.name === name) return [{ file, kind: 'named', statement, imported }];
        if (onlyByName) return [];
        const members = membersOf(imported);
        return !members ? [{ file, kind: 'whole' }] : members.has(name) ? [{ file, kind: 'member' }] : [];
      });
}

const exportedIn = memoizeWeakly(({ exports }: TopLevel) => new Set(exports.values()));

const mentionsIn = memoizeWeakly(({ pieces }: TopLevel) =>
  groupBy(
    pieces.flatMap((piece) => piece.mentions()),
    ({ name }) => name,
  ),
);

/** The members that a file uses of a namespace. Nothing if it also uses the namespace itself, or exports it. */
export function membersUsed(
  declarations: Declarations,
  file: string,
  { local }: ImportedName,
): ReadonlySet<string> | undefined {
  const top = declarations.topLevel(file);
  if (!top || local === undefined || exportedIn(top).has(local)) return undefined;
  const mentions = mentionsIn(top).get(local) ?? [];
  const members = mentions.flatMap((mention) => membersAfter(top.text, mention).at(0) ?? []);
  return members.length === mentions.length ? new Set(members) : undefined;
}
