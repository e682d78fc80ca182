import type { Node, Program } from '@babel/types';
import { dottedName } from '../load/expressions';
import { codeNodes, isErased } from './parse';
import { isFunction, namesDeclaredBy } from './scope';

/** Calls that only build a value: the language's own, and the usual ways to define a component. */
const BUILDS_A_VALUE =
  /^((Weak)?(Map|Set)|Array|RegExp|Date|Error|Symbol|String|Number|Boolean|BigInt|URL|Text(En|De)coder|\w+Array|Object\.(freeze|create|keys|values|entries|fromEntries)|(Math|Symbol|Array|JSON|Intl|Number|styled)\.\w+|require|styled|(React\.)?(memo|forwardRef|createContext|lazy)|defineComponent)$/;
const ACTS = /^(\w*(Call|New|TaggedTemplate|Await|Update|Assignment)Expression|Decorator|ThrowStatement)$/;

/** The first thing that a module does at load which could be noticed without using its exports. */
export function firstSideEffect(
  program: Program,
  text: string,
  isOurs: (specifier: string) => boolean,
): Node | undefined {
  const own = new Set(['module', 'exports', ...program.body.flatMap(namesDeclaredBy)]);
  const isOwn = (target: Node): boolean =>
    target.type === 'MemberExpression'
      ? isOwn(target.object)
      : target.type === 'Identifier' && own.has(target.name);
  const acts = (node: Node): boolean => {
    if (node.type === 'UnaryExpression') return node.operator === 'delete';
    if (
      !ACTS.test(node.type) ||
      /[#@]__PURE__\s*\*\/\s*$/.test(text.slice(Math.max(0, (node.start ?? 0) - 30), node.start ?? 0))
    )
      return false;
    if (node.type === 'AssignmentExpression' || node.type === 'UpdateExpression')
      return !isOwn(node.type === 'UpdateExpression' ? node.argument : node.left);
    const callee =
      'callee' in node ? node.callee : node.type === 'TaggedTemplateExpression' ? node.tag : undefined;
    return (
      !callee || !BUILDS_A_VALUE.test(dottedName(callee.type === 'CallExpression' ? callee.callee : callee))
    );
  };
  const runsAtLoad = (node: Node): boolean =>
    !isFunction(node) &&
    !(/^Class(Private|Accessor)?Property$/.test(node.type) && 'static' in node && !node.static);

  for (const statement of program.body) {
    if (
      statement.type === 'ImportDeclaration' &&
      statement.specifiers.length === 0 &&
      statement.importKind !== 'type' &&
      !isOurs(statement.source.value)
    )
      return statement;
    if (isErased(statement) || isFunction(statement)) continue;
    for (const node of codeNodes(statement, runsAtLoad))
      if (acts(node) || ('decorators' in node && node.decorators?.length)) return node;
  }
  return undefined;
}
