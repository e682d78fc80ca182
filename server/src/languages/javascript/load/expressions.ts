import type { Range } from '../../../common/range';
import type { CodeWriter, Routine } from '../../load-program';
import { constantText, dottedName, nodesIn } from '../outline/nodes';
import { type Scope, variableOf } from '../outline/scope';
import type {
  Binary,
  Call,
  FunctionNode,
  Key,
  Member,
  Name,
  Node,
  ObjectNode,
  Unary,
} from '../outline/syntax';

const READS_ALL = /^(Object\.(keys|values|entries)|JSON\.stringify)$/;
const ONLY_LOOKS =
  /^(console\.\w+|Object\.(keys|values|entries|getPrototypeOf|hasOwn)|JSON\.stringify|Array\.isArray|String|Boolean)$/;
/** The array methods that call their argument on the spot. */
const CALLS_BACK = /^(forEach|map|flatMap|filter|reduce|some|every|find|findIndex|from)$/;
const PROBES = new Set(['typeof', '!', 'delete', 'void']);
const SHORT_CIRCUITS = /^(\|\||&&|\?\?)/;

const isUndefined = (node: Node): boolean =>
  (node.type === 'unary' && node.operator === 'void') || (node.type === 'name' && node.name === 'undefined');
export const isSpread = (node: Node): boolean => node.type === 'unary' && node.operator === '...';

/** Compiles expressions and patterns. Functions, classes and statements are left to the subclass. */
export abstract class ExpressionCompiler {
  constructor(protected readonly out: CodeWriter) {}

  protected abstract routine(node: FunctionNode): Routine;
  /** Leaves one value on the stack. */
  protected abstract other(node: Node): void;

  /** Leaves nothing on the stack. */
  protected effect(node: Node | undefined, probes = false): void {
    if (!node || node.type === 'literal') return;
    this.value(node, probes);
    this.out.add({ op: 'pop' });
  }

  /** Leaves one value on the stack. With `probes`, the code is only asking whether there is one. */
  protected value(node: Node, probes = false): void {
    const { out } = this;
    switch (node.type) {
      case 'name':
        return this.load(node.name, node.scope, node, probes);
      case 'member':
        this.value(node.object);
        return this.get(node, probes);
      case 'call':
        return this.call(node);
      case 'function':
        return out.add({ op: 'function', routine: this.routine(node) });
      case 'object':
        out.add({ op: 'object' });
        return this.addProperties(node);
      case 'assignment':
        return this.assignment(node);
      case 'binary':
        return this.binary(node, probes);
      case 'unary':
        this.unary(node);
        break;
      case 'conditional':
        if (node.test.type === 'literal' && /boolean|number/.test(typeof node.test.value)) {
          this.effect(node.test.value ? node.then : node.otherwise, probes);
          break;
        }
        this.effect(node.test, true);
        out.branch(() => this.effect(node.then, probes));
        out.branch(() => this.effect(node.otherwise, probes));
        break;
      case 'template':
      case 'array':
      case 'parts':
        for (const item of node.type === 'template' ? node.holes : node.items) this.effect(item);
        break;
      case 'literal':
        break;
      default:
        return this.other(node);
    }
    out.add({ op: 'unknown' });
  }

  private unary({ operator, operand }: Unary): void {
    const { out } = this;
    this.value(operand, PROBES.has(operator));
    if (operator === 'return') return out.add({ op: 'return' });
    // Spreading undefined into a list or a call throws, as reading a property of it does.
    if (operator === '...') out.add({ op: 'get', at: operand });
    out.add({ op: 'pop' });
    if (operator === 'await' || operator === 'throw') out.add({ op: operator });
  }

  private binary({ operator, left, right }: Binary, probes: boolean): void {
    const { out } = this;
    if (operator === ',') {
      this.effect(left);
      return this.value(right, probes);
    }
    if (SHORT_CIRCUITS.test(operator)) {
      this.effect(left, true);
      out.branch(() => this.effect(right, probes));
    } else {
      this.effect(left, operator.includes('='));
      this.value(right, operator.includes('='));
      if (operator === 'instanceof') out.add({ op: 'get', at: right });
      out.add({ op: 'pop' });
    }
    out.add({ op: 'unknown' });
  }

  protected load(name: string, scope: Scope, at: Range, probes = false): void {
    const variable = variableOf(name, scope);
    this.out.add({ op: 'load', name: variable.name, hops: variable.hops, at, probes });
  }

  protected store({ name, scope }: Pick<Name, 'name' | 'scope'>): void {
    const variable = variableOf(name, scope);
    this.out.add({ op: 'store', name: variable.name, hops: variable.hops });
  }

  /** Takes the value on the stack apart into a pattern's variables. */
  protected assign(target: Node): void {
    const { out } = this;
    if (target.type === 'name') return this.store(target);
    if (target.type === 'object') {
      for (const property of target.properties) {
        const { key, value } = property;
        out.add({ op: 'dup' });
        if (key)
          out.add({ op: 'get', key: this.propertyKey(key), at: key, probes: value.type === 'assignment' });
        else out.add({ op: 'enumerate', at: property }, { op: 'unknown' });
        this.assign(value);
      }
      return out.add({ op: 'pop' });
    }

    if (target.type === 'array') out.add({ op: 'get', at: target });
    out.add({ op: 'pop' });
    if (target.type === 'assignment') out.branch(() => this.effect(target.right));
    if (target.type === 'member') return this.setProperty(target, () => out.add({ op: 'unknown' }));
    const inner =
      target.type === 'assignment'
        ? [target.left]
        : target.type === 'unary'
          ? [target.operand]
          : target.type === 'array'
            ? target.items
            : [];
    for (const each of inner) {
      out.add({ op: 'unknown' });
      this.assign(each);
    }
  }

