// Estimates which reads a layout would make too early, so that the search can avoid them without writing any text.
// It only steers the plan: what is proposed is verified afterwards.
import type { Operation } from '../../analysis/loading/footprints/footprint';
import type { Footprints } from '../../analysis/loading/footprints/footprints';
import { type Loadable, type Script, traceOf } from '../../analysis/loading/trace';
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import type { Piece } from '../../languages/top-level';
import type { Verifier } from '../verify/verifier';
import type { Layout } from './layout';
import type { Needs } from './needs';
import { inLoadingOrder } from './positions';

export interface PieceRead {
  readonly reader: Piece;
  readonly read: Piece;
}

/** What the pieces of a tangle do with one another at load. */
export class PieceFootprints {
  constructor(
    private readonly files: readonly string[],
    private readonly verifier: Verifier,
  ) {}

  /** For many tangles no step is found, and nothing need be followed. */
  private readonly footprints = once((): Footprints => {
    const { today, footprints } = this.verifier;
    footprints.follow(today.orderOf(this.files.slice(0, 1)).operations);
    return footprints;
  });

  /** Each piece with those of the tangle whose variables it uses. */
  readonly reads = once((): PieceRead[] => {
    const members = new Set(this.files);
    return this.files.flatMap((file) =>
      this.verifier.today.scripts.operationsOf(file).flatMap((operation) => {
        const reader = this.pieceOf(operation);
        const owners = Array.from(
          this.footprints().of(operation).uses.keys(),
          ({ owner }) => owner as Operation,
        );
        const read = new Set(
          owners.flatMap(
            (owner) => (owner.kind === 'statement' && members.has(owner.file) && this.pieceOf(owner)) || [],
          ),
        );
        return reader ? Array.from(read, (each) => ({ reader, read: each })) : [];
      }),
    );
  });

  /** The pieces of its own file whose values a statement changes. */
  readonly changedBy = (piece: Piece): Piece[] =>
    (this.operationsIn(piece.file).get(piece) ?? [])
      .flatMap((operation) => [...this.footprints().of(operation).writes.keys()])
      .flatMap(({ owner }) => (owner?.file === piece.file && this.pieceOf(owner)) || []);

  private readonly operationsIn = memoize((file: string) =>
    groupBy(this.verifier.today.operationsOf(file), (operation) => this.pieceOf(operation)),
  );

  private pieceOf({ file, at }: Operation): Piece | undefined {
    return this.verifier.today.declarations.pieceAt(file, at.start);
  }
}

export class EarlyReads {
  constructor(
    private readonly needs: Needs,
    private readonly reads: () => readonly PieceRead[],
    private readonly verifier: Verifier,
  ) {}

  /** The reads that come too early in `after`, on a way into the tangle on which they do not in `before`. */
  newIn(before: Layout, after: Layout): PieceRead[] {
    const found = new Set<PieceRead>();
    for (const start of this.reads().length > 0 ? this.starts() : [])
      for (const read of this.earlyIn(after)(start))
        if (!this.earlyIn(before)(start).has(read)) found.add(read);
    return [...found];
  }

  /** The orders in which the tangle's files are asked for from outside it. */
  private readonly starts = once((): Script[] => {
    const { members, files } = this.needs;
    const { today, waysIn } = this.verifier;
    const upstream = new Set(
      Array.from(waysIn().upstreamOf([today.sources.module(files[0])]), ({ path }) => path),
    );
    const byOrder = new Map<string, Script>();
    for (const { loads } of waysIn().to(files)) {
      const order: Loadable[] = [];
      traceOf(loads.map(today.scripts.loadable), (loadable) => {
        if (members.has(loadable.id)) order.push(loadable);
        return members.has(loadable.id) || !upstream.has(loadable.id) ? [] : today.scripts.today(loadable);
      });
      byOrder.set(String(order.map(({ id }) => id)), order);
    }
    return [...byOrder.values()];
  });

  private readonly earlyIn = memoize((layout: Layout) => {
    const { loadable } = this.verifier.today.scripts;
    const files = new Set(layout.files);
    const byHolder = groupBy(layout.loadingAmong(layout.needs.all), (need) => layout.holderOf(need));
    const scriptOf = memoize(({ id: file }: Loadable): Script => {
      const targets = inLoadingOrder(layout, file, byHolder.get(file) ?? []);
      return [...targets.filter((target) => files.has(target)).map(loadable), { file, operations: [] }];
    });
    const across = this.reads()
      .map((each) => ({ each, reader: layout.homeOf(each.reader), read: layout.homeOf(each.read) }))
      .filter(({ reader, read }) => reader !== read);
    return memoize((start: Script): Set<PieceRead> => {
      const rank = new Map(
        traceOf(across.length > 0 ? start : [], scriptOf).map(({ file }, index) => [file, index]),
      );
      const early = across.filter(
        ({ reader, read }) => (rank.get(reader) ?? Infinity) < (rank.get(read) ?? Infinity),
      );
      return new Set(early.map(({ each }) => each));
    });
  });
}
