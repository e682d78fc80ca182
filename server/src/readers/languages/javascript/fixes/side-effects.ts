import { isComponent } from '../dialect';
import { dottedName, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Node } from '../outline/syntax';

/** Calls that only build a value: the language's own, and the usual ways to define a component. */
const BUILDS_A_VALUE =
  /^((Weak)?(Map|Set)|Array|RegExp|Date|Error|Symbol|String|Number|Boolean|BigInt|URL|Text(En|De)coder|\w+Array|Object\.(freeze|create|keys|values|entries|fromEntries)|(Math|Symbol|Array|JSON|Intl|Number|styled)\.\w+|require|styled|(React\.)?(memo|forwardRef|createContext|lazy)|defineComponent)$/;

/** Where a module first does something at load which could be noticed without using its exports. */
export function firstSideEffect(
  outline: ScriptOutline,
  isOurs: (specifier: string) => boolean,
): number | undefined {
  const { text, file, clauses } = outline;
  const own = new Set(['module', 'exports', ...outline.variables]);
  const isOwn = (target: Node): boolean =>
    target.type === 'member' ? isOwn(target.object) : target.type === 'name' && own.has(target.name);
  const acts = (node: Node): boolean => {
    if (/[#@]__PURE__\s*\*\/\s*$/.test(text.slice(Math.max(0, node.start - 30), node.start))) return false;
    switch (node.type) {
      case 'unary':
        return /^(\+\+|--)$/.test(node.operator)
          ? !isOwn(node.operand)
          : /^(delete|await|throw)$/.test(node.operator);
      case 'assignment':
        return !isOwn(node.left);
      case 'call':
        return !BUILDS_A_VALUE.test(
          dottedName(node.callee.type === 'call' ? node.callee.callee : node.callee),
        );
      case 'parts':
        return text.startsWith('import', node.start);
      default:
        return node.type === 'class' && node.decorators.length > 0;
    }
  };

  const later = new Set<Node | undefined>();
  const runsAtLoad = (node: Node): boolean => {
    if (node.type === 'class')
      for (const { kind, isStatic, value } of node.members)
        if (kind === 'field' && !isStatic) later.add(value);
    return node.type !== 'function' && !later.has(node);
  };
  const bareImport = clauses.find(
    ({ keyword, onlyTypes, names, from }) =>
      keyword === 'import' && !onlyTypes && names.length === 0 && !isOurs(from?.specifier ?? ''),
  );
  const action = nodesIn(isComponent(file) ? [] : outline.atLoad, runsAtLoad).find(
    (node) => !later.has(node) && acts(node),
  );
  const first = Math.min(bareImport?.start ?? Infinity, action?.start ?? Infinity);
  return first < Infinity ? first : undefined;
}