  protected propertyKey({ name, computed }: Key): string | undefined {
    this.effect(computed);
    return name;
  }

  /** Calls `callee`, with the object it is a property of as the receiver. */
  protected invoke(
    callee: Node,
    args: readonly Node[],
    how: { constructs?: boolean; callback?: 'surely' | 'maybe'; isPure?: boolean } = {},
  ): void {
    if (callee.type === 'member') {
      this.value(callee.object);
      this.out.add({ op: 'dup' });
      this.get(callee, false);
    } else {
      if (callee.type === 'name' && callee.name === 'super') this.load('this', callee.scope, callee);
      else this.out.add({ op: 'unknown' });
      this.value(callee);
    }
    for (const argument of args) this.value(argument);
    const at = callee.type === 'binary' && callee.operator === ',' ? callee.right : callee;
    this.out.add({ op: 'call', count: args.length, at, ...how });
  }

  private get(node: Member, probes: boolean): void {
    this.out.add({ op: 'get', key: this.propertyKey(node.key), at: node, probes, optional: node.isOptional });
  }

  private call({ callee, args, constructs, isOptional }: Call): void {
    const { out } = this;
    const owner = callee.type === 'member' ? callee.object : callee;
    const name =
      owner.type === 'name' && variableOf(owner.name, owner.scope).hops < 0 ? dottedName(callee) : '';
    const method = callee.type === 'member' ? callee.key.name : undefined;
    const specifier = dottedName(callee) === 'require' ? constantText(args[0]) : undefined;

    if (specifier !== undefined) return out.add({ op: 'require', specifier, at: args[0] });
    if (name === 'Object.assign' && args.length > 0) return this.objectAssign(args);
    if (name === 'Object.defineProperty' && args.length === 3) {
      this.value(args[0]);
      this.effect(args[2]);
      return out.add(
        { op: 'dup' },
        { op: 'unknown' },
        { op: 'set', key: constantText(args[1]), at: args[0] },
      );
    }
    if (READS_ALL.test(name) && args.length > 0) {
      this.value(args[0]);
      return out.add({ op: 'enumerate', at: args[0] }, { op: 'unknown' });
    }
    if (isOptional) {
      this.effect(callee, true);
      out.branch(() => args.forEach((argument) => this.effect(argument)));
      return out.add({ op: 'unknown' });
    }
    if (callee.type === 'member' && owner.type === 'function' && (method === 'call' || method === 'apply')) {
      if (args.length > 0) this.value(args[0]);
      else out.add({ op: 'unknown' });
      this.value(owner);
      const passed = method === 'call' ? args.slice(1) : [];
      passed.forEach((argument) => this.value(argument));
      return out.add({ op: 'call', count: passed.length, at: callee.key });
    }

    const hasElement = owner.type === 'array' && owner.items.length > 0 && !isSpread(owner.items[0]);
    const callsBack = name === 'Promise' || CALLS_BACK.test(method ?? '');
    const callback = !callsBack ? undefined : hasElement && method !== 'reduce' ? 'surely' : 'maybe';
    this.invoke(callee, args, { constructs, callback, isPure: ONLY_LOOKS.test(name) });
    if (name === 'process.exit') out.add({ op: 'exit' });
    // A path that is computed may be that of any module.
    else if (
      name === 'require' &&
      !nodesIn(args, ({ type }) => type !== 'function').some((node) => constantText(node)?.endsWith('.json'))
    )
      out.add({ op: 'bindAnything', mayImport: true });
  }

  private objectAssign([target, ...sources]: readonly Node[]): void {
    this.value(target);
    for (const source of sources) {
      if (source.type === 'object') this.addProperties(source);
      else this.copyAll(source);
    }
  }

  private addProperties({ properties }: ObjectNode): void {
    for (const { key, value, isAccessor } of properties) {
      if (!key) {
        this.copyAll(value);
        continue;
      }
      this.out.add({ op: 'dup' });
      const name = this.propertyKey(key);
      if (isAccessor) this.out.add({ op: 'unknown' });
      else this.value(value);
      this.out.add({ op: 'set', key: name === '__proto__' ? undefined : name, at: key });
    }
  }

  /** Reads all of `source`, after which the object on the stack may have any property. */
  private copyAll(source: Node): void {
    this.value(source, true);
    this.out.add(
      { op: 'enumerate', at: source },
      { op: 'dup' },
      { op: 'unknown' },
      { op: 'set', at: source },
    );
  }

  private assignment({ operator, left, right }: Binary): void {
    const { out } = this;
    if (operator !== '=') {
      const isLogical = SHORT_CIRCUITS.test(operator);
      this.effect(left, isLogical);
      if (isLogical) out.branch(() => this.effect(right));
      else this.effect(right);
      out.add({ op: 'unknown' });
      this.assign(left);
      return out.add({ op: 'unknown' });
    }
    if (left.type !== 'member') {
      this.value(right);
      out.add({ op: 'dup' });
      return this.assign(left);
    }
    // Compilers write `exports.a = exports.b = void 0` first, which assigns nothing yet.
    let last = right;
    while (last.type === 'assignment') last = last.right;
    if (isUndefined(last)) return out.add({ op: 'unknown' });
    const result = { name: `=${left.start}`, hops: 0 };
    this.setProperty(left, () => {
      this.value(right);
      out.add({ op: 'dup' }, { op: 'store', ...result });
    });
    out.add({ op: 'load', ...result, at: right });
  }

  private setProperty(target: Member, writeValue: () => void): void {
    this.value(target.object);
    const key = this.propertyKey(target.key);
    writeValue();
    this.out.add({ op: 'set', key, at: target });
  }
}
