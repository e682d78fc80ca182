// What the simulated loading knows of a value. `undefined` means nothing is known.
import type { Span } from '../../common/edge';
import type { Range } from '../../common/range';
import type { LoadProgram, Routine } from '../../languages/load-program';
import type { Module } from '../modules/module';

export type Value = Thing | Namespace | NamedModule | Missing | undefined;

/** An object, function or class. */
export interface Thing {
  readonly kind: 'thing';
  readonly properties: Map<string, Value>;
  /** What it inherits from. */
  base?: Thing;
  /** It may have properties that were not seen being set. */
  isOpen?: boolean;
  closure?: Closure;
  isClassBody?: boolean;
  /** It is, or was, a CommonJS module's `module.exports`. */
  exportsOf?: Unit;
}

export interface Closure {
  readonly routine: Routine;
  readonly unit: Unit;
  readonly outer?: Environment;
}

export interface Environment {
  readonly variables: Map<string, Value>;
  readonly outer?: Environment;
}

export interface Namespace {
  readonly kind: 'namespace';
  readonly module: Module;
}

/** Known by how some file named it, as a namespace package has no file. */
export interface NamedModule {
  readonly kind: 'module';
  readonly origin: Module;
  readonly specifier: string;
  readonly module?: Module;
}

/** The `undefined` that a read gave because it came too early. */
export interface Missing {
  readonly kind: 'missing';
  readonly read: EarlyRead;
}

export interface EarlyRead {
  readonly module: Module;
  readonly at: Range;
  readonly binding: string;
  /** The module that would have initialised it, and where. */
  readonly owner: Module;
  readonly declaredAt?: Range;
  /** Whether it was certain to happen. */
  readonly isSure: boolean;
  /** Whether, if it does happen, it is certain to come too early. */
  readonly isOrderSure: boolean;
  /** The imports on branches that both of those rest on a guess about. */
  readonly guesses: readonly ChainLink['at'][];
}

/** One module's state during one loading. */
export interface Unit {
  readonly module: Module;
  state: 'new' | 'loading' | 'loaded';
  /** Present once its code has begun to run. */
  program?: LoadProgram;
  readonly variables: Map<string, Value>;
  /** It may have variables that were not seen being bound. */
  isOpen?: boolean;
  /** CommonJS: the `module` object, the exports it began with, and those who took them while it was loading. */
  record?: Thing;
  firstExports?: Thing;
  holders?: EarlyRead[];
}

/** An import or a call that is under way. */
export interface ChainLink {
  readonly module: Module;
  readonly at: Range | Span;
  /** Absent for a call. */
  readonly loads?: Module;
}

export interface Hazard extends EarlyRead {
  /**
   * `throws`: an error. `undefined`: the read gives that. `either`: one of those two, by the compiler.
   * `stale`: an exports object is kept and then replaced. `refused`: an ES module is required while it loads.
   */
  readonly outcome: 'throws' | 'undefined' | 'either' | 'stale' | 'refused';
  readonly steps: readonly ChainLink[];
  /** Where the undefined value that is being used came from. */
  readonly origin?: EarlyRead;
}

/** All have the same shape, which the machine's speed depends on. */
export const newThing = ({
  properties = new Map(),
  base,
  isOpen,
  closure,
  isClassBody,
  exportsOf,
}: Partial<Thing> = {}): Thing => ({
  kind: 'thing',
  properties,
  base,
  isOpen,
  closure,
  isClassBody,
  exportsOf,
});

/** The thing that has a property, along the chain of bases. `open` if one that is not known might. */
export function holderOf(thing: Thing, key: string): Thing | 'open' | undefined {
  const MAX_BASES = 50;
  for (let each: Thing | undefined = thing, count = 0; each && count < MAX_BASES; each = each.base, count++) {
    if (each.properties.has(key)) return each;
    if (each.isOpen) return 'open';
  }
  return undefined;
}

export function propertyOf(thing: Thing, key: string): Value {
  const holder = holderOf(thing, key);
  return typeof holder === 'object' ? holder.properties.get(key) : undefined;
}
