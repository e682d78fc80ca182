import { addNew } from '../../common/add-new';
import type { Range } from '../../common/range';
import type { Instruction } from '../../languages/load-program';
import type { Module } from '../modules/module';
import { Guesses } from './guesses';
import type { Load, Sources } from './sources';
import {
  type EarlyRead,
  type Environment,
  type Hazard,
  type Missing,
  newThing,
  type ChainLink,
  type Thing,
  type Unit,
  type Value,
} from './values';

/**
 * `run`: its code is followed. `defer`: only once its values are wanted, as the order cannot matter to it.
 * `pass`: only its imports are. `skip`: it leads to no tangle, so nothing is followed and it may load at any time.
 */
export type Role = 'run' | 'defer' | 'pass' | 'skip';

/** A module or function that is under way. */
export interface Frame {
  readonly unit: Unit;
  readonly code: readonly Instruction[];
  readonly environment: Environment;
  readonly via?: ChainLink;
  /** For a module: the imports that load before its code runs, last first. */
  readonly imports?: Load[];
  /** Gives what the caller gets, from what was returned. */
  readonly result?: (returned: Value) => Value;
  /** The module whose top level is running, in this frame or one below it. */
  readonly current?: Unit;
  readonly stack: Value[];
  next: number;
  /** How many branches deep it is. */
  branches: number;
  /** It may not be running at all, or may have returned by now. */
  mayNotRun: boolean;
  mayHaveLeft: boolean;
  /** It is followed only for its effects, and nothing in it is reported. */
  readonly isMuted: boolean;
}

interface Catcher {
  readonly catches: RegExp;
  readonly frames: number;
  readonly stack: number;
  readonly branches: number;
}

/** Gives the values that are promises, which the machine otherwise knows nothing of, and is told who waits for them. */
export interface PromiseFollower {
  /** The result of one of the language's operations. */
  ofOperation(
    loading: Loading,
    operation: Extract<Instruction, { op: 'apply' }>,
    operands: readonly Value[],
  ): Value;
  /** The result of a call that is not followed, but for a callback that has `returned` something. */
  ofMethod(method: string, receiver: Value, args: readonly Value[], returned?: Value): Value;
  /** The result of an async function, whose call is known by its variables. */
  ofCall(variables: ReadonlyMap<string, Value>, returned: Value): Value;
  /** The frame at hand waits for a value. */
  waitFor(value: Value, loading: Loading): void;
}

/** What is known of an entry point's surroundings. */
export interface Circumstances {
  readonly hasNoDeadZone?: boolean;
  /** It counts too if a module calls a function of another that fails on the caller's own unfinished exports. */
  readonly isWary?: boolean;
  /** Whether a module, when it starts, loads others that no import stands for. */
  readonly loadsUnseen?: (module: Module) => boolean;
  /** Present if the loading is to find the imports that are waited for. */
  readonly awaits?: PromiseFollower;
}

export const MAX_STEPS_SHOWN = 200;

/** The state of one simulated loading: which modules are under way, how sure that is, and what has gone wrong. */
export class Loading {
  readonly frames: Frame[] = [];
  readonly catchers: Catcher[] = [];
  /** By place, in the order they happened. */
  readonly hazards = new Map<string, Hazard>();
  /** The modules that were read from while another one was loading. Loading one of them first is the worst order for its readers. */
  readonly readFrom = new Set<Module>();
  /** The error that has certainly ended it. */
  crash?: Hazard;
  /** Some early read gave a value that fails only if it is used, which an entry point may yet do. */
  hasMissingValue = false;
  /** False once any module may have been loaded unseen. */
  isOrderSure = true;
  /** Set when a caught error has moved execution, so that the instruction under way must not go on. */
  hasJumped = false;
  protected readonly units = new Map<Module, Unit>();
  /** The skipped modules that have loaded, and those of them whose imports have yet to be added. */
  private readonly skipped = new Set<Module>();
  private readonly unexplored: Module[] = [];

  constructor(
    readonly sources: Sources,
    readonly roleOf: (module: Module) => Role,
    readonly circumstances: Circumstances = {},
    protected guesses = new Guesses(),
  ) {}

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /** The calls that are under way in the top level that is running, outermost first. */
  get calls(): Frame[] {
    return this.frames.slice(this.frames.findLastIndex(({ imports }) => imports) + 1);
  }

