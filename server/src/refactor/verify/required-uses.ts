// The uses of required names and of CommonJS exports in a file, each as it is today and as a change would leave it.
import type { Declarations } from '../../analysis/declarations/declarations';
import { isImport } from '../../analysis/loading/footprints/footprint';
import type { Range } from '../../common/range';
import { membersAfter, type Mention } from '../../languages/top-level';
import type { Evidence } from './objection';
import type { Access } from './timeline';

/** One mention, as it is today and as it would be. An export counts as one too, as a package's users may take it. */
export interface RequiredUse {
  readonly before: Access;
  readonly after: Access;
  readonly at: Range;
  /** The value is called, or a member is read, so that undefined would throw. */
  readonly isNeeded: boolean;
}

/** But for a namespace's members, a piece's text stays as it is, so its mentions are found again by their order. */
export function requiredUsesIn(file: string, { today, changed }: Evidence): RequiredUse[] {
  const { declarations } = today;
  const top = declarations.topLevel(file);
  const isCommonJs = (each = ''): boolean => declarations.topLevel(each)?.exportsObject !== undefined;
  if (!top || !(top.exportsObject ?? top.imports.some(({ link }) => isCommonJs(link?.target)))) return [];
  const uses = new Map<string, RequiredUse>();
  const add = (use: RequiredUse): void =>
    void uses.set(
      JSON.stringify([use.before, use.after, use.isNeeded, declarations.pieceAt(file, use.at.start)?.start]),
      use,
    );
  const pieces = new Map(
    today
      .operationsOf(file)
      .filter((each) => !isImport(each))
      .map((operation) => [declarations.pieceAt(file, operation.at.start), operation]),
  );
  for (const [piece, operation] of pieces) {
    const home = changed.homeOf(operation);
    const again = changed.declarations.pieceAt(home, changed.placeOf(operation).start)?.mentions() ?? [];
    for (const [index, mention] of (piece?.mentions() ?? []).entries()) {
      const before = accessOf(declarations, file, mention);
      const after =
        again.length === piece?.mentions().length
          ? accessOf(changed.declarations, home, again[index])
          : undefined;
      const isTimed = (side: Declarations, { file, local }: Access): boolean =>
        local === undefined || side.importedIn(file).has(local);
      if (!after || !(isTimed(declarations, before) || isTimed(changed.declarations, after))) continue;
      add({ before, after, at: mention, isNeeded: isNeeded(declarations, file, mention) });
    }
  }
  const stays = changed.declarations.topLevel(file)?.exportsObject?.entries;
  for (const [name, { readyAt }] of top.exportsObject?.entries ?? []) {
    const access = { file, members: [name] };
    if (stays?.has(name))
      add({ before: access, after: access, at: { start: readyAt - 1, end: readyAt }, isNeeded: false });
  }
  return [...uses.values()];
}

function accessOf(declarations: Declarations, file: string, mention: Mention): Access {
  const members = membersAfter(declarations.text(file), mention);
  const { name, exportedAs } = mention;
  return exportedAs === undefined
    ? { file, local: name, members }
    : { file, members: [exportedAs, ...members] };
}

function isNeeded(declarations: Declarations, file: string, mention: Mention): boolean {
  const isWhole = declarations.importedIn(file).get(mention.name)?.imported.name === '*';
  return (isWhole ? /^(\.[\w$]+)?\(|^\.[\w$]+\./ : /^[(.]/).test(
    declarations.text(file).slice(mention.end, mention.end + 100),
  );
}
