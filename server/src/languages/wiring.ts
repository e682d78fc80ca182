// How a file's objects get their members by assignment, as in `User.create = …`, in a language that allows that.
import type { Range } from '../common/range';

/** A variable of a file, and the members that are read from it in turn. A file's `WHOLE_EXPORTS` counts as a variable. */
export interface Path {
  readonly file: string;
  readonly names: readonly string[];
}

/** Stands for the exports of whichever file loads this one first. */
export const PARENT_EXPORTS = 'module.parent.exports';

/** Some code that gives a path its value. */
export interface Assignment {
  readonly to: Path;
  /** The code, with a name to show for it. Absent if a piece declares `to`, or if it only passes a name on. */
  readonly code?: Range & { readonly name: string };
  /** Present if the value is that of another path, as in `const User = module.exports`. */
  readonly sameAs?: Path;
  /** The value is an object whose members are all assignments of their own. */
  readonly isListed?: boolean;
  /** Present if the value is a function. It gives nothing unless that assigns members of a parameter. */
  readonly asMixin?: () => Mixin | undefined;
}

/** What the statements of a file, or of a mixin, do to objects. */
export interface Wiring {
  readonly assignments: Assignment[];
  /** Where their targets begin. To name an object there is not to use it. */
  readonly targets: Set<number>;
  /** `Object.assign(into, from)` and `{ ...from }`. */
  readonly copies: { readonly into: Path; readonly from: Path }[];
  /** The calls that stand as statements and pass an object, such as `require('./create')(User)`. */
  readonly calls: { readonly callee: Path; readonly args: readonly (Path | undefined)[] }[];
  /** Where an object is named by other means than a variable of the top level: `exports`, `this`, a mixin's variables. */
  readonly uses: (Range & { readonly path: Path })[];
}

/** A function that adds members to what it is given: `function (User) { User.create = … }`. */
export interface Mixin extends Wiring {
  readonly parameters: readonly (Path | undefined)[];
}

export const pathTo = ({ file, names }: Path, ...members: readonly string[]): Path => ({
  file,
  names: [...names, ...members],
});
