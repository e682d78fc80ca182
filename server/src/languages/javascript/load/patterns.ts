// Compiles what stands on the left of an assignment.
import type { Member, Node, ObjectNode } from '../outline/syntax';
import { apply, type Emitter, propertyKey, store } from './emitter';

/** Takes the value on the stack apart into a pattern's variables and properties. */
export function assign(emitter: Emitter, target: Node): void {
  const { out } = emitter;
  switch (target.type) {
    case 'name':
      return store(emitter, target);
    case 'member': {
      const value = { name: `=${target.start}`, hops: 0 };
      out.add({ op: 'store', ...value });
      return setProperty(emitter, target, () => out.add({ op: 'load', ...value, at: target }));
    }
    case 'object':
      return assignProperties(emitter, target);
    case 'array':
      out.add({ op: 'get', at: target, as: 'items' });
      for (const item of target.items) {
        out.add({ op: 'dup' });
        assign(emitter, item);
      }
      return out.add({ op: 'pop' });
    case 'assignment':
      // A default value: `{ a = 1 }`.
      out.branch(() => emitter.value(target.right));
      apply(emitter, 'either', 2, target);
      return assign(emitter, target.left);
    case 'unary':
      // The rest of a list: `[a, ...rest]`.
      apply(emitter, 'list', 1, target);
      return assign(emitter, target.operand);
    default:
      return out.add({ op: 'pop' });
  }
}

function assignProperties(emitter: Emitter, { properties }: ObjectNode): void {
  const { out } = emitter;
  for (const property of properties) {
    const { key, value } = property;
    out.add({ op: 'dup' });
    if (key) {
      out.add({ op: 'get', key: propertyKey(emitter, key), at: key, probes: value.type === 'assignment' });
    } else {
      out.add({ op: 'dup' }, { op: 'enumerate', at: property });
      apply(emitter, 'rest', 1, property);
    }
    assign(emitter, value);
  }
  out.add({ op: 'pop' });
}

export function setProperty(emitter: Emitter, target: Member, writeValue: () => void): void {
  emitter.value(target.object);
  const key = propertyKey(emitter, target.key);
  writeValue();
  emitter.out.add({ op: 'set', key, at: target });
}
