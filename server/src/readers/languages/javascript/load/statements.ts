import type * as t from '@babel/types';
import { type CodeWriter, lazily, type Routine } from '../../load-program';
import { metadataOf } from '../syntax/decorator-metadata';
import { codeChildren, isErased } from '../syntax/parse';
import { namesLocalTo } from '../syntax/scope';
import { ExpressionCompiler, keyOf } from './expressions';
import { rangeOf, type Scope } from './scopes';

/** The variable behind `export default`. */
export const DEFAULT_EXPORT = 'default';
const ANY_ERROR = /^/;

export interface FileFacts {
  readonly text: string;
  readonly emitsMetadata: boolean;
}

type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;
const isField = (node: t.Node): node is Field => /^Class(Private|Accessor)?Property$/.test(node.type);
const decoratorsOf = (node: t.Node): t.Decorator[] => ('decorators' in node && node.decorators) || [];

/** Compiles one routine's statements, and the functions and classes in them. */
export class StatementCompiler extends ExpressionCompiler {
  constructor(
    out: CodeWriter,
    scope: Scope,
    private readonly file: FileFacts,
  ) {
    super(out, scope);
  }

  /** Function declarations come first, as they are hoisted. */
  body(statements: readonly t.Node[]): void {
    for (const statement of statements) {
      const node = 'declaration' in statement ? statement.declaration : statement;
      if (node?.type !== 'FunctionDeclaration') continue;
      this.out.add({ op: 'function', routine: this.routine(node) });
      this.store(node.id?.name ?? DEFAULT_EXPORT);
    }
    for (const statement of statements) this.statement(statement);
  }

  /** `prologue` is for the field initialisers that a constructor runs. */
  routine(node: t.Function, prologue?: (compiler: StatementCompiler) => void): Routine {
    const { scope, file } = this;
    const receiver = node.type === 'ArrowFunctionExpression' ? undefined : 'this';
    return {
      parameters: node.params.map((parameter) =>
        parameter.type === 'Identifier' ? parameter.name : undefined,
      ),
      receiver,
      kind: node.generator ? 'generator' : node.async ? 'async' : undefined,
      get hasEffects() {
        return /\b(require|exports)\b/.test(file.text.slice(node.start ?? 0, node.end ?? 0));
      },
      code: lazily((out) => {
        const inner = new StatementCompiler(
          out,
          scope.routine([...namesLocalTo(node), ...(receiver ? [receiver] : [])]),
          file,
        );
        prologue?.(inner);
        for (const parameter of node.params)
          if (parameter.type === 'AssignmentPattern') out.branch(() => inner.effect(parameter.right));
        if (node.body.type === 'BlockStatement') return inner.statement(node.body);
        inner.value(node.body);
        out.add({ op: 'return' });
      }),
    };
  }

  private within(node: t.Node, names: readonly string[], write: () => void): void {
    const outer = this.scope;
    this.scope = outer.block(node, names);
    write();
    this.scope = outer;
  }

  private statement(node: t.Node | null | undefined): void {
    if (node && !isErased(node))
      this.within(node, node.type === 'FunctionDeclaration' ? [] : namesLocalTo(node), () =>
        this.scopedStatement(node),
      );
  }

