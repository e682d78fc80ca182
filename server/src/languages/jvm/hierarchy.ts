// From a type's name, as some file writes it, to its declaration and those of its supertypes.
import { derived } from '../../common/derived';
import type { ScanOf } from '../language';
import type { Declaration, Details } from './names';
import { chosen, type Packages, type Unit } from './packages';

export interface Type {
  readonly unit: Unit;
  readonly declaration: Declaration;
}

/** Some types with all their supertypes. Those of `outside` are not in the workspace, and so known only by name. */
export interface Ancestry {
  readonly types: readonly Type[];
  readonly outside: readonly string[];
}

const NO_DETAILS = '{ "imports": [], "wildcards": [], "declarations": [] }';
/** No real class has more. */
const MOST_ANCESTORS = 200;

export class Hierarchy {
  constructor(
    private readonly packages: Packages,
    private readonly scanOf: ScanOf,
  ) {}

  readonly detailsOf = derived(
    ({ file }: Unit) => JSON.parse(this.scanOf(file, 'details').details ?? NO_DETAILS) as Details,
  );

  /** Those at the top level of a file. */
  declarationsOf(unit: Unit, name: string): Declaration[] {
    return this.detailsOf(unit).declarations.filter((each) => each.name === name);
  }

  typeNamed(written: string, user: Unit): Type | undefined {
    return this.typesSeenBy(user)(written);
  }

  private readonly typesSeenBy = derived((user: Unit) =>
    derived((written: string): Type | undefined => {
      const [first, ...rest] = written.split('.');
      const { imports, wildcards, declarations } = this.detailsOf(user);
      const imported = imports.find(([name]) => name === first)?.[1];
      if (imported) return this.qualified([imported, ...rest].join('.'), user);
      const own = findNested(declarations, first);
      const neighbour = chosen(user, user.part.names.get(first));
      const near = own ? { unit: user, declaration: own } : neighbour && this.topLevel(neighbour, first);
      if (near) return memberType(near, rest);
      const spellings = [...wildcards.map((wildcard) => `${wildcard}.${written}`), written];
      return spellings.map((spelling) => this.qualified(spelling, user)).find(Boolean);
    }),
  );

  /** The type with a name that starts with its package. */
  private qualified(name: string, user: Unit): Type | undefined {
    const { unit, steps } = this.packages.find(name, user) ?? {};
    const top = unit && steps && this.topLevel(unit, steps[0]);
    return top && memberType(top, steps.slice(1));
  }

  /** Of the type that a file names so. */
  ancestryOf(typeName: string, user: Unit): Ancestry {
    const types = new Map<Declaration, Type>();
    const outside: string[] = [];
    const wanted = [{ name: typeName, unit: user }];
    for (const { name, unit } of wanted) {
      const type = this.typeNamed(name, unit);
      if (!type) outside.push(name);
      if (!type || types.has(type.declaration) || types.size === MOST_ANCESTORS) continue;
      types.set(type.declaration, type);
      for (const supertype of type.declaration.supertypes ?? [])
        wanted.push({ name: supertype, unit: type.unit });
    }
    return { types: [...types.values()], outside };
  }

  private topLevel(unit: Unit, name: string): Type | undefined {
    const declaration = this.declarationsOf(unit, name).find(({ kind }) => kind === 'type');
    return declaration && { unit, declaration };
  }
}

function memberType(top: Type, names: readonly string[]): Type | undefined {
  let declaration: Declaration | undefined = top.declaration;
  for (const name of names)
    declaration = declaration?.members?.find((each) => each.name === name && each.kind === 'type');
  return declaration && { unit: top.unit, declaration };
}

/** The outermost type of that name, at any depth. */
function findNested(declarations: readonly Declaration[], name: string): Declaration | undefined {
  const types = declarations.filter(({ kind }) => kind === 'type');
  for (const type of types) {
    if (type.name === name) return type;
    for (const member of type.members ?? []) if (member.kind === 'type') types.push(member);
  }
  return undefined;
}
