// Compiles object literals, and the functions of `Object` that do the same work.
import { constantText } from '../outline/nodes';
import type { Node, ObjectNode } from '../outline/syntax';
import { apply, type Emitter, isConstant, propertyKey } from './emitter';

/** Adds a literal's properties to the object on the stack. Unless that `isNew`, it may have setters. */
export function addProperties(emitter: Emitter, { properties }: ObjectNode, isNew: boolean): void {
  const { out } = emitter;
  for (const { key, value, isAccessor } of properties) {
    if (!key) {
      copyAll(emitter, value);
      continue;
    }
    out.add({ op: 'dup' });
    const name = propertyKey(emitter, key);
    const setsPrototype = name === '__proto__';
    if (setsPrototype) out.add({ op: 'dup' });
    emitter.value(value);
    if (setsPrototype) apply(emitter, isConstant(value) ? 'test' : 'unknown', 2, key);
    // `Object.assign` calls a getter, and copies what that gives.
    if (isAccessor && !isNew) apply(emitter, 'unknown', 1, key);
    const defines = !isNew ? undefined : isAccessor ? 'accessor' : 'value';
    out.add({ op: 'set', key: setsPrototype ? undefined : name, at: key, defines });
  }
}

/** Reads all of `source`, after which the object on the stack may have any property. */
function copyAll(emitter: Emitter, source: Node): void {
  const { out } = emitter;
  out.add({ op: 'dup' }, { op: 'dup' });
  emitter.value(source, true);
  out.add({ op: 'dup' }, { op: 'enumerate', at: source });
  apply(emitter, 'copy', 2, source);
  out.add({ op: 'set', at: source, defines: 'value' });
}

export function objectAssign(emitter: Emitter, [target, ...sources]: readonly Node[]): void {
  emitter.value(target);
  for (const source of sources) {
    if (source.type === 'object') addProperties(emitter, source, false);
    else copyAll(emitter, source);
  }
}

export function defineProperty(emitter: Emitter, [target, key, descriptor]: readonly Node[]): void {
  const { out } = emitter;
  emitter.value(target);
  out.add({ op: 'dup' }, { op: 'dup' });
  emitter.value(key);
  emitter.value(descriptor);
  apply(emitter, 'define', 3, target);
  out.add({ op: 'set', key: constantText(key), at: target, defines: 'value' });
}
