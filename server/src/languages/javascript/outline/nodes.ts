// Questions about syntax that several readers of an outline ask.
import type { Call, Name, Node } from './syntax';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export const isWord = (name: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
export const isVariableName = (name: string): boolean => isWord(name) && !RESERVED.has(name);

/** The variables that a parameter or declaration binds. */
export const namesInPattern = (pattern: Node): Name[] =>
  targetsInPattern(pattern).filter((target) => target.type === 'name');

/** `a` and `b.c`, for `[a, { x: b.c = 1 }]`. */
export function targetsInPattern(pattern: Node): Node[] {
  if (pattern.type === 'assignment') return targetsInPattern(pattern.left);
  if (pattern.type === 'unary') return targetsInPattern(pattern.operand);
  if (pattern.type === 'array') return pattern.items.flatMap(targetsInPattern);
  return pattern.type === 'object'
    ? pattern.properties.flatMap(({ value }) => targetsInPattern(value))
    : [pattern];
}

export function namesDeclaredBy(statement: Node): Name[] {
  if (statement.type === 'variables')
    return statement.declarators.flatMap(({ target }) => namesInPattern(target));
  return 'declares' in statement && statement.declares ? [statement.declares] : [];
}

/** The text of a string or number, or of a template without holes. */
export function constantText(node: Node | undefined): string | undefined {
  if (node?.type === 'template') return node.holes.length === 0 ? node.texts[0] : undefined;
  return node?.type === 'literal' && node.value !== undefined ? String(node.value) : undefined;
}

/** `a` or `a.b`, for recognising well-known functions. */
export function dottedName(node: Node): string {
  if (node.type === 'name') return node.name;
  return node.type === 'member' && node.object.type === 'name' ? `${node.object.name}.${node.key.name}` : '';
}

/** The `f` of `f()` and of `a.b.f()`. */
export function calleeName({ callee }: Call): string {
  return callee.type === 'name' ? callee.name : callee.type === 'member' ? (callee.key.name ?? '') : '';
}

/** In source order. A function's body is read for this. */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.type) {
    case 'name':
    case 'literal':
      return [];
    case 'template':
      return node.holes;
    case 'member':
      return [node.object, node.key.computed];
    case 'call':
      return [node.callee, ...node.args];
    case 'array':
    case 'parts':
      return node.items;
    case 'object':
      return node.properties.flatMap(({ key, value }) => [key?.computed, value]);
    case 'unary':
      return [node.operand];
    case 'binary':
    case 'assignment':
      return [node.left, node.right];
    case 'conditional':
      return [node.test, node.then, node.otherwise];
    case 'function':
      return [...node.parameters, ...node.body.read().statements];
    case 'class':
      return [
        ...node.decorators,
        node.base,
        ...node.members.flatMap(({ key, value }) => [key.computed, value]),
      ];
    case 'variables':
      return node.declarators.flatMap(({ target, value }) => [target, value]);
    case 'branching':
      return [node.first, node.test, ...node.rest];
    case 'for-of':
    case 'for-in':
      return [node.target, node.list, node.body];
    case 'try':
      return [node.block, node.handler, node.finalizer];
    default:
      return node.statements;
  }
}

/** Every node in `roots`, in source order. `enter` may refuse a node's children. */
export function nodesIn(roots: readonly Node[], enter: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const stack = roots.toReversed();
  for (let node; (node = stack.pop());) {
    found.push(node);
    const children = enter(node) ? childrenOf(node) : [];
    for (let at = children.length - 1; at >= 0; at--) if (children[at]) stack.push(children[at] as Node);
  }
  return found;
}
