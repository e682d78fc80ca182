import { type CodeWriter, lazily, type Routine } from '../../load-program';
import { MAY_HAVE_EFFECTS } from '../outline/draft';
import { Scope } from '../outline/scope';
import type { ClassMember, ClassNode, ForEach, FunctionNode, Node } from '../outline/syntax';
import type { Emit } from './compilers';
import { ExpressionCompiler, isSpread } from './expressions';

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
    super(out);
  }

  /** Function declarations come first, as they are hoisted. */
  body(statements: readonly Node[]): void {
    for (const node of statements) {
      if (node.type !== 'function' || !node.declares) continue;
      this.value(node);
      this.store(node.declares);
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
      prologue?.(inner);
      for (const parameter of node.parameters)
        if (parameter.type === 'assignment') out.branch(() => inner.effect(parameter.right));
      inner.body(statements);
    });
  }

  protected other(node: Node): void {
    const { out } = this;
    if (node.type === 'class' && !node.declares) return this.classValue(node);
    switch (node.type) {
      case 'class':
        this.classValue(node);
        if (node.declares) this.store(node.declares);
        break;
      case 'block':
        this.body(node.statements);
        break;
      case 'variables':
        for (const { target, value } of node.declarators) {
          if (value) this.value(value);
          else out.add({ op: 'unknown' });
          this.assign(target);
        }
        break;
      case 'enum':
      case 'const-enum':
      case 'namespace':
        if (node.type !== 'const-enum' || this.file.emit.keepsConstEnums) this.body(node.statements);
        out.add({ op: 'unknown' });
        this.store(node.declares);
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
    out.add({ op: 'unknown' });
  }

  /** The body of a loop over a list that is written out does run, unless it may be left early. */
  private loop({ type, target, list, body, awaits, jumps }: ForEach): void {
    const { out } = this;
    this.value(list);
    if (type === 'for-of') out.add({ op: 'get', at: list });
    out.add({ op: 'pop' });
    if (awaits) out.add({ op: 'await' });
    const write = (): void => {
      out.add({ op: 'unknown' });
      this.assign(target);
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
    this.store({ name: 'super', scope });
    out.add({ op: 'function', routine: this.constructorOf(node) });
    for (const name of ['class', 'this', node.name ?? 'class']) {
      out.add({ op: 'dup' });
      this.store({ name, scope });
    }
    this.load('super', scope, node);
    out.add({ op: 'inherit', at: node.base ?? node });

    for (const member of members) this.declareMember(member, scope);
    for (const member of members) {
      if (member.kind === 'block') this.effect(member.value);
      else if (member.kind === 'field' && member.isStatic) this.setField(member, scope);
    }
    for (const decorator of node.decorators) {
      this.invoke(decorator, []);
      out.add({ op: 'pop' });
    }
    // An injector fails on a type that is undefined. Nothing else minds, as an ORM takes a relation's from its arrow function.
    if (this.file.emit.emitsMetadata) for (const type of node.metadata) this.effect(type, !type.isInjected);
    // A decorator may have replaced the class.
    if (node.isDecorated) out.add({ op: 'unknown' });
    else this.load('class', scope, node);
  }

  private constructorOf(node: ClassNode): Routine {
    const scope = new Scope(node.scope, 'routine');
    scope.declare('this');
    const initialise = (inner: StatementCompiler): void => {
      for (const member of node.members)
        if (member.kind === 'field' && !member.isStatic) inner.setField(member, scope);
    };
    const written = node.members.find(({ kind }) => kind === 'constructor')?.value;
    if (written?.type === 'function') return this.routine(written, initialise);
    const code = lazily((out) => {
      const inner = new StatementCompiler(out, this.file);
      inner.load('this', scope, node);
      inner.load('super', scope, node);
      out.add({ op: 'call', count: 0, at: node.base ?? node }, { op: 'pop' });
      initialise(inner);
    });
    return { parameters: [], receiver: 'this', code };
  }

  private declareMember({ kind, key, value, isStatic, isDecorated }: ClassMember, scope: Scope): void {
    const { isTypeScript, emit } = this.file;
    if (kind === 'field' && (value || isDecorated || !isTypeScript || emit.keepsBareFields))
      this.propertyKey(key);
    if (kind !== 'method' && kind !== 'accessor') return;
    this.load('class', scope, key);
    if (!isStatic) this.out.add({ op: 'get', key: 'prototype', at: key });
    const name = this.propertyKey(key);
    if (value && kind === 'method' && !isDecorated) this.value(value);
    else this.out.add({ op: 'unknown' });
    this.out.add({ op: 'set', key: name, at: key });
  }

  private setField({ key, value }: ClassMember, scope: Scope): void {
    if (!value) return;
    this.load('this', scope, key);
    this.value(value);
    this.out.add({ op: 'set', key: key.name, at: key });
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
