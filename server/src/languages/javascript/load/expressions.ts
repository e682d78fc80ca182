import type { CodeWriter, Routine } from '../../load-program';
import { constantText } from '../outline/nodes';
import type { Binary, Conditional, FunctionNode, Literal, Member, Node, Unary } from '../outline/syntax';
import { compileCall } from './calls';
import { apply, applyTo, type Emitter, isConstant, load, propertyKey } from './emitter';
import { addProperties } from './objects';
import { assign, setProperty } from './patterns';

const PROBES = new Set(['typeof', '!', 'void']);
const SHORT_CIRCUITS = /^(\|\||&&|\?\?)/;

const isUndefined = (node: Node): boolean =>
  (node.type === 'unary' && node.operator === 'void' && isConstant(node.operand)) ||
  (node.type === 'name' && node.name === 'undefined');
/** `null` or `undefined`. */
const isNullish = (node: Node): boolean =>
  isUndefined(node) || (node.type === 'literal' && node.value === undefined && node.pattern === undefined);

/** Compiles expressions. Functions, classes and statements are left to the subclass. */
export abstract class ExpressionCompiler implements Emitter {
  constructor(
    readonly out: CodeWriter,
    readonly text: string,
  ) {}

  protected abstract routine(node: FunctionNode): Routine;
  /** Leaves one value on the stack. */
  protected abstract other(node: Node): void;

  effect(node: Node | undefined, probes = false): void {
    if (!node || node.type === 'literal') return;
    if (node.type === 'conditional') return void this.branches(node, (each) => this.effect(each, probes));
    this.value(node, probes);
    this.out.add({ op: 'pop' });
  }

  value(node: Node, probes = false): void {
    const { out } = this;
    switch (node.type) {
      case 'name':
        if (node.name !== 'new') return load(this, node.name, node.scope, node, probes);
        // `new.target` is not followed, and leads to the class of the instance.
        load(this, 'this', node.scope, node);
        return apply(this, 'unknown', 1, node);
      case 'literal':
        return this.literal(node);
      case 'member':
        return this.member(node, probes);
      case 'call':
        return compileCall(this, node);
      case 'function':
        return out.add({ op: 'function', routine: this.routine(node) });
      case 'object':
        out.add({ op: 'object' });
        return addProperties(this, node, true);
      case 'assignment':
        return this.assignment(node);
      case 'binary':
        return this.binary(node, probes);
      case 'unary':
        return this.unary(node);
      case 'conditional': {
        const count = this.branches(node, (each) => this.value(each, probes));
        return apply(this, 'either', count, node);
      }
      case 'template':
        return applyTo(this, 'coerce', node.holes, node);
      case 'array':
        return applyTo(this, 'list', node.items, node);
      case 'parts':
        return this.parts(node, node.items);
      default:
        return this.other(node);
    }
  }

  private parts(node: Node, items: readonly Node[]): void {
    const { out, text } = this;
    const specifier = text.startsWith('import', node.start) ? constantText(items[0]) : undefined;
    if (specifier === undefined)
      return applyTo(this, text[node.start] === '<' ? 'markup' : 'unknown', items, node);
    const operands = items.filter((item) => !isConstant(item));
    for (const operand of operands) this.value(operand);
    const promises = { specifier, start: items[0].start, end: items[0].end };
    out.add({ op: 'apply', name: 'unknown', count: operands.length, at: node, promises });
  }

  private literal(node: Literal): void {
    if (node.pattern === undefined) return this.out.add({ op: 'constant' });
    const flags = this.text.slice(node.start + node.pattern.length + '//'.length, node.end);
    apply(this, /[gy]/.test(flags) ? 'statefulPattern' : 'pattern', 0, node);
  }

  /** Writes the test, and each branch that can run. Gives the number of those. */
  private branches({ test, then, otherwise }: Conditional, write: (branch: Node) => void): number {
    if (test.type === 'literal' && /boolean|number/.test(typeof test.value)) {
      const taken = test.value ? then : otherwise;
      if (taken) write(taken);
      return taken ? 1 : 0;
    }
    this.effect(test, true);
    const all = otherwise ? [then, otherwise] : [then];
    for (const branch of all) this.out.branch(() => write(branch));
    return all.length;
  }

