import { type CodeWriter, lazily, type Routine, TOP_LEVEL } from '../../load-program';
import { MAY_HAVE_EFFECTS } from '../outline/draft';
import { namesDeclaredBy, nodesIn } from '../outline/nodes';
import { Scope, variableOf } from '../outline/scope';
import type { ClassMember, ClassNode, Container, ForEach, FunctionNode, Node } from '../outline/syntax';
import { invoke } from './calls';
import type { Emit } from './compilers';
import { apply, isSpread, load, propertyKey, store } from './emitter';
import { ExpressionCompiler } from './expressions';
import { assign } from './patterns';

const ANY_ERROR = /^/;

export interface FileFacts {
  readonly text: string;
  readonly emit: Emit;
  readonly isTypeScript: boolean;
  /** Gets the start of each function body that is compiled. */
  readonly entered: Set<number>;
}

/** Compiles one routine's statements, and the functions and classes in them. */
export class StatementCompiler extends ExpressionCompiler {
  constructor(
    out: CodeWriter,
    private readonly file: FileFacts,
  ) {
    super(out, file.text);
  }

  /** Function declarations come first, as they are hoisted. */
  body(statements: readonly Node[]): void {
    for (const node of statements) {
      if (node.type !== 'function' || !node.declares) continue;
      this.value(node);
      store(this, node.declares);
    }
    for (const node of statements) if (node.type !== 'function') this.effect(node);
  }

  /** `prologue` is for the field initialisers that a constructor runs. */
  routine(node: FunctionNode, prologue?: (compiler: StatementCompiler) => void): Routine {
    const { file } = this;
    return new ScriptRoutine(node, file.text, (out) => {
      file.entered.add(node.body.start);
      const { statements, hasErrors } = node.body.read();
      if (hasErrors) return out.add({ op: 'bindAnything', mayImport: true });
      const inner = new StatementCompiler(out, file);
      inner.parameters(node);
      prologue?.(inner);
      inner.body(statements);
    });
  }

  /** The machine binds the plain ones itself. */
  private parameters(node: FunctionNode): void {
    const { out, text } = this;
    node.parameters.forEach((parameter, index) => {
      if (parameter.type === 'name') return;
      const isRest = parameter.type === 'unary';
      out.add({ op: 'argument', index, isRest });
      assign(this, isRest ? parameter.operand : parameter);
    });
    const mayUseAll = !node.isArrow && text.slice(node.start, node.end).includes('arguments');
    if (mayUseAll && nodesIn([node]).some((each) => each.type === 'name' && each.name === 'arguments')) {
      out.add({ op: 'argument', index: 0, isRest: true });
      apply(this, 'escape', 1, node);
      out.add({ op: 'pop' });
    }
  }

  protected other(node: Node): void {
    const { out } = this;
    if (node.type === 'class' && !node.declares) return this.classValue(node);
    switch (node.type) {
      case 'class':
        this.classValue(node);
        if (node.declares) store(this, node.declares);
        break;
      case 'block':
        this.body(node.statements);
        break;
      case 'variables':
        for (const { target, value } of node.declarators) {
          if (value) this.value(value);
          else out.add({ op: 'constant' });
          // What `using` declares is disposed of at the end of its block.
          if (node.keyword === 'using') out.add({ op: 'apply', name: 'unknown', count: 1, at: node });
          assign(this, target);
        }
        break;
      case 'enum':
      case 'const-enum':
        this.enumeration(node);
        break;
      case 'namespace':
        this.namespace(node);
        break;
      case 'branching':
        this.effect(node.first);
        this.effect(node.test, true);
        out.branch(() => node.rest.forEach((each) => this.effect(each)));
        break;
      case 'for-of':
      case 'for-in':
        this.loop(node);
        break;
      case 'try':
        if (node.handler) out.add({ op: 'try', catches: ANY_ERROR });
        this.effect(node.block);
        if (node.handler) out.add({ op: 'endTry' });
        out.branch(() => this.effect(node.handler));
        this.effect(node.finalizer);
    }
    out.add({ op: 'constant' });
  }

  private enumeration(node: Container): void {
    apply(this, 'object', 0, node);
    store(this, node.declares);
    if (node.type === 'const-enum' && !this.file.emit.keepsConstEnums) return;
    // An initialiser may name an earlier member: `enum Flag { A = 1, B = A << 1 }`.
    for (const name of nodesIn(node.statements, ({ type }) => type !== 'function'))
      if (name.type === 'name' && variableOf(name.name, name.scope).hops !== TOP_LEVEL) {
        this.out.add({ op: 'constant' });
        store(this, name);
      }
    this.body(node.statements);
  }

  /** Its members are not followed, so all that it declares escapes. */
  private namespace(node: Container): void {
    this.body(node.statements);
    const members = node.statements
      .flatMap((block) => (block.type === 'block' ? block.statements : []))
      .flatMap(namesDeclaredBy);
    for (const member of members) this.value(member);
    apply(this, 'escape', members.length, node);
    store(this, node.declares);
  }

