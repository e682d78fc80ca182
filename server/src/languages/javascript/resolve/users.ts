// Who can import a file: anyone who installs its package, or only the code of its own workspace.
import { folderOf, relativePath } from '../../../common/paths';
import { isNamedInManifest } from './published';
import type { Resolver } from './resolver';

const LIBRARY_FIELDS = [
  'main',
  'module',
  'browser',
  'types',
  'typings',
  'files',
  'publishConfig',
  'peerDependencies',
];

/** The folder that holds all the code which can import a file. Nothing if that is not known, or anyone can. */
export function usersFolderOf(file: string, resolver: Resolver): string | undefined {
  const { packages, deno } = resolver;
  const around = packages.around(folderOf(file));
  // A manifest without a name may only be there to say `"type"`, for a folder of the package above.
  const owner = around.find(({ manifest }) => manifest.name !== undefined) ?? around.at(-1);
  if (!owner)
    return isNamedInManifest(file, resolver) ? undefined : deno.around(folderOf(file)).at(-1)?.folder;

  const { name, private: isPrivate, main, exports } = owner.manifest;
  // An application often has a name and no `private`, but says nothing of what it offers.
  const isLibrary =
    LIBRARY_FIELDS.some((field) => field in owner.manifest) ||
    resolver.entries.at(owner, 'index.js') !== undefined;
  const offersEveryFile = name !== undefined && isPrivate !== true && exports === undefined && isLibrary;
  // Node, and hosts of functions, take this for the entry point of a package that names none.
  const isIndex = main === undefined && /^(src\/)?index\.\w+$/.test(relativePath(owner.folder, file));
  if (offersEveryFile || isIndex || isNamedInManifest(file, resolver)) return undefined;
  return (around.findLast(({ folder }) => packages.isWorkspaceTop(folder)) ?? owner).folder;
}
