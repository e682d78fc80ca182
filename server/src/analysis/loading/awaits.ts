// Follows the promises of `import()` to the top level that waits for them:
//
//     async function start() { await Promise.all([import('./a.js')]); }
//     await start();
//
// An async function is run to its end at once. That is not its real order, so a loading that does this finds nothing else.
import type { Range } from '../../common/range';
import type { Instruction } from '../../languages/load-program';
import type { Module } from '../modules/module';
import type { Loading, PromiseFollower } from './loading';
import { type ChainLink, newThing, type Value } from './values';

export interface AwaitedImport {
  /** The calls that lead to the import, from the top level on, and then the import itself. */
  readonly steps: readonly ChainLink[];
  readonly target: Module;
  readonly isSure: boolean;
}

type Variables = ReadonlyMap<string, Value>;

/** The methods of a promise whose results wait for it, and the functions that wait for all of a list. */
const CHAINS = /^(then|catch|finally)$/;
const JOINS = /^(all|allSettled)$/;

export class Awaits implements PromiseFollower {
  /** What the top level of `waiter` waits for. */
  readonly found: AwaitedImport[] = [];
  private readonly promises = new Map<Value, readonly AwaitedImport[]>();
  private readonly lists = new Map<Value, readonly Value[]>();
  /** By the variables of a call that is under way: what it has waited for. */
  private readonly inCalls = new Map<Variables, AwaitedImport[]>();

  constructor(private readonly waiter: Module) {}

  ofOperation(
    loading: Loading,
    { name, promises }: Extract<Instruction, { op: 'apply' }>,
    operands: readonly Value[],
  ): Value {
    if (promises) return this.ofImport(loading, promises.specifier, promises);
    if (name !== 'list' || !operands.some((each) => this.promises.has(each))) return undefined;
    const list = newThing({ isOpen: true });
    this.lists.set(list, operands);
    return list;
  }

  ofMethod(method: string, receiver: Value, [first]: readonly Value[], returned?: Value): Value {
    const sources = CHAINS.test(method)
      ? [receiver, returned]
      : JOINS.test(method)
        ? this.lists.get(first)
        : [];
    return this.promiseOf(sources?.flatMap((each) => this.promises.get(each) ?? []) ?? []);
  }

  ofCall(variables: Variables, returned: Value): Value {
    return this.promiseOf([...(this.inCalls.get(variables) ?? []), ...(this.promises.get(returned) ?? [])]);
  }

  waitFor(value: Value, { frame, isSure, isOrderSure }: Loading): void {
    const imports = (this.promises.get(value) ?? []).map((each) => ({
      ...each,
      isSure: each.isSure && isSure && isOrderSure,
    }));
    const { variables } = frame.environment;
    if (!frame.imports) this.inCalls.set(variables, [...(this.inCalls.get(variables) ?? []), ...imports]);
    else if (frame.unit.module === this.waiter) this.found.push(...imports);
  }

  private ofImport({ frame, calls, sources, isSure }: Loading, specifier: string, at: Range): Value {
    const { module } = frame.unit;
    const target = sources.target(module, specifier);
    if (!target) return undefined;
    const steps = [...calls.flatMap(({ via }) => via ?? []), { module, at, loads: target }];
    return this.promiseOf([{ steps, target, isSure }]);
  }

  private promiseOf(imports: readonly AwaitedImport[]): Value {
    if (imports.length === 0) return undefined;
    const promise = newThing({ isOpen: true });
    this.promises.set(promise, imports);
    return promise;
  }
}
