// Importing `a.b.c` loads the packages `a` and `a.b` first. One that holds the importer too has begun to load by then.
// Any other is loaded by that import, which makes an edge of the kind `parent`.
import type { Link } from '../../languages/language';
import type { Module } from './module';
import type { ModuleIndex } from './modules';

const NONE: readonly Module[] = [];

/** The packages that load before a module whoever imports it, outermost first. */
export const packagesAbove = (index: ModuleIndex, module: Module): readonly Module[] =>
  index
    .linker(module)
    .packagesAbove?.(module.path)
    .flatMap((path) => index.get(path) ?? []) ?? NONE;

/** The packages that `importer` loads on its way to the file `target`, outermost first. */
export function parentsLoaded(index: ModuleIndex, importer: Module, target: string): string[] {
  const linker = index.linker(importer);
  const own = linker.packagesAbove?.(importer.path);
  const above = (own && linker.packagesAbove?.(target)) ?? [];
  return above.filter((file) => file !== importer.path && !own?.includes(file));
}

export interface ParentLink extends Link {
  /** The import that loads it. */
  readonly cause: Link;
}

/** `links`, and for each package that they load but do not name, a link at the first import that does so. */
export function withParents(
  index: ModuleIndex,
  importer: Module,
  links: readonly Link[],
): readonly (Link | ParentLink)[] {
  if (!index.linker(importer).packagesAbove) return links;
  const counted = links.filter(({ ignoredBy }) => !ignoredBy);
  const loaded = new Set(counted.flatMap(({ kind, target }) => (kind === 'load' ? target : [])));
  const parents: ParentLink[] = [];
  // A type checker does not run the packages on the way.
  for (const cause of links.filter(({ kind }) => kind !== 'type'))
    for (const target of parentsLoaded(index, importer, cause.target)) {
      if (loaded.has(target) || !index.get(target)) continue;
      if (cause.kind === 'load' && !cause.ignoredBy) loaded.add(target);
      parents.push({ ...cause, kind: 'parent', target, cause });
    }
  return [...links, ...parents];
}
