// What the range of a dependency in package.json says about where the package comes from.
import type { FileTree } from '../../common/file-tree';
import { ancestorsOf, childOf, resolvePath } from '../../common/paths';

const PATH = /^(?:(?:file|link|portal):|(?:workspace:)?(?=\.\.?(?:\/|$)))(.*)/;

export interface Source {
  /** The folder or tarball that it names. */
  readonly path?: string;
  /** The package's own name, which an alias hides. */
  readonly name: string;
  readonly range: string;
  /** It can only be a member of the workspace. */
  readonly isMember: boolean;
}

/** Nothing for a package that is sure to come from a registry. `folder` is that of the manifest. */
export function sourceOfDependency(
  tree: FileTree,
  folder: string,
  name: string,
  range: string,
): Source | undefined {
  const path = PATH.exec(range)?.[1];
  if (path !== undefined) return { path: resolvePath(folder, path), name, range: '*', isMember: false };
  if (range.startsWith('workspace:'))
    return { name: /^workspace:(@?[^@]+)@/.exec(range)?.[1] ?? name, range: '*', isMember: true };
  const alias = /^npm:(@?[^@]+)@?(.*)/.exec(range);
  if (!alias) return { name, range, isMember: false };
  return linksAliases(tree, folder)
    ? { name: alias[1], range: alias[2].replace(/^latest$/, ''), isMember: false }
    : undefined;
}

/** pnpm links a member even for `npm:name`, if it is told to link members at all. */
function linksAliases(tree: FileTree, folder: string): boolean {
  const top = ancestorsOf(folder).find((each) => tree.file(childOf(each, 'pnpm-workspace.yaml')));
  return ['pnpm-workspace.yaml', '.npmrc'].some(
    (name) =>
      top &&
      /^\s*link-?workspace-?packages\s*[=:]\s*["']?(true|deep)/im.test(tree.text(childOf(top, name)) ?? ''),
  );
}

/** The folder of the package that a path leads to: itself, or the one whose build will fill it. */
export function packageFolderAt(tree: FileTree, path: string, from: string): string | undefined {
  const home = ancestorsOf(path).find((each) => tree.file(childOf(each, 'package.json')));
  if (home === path) return tree.folder(path);
  const isOutput = /(^|\/)_?(dist|build|out|lib|pkg|package|publish)\b/.test(path.slice(home?.length));
  return home && isOutput && !ancestorsOf(from).includes(home) && !isTarball(path)
    ? tree.folder(home)
    : undefined;
}

export const isTarball = (path: string): boolean => /\.(tgz|tar(\.gz)?)$/.test(path);