  private scopedStatement(node: t.Node): void {
    const { out } = this;
    const maybe = (...nodes: (t.Node | null | undefined)[]): void =>
      out.branch(() => nodes.forEach((each) => this.statement(each)));
    switch (node.type) {
      case 'BlockStatement':
      case 'StaticBlock':
      case 'TSModuleBlock':
        return this.body(node.body);
      case 'ExpressionStatement':
        return this.effect(node.expression);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          if (init) this.value(init);
          else out.add({ op: 'unknown' });
          this.assign(id);
        }
        return;
      case 'ClassDeclaration':
        this.classValue(node);
        return this.store(node.id?.name ?? DEFAULT_EXPORT);
      case 'ExportNamedDeclaration':
        return this.statement(node.declaration);
      case 'ExportDefaultDeclaration':
        if (/Declaration$|^TSDeclare/.test(node.declaration.type)) return this.statement(node.declaration);
        this.value(node.declaration);
        return this.store(DEFAULT_EXPORT);
      case 'TSExportAssignment':
        this.load('module', node);
        this.value(node.expression);
        return out.add({ op: 'set', key: 'exports', at: rangeOf(node) });
      case 'TSImportEqualsDeclaration':
        if (node.moduleReference.type !== 'TSExternalModuleReference') out.add({ op: 'unknown' });
        else
          out.add({
            op: 'import',
            specifier: node.moduleReference.expression.value,
            at: rangeOf(node.moduleReference.expression),
          });
        return this.store(node.id.name);
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
        if (node.type === 'TSModuleDeclaration') this.statement(node.body);
        else if (!node.const) node.members.forEach(({ initializer }) => this.effect(initializer));
        out.add({ op: 'unknown' });
        return node.id.type === 'Identifier' ? this.store(node.id.name) : out.add({ op: 'pop' });
      case 'IfStatement':
        return this.either(
          node.test,
          () => this.statement(node.consequent),
          () => this.statement(node.alternate),
        );
      case 'ForStatement':
      case 'WhileStatement':
        if (node.type === 'ForStatement') this.statement(node.init);
        this.effect(node.test, true);
        return maybe(node.body, node.type === 'ForStatement' ? node.update : undefined);
      case 'ForOfStatement':
      case 'ForInStatement':
        this.value(node.right);
        if (node.type === 'ForOfStatement') out.add({ op: 'get', at: rangeOf(node.right) });
        out.add({ op: 'pop' });
        if (node.type === 'ForOfStatement' && node.await) out.add({ op: 'await' });
        return this.loop(node);
      case 'SwitchStatement':
        this.effect(node.discriminant, true);
        return maybe(...node.cases.flatMap(({ test, consequent }) => [test, ...consequent]));
      case 'DoWhileStatement':
      case 'LabeledStatement':
      case 'WithStatement':
        return maybe(...codeChildren(node));
      case 'TryStatement':
        if (node.handler) out.add({ op: 'try', catches: ANY_ERROR });
        this.statement(node.block);
        if (node.handler) out.add({ op: 'endTry' });
        maybe(node.handler);
        return this.statement(node.finalizer);
      case 'CatchClause':
        return this.statement(node.body);
      case 'ReturnStatement':
        if (node.argument) this.value(node.argument);
        else out.add({ op: 'unknown' });
        return out.add({ op: 'return' });
      case 'ThrowStatement':
        this.effect(node.argument);
        return out.add({ op: 'throw' });
      case 'FunctionDeclaration':
      case 'ExportAllDeclaration':
        return;
      default:
        return this.effect(node);
    }
  }

  /** The body of a loop over a list that is written out does run, unless it may be left early. */
  private loop({ type, left, right, body }: t.ForOfStatement | t.ForInStatement): void {
    const write = (): void => {
      this.out.add({ op: 'unknown' });
      this.assign(left.type === 'VariableDeclaration' ? left.declarations[0].id : left);
      this.statement(body);
    };
    const hasElement =
      type === 'ForOfStatement' &&
      right.type === 'ArrayExpression' &&
      right.elements.some((each) => each?.type !== 'SpreadElement');
    if (hasElement && !/\b(break|continue)\b/.test(this.file.text.slice(body.start ?? 0, body.end ?? 0)))
      write();
    else this.out.branch(write);
  }

  protected classValue(node: t.Class): void {
    const { out } = this;
    const members = node.body.body.filter((member) => !isErased(member));
    const at = rangeOf(node.superClass ?? node);
    this.within(node.body, ['super', 'class', ...(node.id ? [node.id.name] : [])], () => {
      if (node.superClass) this.value(node.superClass);
      else out.add({ op: 'object' });
      this.store('super');
      out.add({ op: 'function', routine: this.constructorOf(node, members) }, { op: 'dup' }, { op: 'dup' });
      this.store('class');
      this.store(node.id?.name ?? 'class');
      this.load('super', node);
      out.add({ op: 'inherit', at });

      for (const member of members) this.declareMember(member);
      // Static initialisers see the class as `this`.
      this.within(node, ['this'], () => {
        this.load('class', node);
        this.store('this');
        for (const member of members) this.initialiseStatic(member);
      });
      this.decorate(node, members);
    });
  }

  private constructorOf(node: t.Class, members: readonly t.Node[]): Routine {
    const fields = members.filter(isField).filter((field) => !field.static);
    const initialise = (inner: StatementCompiler): void =>
      fields.forEach((field) => inner.setField(field, 'this'));
    const written = members.find(
      (member): member is t.ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor',
    );
    if (written) return this.routine(written, initialise);
    const { scope, file } = this;
    const code = lazily((out) => {
      const inner = new StatementCompiler(out, scope.routine(['this']), file);
      inner.load('this', node);
      inner.load('super', node);
      out.add({ op: 'call', count: 0, at: rangeOf(node.superClass ?? node) }, { op: 'pop' });
      initialise(inner);
    });
    return { parameters: [], receiver: 'this', code };
  }

  private declareMember(member: t.Node): void {
    if (isField(member)) this.propertyKey(member);
    if (
      (member.type !== 'ClassMethod' && member.type !== 'ClassPrivateMethod') ||
      member.kind === 'constructor'
    )
      return;
    const at = rangeOf(member.key);
    this.load('class', member);
    if (!member.static) this.out.add({ op: 'get', key: 'prototype', at });
    const key = this.propertyKey(member);
    const isPlain = member.kind === 'method' && decoratorsOf(member).length === 0;
    this.out.add(isPlain ? { op: 'function', routine: this.routine(member) } : { op: 'unknown' }, {
      op: 'set',
      key,
      at,
    });
  }

  private initialiseStatic(member: t.Node): void {
    if (member.type === 'StaticBlock') this.statement(member);
    else if (isField(member) && member.static) this.setField(member, 'class');
  }

  private setField({ key, value, ...field }: Field, owner: string): void {
    if (!value) return;
    this.load(owner, key);
    this.value(value);
    this.out.add({ op: 'set', key: keyOf(key, 'computed' in field && field.computed), at: rangeOf(key) });
  }

  /** Leaves the class on the stack: unknown if a decorator may have replaced it. */
  private decorate(node: t.Class, members: readonly t.Node[]): void {
    const parameters = members.flatMap((member) => (member.type === 'ClassMethod' ? member.params : []));
    for (const { expression } of [...members, ...parameters, node].flatMap(decoratorsOf)) {
      this.invoke(expression, []);
      this.out.add({ op: 'pop' });
    }
    if (this.file.emitsMetadata) metadataOf(node).forEach((type) => this.effect(type));
    if (decoratorsOf(node).length > 0) this.out.add({ op: 'unknown' });
    else this.load('class', node);
  }
}
