// The calls by which a test replaces a module, or one of its exports.
import { memoizeWeakly } from '../../../common/memoize';
import { calleeName, constantText, dottedName, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Call, Node } from '../outline/syntax';
import { LOADS_THE_REAL, namesReplacedBy } from './mock-factory';
import { EXTENSION } from './specifiers';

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
const SPYING = new Set(['spyOn', 'stub', 'spy', 'replaceProperty', 'defineProperty']);
/** They load one module with others replaced: `esmock('./subject', { './mocked': {} })`. */
const LOADING_WITH_STUBS = new Set(['esmock', 'proxyquire']);
const LOADING_THE_MOCK = new Set(['importMock', 'requireMock']);

export interface MockCall {
  readonly specifier: string;
  /** The specifier of a module that `specifier` may be relative to, instead of the test. */
  readonly subject?: string;
  /** The exports that it may replace, if it leaves the others as they are. */
  readonly only?: ReadonlySet<string>;
  /** It changes an export of the real module, or of the mock. */
  readonly isSpy?: boolean;
}

/** The editor asks again after each edit, and most tests are then as they were. */
export const mockCallsIn = memoizeWeakly(findCalls);

function findCalls(outline: ScriptOutline): readonly MockCall[] {
  const places = placesOfMocks(outline.text);
  // What a factory returns is a plain object, which any function of the test may assign to.
  const mayAssign = LOADS_THE_REAL.test(outline.text) || outline.text.includes('importOriginal');
  const mayMatter = ({ type, start, end }: Node): boolean =>
    type !== 'function' || mayAssign || places.some((at) => start <= at && at < end);
  const topLevel = outline.parts.flatMap(({ code }) => code.statements);
  const nodes = nodesIn(topLevel, mayMatter);
  const modules = moduleVariables(outline, nodes);
  const spyOn = (module: Node, name: string | undefined): MockCall[] => {
    const specifier = modules.get(dottedName(module)) ?? specifierLoadedBy(module);
    return specifier
      ? [{ specifier, only: name === undefined ? undefined : new Set([name]), isSpy: true }]
      : [];
  };
  return nodes.flatMap((node): MockCall[] => {
    if (node.type === 'assignment' && node.left.type === 'member')
      return spyOn(node.left.object, node.left.key.name);
    if (node.type !== 'call' || node.args.length === 0) return [];
    const [first, second] = [node.args[0], node.args.at(1)];
    if (SPYING.has(calleeName(node))) return spyOn(first, constantText(second));
    const specifier = constantText(first) ?? specifierLoadedBy(first);
    if (specifier === undefined) return [];
    if (LOADING_WITH_STUBS.has(dottedName(node.callee).split('.')[0]))
      return node.args.flatMap(keysOf).map((key) => ({ specifier: key, subject: specifier }));
    if (!isMock(node)) return [];
    const isMocked = (other: string): boolean => stemOf(other) === stemOf(specifier);
    return [{ specifier, only: second && namesReplacedBy(second, isMocked, topLevel) }];
  });
}

const isMock = (call: Call): boolean =>
  call.callee.type === 'member' &&
  (MOCKING_METHODS.has(calleeName(call)) || dottedName(call.callee) === 'td.replace');

const stemOf = (specifier: string): string => specifier.replace(EXTENSION, '').replace(/\/index$/, '');

const keysOf = (node: Node): string[] =>
  node.type === 'object' ? node.properties.flatMap(({ key }) => key?.name ?? []) : [];

/** For `import('a')`, `await import('a')`, `require('a')` and `jest.requireMock('a')`. */
function specifierLoadedBy(node: Node | undefined): string | undefined {
  if (node?.type === 'unary' && node.operator === 'await') return specifierLoadedBy(node.operand);
  if (node?.type === 'parts' && !node.jsx) return constantText(node.items[0]);
  return node?.type === 'call' &&
    (dottedName(node.callee) === 'require' || LOADING_THE_MOCK.has(calleeName(node)))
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
