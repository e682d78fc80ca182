import type { SyntaxNode } from '@lezer/common';
import { type CodeWriter, type Instruction, lazily, type Routine } from '../../load-program';
import { guardOf } from '../guards';
import { isBuiltIn } from './built-ins';
import { ExpressionCompiler, type Scope } from './expressions';
import type { Skeleton } from './skeleton';
import { bindingsIn, childrenOf, rangeOf, readImport, split } from './syntax';

const LOAD_ERRORS = ['ImportError', 'AttributeError', 'NameError'];
const ANY_ERROR = /^/;

export interface FileFacts {
  readonly skeleton: Skeleton;
  /** `either` if it is not known which Python runs the file. */
  readonly annotations: 'evaluated' | 'deferred' | 'either';
  /** Those in `__lazy_modules__`. */
  readonly lazyModules: ReadonlySet<string>;
  /** The lazy imports compiled so far: by name, what its first use does. */
  readonly lazyNames: Map<string, readonly Instruction[]>;
  readonly typeFlags: ReadonlySet<string>;
  /** Whether the file is being run as `__main__`. */
  readonly isMain: boolean;
}

/** Compiles one module, class or function body. */
export class StatementCompiler extends ExpressionCompiler {
  constructor(
    out: CodeWriter,
    private readonly file: FileFacts,
    scope?: Scope,
  ) {
    super(out, file.skeleton.text, file.lazyNames, scope);
    out.inFile = (range) => file.skeleton.inFile(range);
  }

  statements(body: SyntaxNode): void {
    for (const node of childrenOf(body)) this.statement(node);
  }

  private statement(node: SyntaxNode): void {
    const { out } = this;
    const children = childrenOf(node);
    switch (node.name) {
      case 'Body':
      case 'StatementGroup':
      case 'MatchBody':
        return this.statements(node);
      case 'ImportStatement':
        return this.importStatement(node);
      case 'AssignStatement':
        return this.assignment(children);
      case 'UpdateStatement':
        this.effects(children);
        out.add({ op: 'unknown' });
        return this.assign([children[0]]);
      case 'FunctionDefinition':
      case 'ClassDefinition':
        return this.definition(node, []);
      case 'DecoratedStatement':
        return this.definition(children[children.length - 1], children.slice(0, -1));
      case 'IfStatement':
        return this.ifStatement(children);
      case 'ForStatement':
        return this.forStatement(children);
      case 'WhileStatement':
      case 'MatchStatement':
        this.effects([children[1]]);
        return out.branch(() => children.slice(2).forEach((child) => this.statement(child)));
      case 'MatchClause':
        for (const pattern of node.getChildren('Pattern'))
          for (const name of bindingsIn(pattern, this.text).bound.keys()) this.bindUnknown(name);
        return this.statement(children[children.length - 1]);
      case 'TryStatement':
        return this.tryStatement(children);
      case 'WithStatement':
        return this.withStatement(node, children);
      case 'ReturnStatement':
        this.valueOf(children.slice(1));
        return out.add({ op: 'return' });
      case 'RaiseStatement':
        this.effects(children);
        return out.add({ op: 'throw' });
      case 'AssertStatement':
        return this.effects(children.slice(1, 2));
      case 'TypeDefinition':
        return this.bindUnknown(this.source(children[1]));
      case 'ScopeStatement':
      case 'DeleteStatement':
        return;
      default:
        return this.effects(children);
    }
  }

  private bindUnknown(name: string): void {
    this.out.add({ op: 'unknown' });
    this.store(name);
  }

  private importStatement(node: SyntaxNode): void {
    const { out, file } = this;
    const { from, names } = readImport(node, this.text);
    const mayBeListed = node.parent?.name === 'Script';
    for (const { name, alias, at } of names) {
      const [top] = name.split('.');
      const steps: Instruction[] = [{ op: 'import', specifier: from?.name ?? name, at: from?.at ?? at }];
      if (from) steps.push({ op: 'importName', name, at });
      else if (!alias && top !== name) steps.push({ op: 'pop' }, { op: 'import', specifier: top, at });

      const isLazy =
        file.skeleton.followsLazy(node.from) || (mayBeListed && file.lazyModules.has(from?.name ?? name));
      if (isLazy && name !== '*') {
        const earlier = file.lazyNames.get(alias ?? top);
        file.lazyNames.set(alias ?? top, earlier ? [...earlier, { op: 'pop' }, ...steps] : steps);
        out.add({ op: 'unknown' });
      } else out.add(...steps);
      if (name === '*') out.add({ op: 'pop' });
      else this.store(alias ?? top);
    }
  }

