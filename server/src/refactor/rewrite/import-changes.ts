// The names that one file imports and re-exports under a layout, as far as they differ from today's.
import { groupBy } from '../../common/group-by';
import type { FileChange, Renaming, WantedName } from '../../languages/rearrangement';
import type { ImportedName, ImportStatement, Piece } from '../../languages/top-level';
import type { Layout } from '../plan/layout';
import type { Need } from '../plan/needs';
import { inWrittenOrder, type Placed } from '../plan/positions';
import { localAtHome, nameAtHome } from './names-at-home';

/** All the uses of one name. Never empty. */
type Uses = readonly Placed[];

/** How the imported names are used before any change. */
interface Today {
  readonly used: ReadonlySet<ImportedName | undefined>;
  readonly usedAsValue: ReadonlySet<ImportedName | undefined>;
}

const anyIsValue = (uses: Uses = []): boolean => uses.some(({ need }) => need.isValue);

/** `held` are the file's needs under the layout, and `original` those that it, or the file that it is split from, has today. */
export function importChangesFor(
  layout: Layout,
  file: string,
  held: readonly Need[],
  original: readonly Need[],
): Pick<FileChange, 'revised' | 'wanted' | 'renamings'> {
  const { declarations, members } = layout.needs;
  const today: Today = {
    used: new Set(original.map(({ imported }) => imported)),
    usedAsValue: new Set(original.filter(({ isValue }) => isValue).map(({ imported }) => imported)),
  };
  const staying = new Map<ImportedName | undefined, Uses>();
  const added: Uses[] = [];
  for (const uses of usesByName(layout, file, held)) {
    const [{ need, target }] = uses;
    const stays =
      need.file === file && need.statement !== undefined && target === need.statement.link?.target;
    if (stays) staying.set(need.imported, uses);
    else added.push(uses);
  }

  const revised = new Set<ImportStatement>();
  const wanted: WantedName[] = [];
  const statements = members.has(file) ? declarations.topLevel(file)?.imports : undefined;
  for (const statement of statements ?? []) {
    const remaining = remainingNames(layout, file, statement, staying, today);
    if (!remaining) continue;
    revised.add(statement);
    wanted.push(...remaining);
  }
  return {
    revised,
    wanted: [...wanted, ...addedNames(layout, added, today)],
    renamings: renamingsFor(layout, held),
  };
}

/** Whether a namespace's member now comes from another file, and so is imported by itself. */
const isTakenAlone = (layout: Layout, need: Need): boolean =>
  need.member !== undefined && layout.targetOf(need) !== need.statement?.link?.target;

function renamingsFor(layout: Layout, held: readonly Need[]): Renaming[] {
  return held.flatMap((need) => {
    const { user, imported, member, isValue } = need;
    if (!user || !member?.local || !isTakenAlone(layout, need)) return [];
    const { local, name } = member;
    return layout.needs.declarations
      .references(user)
      .filter(
        (each) =>
          each.binding?.imported === imported && each.throughNamespace === name && each.isValue === isValue,
      )
      .map(({ mention }) => ({ user, mention, local }));
  });
}

/** The needs that take an import, grouped by name, in the order in which they are written. */
function usesByName(layout: Layout, file: string, held: readonly Need[]): Iterable<Uses> {
  const { declarations } = layout.needs;
  // Code that arrives uses the file's own import of a name, if there is one.
  const withOwnImport = (need: Need): Need => {
    if (need.file === file || !need.statement) return need;
    const own = declarations.importedIn(file).get(need.imported?.local ?? '');
    return own ? { ...need, ...own, file } : need;
  };
  const asImported = (need: Need): Need =>
    isTakenAlone(layout, need) ? { ...need, imported: need.member } : withOwnImport(need);
  const placed = inWrittenOrder(layout, file, held.map(asImported)).filter(({ need, target }) => {
    const isDeclaredHere = target === file && layout.isDirect(need);
    return (need.imported ?? need.name) !== undefined && !isDeclaredHere;
  });
  return groupBy(placed, ({ need }) =>
    need.statement ? need.imported : `${need.name} ${need.imported?.exportedAs}`,
  ).values();
}

/** The names that stay in a statement, or nothing if it is unchanged. */
function remainingNames(
  layout: Layout,
  file: string,
  statement: ImportStatement,
  staying: ReadonlyMap<ImportedName | undefined, Uses>,
  today: Today,
): WantedName[] | undefined {
  const kept = statement.names.filter((name) => staying.has(name) || !today.used.has(name));
  const isNowType = (name: ImportedName): boolean =>
    today.usedAsValue.has(name) && !anyIsValue(staying.get(name));
  if (kept.length === statement.names.length && !kept.some(isNowType) && !layout.typed.has(statement))
    return undefined;

  const onlyTypes = !kept.some((name) => anyIsValue(staying.get(name)));
  const text = layout.needs.declarations.text(file);
  // A name that no code uses may yet be in a comment's link.
  const isWrittenElsewhere = ({ local = '' }: ImportedName): boolean =>
    text.includes(local, statement.end) || text.lastIndexOf(local, statement.start) >= 0;
  return kept
    .filter((name) => today.used.has(name) || isWrittenElsewhere(name))
    .map((name) => ({
      ...name,
      isType: name.isType || onlyTypes || isNowType(name),
      origin: { file, statement },
      beside: statement,
    }));
}

/** The names that come from another file than today, or that come with the code that arrives. */
function addedNames(layout: Layout, added: readonly Uses[], today: Today): WantedName[] {
  const sourceOf = ([{ need, target }]: Uses): string | ImportStatement | undefined =>
    target ?? need.statement;
  const loaded = new Set(added.filter((uses) => anyIsValue(uses)).map(sourceOf));
  return added.map((uses) => {
    const [{ need, target, beside }] = uses;
    const { statement, imported, piece, definition, name = '' } = need;
    if (!statement || !imported)
      return {
        ...(imported ?? { name: localAtHome(layout, piece as Piece, name), local: name }),
        isType: !anyIsValue(uses),
        target,
        beside,
      };

    // A type that was imported without a mark needs none as long as it shares its statement with a value.
    const wasUnmarkedType = imported !== need.member && !today.usedAsValue.has(imported);
    const needsMark = !anyIsValue(uses) && !(wasUnmarkedType && loaded.has(sourceOf(uses)));
    const copied = {
      ...imported,
      isType: imported.isType || needsMark,
      origin: { file: need.file, statement },
      beside,
    };
    if (target === statement.link?.target) return copied;
    const exportedAs = definition?.name ?? '';
    return { ...copied, name: piece ? nameAtHome(layout, piece, exportedAs) : exportedAs, target };
  });
}
