// Which exports a mock's factory replaces, if it passes on the rest of the real module:
//   vi.mock('./a', async (original) => ({ ...(await original()), start: vi.fn() }))
import { calleeName, constantText, dottedName, nodesIn } from '../outline/nodes';
import type { Call, Declarator, FunctionNode, Node } from '../outline/syntax';

export const LOADS_THE_REAL = /\b(importActual|requireActual)\b/;

/** An object that a factory builds. */
interface Built {
  /** Whether it has all the exports of the real module. */
  readonly hasReal: boolean;
  readonly ownNames: readonly string[];
}

const REAL: Built = { hasReal: true, ownNames: [] };

const declaratorsIn = (nodes: readonly Node[]): Declarator[] =>
  nodes.flatMap((node) => (node.type === 'variables' ? node.declarators : []));

/**
 * Nothing if the factory may replace any export. `isMocked` tells the specifiers of the mocked module, and `topLevel`
 * are the statements of the test, whose variables the factory may use.
 */
export function namesReplacedBy(
  factory: Node,
  isMocked: (specifier: string) => boolean,
  topLevel: readonly Node[],
): Set<string> | undefined {
  return factory.type === 'function' ? new Factory(factory, isMocked, topLevel).replaced() : undefined;
}

class Factory {
  private readonly nodes: readonly Node[];
  private readonly declarators: readonly Declarator[];
  /** The variables that hold the result or a part of it. */
  private readonly held = new Map<string, Built | undefined>();
  /** The mentions of those variables that cannot change them unseen. */
  private readonly understood = new Set<Node>();

  constructor(
    private readonly factory: FunctionNode,
    private readonly isMocked: (specifier: string) => boolean,
    private readonly topLevel: readonly Node[],
  ) {
    this.nodes = nodesIn([factory]);
    this.declarators = declaratorsIn(this.nodes);
  }

  replaced(): Set<string> | undefined {
    const results = this.resultsOf(this.factory);
    if (results.length === 0 || !results.every((result) => result?.hasReal)) return undefined;
    const names = new Set(results.flatMap((result) => result?.ownNames ?? []));
    const isHeld = (node: Node | undefined): boolean => node?.type === 'name' && this.held.has(node.name);
    for (const node of this.nodes) {
      // `real.start = …` and `spyOn(real, 'start')` replace that name. Merely reading it is counted the same.
      const [object, name] =
        node.type === 'member'
          ? [node.object, node.key.name]
          : node.type === 'call'
            ? [node.args.at(0), constantText(node.args.at(1))]
            : [];
      if (!object || !isHeld(object) || name === undefined) continue;
      names.add(name);
      this.understood.add(object);
    }
    for (const { target, value } of this.declarators) {
      this.understood.add(target);
      if (target.type === 'object' && value) this.understood.add(value);
    }
    return this.nodes.every((node) => !isHeld(node) || this.understood.has(node)) ? names : undefined;
  }

  private resultsOf({ body }: FunctionNode): (Built | undefined)[] {
    return nodesIn(body.read().statements, ({ type }) => type !== 'function').flatMap((node) =>
      node.type === 'unary' && node.operator === 'return' ? [this.valueOf(node.operand)] : [],
    );
  }

  private valueOf(node: Node): Built | undefined {
    if (node.type === 'unary' && ['await', '...'].includes(node.operator)) return this.valueOf(node.operand);
    if (node.type === 'call') return this.resultOf(node);
    if (node.type === 'object')
      return merged(
        node.properties.map(({ key, value }) => {
          if (!key) return this.valueOf(value);
          return key.name === undefined ? undefined : { hasReal: false, ownNames: [key.name] };
        }),
      );
    if (node.type !== 'name') return undefined;
    this.understood.add(node);
    if (!this.held.has(node.name)) {
      // Set first, as a variable's value may mention the variable.
      this.held.set(node.name, undefined);
      this.held.set(node.name, this.variable(node.name));
    }
    return this.held.get(node.name);
  }

  private variable(name: string): Built | undefined {
    const isOfName = ({ target }: Declarator): boolean => dottedName(target) === name;
    const own = this.declarators.filter(isOfName);
    if (own.length > 0) return own.length === 1 && own[0].value ? this.valueOf(own[0].value) : undefined;
    // The rest of the test may add to an object outside the factory, so only the real module is taken from there.
    const outer = declaratorsIn(this.topLevel).find(isOfName)?.value;
    return outer && this.valueOf(outer) === REAL ? REAL : undefined;
  }

  private resultOf(call: Call): Built | undefined {
    const { callee, args } = call;
    const [loader] = this.factory.parameters;
    if (callee.type === 'name' && this.factory.parameters.length > 0 && callee.name === dottedName(loader))
      return REAL;
    if (LOADS_THE_REAL.test(calleeName(call)))
      return this.isMocked(constantText(args.at(0)) ?? '') ? REAL : undefined;
    if (dottedName(callee) === 'Object.assign') return merged(args.map((arg) => this.valueOf(arg)));

    // `original().then((real) => ({ ...real }))`
    const [next] = args;
    if (callee.type !== 'member' || callee.key.name !== 'then' || args.length !== 1) return undefined;
    if (next.type !== 'function' || next.parameters.at(0)?.type !== 'name') return undefined;
    this.held.set(dottedName(next.parameters[0]), this.valueOf(callee.object));
    this.understood.add(next.parameters[0]);
    const results = this.resultsOf(next);
    return results.length === 1 ? results[0] : undefined;
  }
}

function merged(parts: readonly (Built | undefined)[]): Built | undefined {
  const known = parts.filter((part) => part !== undefined);
  if (known.length < parts.length) return undefined;
  return {
    hasReal: known.some(({ hasReal }) => hasReal),
    ownNames: known.flatMap(({ ownNames }) => ownNames),
  };
}