  private assignment(children: readonly SyntaxNode[]): void {
    const annotation = children.filter(({ name }) => name === 'TypeDef');
    const parts = split(
      children.filter(({ name }) => name !== 'TypeDef'),
      'AssignOp',
    );
    if (parts.length > 1) {
      this.valueOf(parts[parts.length - 1]);
      for (const targets of parts.slice(0, -1)) {
        this.out.add({ op: 'dup' });
        this.assign(targets);
      }
      this.out.add({ op: 'pop' });
    }
    if (!this.scope || this.scope.isClass) this.annotations(annotation);
  }

  private annotations(nodes: readonly SyntaxNode[]): void {
    if (this.file.annotations === 'evaluated') this.effects(nodes);
    else if (this.file.annotations === 'either') this.out.branch(() => this.effects(nodes));
  }

  private ifStatement([keyword, test, body, ...rest]: readonly SyntaxNode[]): void {
    if (!keyword || keyword.name === 'else') return test && this.statement(test);
    const condition = this.source(test);
    const guard = guardOf(condition, this.file.typeFlags);
    const isPlain = !/\b(and|or)\b/.test(condition);
    const skips = (kind: string): boolean => kind === 'type' || (kind === 'lazy' && !this.file.isMain);
    const [skipsBody, skipsRest] = [
      skips(guard.body) ||
        /^0$/.test(condition) ||
        (isPlain && this.file.isMain && guard.otherwise === 'lazy'),
      skips(guard.otherwise) ||
        /^(True|1)$/.test(condition) ||
        (isPlain && this.file.isMain && guard.body === 'lazy'),
    ];
    if (skipsBody || skipsRest) return skipsBody ? this.ifStatement(rest) : this.statement(body);
    this.effects([test]);
    this.out.branch(() => this.statement(body));
    this.out.branch(() => this.ifStatement(rest));
  }

  private forStatement(children: readonly SyntaxNode[]): void {
    const [keyword, bodyAt] = ['in', 'Body'].map((wanted) =>
      children.findIndex(({ name }) => name === wanted),
    );
    const iterable = children.slice(keyword + 1, bodyAt);
    this.effects(iterable);
    const write = (): void => {
      this.out.add({ op: 'unknown' });
      this.assign(children.slice(1, keyword));
      this.statement(children[bodyAt]);
    };
    if (this.hasElements(iterable[0]) && !/\b(break|continue)\b/.test(this.source(children[bodyAt]))) write();
    else this.out.branch(write);
    this.out.branch(() => children.slice(bodyAt + 1).forEach((child) => this.statement(child)));
  }

  private tryStatement([, body, ...clauses]: readonly SyntaxNode[]): void {
    const { out } = this;
    const last = clauses.findIndex(({ name }) => name === 'finally');
    const handlers = last < 0 ? clauses : clauses.slice(0, last);
    const headings = handlers.flatMap((node, index) =>
      node.name === 'except'
        ? [this.text.slice(node.to, handlers.slice(index).find(({ name }) => name === 'Body')?.from)]
        : [],
    );
    // Anything that is not a plain built-in error may stand for one of these.
    const catchesAll = headings.some((heading) =>
      (heading.replace(/\bas \w+/, '').match(/[\w.]+/g) ?? ['']).some(
        (name) => !/Error$/.test(name) || !isBuiltIn(name),
      ),
    );
    const caught = LOAD_ERRORS.filter(
      (error) => catchesAll || headings.some((heading) => heading.includes(error)),
    );
    if (headings.length > 0) out.add({ op: 'try', catches: new RegExp(`^(${caught.join('|')})$`) });
    this.statement(body);
    if (headings.length > 0) out.add({ op: 'endTry' });
    out.branch(() =>
      handlers.forEach((node) =>
        node.name === 'Body'
          ? this.statement(node)
          : node.prevSibling?.name === 'as' && this.bindUnknown(this.source(node)),
      ),
    );
    if (last >= 0) this.statement(clauses[last + 1]);
  }

  private withStatement(node: SyntaxNode, children: readonly SyntaxNode[]): void {
    const body = children[children.length - 1];
    for (const child of children.slice(0, -1)) {
      if (child.prevSibling?.name === 'as') this.bindUnknown(this.source(child));
      else this.effects([child]);
    }
    const swallows = /suppress|raises|ignore/i.test(this.text.slice(node.from, body.from));
    if (swallows) this.out.add({ op: 'try', catches: ANY_ERROR });
    this.statement(body);
    if (swallows) this.out.add({ op: 'endTry' });
  }

