// How a root loads the workspace today, and the part of that which a tangle's layout changes.
import type { Declarations } from '../../analysis/declarations/declarations';
import { memoize } from '../../common/memoize';
import { finishingOrder, type Loads, outsiderName } from '../plan/load-order';

type LayoutLoads = (file: string) => readonly string[] | undefined;

/** It is shared by all tangles. */
export class Runs {
  constructor(private readonly declarations: Declarations) {}

  private readonly loadsToday: Loads = memoize((file: string) =>
    outsiderName(file) === undefined
      ? this.declarations.settledLinks(file).flatMap(({ kind, target }) => (kind === 'load' ? target : []))
      : [],
  );

  /** By file: how many were begun before it. The key is the files that a root loads, joined. */
  private readonly ranks = memoize((starts: string) => {
    const ranks = new Map<string, number>();
    finishingOrder(starts.split('\0'), (file) => (ranks.set(file, ranks.size), this.loadsToday(file)));
    return ranks;
  });

  /**
   * For a tangle and a root: the files that finish loading under each of some layouts, in order.
   * What is alike before and after the tangle may be left out.
   */
  from(
    starts: readonly string[],
    members: readonly string[],
  ): (layouts: readonly LayoutLoads[]) => string[][] {
    const ranks = this.ranks(starts.join('\0'));
    const rankOf = (file: string): number => ranks.get(file) ?? Infinity;
    const gate = members.reduce((first, file) => (rankOf(file) < rankOf(first) ? file : first));
    if (!ranks.has(gate)) return (layouts) => layouts.map(() => []);
    const under =
      (loads: LayoutLoads): Loads =>
      (file) =>
        loads(file) ?? this.loadsToday(file);
    const whole = memoize((loads: LayoutLoads) => finishingOrder(starts, under(loads)));

    // If the first member still brings in all that it does today, the rest goes on as it does today.
    const hasBegun = (file: string): boolean => rankOf(file) < rankOf(gate);
    const today = finishingOrder([gate], this.loadsToday, hasBegun);
    const within = memoize((loads: LayoutLoads) => {
      const files = finishingOrder([gate], under(loads), hasBegun);
      const loaded = new Set(files);
      return today.every((file) => loaded.has(file)) ? files : undefined;
    });
    return (layouts) => layouts.map((loads) => (layouts.every(within) && within(loads)) || whole(loads));
  }
}
