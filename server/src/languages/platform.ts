// What a language knows of the code that is not in the workspace: its own operators and library, and well-known packages.
// Anything that it does not describe here is opaque.

/** All the objects that an expression may evaluate to. It is empty for a number, a string or the like. */
export type Values = readonly object[];

/** The things that a built-in can do. Each one adds to the footprint of the statement that is running. */
export interface Actions {
  /** Lists of different `type`s have different methods. One call makes one list of each type. */
  newList(items: Values, type?: string): Values;
  newObject(): Values;
  /** Something that holds `parts`, and of which nothing more is known. */
  newValue(parts: Values): Values;
  /** Lists and objects that hold only strings, numbers and one another, as JSON does. */
  newData(): Values;
  /** Iterates. */
  items(lists: Values): Values;
  addItems(lists: Values, items: Values): void;
  /** Without a key, any property. */
  get(objects: Values, key?: string): Values;
  set(objects: Values, key: string | undefined, values: Values): void;
  copyProperties(targets: Values, sources: Values): void;
  defineAccessors(objects: Values, functions: Values): void;
  /** Asks which properties they have, without reading any. */
  inspect(objects: Values): void;
  /** Turns them into text or numbers, with `isDeep` their properties too. */
  coerce(values: Values, isDeep?: boolean): void;
  call(functions: Values, args: readonly Values[], receiver?: Values): Values;
  /** Any of `args` may be in any position. */
  callSpreading(functions: Values, args: Values, receiver: Values): Values;
  /** Those of the values that may be functions. */
  functionsAmong(values: Values): Values;
  /** Those that are lists, of one type if that is given. */
  listsAmong(values: Values, type?: string): Values;
  print(): void;
  /** Reads the clock, the environment or the like. */
  readWorld(): void;
  writeWorld(): void;
  /** From now on, unknown code may have these values. Gives an unknown value. */
  escape(values: Values): Values;
  /** Unknown code runs, and is given these values. */
  runUnknown(values: Values): Values;
}

export interface BuiltInCall {
  readonly on: Actions;
  readonly receiver: Values;
  /** An argument by its position, or none if it is left out. */
  arg(index: number): Values;
  /** All the arguments together. */
  readonly args: Values;
  /** How many are written. */
  readonly count: number;
}

/** Describes a built-in by doing what it does. Gives its result, if that can be an object. */
export type BuiltIn = (call: BuiltInCall) => Values | void;

/**
 * `constant`: a number or string that never changes. `setting`: one that may, such as an environment variable.
 * `plain`: an object whose properties can be read without running code. `globals`: the object that holds the globals.
 */
export type Nature = 'constant' | 'setting' | 'plain' | 'globals';

/** What an import of something other than a source file loads. `code` is a file that could not be read. */
export type OutsiderKind = 'package' | 'styles' | 'data' | 'code';

/** A name is dotted for a global, as `Object.keys` is, and starts with its specifier for an import, as `react#memo` does. */
export interface Platform {
  /** For the `apply` instruction. */
  operator(name: string, file: string): BuiltIn;
  builder(name: string): BuiltIn | undefined;
  /** A method of a list of some type, or of a string or the like. */
  method(name: string, type?: string): BuiltIn | undefined;
  /** Whether a method of lists leaves its list as it is. */
  onlyReads(method: string): boolean;
  natureOf(name: string): Nature | undefined;
  /** The methods that are called to turn an object into text or a number. */
  readonly conversions: readonly string[];
  /** The properties that every list or string has of its own. */
  readonly sizeKeys: readonly string[];
  /** The global that runs a string as code, in its caller's scope. */
  readonly evaluator: string;
  /** The export that a module's other names are usually taken from as properties. */
  readonly mainExport: string;
  /** The property of a class that its instances inherit from, the one that leads back, and the one that replaces an object's base. */
  readonly classKeys: {
    readonly prototype: string;
    readonly constructor: string;
    readonly inherited: string;
  };
  /** Whether it is one of the platform's own modules. */
  isBuiltIn(specifier: string): boolean;
  /** Whether it is a well-known package that does nothing when it loads. */
  loadsQuietly(specifier: string): boolean;
  packageOf(specifier: string): string;
  outsiderKind(specifier: string): OutsiderKind;
}
