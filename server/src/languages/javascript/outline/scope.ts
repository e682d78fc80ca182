import { TOP_LEVEL, type Variable } from '../../load-program';

/** The names that a block or function declares. Ask about a name only once the code around it has been read. */
export class Scope {
  /** From each name to its variable. A routine's blocks share one set of variables, so their names get a suffix. */
  variables?: Map<string, string>;
  /** The interfaces and aliases of a block or function. The top level's are not kept here. */
  types?: Set<string>;

  constructor(
    readonly outer?: Scope,
    /** `routine`: a function's parameters, or a field's initialiser. `body`: where a `var` comes to rest. */
    public kind: 'block' | 'routine' | 'body' = 'block',
    private readonly id = 0,
  ) {}

  declare(name: string, isVar = false): void {
    if (isVar && this.outer && this.kind !== 'body') return this.outer.declare(name, true);
    const isShared = this.kind === 'routine' || (isVar && this.outer?.kind === 'routine');
    (this.variables ??= new Map()).set(name, isShared ? name : `${name}@${this.id}`);
  }
}

/** Imports, globals and what the outermost scope declares are all `TOP_LEVEL`. */
export function variableOf(name: string, scope: Scope): Variable {
  for (let hops = 0; scope.outer; scope = scope.outer) {
    const variable = scope.variables?.get(name);
    if (variable !== undefined) return { name: variable, hops };
    if (scope.kind === 'routine') hops++;
  }
  return { name, hops: TOP_LEVEL };
}

/** Whether no scope inside `outside` declares a name. Without that, whether it means an import or a global. */
export function isFree(name: string, innermost: Scope, outside?: Scope): boolean {
  for (let scope: Scope | undefined = innermost; scope && scope !== outside; scope = scope.outer)
    if (scope.variables?.has(name)) return false;
  return true;
}

/** Whether a name in a type means an interface or alias of some block or function. */
export function isLocalType(name: string, innermost: Scope): boolean {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer)
    if (scope.types?.has(name)) return true;
  return false;
}
