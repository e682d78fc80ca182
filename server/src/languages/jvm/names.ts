// What a file declares and uses, and whether a use can mean a declaration. Types are known only by the names that are written.

export interface Declaration {
  readonly name: string;
  readonly kind: 'type' | 'value' | 'function';
  /** Absent if any file may use it. */
  readonly access?: 'private' | 'package';
  /** For a value, if it is known. */
  readonly type?: string;
  /** For an extension: the type that it extends, or `UNKNOWN`. */
  readonly receiver?: string;
  /** For a Kotlin function. */
  readonly parameters?: readonly Parameter[];
  /** For a type: those that it extends or implements. */
  readonly supertypes?: string[];
  readonly members?: Declaration[];
  /** It is another name for a type, or a type parameter. */
  readonly isAlias?: boolean;
  /** It is a parameter of a Kotlin class, and no property. */
  readonly isOfConstructor?: boolean;
}

export interface Parameter {
  readonly type: string;
  readonly isOptional?: boolean;
  readonly isVariadic?: boolean;
}

/** `name`: a type or a value. `reference`: anything, as in `::name`. `infix`: a value, or a function between two. */
export type Role = 'type' | 'value' | 'name' | 'call' | 'infix' | 'reference';

export interface Use {
  readonly name: string;
  readonly role: Role;
  /** Present after a dot, and for an operator: the type of what it is applied to, or `UNKNOWN`. */
  readonly receiver?: string;
  /** For a call: the type of each argument, or `UNKNOWN`. Absent if even their number is not known. */
  readonly args?: readonly string[];
  /** The types whose members are in scope there, besides those of the classes around it. */
  readonly inherits: readonly string[];
}

const ABSENT = '-';

/** A large file has thousands, of which few are ever looked at. So each is kept as a line, which starts with its name and a tab. */
export const lineOf = ({ name, role, receiver = ABSENT, args, inherits }: Use): string =>
  `${name}\t${role}\t${receiver}\t${args ? ['', ...args].join() : ABSENT}\t${inherits.join()}`;

export function useIn(line: string): Use {
  const [name, role, receiver, args, inherits] = line.split('\t');
  return {
    name,
    role: role as Role,
    receiver: receiver === ABSENT ? undefined : receiver,
    args: args === ABSENT ? undefined : args.split(',').slice(1),
    inherits: inherits === '' ? [] : inherits.split(','),
  };
}

/** All of a file that the names in others may depend on, besides those at its top level. */
export interface Details {
  /** From simple names to qualified ones. */
  readonly imports: readonly (readonly [name: string, qualified: string])[];
  readonly wildcards: readonly string[];
  readonly declarations: readonly Declaration[];
}

export const UNKNOWN = '';
/** Stands for any function type. */
export const FUNCTION = '()';

const NUMBER = /^(U?(Byte|Short|Int|Long)|Float|Double)$/;
const ABOVE_BASICS = /^(Any|Comparable|CharSequence|Number|Serializable)$/;
/** Nothing can extend these. */
const isBasic = (type: string): boolean => NUMBER.test(type) || /^(String|Char|Boolean)$/.test(type);

/** By convention, which is all that tells `a.B.c` from `a.b.C` without a compiler. */
export const isTypeName = (name: string): boolean => name < 'a' || name >= '{';

/** False only if the names rule it out. A literal may become any kind of number. */
export function mayBe(actual: string, wanted: string): boolean {
  if (actual === UNKNOWN || wanted === UNKNOWN || actual === wanted || ABOVE_BASICS.test(wanted)) return true;
  return isBasic(actual) || isBasic(wanted) ? NUMBER.test(actual) && NUMBER.test(wanted) : true;
}

/** Whether a use can mean a declaration of its name, leaving receivers aside. `plain` makes an alias `UNKNOWN`. */
export function mayMean(
  { role, args }: Use,
  declaration: Declaration,
  plain = (type: string): string => type,
): boolean {
  const { kind, type = UNKNOWN, receiver } = declaration;
  switch (role) {
    case 'reference':
      return true;
    case 'name':
      return kind !== 'function';
    case 'infix':
      return kind !== 'function' || (receiver !== undefined && declaration.parameters?.length === 1);
    case 'call':
      if (kind === 'value') return type === FUNCTION || plain(type) === UNKNOWN;
      return kind === 'type' || takes(declaration, args, plain);
    default:
      return kind === role;
  }
}

/** Whether a nearer declaration keeps a use from meaning any other. Functions overload, and extensions may be for another receiver. */
export function hides(declaration: Declaration, use: Use): boolean {
  const { kind, type, receiver } = declaration;
  if (receiver !== undefined && (receiver === UNKNOWN || receiver !== use.receiver)) return false;
  return use.role === 'call' && kind === 'value' ? type === FUNCTION : mayMean(use, declaration);
}

/** Likewise for one that is in scope, and so no member of what stands before a dot. */
export const explains = (declaration: Declaration, use: Use): boolean =>
  (use.receiver === undefined || declaration.receiver !== undefined) && hides(declaration, use);

function takes({ parameters }: Declaration, args: Use['args'], plain: (type: string) => string): boolean {
  if (!parameters || !args) return true;
  const required = parameters.filter(({ isOptional, isVariadic }) => !isOptional && !isVariadic).length;
  if (parameters.some(({ isVariadic }) => isVariadic)) return args.length >= required;
  if (args.length < required || args.length > parameters.length) return false;
  return args.every((type, index) => {
    // A lambda after the parentheses is the last argument, however many are left out.
    const { type: wanted } =
      parameters[type === FUNCTION && index === args.length - 1 ? parameters.length - 1 : index];
    return mayBe(type, plain(wanted));
  });
}
