// The calls by which a test replaces a module, or one of its exports.
import { memoizeWeakly } from '../../../common/memoize';
import { calleeName, constantText, dottedName, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Call, Node } from '../outline/syntax';

// These spare parsing the tests that have no such call, and the functions of a test that have none.
const MOCK =
  /(\.\s*(mock|doMock|setMock|unstable_mockModule|module|replaceEsm)|\btd\.replace)\s*[(<]|\b(esmock|proxyquire)\b/g;
const SPY = /\b(?:spyOn|stub|spy|replaceProperty)\s*\(\s*([\w$]+)/g;
const WHOLE_MODULE =
  /\*\s*as\s+([\w$]+)|\b([\w$]+)\s*(?::[^=;\n]{0,200})?=\s*\(?\s*(?:await\s+import|require)\s*\(/g;

/** The places in a text that may matter. Empty if it replaces nothing. */
export function placesOfMocks(text: string): number[] {
  const spies = [...text.matchAll(SPY)];
  const modules = spies.length > 0 ? [...text.matchAll(WHOLE_MODULE)] : [];
  const spiedModules = modules.flatMap((module) => {
    const own = spies.filter(([, object]) => object === (module.at(1) ?? module.at(2)));
    return own.length > 0 ? [module, ...own] : [];
  });
  return [...text.matchAll(MOCK), ...spiedModules].map(({ index }) => index);
}

const MOCKING_METHODS = new Set(['mock', 'doMock', 'setMock', 'unstable_mockModule', 'module', 'replaceEsm']);
const SPYING = new Set(['spyOn', 'stub', 'spy', 'replaceProperty']);
/** They load one module with others replaced: `esmock('./subject', { './mocked': {} })`. */
const LOADING_WITH_STUBS = new Set(['esmock', 'proxyquire']);
const LOADING_THE_REAL = new Set(['importOriginal', 'importActual', 'requireActual']);

export interface MockCall {
  readonly specifier: string;
  /** The specifier of a module that `specifier` may be relative to, instead of the test. */
  readonly subject?: string;
  /** The exports that it may replace, if it leaves the others as they are. */
  readonly only?: ReadonlySet<string>;
  /** It changes an export of the real module. */
  readonly isSpy?: boolean;
}

/** The editor asks again after each edit, and most tests are then as they were. */
export const mockCallsIn = memoizeWeakly(findCalls);

function findCalls(outline: ScriptOutline): readonly MockCall[] {
  const places = placesOfMocks(outline.text);
  const mayMatter = ({ type, start, end }: Node): boolean =>
    type !== 'function' || places.some((at) => start <= at && at < end);
  const nodes = nodesIn(
    outline.parts.flatMap(({ code }) => code.statements),
    mayMatter,
  );
  const modules = moduleVariables(outline, nodes);
  return nodes.flatMap((node): MockCall[] => {
    if (node.type !== 'call' || node.args.length === 0) return [];
    const [first, second] = [node.args[0], node.args.at(1)];
    if (SPYING.has(calleeName(node))) {
      const [specifier, name] = [modules.get(dottedName(first)), constantText(second)];
      return specifier
        ? [{ specifier, only: name === undefined ? undefined : new Set([name]), isSpy: true }]
        : [];
    }
    const specifier = constantText(first) ?? specifierLoadedBy(first);
    if (specifier === undefined) return [];
    if (LOADING_WITH_STUBS.has(dottedName(node.callee).split('.')[0]))
      return node.args.flatMap(keysOf).map((key) => ({ specifier: key, subject: specifier }));
    return isMock(node) ? [{ specifier, only: second && namesReplacedBy(second) }] : [];
  });
}

const isMock = (call: Call): boolean =>
  call.callee.type === 'member' &&
  (MOCKING_METHODS.has(calleeName(call)) || dottedName(call.callee) === 'td.replace');

const keysOf = (node: Node): string[] =>
  node.type === 'object' ? node.properties.flatMap(({ key }) => key?.name ?? []) : [];

/** For `import('a')`, `await import('a')` and `require('a')`. */
function specifierLoadedBy(node: Node | undefined): string | undefined {
  if (node?.type === 'unary' && node.operator === 'await') return specifierLoadedBy(node.operand);
  if (node?.type === 'parts' && !node.jsx) return constantText(node.items[0]);
  return node?.type === 'call' && dottedName(node.callee) === 'require'
    ? constantText(node.args[0])
    : undefined;
}

/** From each variable that holds a whole module to that module's specifier. */
function moduleVariables({ clauses }: ScriptOutline, nodes: readonly Node[]): Map<string, string> {
  const modules = new Map<string, string>();
  for (const { from, names } of clauses)
    for (const { before, after } of names)
      if (from && (before === '*' || before === '=')) modules.set(after, from.specifier);
  const note = (target: Node, value: Node | undefined): void => {
    const specifier = specifierLoadedBy(value);
    if (target.type === 'name' && specifier) modules.set(target.name, specifier);
  };
  for (const node of nodes) {
    if (node.type === 'assignment') note(node.left, node.right);
    if (node.type === 'variables') for (const { target, value } of node.declarators) note(target, value);
  }
  return modules;
}

/** A factory that spreads the real module replaces only what it names. Nothing for any other factory. */
function namesReplacedBy(factory: Node): Set<string> | undefined {
  const nodes = nodesIn([factory]);
  const properties = nodes.flatMap((node) => (node.type === 'object' ? node.properties : []));
  const loadsTheReal = nodes.some((node) => node.type === 'call' && LOADING_THE_REAL.has(calleeName(node)));
  // `{ ...real, ...others }` and `{ ...real, [name]: 1 }` may replace anything.
  const isUnknown = (node: Node): boolean =>
    node.type === 'object' &&
    (node.properties.filter(({ key }) => !key).length > 1 ||
      node.properties.some(({ key }) => key && key.name === undefined));
  if (!loadsTheReal || properties.every(({ key }) => key) || nodes.some(isUnknown)) return undefined;
  const members = nodes.flatMap((node) => (node.type === 'member' ? node.key : []));
  return new Set([...properties.map(({ key }) => key), ...members].flatMap((key) => key?.name ?? []));
}
