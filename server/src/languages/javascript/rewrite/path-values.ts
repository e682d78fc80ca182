// The path that an expression such as `join(__dirname, 'commands', name)` stands for, as far as the code says.
import { folderOf, isAbsolute, resolvePath } from '../../../common/paths';
import { isOutermost } from '../declarations/mentions';
import { calleeName, constantText, dottedName, nodesIn } from '../outline/nodes';
import { variableOf } from '../outline/scope';
import type { Call, Name, Node } from '../outline/syntax';

/** Stands for any part that is only known when the program runs. */
export const UNKNOWN = '*';
/** How many variables are followed, as one may be defined by itself. */
const MAX_DEPTH = 12;
const SAME_PATH = new Set([
  'fileURLToPath',
  'pathToFileURL',
  'normalize',
  'fromFileUrl',
  'toFileUrl',
  'String',
]);

/** Tells apart the variables of one name. */
const keyOf = ({ name, scope }: Name): string =>
  isOutermost(name, scope) ? `${name} at the top` : variableOf(name, scope).name;

export class PathValues {
  private readonly variables = new Map<string, Node>();

  /** `nodes` are all those of `file`. */
  constructor(
    private readonly file: string,
    nodes: readonly Node[],
  ) {
    for (const node of nodes)
      for (const { target, value } of node.type === 'variables' ? node.declarators : [])
        if (target.type === 'name' && value) this.variables.set(keyOf(target), value);
  }

  /** The parameters that an expression is made from, directly or through variables. */
  parametersIn(node: Node): Set<string> {
    const parameters = new Set<string>();
    const values = new Set([node]);
    for (const value of values)
      for (const name of nodesIn([value]).filter((each) => each.type === 'name')) {
        const assigned = this.variables.get(keyOf(name));
        if (assigned) values.add(assigned);
        else if (!isOutermost(name.name, name.scope)) parameters.add(name.name);
      }
    return parameters;
  }

  of(node: Node | undefined, depth = 0): string {
    const inner = (part: Node | undefined): string => this.of(part, depth + 1);
    if (!node || depth > MAX_DEPTH) return UNKNOWN;
    switch (node.type) {
      case 'template':
        return node.texts
          .map((text, index) => (index > 0 ? inner(node.holes[index - 1]) : '') + text)
          .join('');
      case 'binary':
        // Of `given ?? 'commands'`, only the default can be known.
        return node.operator === '+' ? inner(node.left) + inner(node.right) : inner(node.right);
      case 'name':
        if (node.name === '__dirname') return folderOf(this.file);
        return node.name === '__filename' ? this.file : inner(this.variables.get(keyOf(node)));
      case 'member':
        if (dottedName(node.object) === 'import.meta')
          return node.key.name?.startsWith('dir') ? folderOf(this.file) : this.file;
        return node.key.name === 'href' || node.key.name === 'pathname' ? inner(node.object) : UNKNOWN;
      case 'call':
        return resultOf(node, node.args.map(inner));
      default:
        return constantText(node) ?? UNKNOWN;
    }
  }
}

function resultOf(call: Call, args: readonly string[]): string {
  const name = calleeName(call);
  const [first = UNKNOWN, base = ''] = args;
  if (name === 'cwd') return '.';
  if (name === 'join' || name === 'resolve') return args.join('/') || UNKNOWN;
  if (name === 'dirname') return `${first}/..`;
  if (name === 'URL')
    return isAbsolute(base)
      ? resolvePath(base.endsWith('/') ? base : folderOf(base), first) + (first.endsWith('/') ? '/' : '')
      : first;
  return SAME_PATH.has(name) ? first : UNKNOWN;
}
