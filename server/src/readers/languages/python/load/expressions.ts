import type { SyntaxNode } from '@lezer/common';
import {
  type CodeWriter,
  type Instruction,
  type Routine,
  TOP_LEVEL,
  type Variable,
} from '../../load-program';
import { childrenOf, rangeOf, split, targetNames } from './syntax';

/** A function or class body. Outside all of them, `scope` is undefined. */
export interface Scope {
  readonly locals: ReadonlySet<string>;
  readonly globals: ReadonlySet<string>;
  readonly isClass?: boolean;
  readonly outer?: Scope;
}

/** Calls after which a module may have any name. */
const BINDS_ANYTHING = /^(globals|locals|vars|exec|eval)$|^sys\.modules\./;
const IMPORTS = /(^|\.)(import_module|__import__)$/;
const EXITS = /^(sys\.|os\._)?(exit|quit)$/;
const ONLY_LOOKS = /^(print|repr|str|id|type|dir|isinstance|hasattr|getattr)$/;

/** Compiles expressions and assignment targets. Functions hold statements, and are left to the subclass. */
export abstract class ExpressionCompiler {
  /** The variables of the comprehensions being compiled. */
  private hidden: ReadonlySet<string> = new Set();

  constructor(
    protected readonly out: CodeWriter,
    protected readonly text: string,
    private readonly lazyNames: ReadonlyMap<string, readonly Instruction[]>,
    protected readonly scope?: Scope,
  ) {}

  protected abstract routine(node: SyntaxNode): Routine;

  protected source({ from, to }: SyntaxNode): string {
    return this.text.slice(from, to);
  }

  /** A class's names are out of sight of the functions inside it. */
  protected variable(name: string): Variable {
    for (let scope = this.scope, hops = 0; scope && !scope.globals.has(name); scope = scope.outer, hops++) {
      if (scope.locals.has(name) && (hops === 0 || !scope.isClass)) return { name, hops };
    }
    return { name, hops: TOP_LEVEL };
  }

  protected store(name: string): void {
    this.out.add({ op: 'store', ...this.variable(name) });
  }

  protected effects(nodes: readonly SyntaxNode[]): void {
    for (const node of nodes) {
      this.value(node);
      this.out.add({ op: 'pop' });
    }
  }

  /** One value on the stack for a list of nodes: unknown, unless it is a single expression. */
  protected valueOf(nodes: readonly SyntaxNode[]): void {
    if (nodes.length === 1) return this.value(nodes[0]);
    this.effects(nodes);
    this.out.add({ op: 'unknown' });
  }

  protected value(node: SyntaxNode): void {
    const { out } = this;
    const children = childrenOf(node);
    switch (node.name) {
      case 'VariableName': {
        if (this.hidden.has(this.source(node))) break;
        const [{ name, hops }, at] = [this.variable(this.source(node)), rangeOf(node)];
        const lazy = hops === TOP_LEVEL ? this.lazyNames.get(name) : undefined;
        if (!lazy) return out.add({ op: 'load', name, hops, at });
        return out.add(...lazy.map((step) => ('at' in step ? { ...step, at } : step)));
      }
      case 'ParenthesizedExpression':
        return this.valueOf(children.slice(1, -1));
      case 'MemberExpression':
        this.value(children[0]);
        return this.get(node, children);
      case 'CallExpression':
        return this.call(children[0], children[1]);
      case 'LambdaExpression':
        return out.add({ op: 'function', routine: this.routine(node) });
      case 'NamedExpression':
        this.value(children[2]);
        out.add({ op: 'dup' });
        return this.assign([children[0]]);
      case 'ConditionalExpression':
        this.effects([children[2]]);
        out.branch(() => this.effects([children[0], children[4]]));
        break;
      case 'BinaryExpression': {
        const isLogical =
          /^(and|or)$/.test(children[1].name) ||
          (children[1].name === 'CompareOp' && children[0].name === 'BinaryExpression');
        this.effects(children.slice(0, isLogical ? 1 : undefined));
        if (isLogical) out.branch(() => this.effects(children.slice(1)));
        break;
      }
      default:
        if (node.name.includes('Comprehension'))
          this.comprehension(children, node.name === 'ComprehensionExpression');
        else this.effects(children);
    }
    out.add({ op: 'unknown' });
  }

