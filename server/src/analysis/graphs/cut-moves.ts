// The few classes or files whose move would remove much of a cut between packages or folders. What moves takes along
// all that it uses of the tangle, so its new home depends on no member and can be on no cycle with them.
import { minimumCut, type TangleCut } from '../../algorithms/cut/cut';
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { MoveAdvice } from '../../protocol/spanner';
import { counted, listed, numeral } from '../findings/wording';
import { linksOf } from '../modules/module';
import type { Modules } from '../modules/modules';
import { importsByPlace, unitName } from './cut-targets';
import type { NamedGraph } from './named-graph';
import { type Component, edgesWithin } from './tangles';

interface Workspace {
  readonly modules: Modules;
  readonly kinds: ReadonlySet<EdgeKind>;
}

/** A move is worth telling of if it is of at most so many files, and removes at least so much of the cut. */
const WORTH_MOVING = { files: 5, imports: 3, share: 0.1 };
const [MOST_TRIED, MOST_TOLD] = [4, 2];
/** For the cut after each move that is tried. */
const CUT_BUDGET = 10_000_000;

/** Best first. Nothing for a graph of single files. */
export function worthwhileMoves(
  graph: NamedGraph,
  tangle: Component,
  cut: TangleCut,
  workspace: Workspace,
): MoveAdvice[] {
  const { grouping, kind } = graph;
  if (!grouping) return [];
  const least = Math.max(WORTH_MOVING.imports, WORTH_MOVING.share * cut.size);
  const isInTangle = memoize((file: string) => tangle.members.some((vertex) => grouping.holds(vertex, file)));
  const imports = [...tangle.edges].flatMap((edge) => grouping.importsOf(edge));
  const moves = [...groupBy(imports, ({ link }) => link.target)]
    .filter(([, same]) => same.length >= least)
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([file]) => withAllThatItUses(file, isInTangle, workspace))
    .filter((files) => files !== undefined)
    .slice(0, MOST_TRIED)
    .map((files) => ({ files, left: cutAfterMoving(files, graph, tangle, cut) }))
    .filter(({ left }) => cut.size - left >= least)
    .sort((one, other) => one.left - other.left || one.files.length - other.files.length)
    .filter(
      ({ files }, index, all) =>
        !all.slice(0, index).some((better) => better.files.some((file) => files.includes(file))),
    );

  const home = kind.namesFiles ? 'a new folder beside these' : 'a new package';
  return moves.slice(0, MOST_TOLD).map(({ files, left }) => {
    const [first, ...others] = files.map((file) => unitName(graph, file, workspace.modules));
    return {
      title: `Moving ${first} to ${home} would spare ${numeral(cut.size - left)} of the ${counted(cut.size, 'import')}`,
      detail:
        others.length > 0
          ? `It would take along ${listed(others)}, which it uses`
          : 'It uses nothing else in the tangle',
    };
  });
}

/** The size of a cut that will then do. Other dependencies become cheap to cut, so this can gain more than the old cut shows. */
function cutAfterMoving(
  files: readonly string[],
  graph: NamedGraph,
  tangle: Component,
  cut: TangleCut,
): number {
  const importsLeft = memoize(
    (edge: number) =>
      importsByPlace(graph, edge).filter((own) =>
        own.some(({ file, link }) => !files.includes(file) && !files.includes(link.target)),
      ).length,
  );
  const edges = tangle.edges.filter((edge) => importsLeft(edge) > 0);
  const counts = edges.map((edge) => Math.min(1e6, importsLeft(edge)));
  const { size } = minimumCut(edgesWithin(graph.edges, { ...tangle, edges }), {
    counts,
    workBudget: CUT_BUDGET,
  });
  return Math.min(
    size,
    cut.edges.reduce((sum, edge) => sum + importsLeft(edge), 0),
  );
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
