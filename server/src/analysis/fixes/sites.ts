import { Lines } from '../../readers/lines';
import type { Sources } from '../hazards/sources';
import { linksOf, type Module } from '../modules/modules';
import type { Project } from '../project/project';
import type { Site } from './fix';

/** By file: the members of its tangle, as of the project's last refresh. */
export function tangleMembers({ current }: Project): Map<Module, ReadonlySet<Module>> {
  const sets =
    current?.tangles.map(
      ({ members }) => new Set(Array.from(members, (vertex) => current.graph.modules[vertex])),
    ) ?? [];
  return new Map(sets.flatMap((members) => Array.from(members, (module) => [module, members] as const)));
}

/** A file's imports that lie on a cycle. */
export function sitesIn(
  project: Project,
  sources: Sources,
  module: Module,
  tangle: ReadonlySet<Module>,
): Site[] {
  const lines = new Lines(sources.text(module));
  return linksOf(module).links.flatMap((link, index) => {
    const target = module.targets[index];
    const isOnCycle = tangle.has(target) && project.kinds.has(link.kind) && !link.ignoredBy;
    return isOnCycle
      ? [{ sources, module, link, target, tangle, offset: lines.startOf(link.span.line) + link.span.column }]
      : [];
  });
}
