import type { Range } from '../../../common/range';
import { type Instruction, lazily, type Routine, type Variable } from '../../load-program';
import { guardOf } from '../guards';
import type {
  ClassNode,
  Definition,
  For,
  FunctionNode,
  If,
  Import,
  Node,
  Suite,
  Try,
} from '../outline/syntax';
import { isBuiltIn } from './built-ins';
import { ExpressionCompiler } from './expressions';

const LOAD_ERRORS = ['ImportError', 'AttributeError', 'NameError'];

/** Compiles one module, class or function body. */
export class StatementCompiler extends ExpressionCompiler {
  protected statement(node: Node): void {
    switch (node.type) {
      case 'import':
        return this.importStatement(node);
      case 'definition':
        return this.definition(node);
      case 'if':
        return this.ifStatement(node);
      case 'for':
        return this.forStatement(node);
      case 'try':
        return this.tryStatement(node);
      case 'return':
        this.value(node.value);
        return this.out.add({ op: 'return' });
      case 'raise':
        this.effects([node.value]);
        return this.out.add({ op: 'throw' });
    }
  }

  private importStatement({ from, names, isLazy }: Import): void {
    const { out, file } = this;
    for (const { name, alias, at } of names) {
      const [top] = name.split('.');
      const steps: Instruction[] = [{ op: 'import', specifier: from?.name ?? name, at: from?.at ?? at }];
      if (from) steps.push({ op: 'importName', name, at });
      else if (!alias && top !== name) steps.push({ op: 'pop' }, { op: 'import', specifier: top, at });

      if (name !== '*' && (isLazy || (!this.scope && file.lazyModules.has(from?.name ?? name)))) {
        const earlier = file.lazyNames.get(alias ?? top);
        file.lazyNames.set(alias ?? top, earlier ? [...earlier, { op: 'pop' }, ...steps] : steps);
        out.add({ op: 'unknown' });
      } else out.add(...steps);
      if (name === '*') out.add({ op: 'pop' });
      else this.store(alias ?? top);
    }
  }

  private ifStatement({ test, condition: written, then, otherwise }: If): void {
    const { isMain, typeFlags, constants } = this.file;
    const condition = this.source(written);
    const guard = guardOf(condition, typeFlags, constants);
    const isPlain = !/\b(and|or)\b/.test(condition);
    const skips = (own: string, other: string): boolean =>
      own === 'type' || (isMain ? isPlain && other === 'lazy' : own === 'lazy');
    if (skips(guard.body, guard.otherwise) || condition === '0') return this.effects(otherwise);
    if (skips(guard.otherwise, guard.body) || /^(True|1)$/.test(condition)) return this.effects(then);
    this.effects([test]);
    this.out.branch(() => this.effects(then));
    this.out.branch(() => this.effects(otherwise));
  }

  private forStatement({ target, list, body, otherwise, jumps }: For): void {
    this.effects([list]);
    const write = (): void => {
      this.out.add({ op: 'unknown' });
      this.assign(target);
      this.effects(body);
    };
    if (this.hasElements(list) && !jumps) write();
    else this.out.branch(write);
    this.out.branch(() => this.effects(otherwise));
  }

  private tryStatement({ first, body, catches, rest, last }: Try): void {
    const { out } = this;
    const names = catches.flatMap((heading) => heading.match(/[\w.]+/g) ?? ['']);
    // Anything that is not a plain built-in error may stand for one of these.
    const catchesAll = names.some((name) => !name.endsWith('Error') || !isBuiltIn(name));
    const caught = LOAD_ERRORS.filter((error) => catchesAll || names.includes(error));
    this.effects(first);
    if (catches.length > 0) out.add({ op: 'try', catches: new RegExp(`^(${caught.join('|')})$`) });
    this.effects(body);
    if (catches.length > 0) out.add({ op: 'endTry' });
    out.branch(() => this.effects(rest));
    this.effects(last);
  }

  private definition({ name, decorators, value }: Definition): void {
    const marks = decorators.map((decorator) => (decorator.type === 'name' ? decorator.name : ''));
    const applied = decorators.filter((_, index) => !/^(static|class)method$/.test(marks[index]));
    for (const decorator of applied) this.callee(decorator);
    if (value.type === 'class') this.classValue(value);
    else this.functionValue(value, this.scope?.isClass === true && !marks.includes('staticmethod'));
    for (const decorator of applied.toReversed()) this.out.add({ op: 'call', count: 1, at: decorator });
    this.store(name.name);
  }

  private classValue(node: ClassNode): void {
    const { out } = this;
    const base = { name: `base@${node.start}`, hops: 0 };
    const count = node.positional.length;
    this.arguments(node);
    // With several bases or a metaclass, what the class inherits is not followed.
    const isPlain = count < 2 && node.others.length === 0;
    const bases = node.positional.map((_, index) => ({ name: `base@${node.start}.${index}`, hops: 0 }));
    for (const each of bases.toReversed()) out.add({ op: 'store', ...each });
    out.add(
      !isPlain ? { op: 'unknown' } : count === 0 ? { op: 'object' } : { op: 'load', ...bases[0], at: node },
    );
    const code = this.codeOf(() => node.body, [], true);
    out.add(
      { op: 'store', ...base },
      { op: 'unknown' },
      { op: 'function', routine: { parameters: [], kind: 'class', code } },
      { op: 'call', count: 0, at: node },
    );
    out.add({ op: 'dup' }, { op: 'load', ...base, at: node }, { op: 'inherit', at: node });
    const tellBases = (): void => bases.forEach((each) => this.initSubclass(each, node));
    // Of several bases' hooks, only one is certain to run.
    if (count > 1) out.branch(tellBases);
    else tellBases();
  }

  /** Calls a base's `__init_subclass__` on the class that is on the stack, and leaves that there. */
  private initSubclass(base: Variable, at: Range): void {
    this.out.add(
      { op: 'dup' },
      { op: 'load', ...base, at },
      { op: 'get', key: '__init_subclass__', at },
      { op: 'call', count: 0, at },
      { op: 'pop' },
    );
  }

  protected routine({ parameters, positional, body, isAsync }: FunctionNode, isMethod: boolean): Routine {
    const read = (): Suite | undefined => {
      if ('statements' in body) return body;
      this.file.entered.add(body.start);
      return body.read();
    };
    return {
      parameters: parameters.slice(Number(isMethod), positional),
      receiver: isMethod && positional > 0 ? parameters[0] : undefined,
      // Calling a coroutine runs none of it.
      kind: isAsync ? 'generator' : undefined,
      code: this.codeOf(read, parameters, false),
    };
  }

  private codeOf(
    read: () => Suite | undefined,
    parameters: readonly string[],
    isClass: boolean,
  ): Routine['code'] {
    return lazily((out) => {
      const suite = read();
      if (!suite) return out.add({ op: 'bindAnything', mayImport: true });
      const { bound, globals, nonlocals, yields, statements } = suite;
      const locals = new Set([...parameters, ...bound.keys()].filter((name) => !nonlocals.has(name)));
      if (!yields)
        new StatementCompiler(out, this.file, { locals, globals, isClass, outer: this.scope }).effects(
          statements,
        );
    });
  }
}
