import { isObject, stringsIn } from '../../readers/jsonc';
import { folderOf } from '../../readers/paths';
import { globMatcher } from '../../workspace/ignore-rules';
import type { Module } from '../modules/modules';
import type { Project } from '../project/project';
import type { Sources } from './sources';

/** Where loading really starts: what `entries` lists, then what each package.json names, then the files that nothing imports. */
export function entryPoints(project: Project, modules: readonly Module[], sources: Sources): Set<Module> {
  const isListed = globMatcher(
    project.root,
    project.config.entries.map((glob) => (glob.includes('/') ? glob : `./${glob}`)),
  );
  const scripts = modules.filter(({ language }) => language.name === 'javascript');
  const resolver = scripts.length > 0 ? sources.resolver(scripts[0]) : undefined;
  const packages = new Set(scripts.flatMap(({ path }) => resolver?.packages.around(folderOf(path))[0] ?? []));
  const published = [...packages].flatMap((owner) =>
    ['main', 'module', 'exports', 'bin']
      .flatMap((field) => pathsIn(owner.manifest[field]))
      .flatMap((target) => project.modules.get(resolver?.entry(owner, target) ?? '') ?? []),
  );
  // When only part of the project was read, the rest may import any of it.
  const imported = new Set(modules.flatMap((module) => module.targets.filter((target) => target !== module)));
  const unimported = project.tree.covers(project.root)
    ? modules.filter((module) => !imported.has(module) && project.tree.covers(module.path))
    : [];
  return new Set([...modules.filter(({ path }) => isListed(path)), ...published, ...unimported]);
}

/** The paths in a field, under whatever conditions. A pattern with `*` names no one file. */
function pathsIn(field: unknown): string[] {
  const values = [field];
  for (const value of values)
    if (isObject(value) || Array.isArray(value))
      Object.values(value).forEach((inner: unknown) => values.push(inner));
  return stringsIn(values).filter((path) => !path.includes('*') && !/\.(d\.[cm]?ts|json)$/.test(path));
}
