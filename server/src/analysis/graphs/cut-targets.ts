// The cut between folders or packages, by what is imported.
import { groupBy } from '../../common/group-by';
import { nameOf } from '../../common/paths';
import { counted, vertexName } from '../findings/wording';
import type { Modules } from '../modules/modules';
import type { Imported, NamedGraph } from './named-graph';

/** The imports of a cut that lead to one file, or to one folder where a language imports those. */
export interface CutTarget {
  readonly name: string;
  /** The folder or package that holds it. */
  readonly vertex: number;
  readonly imports: readonly Imported[];
}

/** The most imported first. A wildcard, which leads to many files, counts once. */
export function cutTargets(graph: NamedGraph, cut: Iterable<number>, modules: Modules): CutTarget[] {
  const written = [...cut].flatMap((edge) =>
    importsByPlace(graph, edge).map(([imported, ...others]) => {
      const { target, specifier } = imported.link;
      const isOfMany = others.length > 0 || modules.get(target)?.language.importsFolders;
      return {
        name: isOfMany ? specifier : unitName(graph, target, modules),
        vertex: graph.edges.to[edge],
        imported,
      };
    }),
  );
  return Array.from(groupBy(written, ({ name, vertex }) => `${vertex} ${name}`).values(), (same) => ({
    name: same[0].name,
    vertex: same[0].vertex,
    imports: same.map(({ imported }) => imported),
  })).sort((one, other) => other.imports.length - one.imports.length);
}

export const importsByPlace = (graph: NamedGraph, edge: number): Imported[][] => [
  ...groupBy(graph.grouping?.importsOf(edge) ?? [], ({ link }) => link.span).values(),
];

/** Between packages, `Validate.java` is known as `Validate`. */
export function unitName(graph: NamedGraph, file: string, { shortName }: Modules): string {
  const name = shortName(file);
  return graph.kind.namesFiles || name !== nameOf(file) ? name : name.replace(/\.\w+$/, '');
}

/** As in "17 imports of Validate, in org.jsoup.helper". */
export function targetWords(graph: NamedGraph, { name, vertex, imports }: CutTarget): string {
  const holder = vertexName(graph, vertex);
  return `${counted(imports.length, 'import')} of ${name}${name.includes(holder) ? '' : `, in ${holder}`}`;
}
