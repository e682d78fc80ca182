import type * as t from '@babel/types';
import type { CodeWriter, Routine } from '../../load-program';
import { codeChildren } from '../syntax/parse';
import { CALLS_BACK } from './callbacks';
import { rangeOf, type Scope } from './scopes';

type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
type Member = t.MemberExpression | t.OptionalMemberExpression | t.JSXMemberExpression;

const READS_ALL = /^(Object\.(keys|values|entries)|JSON\.stringify)$/;
const ONLY_LOOKS =
  /^(console\.\w+|Object\.(keys|values|entries|getPrototypeOf|hasOwn)|JSON\.stringify|Array\.isArray|String|Boolean)$/;
const TRANSPARENT =
  /^(TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion|TypeCastExpression|ParenthesizedExpression|JSXExpressionContainer)$/;

const isMember = (node: t.Node): node is Member =>
  node.type === 'MemberExpression' ||
  node.type === 'OptionalMemberExpression' ||
  node.type === 'JSXMemberExpression';
const isUndefined = (node: t.Node): boolean =>
  (node.type === 'UnaryExpression' && node.operator === 'void') ||
  (node.type === 'Identifier' && node.name === 'undefined');
const unwrapped = (node: t.Node): t.Node =>
  TRANSPARENT.test(node.type) && 'expression' in node ? unwrapped(node.expression as t.Node) : node;

/** A property's name, if the text gives it. */
export function keyOf(key: t.Node, computed?: boolean | null): string | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return !computed && (key.type === 'Identifier' || key.type === 'JSXIdentifier') ? key.name : undefined;
}

export const memberKey = (node: Member): string | undefined =>
  keyOf(node.property, 'computed' in node && node.computed);

/** `a` or `a.b`, for recognising well-known functions. */
export function dottedName(node: t.Node): string {
  if (node.type === 'Identifier') return node.name;
  return isMember(node) && node.object.type === 'Identifier' ? `${node.object.name}.${memberKey(node)}` : '';
}

/** Compiles expressions and patterns. Functions and classes hold statements, and are left to the subclass. */
export abstract class ExpressionCompiler {
  constructor(
    protected readonly out: CodeWriter,
    protected scope: Scope,
  ) {}

  protected abstract routine(node: t.Function): Routine;
  protected abstract classValue(node: t.Class): void;

  /** Leaves nothing on the stack. */
  protected effect(node: t.Node | null | undefined, probes = false): void {
    if (!node) return;
    this.value(node, probes);
    this.out.add({ op: 'pop' });
  }

  /** Leaves one value on the stack. With `probes`, the code is only asking whether there is one. */
  protected value(wrapped: t.Node, probes = false): void {
    const { out } = this;
    const node = unwrapped(wrapped);
    switch (node.type) {
      case 'Identifier':
        return this.load(node.name, node);
      case 'JSXIdentifier':
        return /^[a-z]/.test(node.name) ? out.add({ op: 'unknown' }) : this.load(node.name, node);
      case 'ThisExpression':
        return this.load('this', node);
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression':
        this.owner(node);
        return this.get(node, probes);
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.call(node);
      case 'TaggedTemplateExpression':
        return this.invoke(node.tag, [node.quasi]);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return out.add({ op: 'function', routine: this.routine(node) });
      case 'ClassExpression':
        return this.classValue(node);
      case 'ObjectExpression':
        return this.object(node);
      case 'AssignmentExpression':
        return this.assignment(node);
      case 'SequenceExpression':
        node.expressions.slice(0, -1).forEach((each) => this.effect(each));
        return this.value(node.expressions[node.expressions.length - 1], probes);
      case 'ConditionalExpression':
        this.either(
          node.test,
          () => this.effect(node.consequent, probes),
          () => this.effect(node.alternate, probes),
        );
        break;
      case 'LogicalExpression':
        this.effect(node.left, true);
        out.branch(() => this.effect(node.right, probes));
        break;
      case 'UnaryExpression':
        this.effect(node.argument, /^(typeof|!|delete|void)$/.test(node.operator));
        break;
      case 'BinaryExpression':
        this.effect(node.left, /=/.test(node.operator));
        this.value(node.right, /=/.test(node.operator));
        if (node.operator === 'instanceof') out.add({ op: 'get', at: rangeOf(node.right) });
        out.add({ op: 'pop' });
        break;
      case 'AwaitExpression':
        this.effect(node.argument);
        out.add({ op: 'await' });
        break;
      case 'SpreadElement':
        // Spreading undefined into a list or a call throws, as reading a property of it does.
        this.value(node.argument);
        out.add({ op: 'get', at: rangeOf(node.argument) }, { op: 'pop' });
        break;
      default:
        for (const child of codeChildren(node)) this.effect(child);
    }
    out.add({ op: 'unknown' });
  }

