// Whether a program does the same after a change: what it loads, the order of its effects, and what it reads too early.
import { ANY_GLOBAL } from '../../analysis/declarations/effects';
import { Lines } from '../../common/lines';
import { memoize, once } from '../../common/memoize';
import { relativePath } from '../../common/paths';
import type { Piece } from '../../languages/top-level';
import type { Layout } from '../plan/layout';
import { finishingOrder, type Loads, loadsIn, outsiderName } from '../plan/load-order';
import type { Need, Needs } from '../plan/needs';
import type { Root, WaysIn } from './roots';
import type { Runs } from './runs';

/** A file outside the tangle, or a piece of one inside it. */
type Event = string | Piece;

export interface EarlyRead {
  readonly reader: Piece;
  readonly read: Piece;
}

const overlap = (one: Piece | string, other: Piece | string): boolean =>
  one === other ||
  (typeof one === 'string' && typeof other === 'string' && [one, other].includes(ANY_GLOBAL));

export class Safety {
  private readonly reads: readonly EarlyRead[];
  /** The imports that would reach into another package if they were repointed. */
  private readonly entering: readonly Need[];
  /** What the tangle's files change in other files. */
  private readonly changed = new Set<Piece>();

  constructor(
    private readonly needs: Needs,
    private readonly findWaysIn: () => WaysIn,
    private readonly runs: Runs,
    private readonly root: string,
  ) {
    const { ties, effects, members, declarations } = needs;
    const pieces = [...ties.keys()];
    this.reads = pieces.flatMap((reader) =>
      [...effects.of(reader).reads].flatMap((read) => (members.has(read.file) ? { reader, read } : [])),
    );
    this.entering = needs.inner.filter(
      ({ file, statement, piece }) =>
        statement && piece && needs.rearranger.entersPackage?.(file, statement, piece.file),
    );
    for (const piece of pieces)
      for (const { mention, pieces: targets } of declarations.references(piece))
        if (mention.changes) for (const target of targets) this.changed.add(target);
  }

  /** Why the change from one layout to another needs a look. Nothing if it is safe. */
  doubtAbout(before: Layout, after: Layout): string | undefined {
    const [early] = this.newEarlyReads(before, after);
    if (early)
      return `${this.place(early.reader)} could read ${early.read.names[0]} before it is initialised`;
    const entering = this.entering.find((need) => before.targetOf(need) !== after.targetOf(need));
    if (entering)
      return `${relativePath(this.root, entering.file)} would import an inner file of "${entering.statement?.specifier}"`;
    for (const root of this.waysIn().roots) {
      const doubt = root.kind === 'test' ? undefined : this.doubtFrom(root, before, after);
      if (doubt) return doubt;
    }
    return undefined;
  }

  /** The reads at load that come too early in `after`, on a way into the tangle on which they do not in `before`. */
  newEarlyReads(before: Layout, after: Layout): EarlyRead[] {
    const found = new Set<EarlyRead>();
    if (this.reads.length > 0)
      for (const start of this.starts())
        for (const each of this.earlyReads(after)(start))
          if (!this.earlyReads(before)(start).has(each)) found.add(each);
    return [...found];
  }

  /** The orders in which the tangle's files are asked for from outside it. */
  private readonly starts = once((): (readonly string[])[] => {
    const { members, declarations } = this.needs;
    const { roots, gates, upstream } = this.waysIn();
    const onWay = (settles: boolean): Loads =>
      memoize((file: string) =>
        members.has(file)
          ? []
          : (settles ? declarations.settledLinks(file) : declarations.links(file)).flatMap(
              ({ kind, target }) => (kind === 'load' && upstream.has(target) ? target : []),
            ),
      );
    const [exactly, roughly] = [onWay(true), onWay(false)];
    const orders = roots.map(({ loads, kind }) =>
      finishingOrder(loads, kind === 'entry' ? exactly : roughly).filter((file) => members.has(file)),
    );
    return [
      ...new Map([...orders, ...gates.map((gate) => [gate])].map((order) => [String(order), order])).values(),
    ];
  });

  private readonly waysIn = once(() => this.findWaysIn());
  private readonly loads = memoize(loadsIn);

  private readonly earlyReads = memoize((layout: Layout) => {
    const loads = this.loads(layout);
    const inside = memoize((file: string) => loads(file)?.filter((target) => loads(target)) ?? []);
    const across = this.reads
      .map((each) => ({ each, reader: layout.homeOf(each.reader), read: layout.homeOf(each.read) }))
      .filter(({ reader, read }) => reader !== read);
    return memoize((start: readonly string[]): Set<EarlyRead> => {
      const rank = new Map(
        finishingOrder(across.length > 0 ? start : [], inside).map((file, index) => [file, index]),
      );
      return new Set(
        across
          .filter(({ reader, read }) => (rank.get(reader) ?? Infinity) < (rank.get(read) ?? Infinity))
          .map(({ each }) => each),
      );
    });
  });

