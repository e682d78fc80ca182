// What a statement does at load, or a function when it is called: what it reads, and whether it does more than build a value.
import type { Run } from '../../top-level';
import { dottedName, namesInPattern, nodesIn } from '../outline/nodes';
import type { Call, ClassNode, FunctionNode, Name, Node } from '../outline/syntax';
import { isOutermost } from './mentions';
import { CHANGING_METHODS } from './traits';

/** Methods that call their argument before they return. */
const CALLS_BACK =
  /^(forEach|map|flatMap|filter|reduce(Right)?|some|every|find\w*|sort|toSorted|from|replace(All)?)$/;
const CHANGES_RECEIVER = new RegExp(`^(${CHANGING_METHODS})$`);
const CHANGES_ARGUMENT = /^(Object|Reflect)\.(assign|set|freeze|seal|definePropert(y|ies)|setPrototypeOf)$/;
/** What cannot be looked into is judged by its name: these verbs act, whatever they return. */
const ACTS =
  /^(register|init|initiali[sz]e|setup|install|configure|config|extend|connect|listen|start|run|exec|spawn|fork|watch|subscribe|on|once|use|emit|dispatch|send|write|append|mkdir|rm|unlink|remove|add|set|mount|render|inject|enable|patch|log|print|fetch|exit|queueMicrotask|requestAnimationFrame|eval)([A-Z_]|$)|^(Shared)?Worker$|^WebSocket$|^EventSource$|^(create)?GlobalStyle$/;
const ACTING_GLOBALS = /^(console|customElements)$/;

/** What the code around a statement says of its names. */
export interface Surroundings {
  readonly text: string;
  /** Whether the file itself makes this variable's value, so that changing that at load only goes on building it. */
  isBuiltHere(name: string): boolean;
  /** Whether a name is declared in the workspace, where a call of it can be followed. */
  isOurs(name: string): boolean;
}

function rootOf(node: Node): Node {
  while (node.type === 'member') node = node.object;
  return node;
}

export const runAtLoad = (node: Node | undefined, around: Surroundings): Run =>
  runOf(node ? [node] : [], around, node);

/** A call of a declaration's value, or of its `member`. */
export function runWhenCalled(node: Node | undefined, member: string | undefined, around: Surroundings): Run {
  const values =
    node?.type === 'variables' ? node.declarators.flatMap(({ value }) => value ?? []) : node ? [node] : [];
  const called = values.flatMap((value): readonly Node[] => {
    if (value.type === 'class' || value.type === 'object') return membersRunBy(value, member);
    if (value.type === 'function' && member !== undefined && !/^(call|apply)$/.test(member)) return [];
    // What a call gave may be its argument, wrapped.
    if (value.type === 'call') return value.constructs ? [value.callee] : value.args;
    return [value];
  });
  return runOf([], around, undefined, called);
}

/** The member that is called, or what constructs an instance, and the others that those reach through `this`. */
function membersRunBy(value: ClassNode | Extract<Node, { type: 'object' }>, member?: string): Node[] {
  const members = value.type === 'class' ? value.members : value.properties;
  const named = (name?: string): Node[] =>
    members.flatMap(({ key, value }) => (key?.name === name && value) || []);
  const first =
    member !== undefined || value.type === 'object'
      ? named(member)
      : value.members.flatMap(({ kind, isStatic, value }) =>
          kind === 'constructor' || (kind === 'field' && !isStatic && value?.type !== 'function')
            ? (value ?? [])
            : [],
        );
  const reached = new Set(first);
  for (const each of reached)
    for (const inner of nodesIn([each], (node) => node === each || node.type !== 'function'))
      if (inner.type === 'call' && dottedName(inner.callee).startsWith('this.'))
        for (const next of named(dottedName(inner.callee).slice('this.'.length))) reached.add(next);
  return [...reached, ...(value.type === 'class' && value.base ? [value.base] : [])];
}

