// Where a file stops exporting what has left it, every import of that is pointed at its new home.
import type { Declarations } from '../../analysis/declarations/declarations';
import { type FileChange, unchanged, type WantedName } from '../../languages/rearrangement';
import type { ImportStatement } from '../../languages/top-level';
import type { Layout } from '../plan/layout';
import { nameAtHome } from './names-at-home';

/** Where a name is to be taken from instead. */
type Redirect = Required<Pick<WantedName, 'name' | 'target'>>;

/** `changes` are those of all the layouts, as an importer of one tangle may lie in another. */
export function withHandovers(changes: readonly FileChange[], layouts: readonly Layout[]): FileChange[] {
  const byFile = new Map(changes.map((change) => [change.file, change]));
  const changeTo = (file: string): FileChange => byFile.get(file) ?? unchanged(file);
  /** By the old file and the name that it exported. */
  const redirects = new Map<string, Redirect>();
  const importers = new Set<string>();
  for (const layout of layouts)
    for (const [piece, target] of layout.moved)
      for (const { exportedAs, handover } of layout.oldNamesOf(piece)) {
        const key = `${piece.file}\n${exportedAs}`;
        // Overloads, and a value with a type of the same name, are several pieces.
        if (!handover || redirects.has(key)) continue;
        const redirect = { name: nameAtHome(layout, piece, exportedAs), target };
        redirects.set(key, redirect);
        for (const file of handover.importers) importers.add(file);
        const onlyTypes = layout.needs.declarations
          .exportsOf(piece.file)(exportedAs)
          ?.pieces.every(({ kind }) => kind === 'type');
        for (const { file, statement } of handover.stars) {
          const isType = statement.onlyTypes || onlyTypes === true;
          const added = { ...redirect, exportedAs, isType, origin: { file, statement }, beside: statement };
          byFile.set(file, { ...changeTo(file), wanted: [...changeTo(file).wanted, added] });
        }
      }

  const redirectOf = (name: string, target?: string): Redirect | undefined =>
    redirects.get(`${target}\n${name}`);
  for (const file of importers)
    byFile.set(file, withRevised(changeTo(file), layouts[0].needs.declarations, redirectOf));
  return Array.from(byFile.values(), (change) => ({
    ...change,
    wanted: change.wanted.flatMap((wanted) => {
      const redirect = redirectOf(wanted.name, wanted.target ?? wanted.origin?.statement.link?.target);
      return redirect?.target === change.file ? [] : { ...wanted, ...redirect };
    }),
  }));
}

/** Opens the statements that have a name which is to be redirected. */
function withRevised(
  change: FileChange,
  declarations: Declarations,
  redirectOf: (name: string, target?: string) => Redirect | undefined,
): FileChange {
  const { file, revised, wanted } = change;
  const isAffected = (statement: ImportStatement): boolean =>
    !revised.has(statement) && statement.names.some(({ name }) => redirectOf(name, statement.link?.target));
  const statements = declarations.topLevel(file)?.imports.filter(isAffected) ?? [];
  const names = statements.flatMap((statement) =>
    statement.names.map((name) => ({ ...name, origin: { file, statement }, beside: statement })),
  );
  return { ...change, revised: new Set([...revised, ...statements]), wanted: [...names, ...wanted] };
}
