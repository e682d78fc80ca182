// When each file passes each point of its text, in one order of loading. That tells which CommonJS names are ready.
import type { Declarations } from '../../analysis/declarations/declarations';
import type { Stretch } from '../../analysis/loading/trace';
import { groupBy } from '../../common/group-by';

/** A way to name an export: an imported variable, or without one the file's own `exports`, and the members after it. */
export interface Access {
  readonly file: string;
  readonly local?: string;
  readonly members: readonly string[];
}

/** A time is a stretch's index times this, plus an offset. No file that is parsed is so long. */
const STRETCH = 2 ** 26;
/** Re-exports can form a loop. */
const MAX_HOPS = 50;

export class Timeline {
  private readonly stretches: ReadonlyMap<string, readonly { index: number; until: number }[]>;

  constructor(
    trace: readonly Stretch[],
    private readonly declarations: Declarations,
  ) {
    const indexed = trace.map(({ file, until = Infinity }, index) => ({ file, index, until }));
    this.stretches = groupBy(indexed, ({ file }) => file);
  }

  has(file: string): boolean {
    return this.stretches.has(file);
  }

  /** Infinity for a file that does not load. */
  timeOf(file: string, offset: number): number {
    const stretch = this.stretches.get(file)?.find(({ until }) => offset <= until);
    return stretch ? stretch.index * STRETCH + Math.min(offset, STRETCH - 1) : Infinity;
  }

  /** The files that are imported before they have finished, and those that import them then. */
  filesThatCloseCycles(): string[] {
    const endOf = (file: string): number => this.timeOf(file, Infinity);
    return [...this.stretches.keys()].flatMap((file) =>
      (this.declarations.modules.get(file) ? this.declarations.links(file) : []).flatMap(
        ({ kind, target }) =>
          kind === 'load' && this.has(target) && endOf(target) >= endOf(file) ? [file, target] : [],
      ),
    );
  }

  /** Whether an access gives at some time what it would give if no file were on a cycle. */
  isReady({ file, local, members }: Access, time: number, hops = 0): boolean {
    if (local === undefined)
      return this.isExported(file, members, { taken: time, read: time, used: time }, hops);
    const binding = this.declarations.importedIn(file).get(local);
    if (!binding) return true;
    const { statement, imported } = binding;
    const isCopy = this.declarations.topLevel(file)?.exportsObject !== undefined;
    const taken = this.timeOf(file, isCopy ? statement.end : 0);
    if (isCopy && taken > time) return false;
    if (!statement.link) return true;
    const path = imported.name === '*' ? members : [imported.name, ...members];
    const read = isCopy && imported.name !== '*' ? taken : time;
    return this.isExported(statement.link.target, path, { taken, read, used: time }, hops);
  }

  /** The exports object is `taken` at one time, the first of the path is `read` from it at another, and the rest is `used` at a third. */
  private isExported(
    file: string,
    path: readonly string[],
    { taken, read, used }: Record<'taken' | 'read' | 'used', number>,
    hops: number,
  ): boolean {
    const top = this.declarations.topLevel(file);
    const object = top?.exportsObject;
    const hasFinished = (time: number): boolean => this.timeOf(file, Infinity) <= time;
    // What is not listed may come at any point. An ES module's object is the same throughout.
    if (!object || object.whyOpen || hops > MAX_HOPS) return hasFinished(object ? taken : read);
    if (object.replacedAt !== undefined && this.timeOf(file, object.replacedAt) > taken) return false;

    const [name, ...rest] = path;
    const entry = object.entries.get(name);
    if (entry && this.timeOf(file, entry.readyAt) > read) return false;
    const local = entry && top.exports.get(name);
    if (local !== undefined) return this.isReady({ file, local, members: rest }, used, hops + 1);
    const via = name === undefined ? undefined : this.declarations.findExport(file)(name)?.route.at(0)?.via;
    if (!via?.link) return entry !== undefined || hasFinished(read);
    const passed = via.names.find(({ exportedAs }) => exportedAs === name)?.name ?? name;
    const copied = this.timeOf(file, via.end);
    const times = { taken: copied, read: passed === '*' ? used : copied, used };
    return (
      copied <= read &&
      this.isExported(via.link.target, passed === '*' ? rest : [passed, ...rest], times, hops + 1)
    );
  }
}
