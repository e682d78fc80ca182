// One run of one statement. It keeps the statement's footprint, which every other part of the interpreter adds to.
import type { Range } from '../../../common/range';
import { type Instruction, TOP_LEVEL } from '../../../languages/load-program';
import { capturesOf } from './captures';
import type { Escapes } from './escape';
import { Footprint, type Operation, OUTPUT, type Use, WORLD } from './footprint';
import {
  type Activation,
  type Foreign,
  type Meaning,
  NONE,
  type InstructionMemo,
  type Task,
  Thing,
  type Tracked,
  UNKNOWN,
  type Values,
  valuesIn,
  type Variable,
} from './heap';
import type { World } from './world';

/** The statement that is run, and what is known of its place. */
export interface Subject extends Task {
  readonly operation: Operation;
  /** Its package promises that loading it has no effects. */
  readonly isTrusted: boolean;
  /** Whether no unknown code can have run between another operation and this one. */
  followsClosely(other: Operation): boolean;
}

export class StatementRun {
  readonly footprint = new Footprint();
  /** The calls under way, outermost first. */
  readonly calls: { readonly callee: Thing; readonly activation: Activation }[] = [];
  /** The part of the statement that has led to the instruction at hand. */
  at: Range;
  /** The instruction at hand, and the call that it is in. */
  instruction!: Instruction;
  activation!: Activation;
  /** The code at hand is promised to be pure, so what it does not follow does nothing. */
  isPure = false;
  /** It is a function that a pure one was given and may have called. Only its reads count. */
  isGuess = false;
  /** What pure functions have been given so far. */
  readonly lookedThrough = new Set<Thing>();
  /** How many `try` blocks are open. */
  catchers = 0;
  steps = 0;

  constructor(
    readonly subject: Subject,
    readonly world: World,
    private readonly escapes: Escapes,
    /** Runs a routine's code. */
    readonly execute: (run: StatementRun, activation: Activation, callee: Thing) => void,
  ) {
    this.at = subject.operation.at;
  }

  /** What it does not follow has no effect outside its file. */
  get isTrusted(): boolean {
    return this.isPure || this.subject.isTrusted;
  }

  moveTo(activation: Activation, instruction: Instruction): void {
    this.activation = activation;
    this.instruction = instruction;
  }

  /** Made on demand, as most instructions neither make nor call anything. */
  get site(): InstructionMemo {
    return this.activation.site(this.instruction);
  }

  get operation(): Operation {
    return this.subject.operation;
  }

  /** The thing that the instruction at hand makes under this label. */
  make(label: string): Thing {
    const things = (this.site.things ??= new Map<string, Thing>());
    let thing = things.get(label);
    if (!thing) things.set(label, (thing = new Thing(this.operation)));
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
    if ((state === WORLD || state === OUTPUT) && this.subject.isTrusted) return;
    if (state.owner !== this.operation && !this.isGuess && !writes.has(state)) writes.set(state, this.at);
  }

  /** A pure call changes nothing that was there before it, so a function that it was given does not either. */
  isOnlyGuessed({ owner }: Tracked): boolean {
    const isOwn = this.subject.isTrusted ? owner?.file === this.operation.file : owner === this.operation;
    return this.isGuess && !isOwn;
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
    if (this.subject.isTrusted && !this.isPure) this.changeOwn(values);
    return this.escape(values, assumes);
  }

  /**
   * A file without effects may still build its own values step by step, as in `const a = make(); add(a, 1)`. So unknown
   * code may change whatever of that file it is given, and whatever the functions that it is given assign.
   */
  private changeOwn(values: Values): void {
    const reached = new Set(values);
    for (const value of reached) {
      if (value.kind !== 'thing') continue;
      this.read(value);
      if (value.owner?.file !== this.operation.file) continue;
      this.write(value);
      for (const inner of [...valuesIn(value.properties, undefined), ...value.items.values])
        reached.add(inner);
      for (const { name, hops, use } of value.closure ? capturesOf(value.closure.routine) : []) {
        const meaning = hops === TOP_LEVEL ? this.world.meaningOf(this.operation.file)(name) : undefined;
        if (meaning?.kind !== 'variable' || meaning.variable.file !== this.operation.file) continue;
        if (use === 'assigns') this.write(meaning.variable);
        else this.read(meaning.variable);
        for (const inner of use === 'tests' ? NONE : meaning.variable.values) reached.add(inner);
      }
    }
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
    if (meaning.kind === 'variable') return this.load(meaning.variable, probes);
    if (meaning.kind === 'global') return this.global(meaning.name, probes);
    const { value, from } = meaning;
    if (from && !this.footprint.uses.has(from))
      this.footprint.uses.set(from, { at: this.at, ifEarly: 'tested' });
    if (value.kind !== 'foreign') return [value];
    // A package may assign what it exports.
    const isSteady = this.world.isPure(value) || this.world.platform.natureOf(value.name) !== undefined;
    if (isSteady) return this.foreign(value);
    this.read(WORLD);
    if (value.entries.length > 0) this.footprint.foreignReads.push(value.entries[0]);
    return this.foreign(value);
  }

  global(name: string, probes = false): Values {
    const { world } = this;
    const value = world.foreign(name);
    if (name === world.platform.evaluator) this.footprint.isUnbounded = true;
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

  load(variable: Variable, probes = false): Values {
    this.read(variable);
    this.use(variable, probes);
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
    if (variable.file !== undefined && variable.owner === this.operation)
      this.footprint.initialises.push(variable);
    variable.isAssigned = true;
    if (!this.isOnlyGuessed(variable)) this.world.grow(variable, variable, values);
  }

  private use(variable: Variable, probes = false): void {
    const { file, name, owner } = variable;
    if (file === undefined || !owner || owner === this.operation) return;
    const { sources } = this.world;
    const { uses } = this.footprint;
    const before = sources.program(sources.module(file))?.declarations.get(name)?.before;
    const reader = sources.program(sources.module(this.calls.at(-1)?.activation.file ?? this.operation.file));
    (variable.users ??= new Set()).add(this.operation);
    // Node creates every function declaration before any module runs.
    if (typeof before === 'object' && reader?.isNative) return;
    const throws = before === 'error' && this.catchers === 0 && reader?.earlyImports === 'throw';
    const isUnsure = this.isGuess || typeof before === 'object';
    const ifEarly = isUnsure ? 'unsure' : throws ? 'throws' : probes ? 'tested' : 'differs';
    const known = uses.get(variable);
    if (!known || GRAVITY.indexOf(ifEarly) > GRAVITY.indexOf(known.ifEarly))
      uses.set(variable, { at: this.at, ifEarly });
  }
}

/** Of several uses of one variable, the last in this order stands for all. Only one that `throws` cannot be early today. */
const GRAVITY: readonly Use['ifEarly'][] = ['unsure', 'tested', 'throws', 'differs'];
