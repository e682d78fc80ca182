// A file as its declarations and what they mention: what the `declarations` graph and untangling know of any language.
import type { EdgeKind, Span } from '../common/edge';
import type { Range } from '../common/range';
import type { ExportsObject, Taking } from './exports-object';
import type { Wiring } from './wiring';

/** A name of the top level, an import or a global, where it is written. */
export interface Mention extends Range {
  readonly name: string;
  /** `metadata`: a type that a decorator is given as a value, if it is a class. */
  readonly as: 'value' | 'type' | 'metadata';
  /** It is all that an arrow function returns, as in an ORM's `() => User`. */
  readonly isLazyReference?: boolean;
  /** `variable`: the name is given another value. `contents`: its value is changed in place. */
  readonly changes?: 'variable' | 'contents';
  /** It is evaluated when its piece runs. Given only by a language with `attributes`. */
  readonly isAtLoad?: boolean;
  /** Present if it is written as one of the file's own exports, as in `exports.a`. */
  readonly exportedAs?: string;
}

/** What matters of a declaration where a compiler writes out the types of a file's exports. */
export interface Typing {
  /** Its type, or a part of it, is not written but follows from its code. */
  readonly isInferred: boolean;
  /**
   * The type that it declares, if any. An `alias` can be spelled out in its place, a `nominal` one has to be named,
   * and a `key` has to be in scope wherever a type has a property under it.
   */
  readonly declares?: 'alias' | 'nominal' | 'key';
  /** The variables that it uses as keys of properties. */
  readonly keys: ReadonlySet<string>;
  /** It declares types inside itself, which no other code can name. */
  readonly hasInnerTypes: boolean;
  /** It asks to be left out of the published types. */
  readonly isInternal: boolean;
}

/** A statement of the top level other than an import, with the comments that belong to it. */
export interface Piece extends Range {
  readonly file: string;
  /** What it declares. Overloads, and the like, are pieces with the same name. */
  readonly names: readonly string[];
  /** What to call it in a graph, if not by its first name: `exports.a`. */
  readonly label?: string;
  /** A `container` is a variable that starts out empty, for others to fill. */
  readonly kind: 'function' | 'class' | 'variable' | 'container' | 'type' | 'statement';
  readonly lines: number;
  /** The name that it is written to export as the one thing which its file is there for. That goes where it goes. */
  readonly mainExport?: string;
  /** The `a` of `export default a`, which declares nothing of its own. */
  readonly alias?: string;
  /** Why it would mean something else in another file, if so. Completes "it …". */
  readonly whyFixed?: string;
  /** It is no class, and names the object that one of its functions is called on, as `this` does. */
  readonly usesReceiver?: boolean;
  /** Absent if the language publishes no types. */
  readonly typing?: Typing;
  /** All that it mentions, however deep. This reads its functions' bodies. */
  mentions(): readonly Mention[];
}

export interface ImportedName {
  /** In the other file. `*` is that file itself. */
  readonly name: string;
  /** Absent in a re-export. It is dotted for Python's `import a.b`. */
  readonly local?: string;
  readonly exportedAs?: string;
  readonly isType: boolean;
}

export interface ImportStatement extends Range {
  readonly specifier: string;
  /** Absent if it leads to no source file. */
  readonly link?: {
    readonly target: string;
    readonly kind: EdgeKind;
    readonly span: Span;
    readonly ignoredBy?: Span;
  };
  readonly names: readonly ImportedName[];
  /** It passes on all of the other file's names. */
  readonly isStar: boolean;
  /** It is written as an import of types. */
  readonly onlyTypes: boolean;
  /** Its names can be taken from elsewhere, and others can join them. */
  readonly isPlain: boolean;
  /** It is part of another statement, and may not run. */
  readonly isConditional?: boolean;
}

/** A file that passes a name on, between its user and its declaration. */
export interface Hop {
  readonly file: string;
  readonly statement: ImportStatement;
  /** The name is one of the file's `copies`. */
  readonly isCopy: boolean;
  /** The file declares something of that name too. */
  readonly hasOwnType: boolean;
}

export interface ModuleAttributes {
  /** Those that a star takes, if the file lists them. */
  readonly publicNames?: readonly string[] | 'unknown';
  /** Those that its functions assign. */
  readonly rebound: ReadonlySet<string>;
  /** It may bind names that are not written out. */
  readonly isOpen: boolean;
}

export interface TopLevel {
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** In the order in which they load. */
  readonly imports: readonly ImportStatement[];
  /** From each exported name to the local one. `ANY_EXPORT` stands for those that are not listed. */
  readonly exports: ReadonlyMap<string, string>;
  /** The exported names that keep the value which their variable had at that moment, as `export default a` does. */
  readonly copies?: ReadonlySet<string>;
  /** Absent in a language whose objects are not followed. This reads its functions' bodies. */
  readonly wiring?: () => Wiring;
  /** Present if its exports are the members of an object that its code fills, as in CommonJS. */
  readonly exportsObject?: ExportsObject;
  /** Absent in a language without such objects. This reads its functions' bodies. */
  readonly takings?: () => readonly Taking[];
  /** Whether an import can be marked as one of types. */
  readonly hasTypeImports: boolean;
  /** Present if every name that it binds, by an import too, is an attribute that others can take, as in Python. */
  readonly attributes?: ModuleAttributes;
}

export const ANY_EXPORT = '*';

/** Whether some uses of one import are all like `() => User`. The type of the decorated member beside one belongs to it. */
export const areLazyReferences = (mentions: readonly Mention[]): boolean =>
  mentions.some(({ isLazyReference }) => isLazyReference) &&
  mentions.every(({ isLazyReference, as }) => isLazyReference === true || as === 'metadata');

const MEMBER = /\s*[?!]?\.\s*([\w$\x80-\uffff]+)|\[(['"])([\w$]+)\2\]/y;

/** `b` and `c`, for the `a` of `a.b.c`. */
export function membersAfter(text: string, { end }: Range): string[] {
  const members: string[] = [];
  MEMBER.lastIndex = end;
  for (let match; (match = MEMBER.exec(text));) members.push(match[1] ?? match[3]);
  return members;
}

/** `a.b`, for the `a` of `a.b.c`. */
export function memberRange(text: string, { start, end }: Range): Range {
  MEMBER.lastIndex = end;
  return { start, end: MEMBER.test(text) ? MEMBER.lastIndex : end };
}

export const linesIn = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, { lines }) => sum + lines, 0);

export function lineCount(text: string, { start, end }: Range): number {
  let count = 1;
  for (let at = start; (at = text.indexOf('\n', at) + 1) > 0 && at < end;) count++;
  return count;
}
