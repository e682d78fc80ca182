import type { Range } from '../../../common/range';
import {
  type CodeWriter,
  type Instruction,
  type Routine,
  TOP_LEVEL,
  type Variable,
} from '../../load-program';
import type { Constants } from '../guards';
import type { Arguments, Call, Comprehension, FunctionNode, Node } from '../outline/syntax';
import { importsEachModule } from '../package-walk';

/** A function or class body. Outside all of them, `scope` is undefined. */
export interface Scope {
  readonly locals: ReadonlySet<string>;
  readonly globals: ReadonlySet<string>;
  readonly isClass?: boolean;
  readonly outer?: Scope;
}

export interface FileFacts {
  readonly text: string;
  /** Gets the start of each function body that is compiled. */
  readonly entered: Set<number>;
  /** `either` if it is not known which Python runs the file. */
  readonly annotations: 'evaluated' | 'deferred' | 'either';
  /** Those in `__lazy_modules__`. */
  readonly lazyModules: ReadonlySet<string>;
  /** The lazy imports compiled so far: by name, what its first use does. */
  readonly lazyNames: Map<string, readonly Instruction[]>;
  readonly typeFlags: ReadonlySet<string>;
  readonly constants: Constants;
  /** Whether the file is being run as `__main__`. */
  readonly isMain: boolean;
  readonly ownModules: readonly string[];
}

/** Calls after which a module may have any name. */
const BINDS_ANYTHING = /^(globals|locals|vars|exec|eval)$|^sys\.modules\./;
const IMPORTS = /(^|\.)(import_module|__import__)$/;
const EXITS = /^(sys\.|os\._)?(exit|quit)$/;
const ONLY_LOOKS = /^(print|repr|str|id|type|dir|isinstance|hasattr|getattr)$/;

/** Compiles expressions and assignment targets. Functions and statements are left to the subclass. */
export abstract class ExpressionCompiler {
  /** The variables of the comprehensions being compiled. */
  private hidden: ReadonlySet<string> = new Set();

  constructor(
    protected readonly out: CodeWriter,
    protected readonly file: FileFacts,
    protected readonly scope?: Scope,
  ) {}

  protected abstract routine(node: FunctionNode, isMethod: boolean): Routine;
  /** Leaves nothing on the stack. */
  protected abstract statement(node: Node): void;

  protected source({ start, end }: Range): string {
    return this.file.text.slice(start, end);
  }

  /** A class's names are out of sight of the functions inside it. */
  protected variable(name: string): Variable {
    for (let scope = this.scope, hops = 0; scope && !scope.globals.has(name); scope = scope.outer, hops++) {
      if (scope.locals.has(name) && (hops === 0 || !scope.isClass)) return { name, hops };
    }
    return { name, hops: TOP_LEVEL };
  }

  protected store(name: string): void {
    this.out.add({ op: 'store', name, hops: this.variable(name).hops });
  }

  effects(nodes: readonly Node[]): void {
    for (const node of nodes) {
      this.value(node);
      this.out.add({ op: 'pop' });
    }
  }

  /** Leaves one value on the stack. */
  protected value(node: Node): void {
    const { out } = this;
    switch (node.type) {
      case 'name': {
        if (this.hidden.has(node.name)) break;
        const { name, hops } = this.variable(node.name);
        const lazy = hops === TOP_LEVEL ? this.file.lazyNames.get(name) : undefined;
        if (!lazy) return out.add({ op: 'load', name, hops, at: node });
        return out.add(...lazy.map((step) => ('at' in step ? { ...step, at: node } : step)));
      }
      case 'member':
        this.value(node.object);
        if (node.index) this.effects([node.index]);
        return out.add({ op: 'get', key: node.key, at: node });
      case 'call':
        return this.call(node);
      case 'function':
        return this.functionValue(node, false);
      case 'assignment':
        if (node.value) this.value(node.value);
        else out.add({ op: 'unknown' });
        for (const target of node.targets) {
          out.add({ op: 'dup' });
          this.assign(target);
        }
        return;
      case 'sequence':
      case 'starred':
        this.effects(node.items);
        break;
      case 'parts':
        this.effects(node.first);
        if (node.rest.length > 0) out.branch(() => this.effects(node.rest));
        break;
      case 'comprehension':
        this.comprehension(node);
        break;
      case 'annotation':
        // A function's own variables are never annotated at run time.
        if (this.scope && !this.scope.isClass) break;
        if (this.file.annotations === 'evaluated') this.effects([node.value]);
        else if (this.file.annotations === 'either') out.branch(() => this.effects([node.value]));
        break;
      default:
        this.statement(node);
    }
    out.add({ op: 'unknown' });
  }

