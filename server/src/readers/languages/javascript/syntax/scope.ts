import type { Function as FunctionNode, Identifier, JSXIdentifier, Node } from '@babel/types';
import { codeChildren, codeNodes } from './parse';

export const isFunction = (node: Node): node is FunctionNode =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/.test(
    node.type,
  );

/** The names that a parameter or declaration pattern binds. */
function namesInPattern(pattern: Node): string[] {
  const names: string[] = [];
  const stack: (Node | null)[] = [pattern];
  for (let node; (node = stack.pop()) !== undefined;) {
    if (node?.type === 'Identifier') names.push(node.name);
    else if (node?.type === 'ObjectPattern') node.properties.forEach((property) => stack.push(property));
    else if (node?.type === 'ArrayPattern') node.elements.forEach((element) => stack.push(element));
    else if (node?.type === 'ObjectProperty') stack.push(node.value);
    else if (node?.type === 'AssignmentPattern') stack.push(node.left);
    else if (node?.type === 'RestElement') stack.push(node.argument);
    else if (node?.type === 'TSParameterProperty') stack.push(node.parameter);
  }
  return names;
}

/** The names that one statement declares. */
export function namesDeclaredBy(statement: Node | null | undefined): string[] {
  switch (statement?.type) {
    case 'VariableDeclaration':
      return statement.declarations.flatMap(({ id }) => namesInPattern(id));
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return namesDeclaredBy(statement.declaration);
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      return statement.id?.type === 'Identifier' ? [statement.id.name] : [];
    default:
      return [];
  }
}

/** The `var`s of a function or program, however deep in its blocks. */
export function hoistedVariables(body: Node): string[] {
  const holdsStatements = (node: Node): boolean =>
    /Statement$|^(SwitchCase|CatchClause|ExportNamedDeclaration)$/.test(node.type);
  return [...codeNodes(body, holdsStatements)].flatMap((node) =>
    node.type === 'VariableDeclaration' && node.kind === 'var' ? namesDeclaredBy(node) : [],
  );
}

/** The names that are local to the scope a node opens; none if it opens no scope. */
export function namesLocalTo(node: Node): string[] {
  if (isFunction(node)) {
    const ownName = node.type === 'FunctionExpression' && node.id ? [node.id.name] : [];
    return [...ownName, ...node.params.flatMap(namesInPattern), ...hoistedVariables(node.body)];
  }
  switch (node.type) {
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return node.body.flatMap(namesDeclaredBy);
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(namesDeclaredBy));
    case 'ForStatement':
      return namesDeclaredBy(node.init);
    case 'ForInStatement':
    case 'ForOfStatement':
      return namesDeclaredBy(node.left);
    case 'CatchClause':
      return node.param ? namesInPattern(node.param) : [];
    case 'ClassExpression':
      return node.id ? [node.id.name] : [];
    case 'TSEnumDeclaration':
      return node.members.flatMap(({ id }) => namesInPattern(id));
    default:
      return [];
  }
}

/** Whether a node names a variable. `<div>` does not, nor does `<a>`; `<a.b>` does. */
function isVariable(node: Node, parent: Node): node is Identifier | JSXIdentifier {
  return (
    node.type === 'Identifier' ||
    (node.type === 'JSXIdentifier' && (parent.type === 'JSXMemberExpression' || !/^[a-z]/.test(node.name)))
  );
}

/** Each mention under `root` of a name that no inner scope declares. */
export function* freeVariables(root: Node): Generator<Identifier | JSXIdentifier> {
  const timesDeclared = new Map<string, number>();
  const declare = (names: string[], change: number): void =>
    names.forEach((name) => timesDeclared.set(name, (timesDeclared.get(name) ?? 0) + change));
  // A list of names on the stack marks the end of their scope.
  const stack: (Node | string[])[] = [root];
  for (let item; (item = stack.pop());) {
    if (Array.isArray(item)) {
      declare(item, -1);
      continue;
    }
    if (item.type === 'ExportNamedDeclaration' && item.source) continue;
    const locals = namesLocalTo(item);
    declare(locals, 1);
    stack.push(locals);
    for (const child of codeChildren(item)) {
      if (!isVariable(child, item)) stack.push(child);
      else {
        if (
          !timesDeclared.get(child.name) &&
          !(item.type === 'TSImportEqualsDeclaration' && child === item.id)
        )
          yield child;
        if (child.type === 'Identifier') child.decorators?.forEach((decorator) => stack.push(decorator));
      }
    }
  }
}
