// What is known of a file that exports by filling an object, as CommonJS does. Unlike an ES module's, its exports are
// copies that come into being at some point of its run, and any code that holds the object can change them.

/** Each phrase completes "it …" for the file, or for one export. */
export interface ExportsObject {
  /** Present if the file does something with its exports that is not followed. It then lists none. */
  readonly whyOpen?: string;
  /** Where `module.exports = …` ends. A file that is required before that gives an object which stays empty. */
  readonly replacedAt?: number;
  /** It is replaced by something other than a list of exports, such as a class. */
  readonly isValue: boolean;
  readonly entries: ReadonlyMap<string, ObjectEntry>;
  /** An ES module may not find all its exports, as Node reads a list only up to the first code in it. */
  readonly hidesNames?: boolean;
  /** It reaches into the exports of whichever file loads it first. */
  readonly usesParent: boolean;
}

export interface ObjectEntry {
  /** The offset from which on the object has it. */
  readonly readyAt: number;
  /** Present if its value may not be that of its declaration. */
  readonly whyUnsteady?: string;
  /** Present if it might act differently in another file. */
  readonly whyPinned?: string;
}

/** A use of another file's exports, or of a file's own. */
export interface Taking {
  readonly target: string;
  /** The members that are read in turn, beginning with the name of an export. */
  readonly path: readonly string[];
  /** What happens at the end of the path. A value that is only called, extended or tested is `used`, and not handed on. */
  readonly use: 'kept' | 'used' | 'assigned';
  /** It goes through a `require` at the top level that only gives names, or through the file's own exports. */
  readonly isDeclared: boolean;
}
