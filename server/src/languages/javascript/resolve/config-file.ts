// The settings in a tool's configuration, read from its text. Nothing is executed.
import type { FileTree } from '../../../common/file-tree';
import { childOf, isAbsolute, isInside, resolvePath } from '../../../common/paths';
import { nodesIn } from '../outline/nodes';
import { ScriptOutline } from '../outline/outline';
import type { Node } from '../outline/syntax';
import { lastName, StaticValues } from './static-value';

/** An object's property, or the assignment `owner.name = value`. */
export interface Setting {
  readonly name?: string;
  readonly value: Node;
  readonly owner?: string;
}

/** A string, or a regular expression. */
export type Key = string | { readonly pattern: string };

export class ConfigFile {
  /** Wherever they stand in it. */
  readonly settings: readonly Setting[];
  readonly hasErrors: boolean;
  private readonly values: StaticValues;

  constructor(
    private readonly tree: FileTree,
    file: string,
    text: string,
    /** That of the project, where the tool is run. */
    private readonly folder: string,
  ) {
    const outline = new ScriptOutline(/\.[cm]?[jt]s$/.test(file) ? text : `(${text}\n)`, file);
    const nodes = nodesIn(outline.atLoad);
    this.hasErrors =
      outline.hasErrors || nodes.some((node) => node.type === 'function' && node.body.read().hasErrors);
    this.settings = this.hasErrors ? [] : nodes.flatMap(settingsIn);
    this.values = new StaticValues(nodes, file, folder);
  }

  valuesOf(...names: string[]): Node[] {
    return this.settings.flatMap(({ name = '', value }) => (names.includes(name) ? value : []));
  }

  /** The strings of a value that is one, or a list of them. */
  texts(node: Node): string[] {
    return this.elementsOf(node).flatMap((element) => this.values.text(element) ?? []);
  }

  /** An absolute path if it is meant as a path; otherwise it names a package. */
  located(target: string): string {
    const { folder, tree } = this;
    const [first, second] = target.split('/');
    // Vite reads `/src` from the project's folder, and SvelteKit reads `src` from there.
    const fromProject = isAbsolute(target)
      ? !isInside(target, folder) && !tree.exists(`/${second}`)
      : /^(\.|src\b)/.test(target) ||
        (second !== undefined && tree.folder(childOf(folder, first)) !== undefined);
    const path = fromProject
      ? resolvePath(folder, `./${target}`)
      : isAbsolute(target)
        ? resolvePath(folder, target)
        : target;
    return target.endsWith('/') && !path.endsWith('/') ? `${path}/` : path;
  }

  propertiesOf(node: Node): [string, Node][] {
    const object = this.values.expand(node);
    if (object.type !== 'object') return [];
    return object.properties.flatMap(({ key, value }): [string, Node][] => {
      if (!key) return this.propertiesOf(value);
      const name = key.computed ? this.values.text(key.computed) : key.name;
      return name === undefined ? [] : [[name, value]];
    });
  }

  /** Both `{ name: target }` and `[{ find, replacement }]`. */
  entriesOf(node: Node): [Key, Node][] {
    if (this.values.expand(node).type !== 'array') return this.propertiesOf(node);
    return this.elementsOf(node).flatMap((element): [Key, Node][] => {
      const entry = new Map(this.propertiesOf(element));
      const [find, replacement] = [
        entry.get('find') ?? entry.get('name'),
        entry.get('replacement') ?? entry.get('alias'),
      ];
      const key =
        find?.type === 'literal' && find.pattern ? { pattern: find.pattern } : find && this.values.text(find);
      return key && replacement ? [[key, replacement]] : [];
    });
  }

  elementsOf(node: Node): Node[] {
    const list = this.values.expand(node);
    if (list.type !== 'array') return [list];
    return list.items.flatMap((item) =>
      item.type === 'unary' && item.operator === '...' ? this.elementsOf(item.operand) : item,
    );
  }
}

function settingsIn(node: Node): Setting[] {
  if (node.type === 'object') return node.properties.map(({ key, value }) => ({ name: key?.name, value }));
  if (node.type !== 'assignment') return [];
  const owner = node.left.type === 'member' ? lastName(node.left.object) : undefined;
  return [{ name: lastName(node.left), value: node.right, owner }];
}
