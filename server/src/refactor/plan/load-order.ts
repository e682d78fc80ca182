// The order in which files finish loading, in a language that loads imports first.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Layout } from './layout';
import type { Need } from './needs';
import { inWrittenOrder } from './positions';

export type Loads = (file: string) => readonly string[];

/** `hasBegun` is true of the files that were started on before, which are passed over. */
export function finishingOrder(
  starts: readonly string[],
  loadsOf: Loads,
  hasBegun?: (file: string) => boolean,
): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const path = [{ file: '', loads: starts, next: 0 }];
  for (let top; (top = path.at(-1));) {
    const file = top.loads[top.next++] as string | undefined;
    if (file === undefined) order.push((path.pop(), top.file));
    else if (seen.size < seen.add(file).size && !hasBegun?.(file))
      path.push({ file, loads: loadsOf(file), next: 0 });
  }
  return order.slice(0, -1);
}

/** An import of a package or a style sheet for its effect counts as a file, by this name. */
const outsider = ({ file, statement }: Need): string | undefined =>
  statement?.names.length === 0 && !statement.isStar
    ? `${statement.specifier}\0${statement.specifier.startsWith('.') ? file : ''}`
    : undefined;

export const outsiderName = (file: string): string | undefined =>
  file.includes('\0') ? file.split('\0')[0] : undefined;

/** What each of a layout's files loads. Nothing for any other file. */
export const loadsIn = (layout: Layout): ((file: string) => readonly string[] | undefined) => {
  const byHolder = groupBy(layout.loadingAmong(layout.needs.all), (need) => layout.holderOf(need));
  const files = new Set(layout.files);
  return memoize((file: string) =>
    files.has(file)
      ? [
          ...new Set(
            inWrittenOrder(layout, file, byHolder.get(file) ?? []).flatMap(
              ({ need, target }) => target ?? outsider(need) ?? [],
            ),
          ),
        ]
      : undefined,
  );
};
