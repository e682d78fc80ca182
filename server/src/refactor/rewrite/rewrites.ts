// From a layout to what changes in each file, and from there to its text.
import { groupBy } from '../../common/group-by';
import type { SourceChange } from '../../common/source-change';
import type { FileChange, WantedName } from '../../languages/rearrangement';
import type { ImportedName, ImportStatement, Piece } from '../../languages/top-level';
import type { Layout } from '../plan/layout';
import type { Need } from '../plan/needs';
import { inWrittenOrder, type Placed } from '../plan/positions';

export function rewritesFor(layout: Layout): SourceChange {
  const { needs, moved } = layout;
  const { declarations, rearranger, members } = needs;
  const arrivals = groupBy(moved.keys(), (piece) => layout.homeOf(piece));
  const besideWhat = (file: string): string =>
    (members.has(file) ? undefined : arrivals.get(file)?.[0].file) ?? file;
  const passedOn = [...moved.keys()].flatMap((piece) =>
    [...(declarations.topLevel(piece.file)?.exports ?? [])].flatMap(([exportedAs, name]): Need[] =>
      piece.names.includes(name)
        ? [
            {
              file: piece.file,
              piece,
              name,
              imported: { name, exportedAs, isType: false },
              isValue: piece.kind !== 'type',
            },
          ]
        : [],
    ),
  );
  const all = [...needs.all, ...passedOn];
  const byHolder = groupBy(all, (need) => layout.holderOf(need));
  const byFile = groupBy(all, ({ file }) => file);
  const taken = all.filter((need) => !need.statement && layout.targetOf(need) !== layout.holderOf(need));

  return layout.files.flatMap((file) => {
    const change: FileChange = {
      file,
      isNew: !members.has(file),
      leaving: [...moved.keys()].filter((piece) => piece.file === file).sort(byStart),
      arriving: arrivals.get(file)?.sort(byStart) ?? [],
      exported: new Set(taken.flatMap((need) => (layout.targetOf(need) === file && need.name) || [])),
      ...importsOf(layout, file, byHolder.get(file) ?? [], byFile.get(besideWhat(file)) ?? []),
    };
    const isSame =
      change.leaving.length + change.arriving.length + change.revised.size + change.wanted.length === 0;
    const edits = isSame ? [] : (rearranger.edits?.(change, besideWhat) ?? []);
    const before = change.isNew ? undefined : declarations.text(file);
    return edits.length > 0 ? { file, before, like: besideWhat(file), edits } : [];
  });
}

const byStart = (a: Piece, b: Piece): number => a.start - b.start;

/** `held` are the file's needs now, and `written` those that it, or the file that it is split from, had at first. */
function importsOf(
  layout: Layout,
  file: string,
  held: readonly Need[],
  written: readonly Need[],
): Pick<FileChange, 'revised' | 'wanted'> {
  const { declarations, members } = layout.needs;
  // What arrives in a file shares the imports that the file has.
  const shared = (need: Need): Need => {
    const own =
      need.file === file || !need.statement
        ? undefined
        : declarations.importedIn(file).get(need.imported?.local ?? '');
    return own ? { ...need, ...own, file } : need;
  };
  const placed = inWrittenOrder(layout, file, held.map(shared)).filter(
    ({ need, target }) =>
      (need.imported ?? need.name) !== undefined && (target !== file || !layout.isDirect(need)),
  );
  const byName = groupBy(placed, ({ need }) =>
    need.statement ? need.imported : `${need.name} ${need.imported?.exportedAs}`,
  );
  const wasUsed = new Set(written.map(({ imported }) => imported));
  const wasValue = new Set(written.flatMap(({ imported, isValue }) => (isValue ? imported : [])));
  const isValue = (uses: readonly Placed[]): boolean => uses.some(({ need }) => need.isValue);
  const stays = ({ need, target }: Placed): boolean =>
    need.file === file && need.statement !== undefined && target === need.statement.link?.target;

  const revised = new Set<ImportStatement>();
  const wanted: WantedName[] = [];
  for (const statement of (members.has(file) ? declarations.topLevel(file)?.imports : undefined) ?? []) {
    const usesOf = (imported: ImportedName): Placed[] => byName.get(imported)?.filter(stays) ?? [];
    const kept = statement.names.filter((imported) => !wasUsed.has(imported) || usesOf(imported).length > 0);
    const isNowType = (imported: ImportedName): boolean =>
      wasValue.has(imported) && !isValue(usesOf(imported));
    if (kept.length === statement.names.length && !kept.some(isNowType) && !layout.typed.has(statement))
      continue;
    revised.add(statement);
    const onlyTypes = !kept.some((each) => isValue(usesOf(each)));
    // A name that was not seen to be used may yet be in a comment's link.
    const isWritten = ({ local = '' }: ImportedName): boolean =>
      declarations.text(file).includes(local, statement.end) ||
      declarations.text(file).lastIndexOf(local, statement.start) >= 0;
    for (const imported of kept.filter((each) => wasUsed.has(each) || isWritten(each)))
      wanted.push({
        ...imported,
        isType: imported.isType || onlyTypes || isNowType(imported),
        origin: { file, statement },
        beside: statement,
      });
  }

  const others = [...byName.values()].filter(([first]) => !stays(first));
  const loading = new Set(others.filter(isValue).map(([{ need, target }]) => target ?? need.statement));
  for (const uses of others) {
    const [{ need, target, beside }] = uses;
    const { statement, imported, definition, piece } = need;
    if (!statement) {
      const name = need.name as string;
      wanted.push({ name, ...(imported ?? { local: name }), isType: !isValue(uses), target, beside });
      continue;
    }
    const isRepointed = target !== statement.link?.target;
    const ownName =
      definition && piece && layout.moved.has(piece)
        ? declarations.topLevel(piece.file)?.exports.get(definition.name)
        : definition?.name;
    // A name that only types use stays unmarked if it was so, and shares its statement with a value.
    const isMarked = !isValue(uses) && (wasValue.has(imported) || !loading.has(target ?? statement));
    wanted.push({
      ...(imported as ImportedName),
      ...(isRepointed && { name: ownName as string, target }),
      isType: imported?.isType === true || isMarked,
      origin: { file: need.file, statement },
      beside,
    });
  }
  return { revised, wanted };
}
