// One run of one statement. It keeps the statement's footprint, which every other part of the interpreter adds to.
import type { Range } from '../../../common/range';
import type { Escapes } from './escape';
import { Footprint, type Operation, type Use, WORLD } from './footprint';
import {
  type Activation,
  type Foreign,
  NONE,
  type Site,
  type Task,
  Thing,
  type Tracked,
  UNKNOWN,
  type Values,
  type Variable,
} from './heap';
import type { Meaning, World } from './world';

/** The statement that is run, and what is known of its place. */
export interface Subject extends Task {
  readonly operation: Operation;
  /** Its package promises that loading it has no effects. */
  readonly isTrusted: boolean;
  /** Whether no unknown code can have run between another operation and this one. */
  followsClosely(other: Operation): boolean;
}

export class Run {
  readonly footprint = new Footprint();
  /** The calls under way, outermost first. */
  readonly calls: { readonly callee: Thing; readonly activation: Activation }[] = [];
  /** The part of the statement that has led to the instruction at hand. */
  at: Range;
  /** Of the instruction at hand. */
  site!: Site;
  /** The code at hand is promised to be pure, so what it does not follow does nothing. */
  isTrusted: boolean;
  /** It is a function that a pure one was given and may have called. Only its reads count. */
  isGuess = false;
  /** How many `try` blocks are open. */
  catchers = 0;
  steps = 0;

  constructor(
    readonly subject: Subject,
    readonly world: World,
    private readonly escapes: Escapes,
    /** Runs a routine's code. */
    readonly execute: (run: Run, activation: Activation, callee: Thing) => void,
  ) {
    this.at = subject.operation.at;
    this.isTrusted = subject.isTrusted;
  }

  get operation(): Operation {
    return this.subject.operation;
  }

  /** The thing that the instruction at hand makes under this label. */
  make(label: string): Thing {
    let thing = this.site.things.get(label);
    if (!thing) this.site.things.set(label, (thing = new Thing(this.operation)));
    return thing;
  }

  /** Has the statement run again if `state` changes, without counting as a read. */
  dependOn(state: Tracked): void {
    (state.readers ??= new Set()).add(this.subject);
  }

  read(state: Tracked): void {
    if (state !== WORLD) this.dependOn(state);
    const { reads } = this.footprint;
    if (state.owner !== this.operation && !reads.has(state)) reads.set(state, this.at);
  }

  write(state: Tracked): void {
    const { writes } = this.footprint;
    if (state.owner !== this.operation && !this.isGuess && !writes.has(state)) writes.set(state, this.at);
  }

  /** Whether unknown code may have changed it by now. */
  mayBeTampered({ escape, owner }: Tracked): boolean {
    if (!escape || escape.by === this.operation) return escape !== undefined;
    if (owner === this.operation) return false;
    return !owner || this.footprint.opaque.length > 0 || !this.subject.followsClosely(owner);
  }

  escape(values: Values, assumes?: string): Values {
    if (!this.isTrusted) this.escapes.add(values, { by: this.operation, assumes });
    return [UNKNOWN];
  }

  /** Code that is not followed runs, and is given some values. `assumes` is the entry of `pure` that would vouch for it. */
  runUnknown(values: Values, assumes?: string): Values {
    const { opaque } = this.footprint;
    if (!this.isTrusted && !opaque.some((each) => each.assumes === assumes))
      opaque.push({ at: this.at, assumes });
    return this.escape(values, assumes);
  }

  /** A foreign value is used in a way that may run its code. Gives the result. */
  runForeign(foreign: Foreign, values: Values): Values {
    if (!this.world.isPure(foreign)) this.runUnknown(values, foreign.entries.at(0));
    return [this.world.resultOf(foreign)];
  }

  /** Whatever unknown code has changed may now have getters, or methods of that code's. */
  runTampered(thing: Thing, values: Values): Values {
    return this.runUnknown([thing, ...values], thing.escape?.assumes);
  }

  valueOf(meaning: Meaning, probes = false): Values {
    if (meaning.kind === 'variable') return this.load(meaning.variable);
    if (meaning.kind === 'global') return this.global(meaning.name, probes);
    const { value } = meaning;
    if (value.kind !== 'foreign') return [value];
    // A package may assign what it exports.
    const isSteady = this.world.isPure(value) || this.world.platform.natureOf(value.name) !== undefined;
    if (!isSteady) this.read(WORLD);
    return this.foreign(value);
  }

  global(name: string, probes = false): Values {
    const { world } = this;
    const value = world.foreign(name);
    if (world.platform.natureOf(name) !== undefined || world.platform.builder(name))
      return this.foreign(value);
    this.read(WORLD);
    if (!probes && this.catchers === 0) this.footprint.requires.add(name);
    this.dependOn(world.globals);
    if (world.globals.escape) this.runUnknown(NONE, world.globals.escape.assumes);
    return [value];
  }

  /** Nothing if it is known to be no object. */
  foreign(value: Foreign): Values {
    const nature = this.world.platform.natureOf(value.name);
    if (nature === 'setting') this.read(WORLD);
    return nature === 'setting' || nature === 'constant' ? NONE : [value];
  }

  load(variable: Variable): Values {
    this.read(variable);
    this.use(variable);
    if (this.mayBeTampered(variable)) {
      this.read(WORLD);
      return [...variable.values, UNKNOWN];
    }
    // A caught error, for one, is in a variable that no code assigns.
    return variable.isAssigned || variable.file !== undefined ? variable.values : [UNKNOWN];
  }

  store(variable: Variable, values: Values): void {
    this.write(variable);
    this.use(variable);
    variable.isAssigned = true;
    this.world.grow(variable, variable, values);
  }

  private use(variable: Variable): void {
    const { file, name, owner } = variable;
    if (file === undefined || !owner || owner === this.operation) return;
    const { sources } = this.world;
    const { uses } = this.footprint;
    const before = sources.program(sources.module(file))?.declarations.get(name)?.before;
    const reader = sources.program(sources.module(this.calls.at(-1)?.activation.file ?? this.operation.file));
    const throws = before === 'error' && this.catchers === 0 && reader?.earlyImports === 'throw';
    const ifEarly: Use['ifEarly'] =
      this.isGuess || typeof before === 'object' ? 'unsure' : throws ? 'throws' : 'differs';
    if (!uses.has(variable) || (uses.get(variable)?.ifEarly !== 'differs' && ifEarly !== 'unsure'))
      uses.set(variable, { at: uses.get(variable)?.at ?? this.at, ifEarly });
  }
}