  protected either(test: t.Node, then: () => void, otherwise: () => void): void {
    if (test.type === 'BooleanLiteral' || test.type === 'NumericLiteral')
      return test.value ? then() : otherwise();
    this.effect(test, true);
    this.out.branch(then);
    this.out.branch(otherwise);
  }

  protected load(name: string, node: t.Node): void {
    this.out.add({ op: 'load', ...this.scope.find(name), at: rangeOf(node) });
  }

  protected store(name: string): void {
    this.out.add({ op: 'store', ...this.scope.find(name) });
  }

  /** Takes the value on the stack apart into a pattern's variables. */
  protected assign(wrapped: t.Node): void {
    const { out } = this;
    const target = unwrapped(wrapped);
    if (target.type === 'Identifier') return this.store(target.name);
    if (target.type === 'TSParameterProperty') return this.assign(target.parameter);
    if (target.type === 'ObjectPattern') {
      for (const property of target.properties) {
        out.add({ op: 'dup' });
        if (property.type === 'RestElement')
          out.add({ op: 'enumerate', at: rangeOf(property) }, { op: 'unknown' });
        else
          out.add({
            op: 'get',
            key: this.propertyKey(property),
            at: rangeOf(property.key),
            probes: property.value.type === 'AssignmentPattern',
          });
        this.assign(property.type === 'RestElement' ? property.argument : property.value);
      }
      return out.add({ op: 'pop' });
    }

    if (target.type === 'ArrayPattern') out.add({ op: 'get', at: rangeOf(target) });
    out.add({ op: 'pop' });
    if (target.type === 'AssignmentPattern') out.branch(() => this.effect(target.right));
    if (isMember(target)) return this.setProperty(target, () => out.add({ op: 'unknown' }));
    const inner =
      target.type === 'AssignmentPattern'
        ? [target.left]
        : target.type === 'RestElement'
          ? [target.argument]
          : target.type === 'ArrayPattern'
            ? target.elements
            : [];
    for (const each of inner) {
      if (!each) continue;
      out.add({ op: 'unknown' });
      this.assign(each);
    }
  }

  protected propertyKey({ key, computed }: { key: t.Node; computed?: boolean | null }): string | undefined {
    if (computed) this.effect(key);
    return keyOf(key, computed);
  }

  /** Calls `callee`, with the object it is a property of as the receiver. */
  protected invoke(
    wrapped: t.Node,
    args: readonly t.Node[],
    how: { constructs?: boolean; callback?: 'surely' | 'maybe'; isPure?: boolean } = {},
  ): void {
    const callee = unwrapped(wrapped);
    if (callee.type === 'Super') {
      this.load('this', callee);
      this.load('super', callee);
    } else if (isMember(callee)) {
      this.owner(callee);
      this.out.add({ op: 'dup' });
      this.get(callee, false);
    } else {
      this.out.add({ op: 'unknown' });
      this.value(callee);
    }
    for (const argument of args) this.value(argument);
    const named =
      callee.type === 'SequenceExpression' ? callee.expressions[callee.expressions.length - 1] : callee;
    this.out.add({ op: 'call', count: args.length, at: rangeOf(named), ...how });
  }

  private owner({ object }: Member): void {
    if (object.type === 'JSXIdentifier') this.load(object.name, object);
    else this.value(object);
  }

  private get(node: Member, probes: boolean): void {
    const key = this.propertyKey({ key: node.property, computed: 'computed' in node && node.computed });
    this.out.add({
      op: 'get',
      key,
      at: rangeOf(node),
      probes,
      optional: 'optional' in node && node.optional === true,
    });
  }