  /** The body of a loop over a list that is written out does run, unless it may be left early. */
  private loop({ type, target, list, body, awaits, jumps }: ForEach): void {
    const { out } = this;
    this.value(list);
    if (type === 'for-of') out.add({ op: 'get', at: list, as: 'items' });
    else apply(this, 'keys', 1, list);
    if (awaits) out.add({ op: 'await' }, { op: 'apply', name: 'unknown', count: 1, at: list });
    const write = (): void => {
      assign(this, target);
      this.effect(body);
    };
    if (type === 'for-of' && list.type === 'array' && !list.items.every(isSpread) && !jumps) write();
    else out.branch(write);
  }

  private classValue(node: ClassNode): void {
    const { out } = this;
    const { scope, members } = node;
    if (node.base) this.value(node.base);
    else out.add({ op: 'object' });
    store(this, { name: 'super', scope });
    out.add({ op: 'function', routine: this.constructorOf(node) });
    for (const name of ['class', 'this', node.name ?? 'class']) {
      out.add({ op: 'dup' });
      store(this, { name, scope });
    }
    load(this, 'super', scope, node);
    out.add({ op: 'inherit', at: node.base ?? node });

    for (const member of members) this.declareMember(member, scope);
    for (const member of members) {
      if (member.kind === 'block') this.effect(member.value);
      else if (member.kind === 'field' && member.isStatic) this.setField(member, scope);
    }
    for (const decorator of node.decorators) {
      invoke(this, decorator, () => {
        load(this, 'class', scope, decorator);
        apply(this, 'unknown', 1, decorator);
        return 1;
      });
      apply(this, 'escape', 1, decorator);
      out.add({ op: 'pop' });
    }
    // An injector fails on a type that is undefined. Nothing else minds, as an ORM takes a relation's from its arrow function.
    if (this.file.emit.emitsMetadata) for (const type of node.metadata) this.effect(type, !type.isInjected);
    // A decorator may have replaced the class.
    if (node.isDecorated) out.add({ op: 'unknown' });
    else load(this, 'class', scope, node);
  }

  private constructorOf(node: ClassNode): Routine {
    const scope = new Scope(node.scope, 'routine');
    scope.declare('this');
    const initialise = (inner: StatementCompiler): void => {
      for (const member of node.members)
        if (member.kind === 'field' && !member.isStatic) inner.setField(member, scope);
    };
    const { value: written, fields = [] } = node.members.find(({ kind }) => kind === 'constructor') ?? {};
    if (written?.type === 'function')
      return this.routine(written, (inner) => {
        for (const field of fields) inner.setParameterField(field);
        initialise(inner);
      });
    const code = lazily((out) => {
      const inner = new StatementCompiler(out, this.file);
      load(inner, 'this', scope, node);
      load(inner, 'super', scope, node);
      const at = node.base ?? node;
      out.add({ op: 'argument', index: 0, isRest: true }, { op: 'get', at, as: 'items' });
      out.add(
        { op: 'call', count: 1, at, spreads: true, instance: variableOf('this', scope) },
        { op: 'pop' },
      );
      initialise(inner);
    });
    return { parameters: [], receiver: 'this', code };
  }

  private declareMember({ kind, key, value, isStatic, isDecorated }: ClassMember, scope: Scope): void {
    const { isTypeScript, emit } = this.file;
    if (kind === 'field' && (value || isDecorated || !isTypeScript || emit.keepsBareFields))
      propertyKey(this, key);
    if (kind !== 'method' && kind !== 'accessor') return;
    load(this, 'class', scope, key);
    if (!isStatic) this.out.add({ op: 'get', key: 'prototype', at: key });
    const name = propertyKey(this, key);
    if (value) this.value(value);
    else this.out.add({ op: 'constant' });
    if (isDecorated) apply(this, 'escape', 1, key);
    this.out.add({ op: 'set', key: name, at: key, defines: kind === 'accessor' ? kind : 'value' });
  }

  private setField({ key, value }: ClassMember, scope: Scope): void {
    if (!value) return;
    load(this, 'this', scope, key);
    this.value(value);
    this.out.add({ op: 'set', key: key.name, at: key });
  }

  private setParameterField(parameter: Node): void {
    if (parameter.type !== 'name') return;
    load(this, 'this', parameter.scope, parameter);
    this.value(parameter);
    this.out.add({ op: 'set', key: parameter.name, at: parameter });
  }
}

/** Most functions are never called at load, so it works nothing out before it is asked. */
class ScriptRoutine implements Routine {
  readonly code: Routine['code'];
  private mayHaveEffects?: boolean;

  constructor(
    private readonly node: FunctionNode,
    private readonly text: string,
    write: (out: CodeWriter) => void,
  ) {
    this.code = lazily(write);
  }

  get parameters(): Routine['parameters'] {
    return this.node.parameters.map((parameter) => (parameter.type === 'name' ? parameter.name : undefined));
  }

  get receiver(): string | undefined {
    return this.node.isArrow ? undefined : 'this';
  }

  get kind(): Routine['kind'] {
    return this.node.kind;
  }

  get hasEffects(): boolean {
    return (this.mayHaveEffects ??= MAY_HAVE_EFFECTS.test(this.text.slice(this.node.start, this.node.end)));
  }
}
