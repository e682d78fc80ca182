// What a module does while it loads, as code for a small stack machine. Each language compiles to this.
import type { Range } from '../common/range';
import type { OutsiderKind } from './platform';

/** `hops` is how many routines out the variable lives, or `TOP_LEVEL`. */
export interface Variable {
  readonly name: string;
  readonly hops: number;
}

export const TOP_LEVEL = -1;

/** For a stack machine. Comments give what is popped → what is pushed. A value that is not followed is "unknown". */
export type Instruction =
  /** A `constant` is a value that holds no object. */
  | { readonly op: 'unknown' | 'constant' | 'pop' | 'dup' }
  /** → the routine's argument, or with `isRest` a list of those from there on. */
  | { readonly op: 'argument'; readonly index: number; readonly isRest?: boolean }
  /**
   * operands → result. One of the language's own operations, by its name in the `Platform`.
   * To the search for hazards the result is unknown, or with `keepsFirst` the first operand.
   */
  | {
      readonly op: 'apply';
      readonly name: string;
      readonly count: number;
      readonly at: Range;
      readonly keepsFirst?: boolean;
      /** The result is a promise of this module, as that of `import('./a.js')` is. */
      readonly promises?: Range & { readonly specifier: string };
    }
  | ({ readonly op: 'load'; readonly at: Range; readonly probes?: boolean } & Variable)
  | ({ readonly op: 'store' } & Variable)
  /** object → value. With `probes` the value is only tested; with `optional` the object may be undefined. */
  | {
      readonly op: 'get';
      readonly key?: string;
      readonly at: Range;
      readonly probes?: boolean;
      readonly optional?: boolean;
      /** `method`: the value is about to be called. `items`: the object is iterated, and the value is any of its items. */
      readonly as?: 'method' | 'items';
    }
  /** object, value →. Without a key, any property may have been set. A literal or a class `defines` its own, and calls no setter. */
  | { readonly op: 'set'; readonly key?: string; readonly at: Range; readonly defines?: 'value' | 'accessor' }
  /** object →. Reads all its properties. */
  | { readonly op: 'enumerate'; readonly at: Range }
  | { readonly op: 'object' }
  | { readonly op: 'function'; readonly routine: Routine }
  /** class, base → */
  | { readonly op: 'inherit'; readonly at: Range }
  /** receiver, callee, arguments → result. `callback` is for a library function that calls its argument at once. */
  | {
      readonly op: 'call';
      readonly count: number;
      readonly at: Range;
      readonly constructs?: boolean;
      readonly callback?: 'surely' | 'maybe';
      /** The callee keeps and changes nothing that it is given. */
      readonly onlyLooks?: boolean;
      /** The name of the property that the callee was read from. */
      readonly method?: string;
      /** A list is spread among the arguments, so any of them may be in any position. */
      readonly spreads?: boolean;
      /** It is not made if the callee is undefined. */
      readonly isOptional?: boolean;
      /** For a call of a base's constructor: the variable of the instance, which an object that it returns replaces. */
      readonly instance?: Variable;
      /** An annotation promises that it only builds a value. */
      readonly isPure?: boolean;
    }
  /** Code between these two may or may not run. */
  | { readonly op: 'branch' | 'merge' }
  /** `catches` matches the names of the errors that are caught until `endTry`. */
  | { readonly op: 'try'; readonly catches: RegExp }
  | { readonly op: 'endTry' | 'return' | 'throw' | 'exit' | 'await' }
  /** From here on, the module may have names that were not seen being bound, and with `mayImport` any module may have loaded. */
  | { readonly op: 'bindAnything'; readonly mayImport?: boolean }
  /** → module. `require` gives the module's exports; `import` gives the module itself, found by `Linker.moduleNamed`. */
  | { readonly op: 'require' | 'import'; readonly specifier: string; readonly at: Range }
  /** module → value. Python's `from m import name`, where the name may be `*`. */
  | { readonly op: 'importName'; readonly name: string; readonly at: Range };

/** A function, a Python class body, or a module's top level. */
export interface Routine {
  /** Undefined for a parameter that is a pattern. */
  readonly parameters: readonly (string | undefined)[];
  /** The variable that holds `this` or `self`, if it has one of its own. */
  readonly receiver?: string;
  /** An error in an `async` routine does not reach its caller. A `class` body gives its variables as an object. */
  readonly kind?: 'async' | 'generator' | 'class';
  /** It may load a module or assign an export, so it matters even if nobody knows whether it is called. */
  readonly hasEffects?: boolean;
  /** Compiled on first use: most functions are not called at load. */
  code(): readonly Instruction[];
}

/** A top-level variable. */
export interface Declaration extends Range {
  /** What reading it gives before its declaration has run. `unknown` when that cannot be told. */
  readonly before: 'error' | 'undefined' | 'unknown' | Routine;
}

