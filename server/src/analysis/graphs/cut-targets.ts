// The cut between folders or packages, by what is imported. Often one class or file is behind much of it.
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { nameOf } from '../../common/paths';
import type { MoveAdvice } from '../../protocol/spanner';
import { counted, listed, numeral, shortNames } from '../findings/wording';
import { linksOf } from '../modules/module';
import type { Modules } from '../modules/modules';
import type { Imported, NamedGraph } from './named-graph';
import type { Component } from './tangles';

/** The imports of a cut that lead to one file, or to one folder where a language imports those. */
export interface CutTarget {
  readonly name: string;
  /** The folder or package that holds it. */
  readonly vertex: number;
  readonly imports: readonly Imported[];
}

interface Workspace {
  readonly modules: Modules;
  readonly kinds: ReadonlySet<EdgeKind>;
}

/** A move is worth telling of if it takes along at most so many files, and removes at least so much of the cut. */
const WORTH_MOVING = { files: 5, imports: 3, share: 0.1 };
const MOST_MOVES = 3;

/** The most imported first. A wildcard, which leads to many files, counts once. */
export function cutTargets(graph: NamedGraph, cut: Iterable<number>, { modules }: Workspace): CutTarget[] {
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

const importsByPlace = (graph: NamedGraph, edge: number): Imported[][] => [
  ...groupBy(graph.grouping?.importsOf(edge) ?? [], ({ link }) => link.span).values(),
];

/** Between packages, `Validate.java` is known as `Validate`. */
function unitName(graph: NamedGraph, file: string, { shortName }: Modules): string {
  const name = shortName(file);
  return graph.kind.namesFiles || name !== nameOf(file) ? name : name.replace(/\.\w+$/, '');
}

/** As in "17 imports of Validate, in org.jsoup.helper". */
export function targetWords(graph: NamedGraph, { name, vertex, imports }: CutTarget): string {
  const [holder] = shortNames(graph, [vertex]);
  return `${counted(imports.length, 'import')} of ${name}${name.includes(holder.replace(/^…/, '')) ? '' : `, in ${holder}`}`;
}

/**
 * The few moves that would remove much of a tangle's cut. What moves takes along all that it uses of the
 * tangle, so its new home depends on no member and can be on no cycle with them.
 */
export function worthwhileMoves(
  graph: NamedGraph,
  tangle: Component,
  cut: Iterable<number>,
  workspace: Workspace,
): MoveAdvice[] {
  const imports = [...cut].flatMap((edge) => importsByPlace(graph, edge));
  const isInTangle = (file: string): boolean =>
    tangle.members.some((vertex) => graph.grouping?.holds(vertex, file));
  const importsOf = (files: readonly string[]): number =>
    imports.filter((own) => own.every(({ link }) => files.includes(link.target))).length;
  const least = Math.max(WORTH_MOVING.imports, WORTH_MOVING.share * imports.length);
  const moves = [...groupBy(imports, ([{ link }]) => link.target)]
    .filter(([, same]) => same.length >= least)
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([file]) => withAllThatItUses(file, isInTangle, workspace))
    .filter((files) => files !== undefined)
    .filter((files) => importsOf(files) >= least);

  const home = graph.kind.namesFiles ? 'a new folder beside these' : 'a new package';
  return moves.slice(0, MOST_MOVES).map((files) => {
    const [first, ...others] = files.map((file) => unitName(graph, file, workspace.modules));
    return {
      title: `Moving ${first} to ${home} would remove ${numeral(importsOf(files))} of the ${counted(imports.length, 'import')}`,
      detail:
        others.length > 0
          ? `It would take along ${listed(others)}, which it uses`
          : 'It uses nothing else in the tangle',
    };
  });
}

/** Nothing if that is too many files, or if its language does not say which file of a folder is meant. */
function withAllThatItUses(
  start: string,
  isInTangle: (file: string) => boolean,
  { modules, kinds }: Workspace,
): string[] | undefined {
  const files = new Set([start]);
  for (const file of files) {
    const module = modules.get(file);
    if (!module || module.language.importsFolders || files.size > WORTH_MOVING.files) return undefined;
    const { links, neighbours = [] } = linksOf(module);
    const used = [...links.flatMap(({ kind, target }) => (kinds.has(kind) ? target : [])), ...neighbours];
    for (const other of used.filter(isInTangle)) files.add(other);
  }
  return [...files];
}
