// From layouts to a verified change: the rewrite and verify stages together, which no front may take apart.
import { groupBy } from '../common/group-by';
import type { ImportStatement, Piece } from '../languages/top-level';
import type { Layout } from './plan/layout';
import type { Needs } from './plan/needs';
import { verifiedInStyle } from './rewrite/restyled';
import { changeFor } from './rewrite/rewrites';
import { gravityOf } from './verify/verdict';
import type { Verified, Verifier } from './verify/verifier';

/** Holds until the project next changes. */
export class Refactoring {
  /** By the keys of the layouts. */
  private readonly known = new Map<string, Verified>();
  private readonly numbers = new Map<Needs | Piece | ImportStatement, number>();

  constructor(readonly verifier: Verifier) {}

  /** Each layout is of another tangle. */
  of(layouts: readonly Layout[]): Verified {
    return this.exactly(layouts.map((layout) => this.settled(layout)));
  }

  /**
   * An importer that is pointed at a new file stops loading the old one, and all that the old one loads. If that makes a
   * change less safe, the importers stay as they are, and the old files re-export what they take.
   */
  private settled(layout: Layout): Layout {
    const gravity = (each: Layout): number => gravityOf(this.exactly([each]).verdict);
    const cautious = gravity(layout) > 0 ? withImportersLeft(layout) : layout;
    return gravity(cautious) < gravity(layout) ? cautious : layout;
  }

  private exactly(layouts: readonly Layout[]): Verified {
    const key = layouts.map((layout) => this.keyOf(layout)).join('\n');
    const verified = this.known.get(key) ?? this.verified(layouts);
    this.known.set(key, verified);
    return verified;
  }

  /** The entries of `pure` that would make a layout safe, if there are such. */
  assumptionsFor(layout: Layout): string[] | undefined {
    return this.verifier.assumptionsFor(this.exactly([withImportersLeft(layout)]).change);
  }

  isSafeAssuming(layout: Layout, entries: readonly string[]): boolean {
    return (
      this.of([layout]).verdict.kind === 'safe' ||
      this.verifier.isSafeAssuming(this.exactly([withImportersLeft(layout)]).change, entries)
    );
  }

  /** The same for two layouts that have had the same steps, in whatever order. */
  private keyOf({ needs, moved, bypassed, typed, reexported }: Layout): string {
    const { numbers } = this;
    const numberOf = (item: Needs | Piece | ImportStatement): number =>
      numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
    const moves = Array.from(moved, ([piece, home]) => `${numberOf(piece)} ${home}`);
    return JSON.stringify([
      numberOf(needs),
      moves.sort(),
      ...[bypassed, typed, reexported].map((set) => [...set].map(numberOf).sort()),
    ]);
  }

  private verified(layouts: readonly Layout[]): Verified {
    const mends = layouts.length > 1 ? layouts.flatMap((layout) => this.exactly([layout]).mends) : [];
    return verifiedInStyle(changeFor(layouts), this.verifier, mends);
  }
}

/** With the re-exports that spare the files outside the tangle any change, as far as they close no cycle. */
function withImportersLeft(start: Layout): Layout {
  const { members, oldNames } = start.needs;
  const reachesOutside = (piece: Piece): boolean =>
    oldNames
      .of(piece)
      .some(
        ({ handover }) =>
          handover && (handover.stars.length > 0 || handover.importers.some((file) => !members.has(file))),
      );
  let layout = start;
  for (const pieces of groupBy([...start.moved.keys()].filter(reachesOutside), (piece) =>
    start.homeOf(piece),
  ).values()) {
    const next = layout.reexporting(pieces);
    if (next.filesOnCycles <= layout.filesOnCycles) layout = next;
  }
  return layout;
}
