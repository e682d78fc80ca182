// The objects and variables that loading makes. A cell holds every value that it is ever given and forgets none,
// so what is read from it covers any order of loading.
import type { Instruction, Routine } from '../../../languages/load-program';
import type { Operation, State } from './footprint';

export type Value = Thing | Namespace | Foreign;
/** All that an expression may evaluate to. Numbers, strings and the like are left out. */
export type Values = readonly Value[];
export const NONE: Values = [];

/** Work that has to be done again if something that it read has changed. */
export interface Task {
  run(): void;
}

/** State that knows who has read it. */
export interface Tracked extends State {
  readers?: Set<Task>;
}

export class Cell {
  values: Values = NONE;

  /** Says whether any of them is new. */
  add(values: Values): boolean {
    const { length } = this.values;
    this.values = length === 0 && values.length > 1 ? [...new Set(values)] : union(this.values, values);
    return this.values.length > length;
  }
}

export class Variable extends Cell implements Tracked {
  escape?: State['escape'];
  watchers?: Set<Operation>;
  readers?: Set<Task>;
  users?: Set<Operation>;
  isAssigned = false;

  constructor(
    readonly name: string,
    readonly owner: Operation | undefined,
    /** Absent for a function's variable. */
    readonly file?: string,
  ) {
    super();
  }
}

const NO_CELLS: ReadonlyMap<string, Cell> = new Map();

/** An object, function or class. One stands for all that one place in the code makes in one call. */
export class Thing implements Tracked {
  readonly kind = 'thing';
  escape?: State['escape'];
  watchers?: Set<Operation>;
  readers?: Set<Task>;
  /** By key. `ANY_KEY` has those whose key was computed. */
  readonly properties = new Map<string, Cell>();
  /** Getters and setters, likewise. Few things have any, and the rest share one empty map. */
  accessors: ReadonlyMap<string, Cell> = NO_CELLS;
  /** What it inherits from. */
  readonly bases = new Cell();
  /** A list's items, or the parts of a value that was `builtBy` something. */
  readonly items = new Cell();
  listType?: string;
  closure?: Closure;
  /** A pure function made it, and nothing is known of its properties. */
  builtBy?: Foreign;
  /** For a function: the prototype that it has until it is given another. */
  firstPrototype?: Thing;
  /** It is a function that `pure` vouches for. */
  isPure?: boolean;

  constructor(readonly owner: Operation | undefined) {}
}

export const ANY_KEY = '*';

export function cellIn(cells: Map<string, Cell>, key: string): Cell {
  let cell = cells.get(key);
  if (!cell) cells.set(key, (cell = new Cell()));
  return cell;
}

/** What is under a key, or without one under any. */
export function valuesIn(cells: ReadonlyMap<string, Cell>, key: string | undefined): Values {
  if (key !== undefined) return union(cells.get(key)?.values ?? NONE, cells.get(ANY_KEY)?.values ?? NONE);
  const all = new Set<Value>();
  for (const { values } of cells.values()) for (const value of values) all.add(value);
  return [...all];
}

/** Whether a list's items can be read by this key. */
export const mayBeItem = ({ listType }: Thing, key: string | undefined): boolean =>
  listType !== undefined && (key === undefined || listType === 'data' || /^\d/.test(key));

export function union(one: Values, other: Values): Values {
  if (one.length === 0) return other;
  if (other.length === 0 || one === other || (other.length === 1 && one.includes(other[0]))) return one;
  return [...new Set([...one, ...other])];
}

/** The union of what `find` gives for each of some values, in time that grows only with the total. */
export function gather(values: Values, find: (value: Value) => Values): Values {
  if (values.length <= 1) return values.length === 0 ? NONE : find(values[0]);
  const found = new Set<Value>();
  for (const value of values) for (const each of find(value)) found.add(each);
  return [...found];
}

/** A module of the workspace, as `import * as` gives it. */
export interface Namespace {
  readonly kind: 'namespace';
  readonly file: string;
}

/** A value from outside the workspace, or one that is not followed. */
export interface Foreign {
  readonly kind: 'foreign';
  /** As `Platform` has it. Empty if nothing is known. */
  readonly name: string;
  /** The entries of `pure` that would vouch for it, narrowest first. */
  readonly entries: readonly string[];
}

export const UNKNOWN: Foreign = { kind: 'foreign', name: '', entries: [] };

/** What a name means at the top level of a file. An import of a package has no value until `from` is initialised. */
export type Meaning =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'global'; readonly name: string }
  | { readonly kind: 'import'; readonly value: Foreign | Namespace | Thing; readonly from?: Variable };

export interface Closure {
  readonly routine: Routine;
  /** The call that made it. */
  readonly outer: Activation;
}

/** What one instruction has made and called, which it makes and calls again when its statement is run again. */
export class InstructionMemo {
  things?: Map<string, Thing>;
  calls?: Map<Thing, Activation>;
}

/** A call of a function, or a statement of the top level. */
export class Activation {
  readonly result: Variable;
  private readonly variables = new Map<string, Variable>();
  private readonly sites = new Map<Instruction, InstructionMemo>();
  /** By position. */
  readonly args: Variable[] = [];
  /** The arguments that may be in any position. */
  readonly spread: Variable;

  constructor(
    readonly owner: Operation,
    /** Where its code is written. */
    readonly file: string,
    readonly outer?: Activation,
  ) {
    this.result = new Variable('result', owner);
    this.spread = new Variable('arguments', owner);
  }

  /** `hops` is how many functions out it is declared. */
  variable(name: string, hops = 0): Variable {
    if (hops > 0 && this.outer) return this.outer.variable(name, hops - 1);
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = new Variable(name, this.owner)));
    return variable;
  }

  site(instruction: Instruction): InstructionMemo {
    let site = this.sites.get(instruction);
    if (!site) this.sites.set(instruction, (site = new InstructionMemo()));
    return site;
  }
}
