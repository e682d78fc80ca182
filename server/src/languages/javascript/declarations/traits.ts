// What one walk through a statement shows: what it assigns, and what would keep it from moving.
import type { Mention } from '../../top-level';
import { targetsInPattern, nodesIn } from '../outline/nodes';
import { isFree } from '../outline/scope';
import type { List, Member, Name, Node } from '../outline/syntax';

const UPDATES = new Set(['++', '--', 'delete']);
/** What these globals mean depends on the file that they are in. */
const OF_THE_FILE = new Set(['__filename', 'module', 'exports', 'require', 'eval']);

export interface Traits {
  /** The names that are assigned to (`a = 1`), or whose contents are (`a.b = 1`). */
  readonly changes: ReadonlyMap<Name, Mention['changes']>;
  /** The `a` of each `{ [a]: 1 }`. */
  readonly computedKeys: ReadonlySet<string>;
  /** Present if it has any JSX. */
  readonly jsx?: List['jsx'];
  /** It uses `import.meta.url`, `require` or the like. */
  readonly namesItsFile: boolean;
  /** It has a class, enum, interface or alias inside it. */
  readonly hasInnerTypes: boolean;
  readonly saysThis: boolean;
  /** It has an `await` outside any function. */
  readonly awaits: boolean;
}

export function traitsOf(statement: Node | undefined): Traits {
  const roots = statement ? [statement] : [];
  const changes = new Map<Name, Mention['changes']>();
  const computedKeys = new Set<string>();
  const environmentReads = new Set<Node>();
  let jsx: List['jsx'];
  let namesItsFile = false;
  let hasInnerTypes = false;
  let saysThis = false;
  // A node comes before its children, so `import.meta.env` is seen before its `import.meta`.
  for (const node of nodesIn(roots)) {
    noteChanges(node, changes);
    saysThis ||= node.type === 'name' && node.name === 'this';
    hasInnerTypes ||=
      node.type === 'function'
        ? node.body.read().declaresTypes
        : node !== statement && (node.type === 'class' || node.type === 'enum');
    if (node.type === 'object')
      for (const { key } of node.properties)
        if (key?.computed?.type === 'name') computedKeys.add(key.computed.name);
    if (node.type === 'parts' && node.jsx && !jsx?.hasFragment) jsx = node.jsx;
    else if (node.type === 'name')
      namesItsFile ||= OF_THE_FILE.has(node.name) && isFree(node.name, node.scope);
    else if (node.type === 'member' && node.key.name === 'env') environmentReads.add(node.object);
    else if (node.type === 'member') namesItsFile ||= isImportMeta(node) && !environmentReads.has(node);
  }

  return {
    changes,
    computedKeys,
    jsx,
    namesItsFile,
    hasInnerTypes,
    saysThis,
    awaits: nodesIn(roots, ({ type }) => type !== 'function').some(isAwait),
  };
}

const isImportMeta = ({ object }: Member): boolean => object.type === 'name' && object.name === 'import';

const isAwait = (node: Node): boolean =>
  (node.type === 'unary' && node.operator === 'await') || (node.type === 'for-of' && node.awaits);

function noteChanges(node: Node, changes: Map<Name, Mention['changes']>): void {
  const pattern = targetOf(node);
  for (const target of pattern ? targetsInPattern(pattern) : []) {
    let root = target;
    while (root.type === 'member') root = root.object;
    if (root.type === 'name') changes.set(root, root === target ? 'variable' : 'contents');
  }
}

function targetOf(node: Node): Node | undefined {
  if (node.type === 'assignment') return node.left;
  if (node.type === 'for-of' || node.type === 'for-in') return node.target;
  return node.type === 'unary' && UPDATES.has(node.operator) ? node.operand : undefined;
}