  /** Binds the value on the stack to one target, or unknown parts of it to several. */
  protected assign(targets: readonly SyntaxNode[]): void {
    const { out } = this;
    const [target] = targets;
    if (targets.length === 1 && target.name === 'VariableName') return this.store(this.source(target));
    if (targets.length === 1 && target.name === 'MemberExpression') {
      const [owner, ...rest] = childrenOf(target);
      const held = { name: '=', hops: 0 };
      out.add({ op: 'store', ...held });
      this.value(owner);
      this.effects(rest);
      if (/^sys\.modules\b|\.__dict__$/.test(this.source(owner))) out.add({ op: 'bindAnything' });
      return out.add(
        { op: 'load', ...held, at: rangeOf(target) },
        { op: 'set', key: this.keyOf(rest), at: rangeOf(target) },
      );
    }
    out.add({ op: 'pop' });
    for (const each of targets) {
      const parts =
        each.name === 'VariableName' || each.name === 'MemberExpression' ? [each] : childrenOf(each);
      if (parts.length === 0) continue;
      out.add({ op: 'unknown' });
      this.assign(parts);
    }
  }

  /** The values of an argument list's positional arguments. Returns how many; other arguments are evaluated and dropped. */
  protected positional(list: SyntaxNode | null | undefined): number {
    const nodes = list ? childrenOf(list).slice(1, -1) : [];
    if (nodes.some(({ name }) => name === 'for')) {
      this.comprehension(nodes, true);
      return 0;
    }
    let count = 0;
    let inOrder = true;
    for (const argument of split(nodes, ',')) {
      inOrder &&= argument.length === 1;
      if (inOrder) count++;
      if (inOrder) this.value(argument[0]);
      else this.effects(argument.slice(-1));
    }
    return count;
  }

  private keyOf(afterOwner: readonly SyntaxNode[]): string | undefined {
    const last = afterOwner[afterOwner.length - 1];
    return last?.name === 'PropertyName' ? this.source(last) : undefined;
  }

  private get(node: SyntaxNode, [, ...rest]: readonly SyntaxNode[]): void {
    this.effects(rest);
    this.out.add({ op: 'get', key: this.keyOf(rest), at: rangeOf(node) });
  }

  private call(callee: SyntaxNode, list: SyntaxNode): void {
    const { out } = this;
    const name = callee.to - callee.from < 30 ? this.source(callee) : '';
    const children = childrenOf(callee);
    if (callee.name === 'MemberExpression') {
      this.value(children[0]);
      out.add({ op: 'dup' });
      this.get(callee, children);
    } else {
      out.add({ op: 'unknown' });
      this.value(callee);
    }
    out.add({ op: 'call', count: this.positional(list), at: rangeOf(callee), isPure: ONLY_LOOKS.test(name) });
    if (BINDS_ANYTHING.test(name) || IMPORTS.test(name))
      out.add({ op: 'bindAnything', mayImport: IMPORTS.test(name) });
    else if (EXITS.test(name)) out.add({ op: 'exit' });
  }

  /** The first iterable is evaluated at once. The rest depends on its elements, and in a generator may never run. */
  private comprehension(nodes: readonly SyntaxNode[], isGenerator: boolean): void {
    const source = nodes.findIndex(({ name }) => name === 'in') + 1;
    this.effects([nodes[source]]);
    if (isGenerator) return;
    const outer = this.hidden;
    const loops = split(nodes, 'for').slice(1);
    const targets = loops.flatMap((loop) => targetNames(split(loop, 'in')[0]));
    this.hidden = new Set([...outer, ...targets.map((target) => this.source(target))]);
    const write = (): void => this.effects(nodes.filter((_, index) => index !== source));
    if (loops.length === 1 && this.hasElements(nodes[source]) && !nodes.some(({ name }) => name === 'if'))
      write();
    else this.out.branch(write);
    this.hidden = outer;
  }

  protected hasElements(iterable: SyntaxNode): boolean {
    const isDisplay = /^(Array|Tuple)Expression$/.test(iterable.name);
    return (isDisplay ? /^.\s*[^\s*#)\]]/ : /^range\([1-9]\d*\)$/).test(this.source(iterable));
  }
}
