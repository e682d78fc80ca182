// When each file passes each point of its text, in one order of loading. That tells which names are ready.
import type { Declarations } from '../../analysis/declarations/declarations';
import type { Stretch } from '../../analysis/loading/trace';
import { bisect } from '../../common/bisect';

/** A way to name an export: an imported variable, or without one the file's own `exports`, and the members after it. */
export interface Access {
  readonly file: string;
  readonly local?: string;
  readonly members: readonly string[];
}

/** When an exports object is `taken`, and when an export is `read` from it. Each is absent if that happens at the use. */
interface Copying {
  readonly taken?: number;
  readonly read?: number;
}

const ALWAYS = -Infinity;
/** A time is a stretch's index times this, plus an offset. No file that is parsed is so long. */
const STRETCH = 2 ** 26;
/** Re-exports can form a loop. */
const MAX_HOPS = 50;

export class Timeline {
  /** By file: the indexes of its stretches in the trace. */
  private readonly stretches = new Map<string, number[]>();

  constructor(
    private readonly trace: readonly Stretch[],
    private readonly declarations: Declarations,
  ) {
    for (let index = 0; index < trace.length; index++)
      if (!this.stretches.get(trace[index].file)?.push(index)) this.stretches.set(trace[index].file, [index]);
  }

  has(file: string): boolean {
    return this.stretches.has(file);
  }

  /** In the order in which they begin. Packages from outside the workspace are among them. */
  get files(): string[] {
    return [...this.stretches.keys()];
  }

  endOf(file: string): number {
    return this.timeOf(file, Infinity);
  }

  /** Infinity for a file that does not load. */
  timeOf(file: string, offset: number): number {
    const indexes = this.stretches.get(file) ?? [];
    const index = indexes.at(bisect(indexes, (each) => offset <= (this.trace[each].until ?? Infinity)));
    return index === undefined ? Infinity : index * STRETCH + Math.min(offset, STRETCH - 1);
  }

  /** The files that are imported before they have finished, and those that import them then. */
  filesThatCloseCycles(): string[] {
    return this.files.flatMap((file) =>
      (this.declarations.modules.get(file) ? this.declarations.links(file) : []).flatMap(
        ({ kind, target }) =>
          kind === 'load' && this.has(target) && this.endOf(target) >= this.endOf(file) ? [file, target] : [],
      ),
    );
  }

  /** The time from which on an access gives what it would give if no file were on a cycle. Infinity for never. */
  readyFrom({ file, local, members }: Access, hops = 0): number {
    if (local === undefined) return this.exportedFrom(file, members, {}, hops);
    const binding = this.declarations.importedIn(file).get(local);
    if (!binding) return ALWAYS;
    const { statement, imported } = binding;
    const isCopy = this.declarations.topLevel(file)?.exportsObject !== undefined;
    const taken = this.timeOf(file, isCopy ? statement.end : 0);
    const path = imported.name === '*' ? members : [imported.name, ...members];
    const read = isCopy && imported.name !== '*' ? taken : undefined;
    const exported = statement.link
      ? this.exportedFrom(statement.link.target, path, { taken, read }, hops)
      : ALWAYS;
    return Math.max(exported, isCopy ? taken : ALWAYS);
  }

  private exportedFrom(
    file: string,
    path: readonly string[],
    { taken, read }: Copying,
    hops: number,
  ): number {
    const top = this.declarations.topLevel(file);
    const object = top?.exportsObject;
    const passes = (offset: number, copied: number | undefined): number => {
      const time = this.timeOf(file, offset);
      return copied === undefined ? time : time <= copied ? ALWAYS : Infinity;
    };
    // What is not listed may come at any point. An ES module's object is the same throughout.
    if (!object || object.whyOpen || hops > MAX_HOPS) return passes(Infinity, object ? taken : read);

    const [name, ...rest] = path;
    const entry = object.entries.get(name);
    const own = Math.max(
      object.replacedAt === undefined ? ALWAYS : passes(object.replacedAt, taken),
      entry ? passes(entry.readyAt, read) : ALWAYS,
    );
    const local = entry && top.exports.get(name);
    if (local !== undefined) return Math.max(own, this.readyFrom({ file, local, members: rest }, hops + 1));
    const via = path.length > 0 ? this.declarations.findExport(file)(name)?.route.at(0)?.via : undefined;
    if (!via?.link) return entry ? own : Math.max(own, passes(Infinity, read));

    const passed = via.names.find(({ exportedAs }) => exportedAs === name)?.name ?? name;
    const copied = this.timeOf(file, via.end);
    const beyond =
      passed === '*'
        ? this.exportedFrom(via.link.target, rest, { taken: copied }, hops + 1)
        : this.exportedFrom(via.link.target, [passed, ...rest], { taken: copied, read: copied }, hops + 1);
    return Math.max(own, passes(via.end, read), beyond);
  }
}
