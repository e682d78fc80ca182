/**
 * Offers all the items as one batch, and then each half of a batch that is split, in the items' order. With k items at
 * fault among n, that is about 2k log n batches.
 *
 *     for (const batch of byHalves(items))
 *       if (works([...kept, ...batch.items])) kept.push(...batch.items);
 *       else if (!batch.split()) atFault.push(batch.items[0]);
 */
export function* byHalves<Item>(all: readonly Item[]): Iterable<Batch<Item>> {
  const waiting = all.length > 0 ? [all] : [];
  for (let next; (next = waiting.pop());) {
    const items = next;
    const half = items.length >> 1;
    const split = (): boolean => {
      if (half > 0) waiting.push(items.slice(half), items.slice(0, half));
      return half > 0;
    };
    yield { items, split };
  }
}

export interface Batch<Item> {
  readonly items: readonly Item[];
  /** Has its two halves offered next. False for a single item, which has none. */
  split(): boolean;
}
