import type { FileTree, LinkerOptions } from '../../language';
import { childOf, isAbsolute, isInside, resolvePath } from '../../../paths';
import { nodesIn } from '../outline/nodes';
import { ScriptOutline } from '../outline/outline';
import type { Node } from '../outline/syntax';
import { type Alias, prefixAliases } from './alias';
import { lastName, StaticValues } from './static-value';

const CONFIG_FILE =
  /^((vite|vitest|electron\.vite|rspack|rsbuild|vue|craco|svelte|astro|nuxt)\.config|webpack)(\.[\w-]+)*\.[cm]?[jt]s$/;
/** Where webpack configurations are kept, besides the project's own folder. */
const CONFIG_FOLDERS = ['config', 'build', 'webpack'];

const isConfigFile = (name: string): boolean => CONFIG_FILE.test(name);
const mayConfigure = (name: string): boolean => isConfigFile(name) || CONFIG_FOLDERS.includes(name);

/** The aliases that the bundler configurations of the project in `folder` declare. */
export function bundlerAliases(tree: FileTree, folder: string, options: LinkerOptions): Alias[] {
  const names = tree.list(folder, mayConfigure);
  const folders = [
    folder,
    ...CONFIG_FOLDERS.filter((name) => names.includes(name)).map((name) => childOf(folder, name)),
  ];
  const files = folders.flatMap((each) => tree.list(each, isConfigFile).map((name) => childOf(each, name)));
  // A test runner's aliases point at mocks, so they come last.
  const isForTests = (file: string): number => Number(/test[^/]*$/.test(file));
  const declared = files
    .toSorted((a, b) => isForTests(a) - isForTests(b))
    .flatMap((file) => aliasesIn(tree, file, folder, options));
  const svelteKit = names.some((name) => name.startsWith('svelte.config.'))
    ? prefixAliases('$lib', [childOf(folder, 'src/lib')])
    : [];
  return [...declared, ...svelteKit];
}

function aliasesIn(tree: FileTree, file: string, folder: string, options: LinkerOptions): Alias[] {
  const text = tree.text(file);
  if (!text || !/\b(alias|modules)\b/.test(text)) return [];
  const outline = new ScriptOutline(text, file);
  const nodes = nodesIn(outline.atLoad);
  if (outline.hasErrors || nodes.some((node) => node.type === 'function' && node.body.read().hasErrors)) {
    options.report(file, {
      message: 'Its aliases were not read, because it has a syntax error',
      span: { line: 0, column: 0, length: 0 },
    });
    return [];
  }

  const values = new StaticValues(nodes, file, folder);
  const targetsOf = (node: Node): string[] =>
    elementsOf(values, node).flatMap((element) => {
      const target = values.text(element);
      if (target === undefined) return [];
      // Vite reads `/src` from the project's folder, and SvelteKit reads `src` from there.
      const fromProject = isAbsolute(target)
        ? !isInside(target, folder) && !tree.exists(`/${target.split('/')[1]}`)
        : /^(\.|src\b)/.test(target);
      const path = fromProject
        ? resolvePath(folder, `./${target}`)
        : isAbsolute(target)
          ? resolvePath(folder, target)
          : target;
      return [target.endsWith('/') && !path.endsWith('/') ? `${path}/` : path];
    });

  const aliases: Alias[] = [];
  const searchFolders: string[] = [];
  for (const { name, value, owner } of nodes.flatMap(settingsIn)) {
    if (name === 'alias')
      aliases.push(
        ...entriesOf(values, value).flatMap(([find, target]) => aliasesFor(find, targetsOf(target))),
      );
    else if (name === 'resolve')
      searchFolders.push(
        ...propertiesOf(values, value).flatMap(([key, list]) => (key === 'modules' ? targetsOf(list) : [])),
      );
    else if (name && owner === 'alias') aliases.push(...aliasesFor(name, targetsOf(value)));
  }
  const roots = searchFolders.filter((path) => isAbsolute(path) && !path.includes('node_modules'));
  return roots.length > 0
    ? [...aliases, { pattern: '*', targets: roots.map((root) => childOf(root, '*')) }]
    : aliases;
}

/** An object's properties, or the assignment `owner.name = value`. */
function settingsIn(node: Node): { name?: string; value: Node; owner?: string }[] {
  if (node.type === 'object') return node.properties.map(({ key, value }) => ({ name: key?.name, value }));
  if (node.type !== 'assignment') return [];
  const owner = node.left.type === 'member' ? lastName(node.left.object) : undefined;
  return [{ name: lastName(node.left), value: node.right, owner }];
}

function elementsOf(values: StaticValues, node: Node): Node[] {
  const list = values.expand(node);
  if (list.type !== 'array') return [list];
  return list.items.flatMap((item) =>
    item.type === 'unary' && item.operator === '...' ? elementsOf(values, item.operand) : item,
  );
}

function propertiesOf(values: StaticValues, node: Node): [string, Node][] {
  const object = values.expand(node);
  if (object.type !== 'object') return [];
  return object.properties.flatMap(({ key, value }): [string, Node][] => {
    if (!key) return propertiesOf(values, value);
    const name = key.computed ? values.text(key.computed) : key.name;
    return name === undefined ? [] : [[name, value]];
  });
}

/** Both `{ name: target }` and `[{ find, replacement }]`. */
function entriesOf(values: StaticValues, node: Node): [string | { pattern: string }, Node][] {
  if (values.expand(node).type !== 'array') return propertiesOf(values, node);
  return elementsOf(values, node).flatMap((element): [string | { pattern: string }, Node][] => {
    const entry = new Map(propertiesOf(values, element));
    const [find, replacement] = [
      entry.get('find') ?? entry.get('name'),
      entry.get('replacement') ?? entry.get('alias'),
    ];
    const key =
      find?.type === 'literal' && find.pattern ? { pattern: find.pattern } : find && values.text(find);
    return key && replacement ? [[key, replacement]] : [];
  });
}

/** A user's regular expression is never run. The usual ones, a prefix with at most one group, are translated. */
function aliasesFor(find: string | { pattern: string }, targets: string[]): Alias[] {
  if (targets.length === 0) return [];
  if (typeof find === 'string') return prefixAliases(find, targets);
  const [, prefix, group, anchor] = /^\^?((?:[\w@~#/-]|\\\W)+)(\(\.[*+]\))?(\$?)$/.exec(find.pattern) ?? [];
  if (!prefix) return [];
  const open = Boolean(group) || !anchor;
  const pattern = prefix.replaceAll('\\', '') + (open ? '*' : '');
  return [
    {
      pattern,
      targets: targets.map((target) => (group ? target.replace('$1', '*') : open ? `${target}*` : target)),
    },
  ];
}
