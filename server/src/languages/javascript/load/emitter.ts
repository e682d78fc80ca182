import type { Range } from '../../../common/range';
import type { CodeWriter } from '../../load-program';
import { type Scope, variableOf } from '../outline/scope';
import type { Key, Name, Node } from '../outline/syntax';
import type { Operator } from './platform/operators';

/** What the compilers of patterns, calls and expressions share. */
export interface Emitter {
  readonly out: CodeWriter;
  readonly text: string;
  /** Leaves one value on the stack. With `probes`, the code is only asking whether there is one. */
  value(node: Node, probes?: boolean): void;
  /** Leaves nothing on the stack. */
  effect(node: Node | undefined, probes?: boolean): void;
}

export function load({ out }: Emitter, name: string, scope: Scope, at: Range, probes = false): void {
  const variable = variableOf(name, scope);
  out.add({ op: 'load', name: variable.name, hops: variable.hops, at, probes });
}

export function store({ out }: Emitter, { name, scope }: Pick<Name, 'name' | 'scope'>): void {
  const variable = variableOf(name, scope);
  out.add({ op: 'store', name: variable.name, hops: variable.hops });
}

/** Replaces `count` values on the stack with an operator's result. */
export function apply({ out }: Emitter, name: Operator, count: number, at: Range): void {
  out.add({ op: 'apply', name, count, at });
}

/** Applies an operator to some expressions. Constants among them make no difference, and are left out. */
export function applyTo(emitter: Emitter, name: Operator, operands: readonly Node[], at: Range): void {
  let count = 0;
  for (const operand of operands) {
    if (isConstant(operand)) continue;
    emitter.value(operand);
    count++;
  }
  if (count === 0 && name === 'coerce') emitter.out.add({ op: 'constant' });
  else apply(emitter, name, count, at);
}

/** Evaluates a computed key. Gives the property's name, if the text does. */
export function propertyKey(emitter: Emitter, { name, computed }: Key): string | undefined {
  if (computed && name === undefined) {
    applyTo(emitter, 'coerce', [computed], computed);
    emitter.out.add({ op: 'pop' });
  }
  return name;
}

export const isConstant = (node: Node): boolean => node.type === 'literal' && node.pattern === undefined;
export const isSpread = (node: Node): boolean => node.type === 'unary' && node.operator === '...';