  protected functionValue(node: FunctionNode, isMethod: boolean): void {
    this.effects(node.heading);
    this.out.add({ op: 'function', routine: this.routine(node, isMethod) });
  }

  /** Binds the value on the stack to one target, or unknown parts of it to several. */
  protected assign(target: Node): void {
    const { out } = this;
    if (target.type === 'name') return this.store(target.name);
    if (target.type === 'member') {
      const held = { name: '=', hops: 0 };
      out.add({ op: 'store', ...held });
      this.value(target.object);
      if (target.index) this.effects([target.index]);
      if (/^sys\.modules\b|\.__dict__$/.test(this.source(target.object))) out.add({ op: 'bindAnything' });
      return out.add({ op: 'load', ...held, at: target }, { op: 'set', key: target.key, at: target });
    }
    out.add({ op: 'pop' });
    for (const item of target.type === 'sequence' || target.type === 'starred' ? target.items : []) {
      out.add({ op: 'unknown' });
      this.assign(item);
    }
  }

  /** Leaves the positional arguments on the stack. The others are evaluated and dropped. */
  protected arguments({ positional, others }: Arguments): void {
    for (const argument of positional) this.value(argument);
    this.effects(others);
  }

  /** Leaves a receiver and a callee on the stack. */
  protected callee(node: Node): void {
    if (node.type === 'member' && !node.index) {
      this.value(node.object);
      this.out.add({ op: 'dup' }, { op: 'get', key: node.key, at: node });
    } else {
      this.out.add({ op: 'unknown' });
      this.value(node);
    }
  }

  private call(node: Call): void {
    const { out } = this;
    const { callee, positional } = node;
    const name = callee.end - callee.start < 30 ? this.source(callee) : '';
    const specifier =
      /^(importlib\.)?import_module$/.test(name) && positional.length === 1
        ? /^["'](\w[\w.]*)["']$/.exec(this.source(positional[0]))?.[1]
        : undefined;
    if (specifier) return out.add({ op: 'import', specifier, at: positional[0] });
    const { text, ownModules } = this.file;
    if (ownModules.length > 0 && IMPORTS.test(name) && importsEachModule(text.slice.bind(text), callee.end)) {
      for (const each of ownModules)
        out.add({ op: 'import', specifier: `.${each}`, at: node }, { op: 'pop' });
      return out.add({ op: 'unknown' });
    }
    this.callee(callee);
    this.arguments(node);
    out.add({ op: 'call', count: positional.length, at: callee, onlyLooks: ONLY_LOOKS.test(name) });
    if (BINDS_ANYTHING.test(name) || IMPORTS.test(name))
      out.add({ op: 'bindAnything', mayImport: IMPORTS.test(name) });
    else if (EXITS.test(name)) out.add({ op: 'exit' });
  }

  /** The first iterable is evaluated at once. The rest depends on its elements. */
  private comprehension({ source, variables, rest, isPlain }: Comprehension): void {
    this.effects([source]);
    const outer = this.hidden;
    this.hidden = new Set([...outer, ...variables]);
    if (isPlain && this.hasElements(source)) this.effects(rest);
    else this.out.branch(() => this.effects(rest));
    this.hidden = outer;
  }

  protected hasElements(iterable: Node): boolean {
    if (this.file.ownModules.length > 0 && /^[\w.]+\(\s*(path=)?__path__\b/.test(this.source(iterable)))
      return true;
    return iterable.type === 'sequence'
      ? iterable.items.some(({ type }) => type !== 'starred')
      : /^range\([1-9]\d*\)$/.test(this.source(iterable));
  }
}