  private member(node: Member, probes: boolean): void {
    const { object, key, isOptional } = node;
    this.value(object);
    if (object.type === 'name' && object.name === 'super') {
      // That is the base class in a static method, and its prototype in any other.
      this.out.add({ op: 'dup' }, { op: 'get', key: 'prototype', at: object, probes: true, optional: true });
      this.out.add({ op: 'apply', name: 'either', count: 2, at: object, keepsFirst: true });
    }
    this.out.add({ op: 'get', key: propertyKey(this, key), at: node, probes, optional: isOptional });
  }

  private unary(node: Unary): void {
    const { out } = this;
    const { operator, operand } = node;
    if (operator === 'delete' && operand.type === 'member') {
      this.value(operand.object);
      out.add({ op: 'dup' });
      out.add({
        op: 'get',
        key: propertyKey(this, operand.key),
        at: operand,
        probes: true,
        optional: operand.isOptional,
      });
      return apply(this, 'clear', 2, node);
    }
    if (PROBES.has(operator)) {
      this.effect(operand, true);
      return out.add({ op: 'constant' });
    }
    if (/^[-+~]$/.test(operator)) return applyTo(this, 'coerce', [operand], node);

    this.value(operand);
    switch (operator) {
      case 'return':
        return out.add({ op: 'return' }, { op: 'constant' });
      case '...':
        return out.add({ op: 'get', at: operand, as: 'items' });
      case '++':
      case '--':
        apply(this, 'coerce', 1, node);
        assign(this, operand);
        return out.add({ op: 'constant' });
      case 'throw':
        // Whatever catches it is given an unknown value.
        apply(this, 'escape', 1, node);
        return out.add({ op: 'throw' });
      case 'await':
        out.add({ op: 'await' });
    }
    apply(this, 'unknown', 1, node);
  }

  private binary(node: Binary, probes: boolean): void {
    const { out } = this;
    const { operator, left, right } = node;
    if (operator === ',') {
      this.effect(left);
      return this.value(right, probes);
    }
    if (SHORT_CIRCUITS.test(operator)) {
      this.value(left, true);
      out.branch(() => this.value(right, probes));
      return apply(this, 'either', 2, node);
    }
    if (/^[=!]==$/.test(operator) || (/^[=!]=$/.test(operator) && (isNullish(left) || isNullish(right)))) {
      this.effect(left, true);
      this.effect(right, true);
      return out.add({ op: 'constant' });
    }
    this.value(left, operator.includes('='));
    this.value(right, operator.includes('='));
    // `instanceof` throws on an undefined class, as reading a property of it does.
    if (operator === 'instanceof')
      out.add({ op: 'dup' }, { op: 'get', key: 'prototype', at: right }, { op: 'pop' });
    apply(this, operator === 'in' || operator === 'instanceof' ? operator : 'coerce', 2, node);
  }

  private assignment(node: Binary): void {
    const { out } = this;
    const { operator, left, right } = node;
    if (operator === '=' && left.type === 'member') return this.assignProperty(left, right);
    if (operator === '=') this.value(right);
    else this.binary({ ...node, operator: operator.slice(0, -1) }, false);
    out.add({ op: 'dup' });
    assign(this, left);
  }

  private assignProperty(target: Member, value: Node): void {
    const { out } = this;
    let last = value;
    while (last.type === 'assignment' && last.operator === '=') last = last.right;
    // Compilers write `exports.a = exports.b = void 0` first, which must not count as having exported them.
    if (isUndefined(last)) {
      this.value(target.object);
      propertyKey(this, target.key);
      this.effect(value);
      return apply(this, 'clear', 1, target);
    }
    const result = { name: `=${target.start}`, hops: 0 };
    setProperty(this, target, () => {
      this.value(value);
      out.add({ op: 'dup' }, { op: 'store', ...result });
    });
    out.add({ op: 'load', ...result, at: value });
  }
}
