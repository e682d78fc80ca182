import { fileURLToPath, pathToFileURL } from 'node:url';
import { childOf, folderOf, resolvePath } from '../../../common/paths';
import { constantText } from '../outline/nodes';
import type { Call, Node } from '../outline/syntax';

/** Enough for any real configuration, and an end to one that is recursive. */
const MAX_STEPS = 5000;

type Arguments = ReadonlyMap<string, string | undefined>;

/** Works out the paths in a configuration file from its text. Nothing is executed. */
export class StaticValues {
  private readonly definitions = new Map<string, Node>();
  private steps = 0;

  constructor(
    nodes: readonly Node[],
    private readonly file: string,
    /** What `process.cwd()` would be. */
    private readonly projectFolder: string,
  ) {
    for (const node of nodes) {
      if (node.type === 'function' && node.declares) this.definitions.set(node.declares.name, node);
      if (node.type !== 'variables') continue;
      for (const { target, value } of node.declarators)
        if (target.type === 'name' && value) this.definitions.set(target.name, value);
    }
  }

  /** What a name stands for; any other node as it is. */
  expand(node: Node): Node {
    for (;;) {
      const inner = node.type === 'name' ? this.definitions.get(node.name) : undefined;
      if (!inner || this.steps++ > MAX_STEPS) return node;
      node = inner;
    }
  }

  text(node: Node, given: Arguments = new Map()): string | undefined {
    if (this.steps++ > MAX_STEPS) return undefined;
    switch (node.type) {
      case 'literal':
        return typeof node.value === 'string' ? node.value : undefined;
      case 'template':
        return this.texts(node.holes, given)?.reduce(
          (text, hole, index) => text + hole + node.texts[index + 1],
          node.texts[0],
        );
      case 'binary':
        return node.operator === '+' ? this.texts([node.left, node.right], given)?.join('') : undefined;
      case 'name': {
        if (given.has(node.name)) return given.get(node.name);
        if (node.name === '__dirname') return folderOf(this.file);
        if (node.name === '__filename') return this.file;
        const definition = this.expand(node);
        return definition === node ? undefined : this.text(definition, given);
      }
      case 'member':
        return this.member(node.object, node.key.name, given);
      case 'unary':
        return node.operator === '...' ? this.text(node.operand, given) : undefined;
      case 'call':
        return this.call(node, given);
      default:
        return undefined;
    }
  }

  private texts(nodes: readonly Node[], given: Arguments): string[] | undefined {
    const texts = nodes.map((node) => this.text(node, given));
    return texts.every((text) => text !== undefined) ? texts : undefined;
  }

  private member(object: Node, name: string | undefined, given: Arguments): string | undefined {
    if (object.type === 'member' && lastName(object.object) === 'import')
      return name === 'dirname'
        ? folderOf(this.file)
        : name === 'url'
          ? pathToFileURL(this.file).href
          : this.file;
    if (name === 'pathname') return pathOf(this.text(object, given));
    const owner = this.expand(object);
    const property =
      owner.type === 'object' ? owner.properties.find(({ key }) => key?.name === name) : undefined;
    return property && this.text(property.value, given);
  }

  private call({ callee, args }: Call, given: Arguments): string | undefined {
    const parts = this.texts(args, given);
    if (!parts) return undefined;
    const helper = this.expand(callee);
    if (helper.type === 'function') {
      const result = helper.body
        .read()
        .statements.find((each) => each.type === 'unary' && each.operator === 'return');
      const bound = helper.parameters.map((parameter, index): [string, string | undefined] =>
        parameter.type === 'unary'
          ? [lastName(parameter.operand) ?? '', parts.slice(index).join('/')]
          : [lastName(parameter) ?? '', parts[index]],
      );
      return result?.type === 'unary' ? this.text(result.operand, new Map(bound)) : undefined;
    }
    switch (parts.length > 0 && lastName(callee)) {
      case 'resolve':
        return callee.type === 'member' && lastName(callee.object) === 'require'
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

function pathOf(address: string | undefined): string | undefined {
  try {
    return address?.startsWith('file:') ? fileURLToPath(address).replaceAll('\\', '/') : address;
  } catch {
    return undefined;
  }
}

/** `b` for each of `b`, `'b'` and `a.b`. */
export function lastName(node: Node): string | undefined {
  return node.type === 'member' ? node.key.name : node.type === 'name' ? node.name : constantText(node);
}