/** `statement` is given if the code is one of the top level. `called` are functions, or names of them, that run too. */
function runOf(
  roots: readonly Node[],
  around: Surroundings,
  statement?: Node,
  called: readonly Node[] = [],
): Run {
  const calls = new Set<Node>(called.map(rootOf));
  const [later, declared, pure] = [new Set<Node>(), new Set<Node>(), new Set<Node>()];
  const parameters = new Set<string>();
  const enter = (node: Node): boolean => {
    if (later.has(node)) return false;
    if (node.type === 'call') {
      const { callee, args, start } = node;
      calls.add(rootOf(callee));
      if (callee.type === 'member' && CALLS_BACK.test(callee.key.name ?? ''))
        for (const each of args) calls.add(each);
      if (/[#@]__PURE__\s*\*\/\s*$/.test(around.text.slice(Math.max(0, start - 30), start))) pure.add(node);
    } else if (node.type === 'class') {
      for (const { kind, isStatic, value } of node.members)
        if (value && kind === 'field' && !isStatic) later.add(value);
      for (const decorator of node.decorators) calls.add(rootOf(decorator));
    } else if (node.type === 'variables') {
      for (const { target } of node.declarators)
        for (const name of namesInPattern(target)) declared.add(name);
    } else if (node.type === 'function') {
      // A function that another declares is there to be called by it.
      const runs =
        calls.has(node) || (node.declares !== undefined && node !== statement && called.length === 0);
      if (runs) for (const { name } of parametersOf(node)) parameters.add(name);
      return runs;
    }
    return true;
  };
  const nodes = nodesIn([...roots, ...called], enter).filter((node) => !later.has(node));
  const metadata = nodes.flatMap((node) => (node.type === 'class' ? node.metadata : []));
  const read = (each: Name, as: 'value' | 'metadata'): Run['reads'] =>
    declared.has(each) || !isOutermost(each.name, each.scope)
      ? []
      : [{ name: each.name, start: each.start, end: each.end, as, isCalled: calls.has(each) }];

  const unused = new Set(statement ? resultsUnusedIn(statement) : []);
  const isLocal = (target: Node): boolean => {
    const root = rootOf(target);
    if (root.type !== 'name') return true;
    if (!isOutermost(root.name, root.scope))
      return root === target || !statement || !parameters.has(root.name);
    return statement !== undefined && (/^(module|exports)$/.test(root.name) || around.isBuiltHere(root.name));
  };
  const acts = (node: Node): boolean => {
    if (node.type === 'assignment')
      return !(node.left.type === 'member' ? [node.left] : namesInPattern(node.left)).every(isLocal);
    if (node.type === 'unary')
      return /^(\+\+|--|delete)$/.test(node.operator)
        ? !isLocal(node.operand)
        : statement !== undefined && /^(await|throw)$/.test(node.operator);
    if (node.type === 'call')
      return !pure.has(node) && callActs(node, unused.has(node), isLocal, parameters, around);
    if (node.type === 'parts') return around.text.startsWith('import', node.start);
    return node.type === 'class' && node.decorators.length > 0;
  };
  return {
    reads: [
      ...nodes.flatMap((node) => (node.type === 'name' ? read(node, 'value') : [])),
      ...metadata.flatMap((name) => read(name, 'metadata')),
    ],
    methods: nodes.flatMap(
      (node) => (node.type === 'call' && node.callee.type === 'member' && node.callee.key.name) || [],
    ),
    effect: nodes.find(acts)?.start,
  };
}

const parametersOf = ({ parameters }: FunctionNode): Name[] => parameters.flatMap(namesInPattern);

function callActs(
  { callee, args }: Call,
  isResultUnused: boolean,
  isLocal: (target: Node) => boolean,
  parameters: ReadonlySet<string>,
  { isOurs }: Surroundings,
): boolean {
  const root = rootOf(callee);
  const name = callee.type === 'member' ? (callee.key.name ?? '') : dottedName(callee);
  if (CHANGES_ARGUMENT.test(dottedName(callee))) return args.length > 0 && !isLocal(args[0]);
  if (callee.type === 'member' && CHANGES_RECEIVER.test(name)) return !isLocal(callee);
  if (
    root.type === 'function' ||
    (callee.type === 'member' && name === 'forEach' && args[0]?.type === 'function')
  )
    return false;
  if (isResultUnused) return true;
  if (root.type !== 'name') return callee.type === 'member' && ACTS.test(name);
  // Nothing is known of a function that was passed in.
  if (!isOutermost(root.name, root.scope)) return root === callee && parameters.has(root.name);
  return ACTING_GLOBALS.test(root.name) || (ACTS.test(name) && (root !== callee || !isOurs(root.name)));
}

/** The expressions that stand as statements. A call among them is made for what it does. */
function resultsUnusedIn(statement: Node): Node[] {
  const found = [statement];
  for (const node of found) {
    const inner = nodesIn([node], (each) => each === node).slice(1);
    if (node.type === 'conditional') found.push(...inner.slice(1));
    else if (node.type === 'binary') found.push(node.right, ...(node.operator === ',' ? [node.left] : []));
    else if (node.type === 'unary' && node.operator === 'void') found.push(node.operand);
    else if (node.type === 'for-of' || node.type === 'for-in') found.push(node.body);
    else if (node.type === 'branching') found.push(...node.rest);
    else if (/^(block|try|namespace)$/.test(node.type)) for (const each of inner) found.push(each);
    else if (node.type === 'call') {
      const run = [rootOf(node.callee), ...(node.callee.type === 'member' ? node.args : [])];
      for (const each of run) if (each.type === 'function') found.push(...each.body.read().statements);
    } else if (node.type === 'unary' && node.operator === 'return') found.push(node.operand);
  }
  return found;
}