  /** Decorators are evaluated from the top, and applied from the bottom. */
  private definition(node: SyntaxNode, decorators: readonly SyntaxNode[]): void {
    const { out } = this;
    const marks = decorators.map((decorator) => this.source(decorator).trim());
    const applied = decorators.filter((_, index) => !/^@(static|class)method$/.test(marks[index]));
    for (const decorator of applied) this.decorator(decorator);
    if (node.name === 'ClassDefinition') this.classValue(node);
    else {
      const parameters = childrenOf(node.getChild('ParamList') ?? node);
      this.effects(parameters.filter((each) => each.prevSibling?.name === 'AssignOp'));
      const isGeneric = node.getChild('TypeParamList') !== null;
      if (!isGeneric)
        this.annotations([
          ...parameters.filter(({ name }) => name === 'TypeDef'),
          ...node.getChildren('TypeDef'),
        ]);
      out.add({
        op: 'function',
        routine: this.routine(node, this.scope?.isClass && !marks.includes('@staticmethod')),
      });
    }
    for (const decorator of applied.toReversed()) out.add({ op: 'call', count: 1, at: rangeOf(decorator) });
    this.store(this.source(node.getChild('VariableName') ?? node));
  }

  /** Leaves a receiver and a callee on the stack. */
  private decorator(node: SyntaxNode): void {
    const { out } = this;
    const [first, ...attributes] = node.getChildren('VariableName');
    const list = node.getChild('ArgList');
    out.add({ op: 'unknown' });
    if (list) out.add({ op: 'unknown' });
    this.value(first);
    for (const attribute of attributes)
      out.add({ op: 'get', key: this.source(attribute), at: { start: first.from, end: attribute.to } });
    if (list) out.add({ op: 'call', count: this.positional(list), at: rangeOf(first) });
  }

  private classValue(node: SyntaxNode): void {
    const { out, file, scope, text } = this;
    const [body, list, at] = [
      node.getChild('Body') ?? node,
      node.getChild('ArgList'),
      rangeOf(node.getChild('VariableName') ?? node),
    ];
    const base = { name: `base@${node.from}`, hops: 0 };
    const count = this.positional(list);
    // With several bases or a metaclass, what the class inherits is not followed.
    const isPlain = count < 2 && !list?.getChild('AssignOp');
    for (let index = Number(isPlain); index < count; index++) out.add({ op: 'pop' });
    if (!isPlain || count === 0) out.add({ op: isPlain ? 'object' : 'unknown' });
    const code = lazily((inner) => {
      const { bound, globals } = bindingsIn(body, text);
      new StatementCompiler(inner, file, {
        locals: new Set(bound.keys()),
        globals,
        isClass: true,
        outer: scope,
      }).statements(body);
    });
    out.add(
      { op: 'store', ...base },
      { op: 'unknown' },
      { op: 'function', routine: { parameters: [], kind: 'class', code } },
      { op: 'call', count: 0, at },
    );
    out.add({ op: 'dup' }, { op: 'load', ...base, at }, { op: 'inherit', at });
  }

  protected routine(node: SyntaxNode, isMethod = false): Routine {
    const { file, scope } = this;
    const names = childrenOf(node.getChild('ParamList') ?? node).filter(
      (each) => each.name === 'VariableName' && each.prevSibling?.name !== 'AssignOp',
    );
    const all = names.map((name) => this.source(name));
    const starred = names.findIndex(
      ({ prevSibling }) => prevSibling !== null && this.source(prevSibling).startsWith('*'),
    );
    const positional = starred < 0 ? all : all.slice(0, starred);
    const written = node.lastChild ?? node;
    const code = lazily((out) => {
      const { body, skeleton } =
        node.name === 'LambdaExpression'
          ? { body: written, skeleton: file.skeleton }
          : file.skeleton.expand(written);
      if (skeleton.hasErrors) return out.add({ op: 'bindAnything', mayImport: true });
      const { bound, globals, yields } = bindingsIn(body, skeleton.text);
      const inner = new StatementCompiler(
        out,
        { ...file, skeleton },
        { locals: new Set([...all, ...bound.keys()]), globals, outer: scope },
      );
      // Calling a generator or coroutine runs none of it.
      if (yields || node.firstChild?.name === 'async') return;
      if (node.name !== 'LambdaExpression') return inner.statements(body);
      inner.value(body);
      out.add({ op: 'return' });
    });
    return {
      parameters: positional.slice(Number(isMethod)),
      receiver: isMethod ? positional[0] : undefined,
      code,
    };
  }
}