/** A name that another module exports; `*` is that module's namespace. */
export interface Imported {
  readonly specifier: string;
  readonly name: string;
}

/** A statement of the top level. */
export interface Statement extends Range {
  /** The variables that it initialises. */
  readonly declares: readonly string[];
  /** It takes effect before any code of its module runs, as a function declaration does. */
  readonly isHoisted: boolean;
  /** It only gives a name to what a `require` returns, and so may come and go like an import. */
  readonly isImport?: boolean;
  /** Its text, less what may differ after a move: line ends, and whether it is exported. */
  source(): string;
  /** Absent in a language whose linker tells the `effects` of its statements itself. */
  code?(): readonly Instruction[];
}

/** An import that loads before any code runs. */
export interface Request extends Range {
  readonly specifier: string;
  /** It takes no name, and so is there for its effects. */
  readonly isBare: boolean;
  /** What it loads if that is no source file. By default the `Platform` says. */
  readonly loads?: OutsiderKind;
}

export interface LoadProgram {
  /** How other modules get at its values: as live bindings, through an exports object, or as attributes of the module. */
  readonly system: 'bindings' | 'commonjs' | 'attributes';
  /** What it gets from reading an import before that is initialised. `either` if the compiler is not known. */
  readonly earlyImports?: 'throw' | 'undefined' | 'either';
  /** Node loads it as it is written, and so refuses to `require` an ES module that is loading. */
  readonly isNative?: boolean;
  /** It stands for a folder, whose other modules are its attributes. */
  readonly isPackage?: boolean;
  /** It has the name of one of the language's own modules, so that others may ask it for names that it never binds. */
  readonly shadows?: boolean;
  /** Whether reading a name that it has not bound gives one of the language's own. */
  readonly isBuiltIn?: (name: string) => boolean;
  readonly main: Routine;
  /**
   * `main`, one statement at a time and in the order in which they run. Their code must
   * account for every value: one that is not followed must be handed to an `apply`, never dropped.
   */
  statements?(): readonly Statement[];
  /** In the order in which they load. */
  readonly requests?: readonly Request[];
  /** CommonJS and Python: those that load where they are written, and that no statement's code makes by itself. */
  inlineRequests?(): readonly Request[];
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** ES modules: by local name. */
  readonly imports?: ReadonlyMap<string, Imported>;
  /** ES modules: a local name, or a re-export. */
  readonly exports?: ReadonlyMap<string, string | Imported>;
  /** The specifiers of `export *` and of Python's `import *`. */
  readonly stars: readonly string[];
  /** CommonJS: whether the file assigns a property of this name anywhere, or for `WHOLE_EXPORTS`, replaces that. */
  readonly assigns?: (name: string) => boolean;
  /** Python: the names in `__all__`, or `unknown` if it is computed. */
  readonly publicNames?: readonly string[] | 'unknown';
  /** It does nothing but re-export other modules. */
  readonly isBarrel?: boolean;
}

export const WHOLE_EXPORTS = 'module.exports';
/** Stands in for the binding in a hazard that is a wait without end. */
export const AWAITED_IMPORT = 'await import()';

/** Much of all code is these, so it shares one copy of each. */
const COMMONEST = { pop: { op: 'pop' }, unknown: { op: 'unknown' }, dup: { op: 'dup' } } as const;

/** Gathers instructions, leaving out the values that are dropped unused. */
export class CodeWriter {
  readonly code: Instruction[] = [];

  /** `inFile` is for a compiler whose positions are not the file's. */
  inFile?: (range: Range) => Range;

  add(...instructions: Instruction[]): void {
    const { code, inFile } = this;
    for (let index = 0; index < instructions.length; index++) {
      const instruction = instructions[index];
      const { op } = instruction;
      const last = (op === 'pop' || op === 'merge') && code.length > 0 ? code[code.length - 1].op : undefined;
      if (op === 'pop' ? last === 'unknown' || last === 'constant' || last === 'dup' : last === 'branch')
        code.pop();
      else if (op === 'pop' || op === 'unknown' || op === 'dup') code.push(COMMONEST[op]);
      else
        code.push(
          inFile && 'at' in instruction ? { ...instruction, at: inFile(instruction.at) } : instruction,
        );
    }
  }

  branch(write: () => void): void {
    this.add({ op: 'branch' });
    write();
    this.add({ op: 'merge' });
  }
}

/** Compiles once, when first asked. Syntax too deep to walk becomes code about which nothing is known. */
export function lazily(write: (writer: CodeWriter) => void): () => readonly Instruction[] {
  let code: readonly Instruction[] | undefined;
  return () => {
    if (code) return code;
    try {
      const writer = new CodeWriter();
      write(writer);
      return (code = writer.code);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return (code = [{ op: 'bindAnything', mayImport: true }]);
    }
  };
}
