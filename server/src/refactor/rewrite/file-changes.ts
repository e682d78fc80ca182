// What a layout changes in each file: the declarations that leave and arrive, and the names that it imports.
import { groupBy } from '../../common/group-by';
import type { FileChange, WantedName } from '../../languages/rearrangement';
import type { Piece } from '../../languages/top-level';
import type { Layout } from '../plan/layout';
import type { Need } from '../plan/needs';
import { importChangesFor } from './import-changes';
import { localAtHome, nameAtHome } from './names-at-home';

export function fileChangesFor(layout: Layout): FileChange[] {
  const moved = [...layout.moved.keys()].sort((a, b) => a.start - b.start);
  const leaving = groupBy(moved, ({ file }) => file);
  const arriving = groupBy(moved, (piece) => layout.homeOf(piece));
  const allNeeds = [...layout.needs.all, ...moved.flatMap((piece) => reexportsOf(layout, piece))];

  const touched = new Set([...leaving.keys(), ...arriving.keys()]);
  for (const need of allNeeds) if (isRewritten(layout, need)) touched.add(layout.holderOf(need));
  const needs = allNeeds.filter(({ file }) => touched.has(file));
  const byHolder = groupBy(needs, (need) => layout.holderOf(need));
  const byFile = groupBy(needs, ({ file }) => file);
  // Two declarations of one file have been parted, so the one that is used must now be exported.
  const parted = needs.filter((need) => !need.statement && layout.targetOf(need) !== layout.holderOf(need));
  const partedByTarget = groupBy(parted, (need) => layout.targetOf(need));

  return layout.files
    .filter((file) => touched.has(file))
    .map((file) => {
      const isNew = !layout.needs.members.has(file);
      const arrivals = arriving.get(file) ?? [];
      const original = isNew ? arrivals[0].file : file;
      return {
        file,
        isNew,
        leaving: leaving.get(file) ?? [],
        arriving: arrivals,
        unexported: (leaving.get(file) ?? []).flatMap((piece) => handedOver(layout, piece)),
        exported: new Set([
          ...arrivals.flatMap((piece) =>
            layout.oldNamesOf(piece).map(({ exportedAs }) => nameAtHome(layout, piece, exportedAs)),
          ),
          ...(partedByTarget.get(file) ?? []).map(({ piece, name = '' }) =>
            localAtHome(layout, piece as Piece, name),
          ),
          ...arrivals
            .filter((piece) => layout.needs.types.mustBeExported(piece))
            .flatMap(({ names }) => names),
        ]),
        ...importChangesFor(layout, file, byHolder.get(file) ?? [], byFile.get(original) ?? []),
      };
    });
}

/** The old file goes on exporting what it cannot hand over. */
function reexportsOf(layout: Layout, piece: Piece): Need[] {
  return layout
    .oldNamesOf(piece)
    .filter(({ handover }) => !handover)
    .map(({ name, exportedAs }) => ({
      file: piece.file,
      piece,
      name,
      imported: { name: nameAtHome(layout, piece, exportedAs), exportedAs, isType: false },
      isValue: piece.kind !== 'type',
    }));
}

function handedOver(layout: Layout, piece: Piece): WantedName[] {
  return layout
    .oldNamesOf(piece)
    .filter(({ handover }) => handover)
    .map(({ exportedAs }) => ({
      name: nameAtHome(layout, piece, exportedAs),
      exportedAs,
      isType: piece.kind === 'type',
      target: layout.homeOf(piece),
    }));
}

/** Whether its import now leads to another file, or becomes one of types. */
function isRewritten(layout: Layout, need: Need): boolean {
  const { statement } = need;
  return (
    statement !== undefined &&
    (layout.typed.has(statement) || layout.targetOf(need) !== statement.link?.target)
  );
}