  private call(node: Call): void {
    const { out } = this;
    const { arguments: args } = node;
    const callee = unwrapped(node.callee);
    const isGlobal = (name: string): boolean => this.scope.find(name.split('.')[0]).hops < 0;
    const name = isGlobal(dottedName(callee)) ? dottedName(callee) : '';
    const method = isMember(callee) ? memberKey(callee) : undefined;
    const literal =
      args[0]?.type === 'TemplateLiteral' && args[0].expressions.length === 0
        ? args[0].quasis[0].value.raw
        : args[0] && keyOf(args[0], true);

    if (dottedName(callee) === 'require' && literal !== undefined)
      return out.add({ op: 'import', specifier: literal, at: rangeOf(args[0]) });
    if (name === 'Object.assign' && args.length > 0) return this.objectAssign(args);
    if (name === 'Object.defineProperty' && args.length === 3) {
      this.value(args[0]);
      this.effect(args[2]);
      return out.add(
        { op: 'dup' },
        { op: 'unknown' },
        { op: 'set', key: keyOf(args[1], true), at: rangeOf(args[0]) },
      );
    }
    if (READS_ALL.test(name) && args.length > 0) {
      this.value(args[0]);
      return out.add({ op: 'enumerate', at: rangeOf(args[0]) }, { op: 'unknown' });
    }
    if (node.type === 'OptionalCallExpression') {
      this.effect(callee, true);
      out.branch(() => args.forEach((argument) => this.effect(argument)));
    } else if (
      isMember(callee) &&
      /Function/.test(unwrapped(callee.object).type) &&
      (method === 'call' || method === 'apply')
    ) {
      if (args.length > 0) this.value(args[0]);
      else out.add({ op: 'unknown' });
      this.value(callee.object);
      const passed = method === 'call' ? args.slice(1) : [];
      passed.forEach((argument) => this.value(argument));
      return out.add({ op: 'call', count: passed.length, at: rangeOf(callee.property) });
    } else {
      const list = isMember(callee) ? unwrapped(callee.object) : undefined;
      const hasElement =
        list?.type === 'ArrayExpression' &&
        list.elements.length > 0 &&
        list.elements[0] &&
        list.elements[0].type !== 'SpreadElement';
      const callback = CALLS_BACK.test(method ?? '')
        ? hasElement && method !== 'reduce'
          ? 'surely'
          : 'maybe'
        : name === 'Promise'
          ? 'maybe'
          : undefined;
      this.invoke(callee, args, {
        constructs: node.type === 'NewExpression',
        callback,
        isPure: ONLY_LOOKS.test(name),
      });
      if (name === 'process.exit') out.add({ op: 'exit' });
      return;
    }
    out.add({ op: 'unknown' });
  }

  private objectAssign([target, ...sources]: readonly t.Node[]): void {
    this.value(target);
    for (const source of sources) {
      if (source.type === 'ObjectExpression') this.addProperties(source);
      else this.copyAll(source);
    }
  }

  private object(node: t.ObjectExpression): void {
    this.out.add({ op: 'object' });
    this.addProperties(node);
  }

  private addProperties({ properties }: t.ObjectExpression): void {
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        this.copyAll(property.argument);
        continue;
      }
      this.out.add({ op: 'dup' });
      const key = this.propertyKey(property);
      if (property.type === 'ObjectProperty') this.value(property.value);
      else
        this.out.add(
          property.kind === 'method'
            ? { op: 'function', routine: this.routine(property) }
            : { op: 'unknown' },
        );
      this.out.add({ op: 'set', key: key === '__proto__' ? undefined : key, at: rangeOf(property.key) });
    }
  }

  /** Reads all of `source`, after which the object on the stack may have any property. */
  private copyAll(source: t.Node): void {
    const at = rangeOf(source);
    this.value(source, true);
    this.out.add({ op: 'enumerate', at }, { op: 'dup' }, { op: 'unknown' }, { op: 'set', at });
  }

  private assignment({ operator, left, right }: t.AssignmentExpression): void {
    const { out } = this;
    const target = unwrapped(left);
    if (operator !== '=') {
      const isLogical = /^(\|\||&&|\?\?)=/.test(operator);
      this.effect(target, isLogical);
      if (isLogical) out.branch(() => this.effect(right));
      else this.effect(right);
      out.add({ op: 'unknown' });
      this.assign(target);
      return out.add({ op: 'unknown' });
    }
    // Compilers write `exports.a = exports.b = void 0` first, which assigns nothing yet.
    let last = right;
    while (last.type === 'AssignmentExpression') last = last.right;
    if (isMember(target) && isUndefined(last)) return out.add({ op: 'unknown' });
    if (isMember(target)) {
      const result = { name: `=${target.start}`, hops: 0 };
      this.setProperty(target, () => {
        this.value(right);
        out.add({ op: 'dup' }, { op: 'store', ...result });
      });
      return out.add({ op: 'load', ...result, at: rangeOf(right) });
    }
    this.value(right);
    out.add({ op: 'dup' });
    this.assign(target);
  }

  private setProperty(target: Member, writeValue: () => void): void {
    this.owner(target);
    const key = this.propertyKey({ key: target.property, computed: 'computed' in target && target.computed });
    writeValue();
    this.out.add({ op: 'set', key, at: rangeOf(target) });
  }
}
