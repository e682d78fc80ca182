// What unknown code can get at, once it has been handed a value.
import { TOP_LEVEL } from '../../../languages/load-program';
import { type Capture, capturesOf } from './captures';
import type { Lookup, Operation, State } from './footprint';
import {
  mayBeItem,
  type Meaning,
  NONE,
  type Task,
  type Thing,
  type Tracked,
  type Values,
  valuesIn,
  type Variable,
} from './heap';
import type { World } from './world';

type Cause = NonNullable<State['escape']>;

export class Escapes {
  /** By the operation that made them: what the functions that have escaped look up. */
  readonly lookups = new Map<Operation | undefined, Set<Lookup>>();
  private readonly namespaces = new Set<string>();

  constructor(private readonly world: World) {}

  /** Unknown code may change these values and all that they hold, and may call the functions among them. */
  add(values: Values, cause: Cause): void {
    const { world } = this;
    for (const value of values) {
      if (value.kind === 'namespace') this.addExports(value.file, cause);
      else if (value.kind === 'thing' && !value.escape) {
        value.escape = cause;
        world.changed(value);
        world.pending.add(this.contentsTask(value, cause));
      } else if (value.kind === 'foreign' && world.platform.natureOf(value.name) === 'globals') {
        this.add([world.globals], cause);
      }
    }
  }

  private contentsTask(thing: Thing, cause: Cause): Task {
    const task: Task = {
      run: () => {
        (thing.readers ??= new Set()).add(task);
        const { properties, accessors, bases, items, closure, owner } = thing;
        for (const cell of [...properties.values(), ...accessors.values(), bases, items])
          this.add(cell.values, cause);
        if (!closure) return;
        for (const capture of capturesOf(closure.routine)) {
          const { name, hops } = capture;
          const meaning: Meaning =
            hops === TOP_LEVEL
              ? this.world.meaningOf(closure.outer.file)(name)
              : { kind: 'variable', variable: closure.outer.variable(name, hops) };
          const lookup =
            hops === TOP_LEVEL ? this.world.required.lookupOf(closure.outer.file)(name) : undefined;
          if (lookup) this.lookups.set(owner, (this.lookups.get(owner) ?? new Set()).add(lookup));
          this.follow(meaning, capture, { task, cause, watcher: owner });
        }
      },
    };
    return task;
  }

  addExports(file: string, cause: Cause): void {
    const { world, namespaces } = this;
    if (namespaces.has(file)) return;
    namespaces.add(file);
    const task: Task = {
      run: () => {
        const reader = { task, cause, watcher: cause.by };
        for (const meaning of world.exportsIn(file)) this.add(this.valuesOf(meaning, reader), cause);
      },
    };
    world.pending.add(task);
  }

  private follow(meaning: Meaning, { path, use, method }: Capture, reader: Reader): void {
    const { world } = this;
    const { cause } = reader;
    if (use === 'assigns') {
      if (meaning.kind === 'variable') this.addVariable(meaning.variable, reader);
      return;
    }
    let values = this.valuesOf(meaning, reader);
    for (const key of path) values = this.propertyOf(values, key, reader);
    if (use === 'keeps') this.add(values, cause);
    if (use !== 'calls') return;
    for (const value of values) {
      const isOnlyRead =
        value.kind === 'namespace' ||
        (value.kind === 'thing' && value.listType !== undefined && world.platform.onlyReads(method ?? ''));
      if (!isOnlyRead) this.add([value], cause);
      else this.add(this.propertyOf([value], value.kind === 'namespace' ? method : undefined, reader), cause);
    }
  }

  private addVariable(variable: Variable, reader: Reader): void {
    watch(variable, reader);
    if (variable.escape) return;
    variable.escape = reader.cause;
    this.world.changed(variable);
  }

  /** What a function does with a global is opaque anyway. */
  private valuesOf(meaning: Meaning, reader: Reader): Values {
    if (meaning.kind === 'global') {
      const { platform, unbounded } = this.world;
      if (meaning.name === platform.evaluator && reader.watcher) unbounded.add(reader.watcher);
      return NONE;
    }
    if (meaning.kind === 'import') {
      if (meaning.from) watch(meaning.from, reader);
      return [meaning.value];
    }
    watch(meaning.variable, reader);
    return meaning.variable.values;
  }

  private propertyOf(owners: Values, key: string | undefined, reader: Reader): Values {
    return owners.flatMap((owner): Values => {
      if (owner.kind === 'foreign') return NONE;
      if (owner.kind === 'namespace' && key !== undefined)
        return this.valuesOf(this.world.exportOf(owner.file, key), reader);
      const isSimple = owner.kind === 'thing' && owner.accessors.size + owner.bases.values.length === 0;
      if (!isSimple || owner.closure) {
        this.add([owner], reader.cause);
        return NONE;
      }
      watch(owner, reader);
      const hasItems = owner.builtBy !== undefined || mayBeItem(owner, key);
      return [...valuesIn(owner.properties, key), ...(hasItems ? owner.items.values : NONE)];
    });
  }
}

interface Reader {
  readonly task: Task;
  readonly cause: Cause;
  readonly watcher?: Operation;
}

function watch(state: Tracked, { task, watcher }: Reader): void {
  (state.readers ??= new Set()).add(task);
  state.watchers ??= new Set();
  if (watcher) state.watchers.add(watcher);
}