  private readonly runsFrom = memoize(({ loads }: Root) => this.runs.from(loads, this.needs.files));

  private readonly eventsIn = memoize((layout: Layout) => {
    const { piecesByFile } = layout;
    return memoize((file: string): Event[] => {
      if (!this.loads(layout)(file)) return [file];
      const pieces = (piecesByFile.get(file) ?? []).filter(
        (piece) => this.acts(piece) || this.stateOf(piece).length > 0,
      );
      // What arrives in a file comes before its own code.
      return pieces.sort((a, b) => Number(a.file === file) - Number(b.file === file));
    });
  });

  private doubtFrom(root: Root, before: Layout, after: Layout): string | undefined {
    const orders = this.runsFrom(root)([this.loads(before), this.loads(after)]);
    const [was, is] = [before, after].map((layout, index) => ({
      files: orders[index],
      events: orders[index].flatMap((file) => this.eventsIn(layout)(file)),
    }));
    const from = relativePath(this.root, root.file);
    if (root.kind === 'entry') {
      const loaded = new Set(is.files);
      // A barrel that cannot be loaded by itself would be taken for a program that crashes.
      const isBarrel = (file: string): boolean =>
        this.needs.declarations.topLevel(file)?.pieces.length === 0 &&
        this.earlyReads(after)([file]).size === 0;
      const lost = was.files.find((file) => !loaded.has(file) && !isBarrel(file));
      if (lost) return `${from} would no longer load ${outsiderName(lost) ?? relativePath(this.root, lost)}`;
    }

    for (let [old, now] = [0, 0]; old < was.events.length || now < is.events.length;) {
      const [one, other] = [was.events[old], is.events[now]] as (Event | undefined)[];
      if (one === other) [old, now] = [old + 1, now + 1];
      else if (one && !this.acts(one)) old++;
      else if (other && !this.acts(other)) now++;
      else if (one && !is.events.includes(one)) return `${from} would no longer run ${this.place(one)}`;
      else
        return `from ${from}, ${this.place(other as Event)} would run${one ? ` before ${this.place(one)}` : ' too'}`;
    }
    const watcher = this.displacedWatcher(was.events, is.events);
    return watcher && `from ${from}, ${this.place(watcher)} would read a variable at another time`;
  }

  /** Something that reads what effects may change, and now has other effects before it. Both lists have the same effects. */
  private displacedWatcher(was: readonly Event[], is: readonly Event[]): Event | undefined {
    const first = was.findIndex((event, index) => event !== is[index]);
    if (first < 0) return undefined;
    const alike =
      was.length - 1 - was.findLastIndex((event, index) => event !== is[index + is.length - was.length]);
    const [old, now] = [was, is].map((events) => events.slice(first, Math.max(first, events.length - alike)));
    const effects = now.filter((event) => this.acts(event));
    const [countsWas, countsNow] = [old, now].map((events) => {
      let count = 0;
      return new Map(events.map((event) => [event, (count += Number(this.acts(event)))]));
    });
    return now.find((event) => {
      const [from, to] = [countsWas.get(event), countsNow.get(event) ?? 0];
      const crossed = from === undefined ? [] : effects.slice(Math.min(from, to), Math.max(from, to));
      return crossed.some((effect) =>
        this.stateOf(event).some((state) => this.stateOf(effect).some((other) => overlap(state, other))),
      );
    });
  }

  private acts(event: Event): boolean {
    const { effects } = this.needs;
    if (typeof event !== 'string') return effects.of(event).effect !== undefined;
    return outsiderName(event) !== undefined || effects.firstIn(event) !== undefined;
  }

  /** What it reaches at load that can differ from one time to another. */
  private readonly stateOf = memoize((event: Event): readonly (Piece | string)[] => {
    const { effects, declarations } = this.needs;
    if (typeof event === 'string') {
      const outsider = outsiderName(event);
      if (outsider !== undefined) return /\.\w*(ss|styl)$/.test(outsider) ? [] : [ANY_GLOBAL];
      return [...new Set(declarations.piecesOf(event).flatMap((piece) => this.stateOf(piece)))];
    }
    const { reads, globals } = effects.of(event);
    const state = [...reads].filter((read) => this.changed.has(read) || effects.isState(read));
    return [...state, ...globals];
  });

  private place(event: Event): string {
    const { effects, declarations } = this.needs;
    const outsider = typeof event === 'string' ? outsiderName(event) : undefined;
    if (outsider !== undefined) return `the import of "${outsider}"`;
    const file = typeof event === 'string' ? event : event.file;
    const at = typeof event === 'string' ? effects.firstIn(file) : (effects.of(event).effect ?? event.start);
    const line = typeof at === 'number' ? `:${new Lines(declarations.text(file)).lineOf(at) + 1}` : '';
    return relativePath(this.root, file) + line;
  }
}
