// The packages of an npm, Yarn, pnpm, Bun, Deno or Lerna workspace.
import type { FileTree } from '../../common/file-tree';
import { lazy } from '../../common/lazy';
import { childOf, resolvePath } from '../../common/paths';
import type { Data } from '../data/data';
import { parseJson } from '../data/json';
import { parseYaml } from '../data/yaml';
import { parseJsonObject } from '../jsonc';
import type { Manifests } from './ecosystem';
import { checkedGlob, isSafeGlob } from './glob';

const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));

/** The members of the workspace whose top is `root`, sorted. Empty when it is not the top of one. */
export function memberFolders(
  manifests: Manifests,
  root: string,
  manifestNames = ['package.json'],
): string[] {
  const { tree } = manifests;
  const members = new Set<string>();
  const patterns = memberPatterns(manifests, root);
  for (const pattern of patterns.filter((each) => !each.startsWith('!'))) {
    for (const folder of foldersMatching(tree, root, pattern)) {
      if (manifestNames.some((name) => tree.file(childOf(folder, name)))) members.add(folder);
    }
  }
  for (const pattern of patterns.filter((each) => each.startsWith('!'))) {
    for (const folder of foldersMatching(tree, root, pattern.slice(1))) members.delete(folder);
  }
  return [...members].sort();
}

function memberPatterns(manifests: Manifests, root: string): string[] {
  const globs = (list: Data): string[] | undefined =>
    list.exists
      ? list.items().map((item) => checkedGlob(item.require('a folder or a glob'), item))
      : undefined;
  const from = (name: string, find: (text: string) => string[] | undefined): string[] | undefined =>
    manifests.tree.file(childOf(root, name)) ? manifests.read(childOf(root, name), find) : undefined;
  const ofDeno = (text: string): string[] | undefined => {
    const workspace = parseJson(text).get('workspace');
    return globs(workspace.type === 'object' ? workspace.get('members') : workspace);
  };
  return (
    from('deno.json', ofDeno) ??
    from('deno.jsonc', ofDeno) ??
    from('pnpm-workspace.yaml', (text) => globs(parseYaml(text).get('packages'))) ??
    from('package.json', (text) => {
      if (!text.includes('"workspaces"')) return undefined;
      const listed = parseJsonObject(text).value.workspaces;
      if (Array.isArray(listed) && listed.every((each) => typeof each === 'string' && isSafeGlob(each)))
        return listed as string[];
      const workspaces = parseJson(text).get('workspaces');
      return globs(workspaces.type === 'object' ? workspaces.get('packages') : workspaces);
    }) ??
    from('lerna.json', (text) => globs(parseJson(text).get('packages')) ?? ['packages/*']) ??
    []
  );
}

/** Lists only the folders that the pattern can reach, since a workspace may be large. */
export function foldersMatching(tree: FileTree, root: string, pattern: string): string[] {
  if (!isSafeGlob(pattern)) return [];
  const picomatch = (): typeof import('picomatch') => picomatchModule();
  const written = pattern.replaceAll('\\', '/').replace(/\/(package\.json)?$/, '');
  // The usual `packages/*` needs no library.
  const usual = /^([\w@./-]+?)(?:\/(\*\*?))?$/.exec(written);
  const { base, glob } = usual ? { base: usual[1], glob: usual[2] ?? '' } : picomatch().scan(written);
  const top = tree.folder(resolvePath(root, base));
  if (!top || !glob) return top ? [top] : [];

  const matches = usual ? (relative: string): boolean => !/(^|\/)\./.test(relative) : picomatch()(glob);
  const maxDepth = glob.includes('**') ? Infinity : glob.split('/').length;
  const found = new Map([[top, '']]);
  for (const [folder, relative] of found) {
    if (relative !== '' && relative.split('/').length >= maxDepth) continue;
    for (const name of tree.list(folder, (_, isFolder) => isFolder)) {
      const inner = name === 'node_modules' ? undefined : tree.folder(childOf(folder, name));
      if (inner && !found.has(inner)) found.set(inner, relative ? `${relative}/${name}` : name);
    }
  }
  return [...found]
    .filter(([, relative]) => (relative ? matches(relative) : glob === '**'))
    .map(([folder]) => folder);
}