  /** The module whose top level is running. */
  get current(): Unit | undefined {
    return this.frames.length > 0 ? this.frame.current : undefined;
  }

  /** Whether the instruction at hand is certain to run. */
  get isSure(): boolean {
    const { frame } = this;
    return !frame.mayNotRun && !frame.mayHaveLeft && frame.branches === 0;
  }

  unit(module: Module): Unit {
    let unit = this.units.get(module);
    if (!unit) this.units.set(module, (unit = newUnit(module)));
    return unit;
  }

  /** Sets a property, or a variable that is not the running code's own. */
  assign(variables: Map<string, Value>, name: string, value: Value): void {
    variables.set(name, value);
  }

  /** From now on, an object or module may have names that were not seen being set. */
  open(holder: Thing | Unit): void {
    holder.isOpen = true;
  }

  /** Takes a module as another loading has loaded it. */
  protected adopt(unit: Unit): void {
    this.units.set(unit.module, unit);
    if (this.roleOf(unit.module) === 'skip') this.noteSkipped(unit.module);
  }

  private noteSkipped(module: Module): void {
    if (addNew(this.skipped, module)) this.unexplored.push(module);
  }

  /** Begins to load a module. With `isMain` it is a Python script: a copy that nothing can import. */
  start(module: Module, via?: ChainLink, isMain = false): void {
    const unit = isMain ? newUnit(module) : this.unit(module);
    const role = this.roleOf(module);
    if (this.circumstances.loadsUnseen?.(module)) this.isOrderSure = false;
    if (role === 'skip') {
      unit.state = 'loaded';
      return this.noteSkipped(module);
    }
    unit.state = 'loading';
    const mayNotRun = this.frames.length > 0 && !this.isSure && via?.at !== this.guesses.reversed;
    const code = role === 'run' ? this.prepare(unit, isMain) : undefined;
    if (role === 'run' && !code && !this.sources.isStatic(module)) this.isOrderSure = false;

    const loads = code && !module.language.hoistsImports ? [] : this.sources.loads(module);
    const imports = (code ? loads.filter(({ link }) => !link.isInline) : loads).toReversed();
    this.push({ unit, code: code ?? [], via, imports, isMuted: false }, mayNotRun);
  }

  /** Whether a module is done. What the skipped ones have loaded is worked out only if it matters. */
  hasLoaded(module: Module): boolean {
    if (this.units.get(module)?.state === 'loaded') return true;
    if (this.roleOf(module) !== 'skip') return false;
    const { skipped, unexplored } = this;
    for (let next; !skipped.has(module) && (next = unexplored.pop());)
      for (const { target } of this.sources.loads(next)) if (addNew(skipped, target)) unexplored.push(target);
    return skipped.has(module);
  }

  /** Starts the first of a module's packages, or the module itself, that has not begun. Says whether it did. */
  startNext(module: Module, at?: ChainLink['at']): boolean {
    const isNew = (each: Module): boolean => this.unit(each).state === 'new';
    const next = this.sources.packagesAbove(module).find(isNew) ?? (isNew(module) ? module : undefined);
    if (!next) return false;
    if (at && !this.isSure && this.roleOf(next) !== 'skip') {
      // An import on a branch in a function is usually there to avoid this very order, so it is taken not to run.
      const isInFunction = !this.frame.imports;
      if (at === this.guesses.reversed ? !isInFunction : isInFunction) {
        const { sources } = this;
        const leadsTo = (each: Module): Module[] =>
          [...sources.packagesAbove(each), ...sources.loads(each).map(({ target }) => target)].filter(isNew);
        if (at !== this.guesses.reversed) this.guesses.skipped(module, at, leadsTo);
        return false;
      }
    }
    this.start(next, at && { module: this.frame.unit.module, at, loads: next });
    return true;
  }

  /** Runs a deferred module's code now, so that its values are known. Says whether there was such code. */
  catchUp(unit: Unit): boolean {
    const code =
      unit.state === 'loaded' && !unit.program && this.roleOf(unit.module) === 'defer'
        ? this.prepare(unit, false)
        : undefined;
    if (code) this.push({ unit, code, isMuted: true }, false);
    return code !== undefined;
  }

