import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CallExpression, NewExpression, Node, Program } from '@babel/types';
import { childOf, folderOf, resolvePath } from '../../../paths';
import { codeNodes } from './parse';
import { isFunction } from './scope';

/** Enough for any real configuration, and an end to one that is recursive. */
const MAX_STEPS = 5000;

type Arguments = ReadonlyMap<string, string | undefined>;

/** Works out the paths in a configuration file from its text. Nothing is executed. */
export class StaticValues {
  private readonly definitions = new Map<string, Node>();
  private steps = 0;

  constructor(
    program: Program,
    private readonly file: string,
    /** What `process.cwd()` would be. */
    private readonly projectFolder: string,
  ) {
    for (const node of codeNodes(program)) {
      if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init)
        this.definitions.set(node.id.name, node.init);
      else if (node.type === 'FunctionDeclaration' && node.id) this.definitions.set(node.id.name, node);
    }
  }

  /** What a name or cast stands for; any other node as it is. */
  expand(node: Node): Node {
    for (;;) {
      const inner =
        node.type === 'Identifier'
          ? this.definitions.get(node.name)
          : /^TS(As|Satisfies)Expression$/.test(node.type) && 'expression' in node && node.expression;
      if (typeof inner !== 'object' || this.steps++ > MAX_STEPS) return node;
      node = inner;
    }
  }

  text(node: Node, given: Arguments = new Map()): string | undefined {
    if (this.steps++ > MAX_STEPS) return undefined;
    switch (node.type) {
      case 'StringLiteral':
        return node.value;
      case 'TemplateLiteral':
        return this.texts(node.expressions, given)?.reduce(
          (text, hole, index) => text + hole + node.quasis[index + 1].value.raw,
          node.quasis[0].value.raw,
        );
      case 'BinaryExpression':
        return node.operator === '+' ? this.texts([node.left, node.right], given)?.join('') : undefined;
      case 'Identifier':
        if (given.has(node.name)) return given.get(node.name);
        return node.name === '__dirname'
          ? folderOf(this.file)
          : node.name === '__filename'
            ? this.file
            : this.expanded(node, given);
      case 'MemberExpression':
        return this.member(node.object, lastName(node), given);
      case 'SpreadElement':
        return this.text(node.argument, given);
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node, given);
      default:
        return this.expanded(node, given);
    }
  }

  private expanded(node: Node, given: Arguments): string | undefined {
    const definition = this.expand(node);
    return definition === node ? undefined : this.text(definition, given);
  }

  private texts(nodes: readonly Node[], given: Arguments): string[] | undefined {
    const texts = nodes.map((node) => this.text(node, given));
    return texts.every((text) => text !== undefined) ? texts : undefined;
  }

  private member(object: Node, name: string | undefined, given: Arguments): string | undefined {
    if (object.type === 'MetaProperty')
      return name === 'dirname'
        ? folderOf(this.file)
        : name === 'url'
          ? pathToFileURL(this.file).href
          : this.file;
    if (name === 'pathname') return pathOf(this.text(object, given));
    const owner = this.expand(object);
    const property =
      owner.type === 'ObjectExpression'
        ? owner.properties.find((each) => each.type === 'ObjectProperty' && lastName(each.key) === name)
        : undefined;
    return property?.type === 'ObjectProperty' ? this.text(property.value, given) : undefined;
  }

  private call(
    { callee, arguments: nodes }: CallExpression | NewExpression,
    given: Arguments,
  ): string | undefined {
    const parts = this.texts(nodes, given);
    if (!parts) return undefined;
    const helper = this.expand(callee);
    if (isFunction(helper)) {
      const result =
        helper.body.type === 'BlockStatement'
          ? helper.body.body.find((each) => each.type === 'ReturnStatement')?.argument
          : helper.body;
      const bound = helper.params.map((parameter, index): [string, string | undefined] =>
        parameter.type === 'RestElement'
          ? [lastName(parameter.argument) ?? '', parts.slice(index).join('/')]
          : [lastName(parameter) ?? '', parts[index]],
      );
      return result ? this.text(result, new Map(bound)) : undefined;
    }
    switch (parts.length > 0 && lastName(callee)) {
      case 'resolve':
        return callee.type === 'MemberExpression' && lastName(callee.object) === 'require'
          ? requested(parts[0], this.file)
          : parts.reduce(resolvePath, this.projectFolder);
      case 'join':
        return parts.reduce(childOf);
      case 'dirname':
        return folderOf(resolvePath(this.projectFolder, parts[0]));
      case 'URL':
        return URL.canParse(parts[0], parts[1]) ? new URL(parts[0], parts[1]).href : undefined;
      case 'fileURLToPath':
      case 'normalizePath':
      case 'normalize':
        return pathOf(parts[0]);
      default:
        return lastName(callee) === 'cwd' ? this.projectFolder : undefined;
    }
  }
}

const requested = (specifier: string, file: string): string =>
  specifier.startsWith('.') ? resolvePath(folderOf(file), specifier) : specifier;

function pathOf(url: string | undefined): string | undefined {
  try {
    return url?.startsWith('file:') ? fileURLToPath(url).replaceAll('\\', '/') : url;
  } catch {
    return undefined;
  }
}

/** `b` for each of `b`, `'b'` and `a.b`. */
export function lastName(node: Node): string | undefined {
  if (node.type === 'MemberExpression')
    return node.computed && node.property.type !== 'StringLiteral' ? undefined : lastName(node.property);
  return node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : undefined;
}
