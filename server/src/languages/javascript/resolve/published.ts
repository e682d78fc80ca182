// The source files that a package's manifest offers to its users.
import { folderOf, relativePath } from '../../../common/paths';
import { isDeclarationFile, isTypeScript } from '../dialect';
import { EXTENSION } from '../rewrite/specifiers';
import { type Branch, branchesOf } from './manifest-maps';
import type { Package } from './packages';
import type { Resolver } from './resolver';

const PUBLISHING_FIELDS = ['main', 'module', 'browser', 'source', 'types', 'exports', 'publishConfig'];

const known = new WeakMap<Package['manifest'], Branch[]>();

function branchesIn({ manifest }: Package): Branch[] {
  const branches = known.get(manifest) ?? branchesOf(PUBLISHING_FIELDS.map((field) => manifest[field]));
  known.set(manifest, branches);
  return branches;
}

/** Whether an entry in a manifest around a file stands for it, or for what is built from it. Only the `wanted` entries count. */
export function isNamedInManifest(
  file: string,
  { packages, deno, entries }: Resolver,
  wanted: (branch: Branch) => boolean = () => true,
): boolean {
  return [...packages.around(folderOf(file)), ...deno.around(folderOf(file))].some((owner) =>
    branchesIn(owner)
      .filter(wanted)
      .flatMap(({ target }) => (target?.includes('*') ? filledIn(target, file, owner) : (target ?? [])))
      .some((path) => entries.at(owner, path) === file),
  );
}

/** A pattern with each thing that its `*` might stand for: an end of the file's path, with its extension or without. */
function filledIn(pattern: string, file: string, { folder }: Package): string[] {
  const segments = relativePath(folder, file).split('/');
  return segments
    .map((_, index) => segments.slice(index).join('/'))
    .flatMap((path) => [path, path.replace(EXTENSION, '')])
    .map((ending) => pattern.replaceAll('*', () => ending));
}

/**
 * Whether a package offers a file's code through a pattern. One such as `"./*": "./*"` only opens the package as if it had
 * no `exports`, and so offers nothing that has yet to be compiled.
 */
export function isPublishedByPattern(file: string, resolver: Resolver): boolean {
  return isNamedInManifest(file, resolver, ({ conditions, target = '' }) => {
    const isForTypes = isDeclarationFile(target) || conditions.includes('types');
    return target.includes('*') && !isForTypes && !(conditions.includes(target) && isTypeScript(file));
  });
}

/** The files that the manifests around a folder name outright. */
export function publishedAround(folder: string, { packages, deno, entries }: Resolver): string[] {
  return [...packages.around(folder), ...deno.around(folder)].flatMap((owner) =>
    branchesIn(owner).flatMap(({ target }) =>
      target === undefined || target.includes('*') || isDeclarationFile(target)
        ? []
        : (entries.at(owner, target) ?? []),
    ),
  );
}
