// The names that a new file must not have, although no file has them.
import { isBuiltin } from 'node:module';
import type { FileTree } from '../../../common/file-tree';
import { childOf, folderOf, nameOf } from '../../../common/paths';
import { isDeclarationFile } from '../dialect';
import { declaredRange } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';
import { EXTENSION } from './specifiers';

/** An import of the folder would mean it, `node --test` would run it, or Windows could not check it out. */
const RESERVED = /^(index|test|test-.*|.*[-_]test|con|prn|aux|nul|(com|lpt)\d)$/i;

/** `old` is the file that it is split from. */
export function isTaken(path: string, old: string, tree: FileTree, resolver: Resolver): boolean {
  const [folder, stem] = [folderOf(path), nameOf(path).replace(EXTENSION, '')];
  const describesIt = (name: string): boolean =>
    isDeclarationFile(name) && name.toLowerCase().startsWith(`${stem.toLowerCase()}.d.`);
  // In the folder of `baseUrl`, a file `uuid.ts` would be found by each import of that package.
  const isPackage = (): boolean =>
    isBuiltin(stem) ||
    resolver.packages
      .around(folder)
      .some(
        (owner) => declaredRange(owner.manifest, stem) ?? tree.exists(`${owner.folder}/node_modules/${stem}`),
      );
  const hidesPackage =
    resolver.pathsOf(stem, resolver.originOf(old)).includes(childOf(folder, stem)) && isPackage();
  return RESERVED.test(stem) || hidesPackage || tree.list(folder, describesIt).length > 0;
}
