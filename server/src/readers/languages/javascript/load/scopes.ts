import type { Node } from '@babel/types';
import { type Range, TOP_LEVEL, type Variable } from '../../load-program';

export const rangeOf = ({ start, end }: Node): Range => ({ start: start ?? 0, end: end ?? 0 });

/** The names in view at some point of a file. A routine's blocks share one set of variables, so inner names get a suffix. */
export class Scope {
  private constructor(
    private readonly names: ReadonlySet<string>,
    private readonly suffix: string,
    private readonly outer?: Scope,
    private readonly startsRoutine = false,
  ) {}

  static readonly TOP = new Scope(new Set(), '');

  block(node: Node, names: readonly string[]): Scope {
    return names.length > 0 ? new Scope(new Set(names), `@${node.start}${node.type}`, this) : this;
  }

  routine(names: readonly string[]): Scope {
    return new Scope(new Set(names), '', this, true);
  }

  find(name: string): Variable {
    let hops = 0;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let scope: Scope | undefined = this; scope; scope = scope.outer) {
      if (scope.names.has(name)) return { name: name + scope.suffix, hops };
      if (scope.startsRoutine) hops++;
    }
    return { name, hops: TOP_LEVEL };
  }
}