  push(
    frame: Pick<Frame, 'unit' | 'code' | 'via' | 'imports' | 'result' | 'isMuted'>,
    mayNotRun: boolean,
    environment: Environment = { variables: new Map() },
  ): void {
    const { unit, code, via, imports, result, isMuted } = frame;
    this.frames.push({
      unit,
      code,
      via,
      imports,
      result,
      isMuted,
      environment,
      current: imports ? unit : this.current,
      stack: [],
      next: 0,
      branches: 0,
      mayNotRun,
      mayHaveLeft: false,
    });
  }

  /** Ends the innermost frame. */
  leave(returned: Value): void {
    const { imports, unit, result, mayHaveLeft, mayNotRun, via } = this.frames.pop() as Frame;
    while (this.catchers.length > 0 && this.catchers[this.catchers.length - 1].frames > this.frames.length)
      this.catchers.pop();
    if (imports) unit.state = 'loaded';
    const guess =
      imports && mayNotRun && (this.frames.find((each) => each.imports && each.mayNotRun)?.via ?? via)?.at;
    if (guess) this.guesses.loaded(unit.module, guess);
    if (result) this.frame.stack.push(result(mayHaveLeft ? undefined : returned));
  }

  earlyRead(at: Range, binding: string, owner: Module, declaredAt?: Range): EarlyRead {
    const { unit, current = unit } = this.frame;
    const { isOrderSure, isSure } = this;
    const guesses = [...new Set([owner, current.module].flatMap((module) => this.guesses.about(module)))];
    return {
      module: unit.module,
      at,
      binding,
      owner,
      declaredAt,
      isSure: isSure && isOrderSure,
      isOrderSure,
      guesses,
    };
  }

  missing(read: EarlyRead): Missing {
    this.hasMissingValue = true;
    return { kind: 'missing', read };
  }

  warn(read: EarlyRead, outcome: Hazard['outcome'], origin?: EarlyRead): void {
    if (this.frame.isMuted) return;
    if (origin && this.hazards.get(keyOf(origin))?.outcome !== 'throws') this.hazards.delete(keyOf(origin));
    if (this.hazards.get(keyOf(read))?.outcome === 'throws' && !(read.isSure && outcome === 'throws')) return;
    const steps = this.frames.slice(-MAX_STEPS_SHOWN).flatMap(({ via }) => via ?? []);
    this.hazards.set(keyOf(read), { ...read, outcome, origin, steps });
  }

  /** An early read raises `error`. */
  fail(read: EarlyRead, error: string, origin?: EarlyRead, outcome: Hazard['outcome'] = 'throws'): void {
    const catcher = this.catchers.findLast(({ catches }) => catches.test(error));
    if (!catcher) this.warn(read, outcome, origin);
    if (!catcher && read.isSure && !this.frame.isMuted) this.crash = this.hazards.get(keyOf(read));
    if (catcher && origin) this.hazards.delete(keyOf(origin));
    if (catcher && read.isSure && read.guesses.length === 0) this.unwindTo(catcher);
    else if (catcher) this.isOrderSure &&= this.frame.isMuted;
  }

  /** Node and Python both forget a module that failed to load. */
  private unwindTo(catcher: Catcher): void {
    for (const { unit, imports } of this.frames.splice(catcher.frames))
      if (imports) this.units.delete(unit.module);
    const { frame } = this;
    let open = this.catchers
      .splice(this.catchers.indexOf(catcher))
      .filter(({ frames }) => frames === catcher.frames).length;
    for (; open > 0 && frame.next < frame.code.length; frame.next++)
      open += Number(frame.code[frame.next].op === 'try') - Number(frame.code[frame.next].op === 'endTry');
    [frame.stack.length, frame.branches] = [catcher.stack, catcher.branches];
    this.hasJumped = true;
  }

  private prepare(unit: Unit, isMain: boolean): readonly Instruction[] | undefined {
    const program = (unit.program = this.sources.program(unit.module, isMain));
    if (program?.system === 'commonjs') {
      const exports = (unit.firstExports = newThing({ exportsOf: unit }));
      unit.record = newThing({ properties: new Map([['exports', exports]]) });
      unit.variables.set('module', unit.record).set('exports', exports).set('this', exports);
    }
    return program?.main.code();
  }
}

const newUnit = (module: Module): Unit => ({
  module,
  state: 'new',
  variables: new Map(),
  program: undefined,
  isOpen: false,
});
const keyOf = ({ module, at }: EarlyRead): string => `${at.start} ${module.path}`;
