import { globMatcher } from '../../workspace/ignore-rules';
import type { Module } from '../modules/module';
import type { Project } from '../project/project';

/** Where loading really starts: what `entries` lists, then what each package.json names, then the files that nothing imports. */
export function entryPoints(project: Project, modules: readonly Module[]): Set<Module> {
  const isListed = globMatcher(
    project.root,
    project.config.entries.map((glob) => (glob.includes('/') ? glob : `./${glob}`)),
  );
  const published = [...new Set(modules.map(({ entry }) => entry))].flatMap((entry) => {
    const own = modules.filter((module) => module.entry === entry);
    const files = project.modules.linker(own[0]).entryPoints?.(own.map(({ path }) => path)) ?? [];
    return files.flatMap((file) => project.modules.get(file) ?? []);
  });
  // When only part of the project was read, the rest may import any of it.
  const imported = new Set(modules.flatMap((module) => module.targets.filter((target) => target !== module)));
  const unimported = project.tree.covers(project.root)
    ? modules.filter((module) => !imported.has(module) && project.tree.covers(module.path))
    : [];
  return new Set([...modules.filter(({ path }) => isListed(path)), ...published, ...unimported]);
}
