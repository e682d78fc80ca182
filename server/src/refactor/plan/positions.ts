// Where an import is written after a change. That decides the order of loading, so the model and the text share it.
import type { ImportStatement } from '../../languages/top-level';
import type { Layout } from './layout';
import type { Need } from './needs';

export interface Placed {
  readonly need: Need;
  readonly target?: string;
  /** The holder's own statement that it stays in, joins or follows. */
  readonly beside?: ImportStatement;
  readonly position: number;
}

const isImport = ({ names, isStar }: ImportStatement): boolean =>
  !isStar && names.every(({ local }) => local !== undefined);

/** The needs of one file, in the order in which they are written. */
export function inWrittenOrder(layout: Layout, file: string, needs: readonly Need[]): Placed[] {
  const { members, declarations } = layout.needs;
  const isNew = !members.has(file);
  const own = (isNew ? undefined : declarations.topLevel(file)?.imports) ?? [];
  const afterImports = isNew ? Infinity : (own.findLast(isImport)?.start ?? -1) + 0.75;
  const placed = needs.map((need): Placed => {
    const { statement, imported } = need;
    const target = layout.targetOf(need);
    if (isNew) return { need, target, position: statement?.start ?? afterImports };
    const isOwn = statement && need.file === file;
    if (isOwn && target === statement.link?.target)
      return { need, target, beside: statement, position: statement.start };
    const isReexport = imported ? imported.local === undefined : !need.user;
    const joined = own.find(
      (other) =>
        other.isPlain &&
        (target
          ? other.link?.target === target && other.link.kind === 'load'
          : other.specifier === statement?.specifier && !other.onlyTypes) &&
        isImport(other) !== isReexport &&
        [imported, ...other.names].every((each) => each?.name !== '*'),
    );
    if (joined) return { need, target, beside: joined, position: joined.start };
    return isOwn
      ? { need, target, beside: statement, position: statement.start + 0.5 }
      : { need, target, position: afterImports };
  });
  const rank = ({ statement, imported, piece }: Need): number =>
    statement && imported ? statement.start + statement.names.indexOf(imported) : (piece?.start ?? 0);
  const byTarget = ({ target: a = '' }: Placed, { target: b = '' }: Placed): number =>
    Number(a > b) - Number(a < b);
  return placed.sort((a, b) => a.position - b.position || byTarget(a, b) || rank(a.need) - rank(b.need));
}

/** The files that some needs of one file load, in the order in which they will, once its imports are in the project's style. */
export function inLoadingOrder(layout: Layout, file: string, needs: readonly Need[]): string[] {
  const { rearranger, members } = layout.needs;
  const names = inWrittenOrder(layout, file, needs).map(
    ({ need: { statement, imported, name = '', user, file: from }, target }) => ({
      name,
      isType: false,
      ...(imported ?? (user && { local: name })),
      origin: statement && { file: from, statement },
      target: target === statement?.link?.target ? undefined : target,
      loads: target,
    }),
  );
  const besideWhat = (each: string): string =>
    members.has(each) ? each : ([...layout.moved].find(([, home]) => home === each)?.[0].file ?? each);
  const isChanged = names.some(({ origin, target }) => target !== undefined || origin?.file !== file);
  const ordered = (isChanged && rearranger.inEnforcedOrder?.(file, names, besideWhat)) || names;
  return [...new Set(ordered.flatMap(({ loads }) => loads ?? []))];
}
