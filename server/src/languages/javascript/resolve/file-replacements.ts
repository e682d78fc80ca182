// The `fileReplacements` of Angular and Nx, by which one build takes `environment.prod.ts` for `environment.ts`.
import type { FileTree } from '../../../common/file-tree';
import { ancestorsOf, childOf, resolvePath } from '../../../common/paths';
import { parseJsonObject } from '../../../readers/jsonc';
import { branchesOf } from './manifest-maps';

/** The files on either side of a replacement that is declared in a folder. */
export function replacedFrom(folder: string, tree: FileTree): Set<string> {
  const paths = ['angular.json', 'project.json']
    .flatMap((name) => branchesOf(parseJsonObject(tree.text(childOf(folder, name)) ?? '{}').value))
    .flatMap(({ conditions: keys, target }) => (target && keys.includes('fileReplacements') ? target : []));
  // Nx reads them from the top of its workspace, which may be any folder above.
  return new Set(ancestorsOf(folder).flatMap((base) => paths.map((path) => resolvePath(base, path))));
}
