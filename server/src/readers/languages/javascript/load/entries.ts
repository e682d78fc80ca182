import { isObject, stringsIn } from '../../../jsonc';
import { folderOf } from '../../../paths';
import type { Resolver } from '../resolve/resolver';

/** What each package.json names. */
export function entryPoints(resolver: Resolver, files: readonly string[]): string[] {
  const packages = new Set(files.flatMap((file) => resolver.packages.around(folderOf(file))[0] ?? []));
  return [...packages].flatMap((owner) =>
    ['main', 'module', 'exports', 'bin']
      .flatMap((field) => pathsIn(owner.manifest[field]))
      .flatMap((target) => resolver.entry(owner, target) ?? []),
  );
}

/** The paths in a field, under whatever conditions. A pattern with `*` names no one file. */
function pathsIn(field: unknown): string[] {
  const values = [field];
  for (const value of values)
    if (isObject(value) || Array.isArray(value))
      Object.values(value).forEach((inner: unknown) => values.push(inner));
  return stringsIn(values).filter((path) => !path.includes('*') && !/\.(d\.[cm]?ts|json)$/.test(path));
}
