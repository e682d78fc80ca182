import { coverageLine, isWhole, mergedCoverage, unreadFiles } from '../analysis/findings/coverage';
import type { Finding } from '../analysis/findings/findings';
import { girthSoFar } from '../analysis/findings/girth-wording';
import { nameOf } from '../common/paths';
import type { Status } from '../protocol/workspace';
import type { Folder } from './background';

export function statusOf(folders: readonly Folder[], scanning: boolean): Status {
  const coverage = mergedCoverage(folders.map(({ report }) => report));
  const ofCode = folders.flatMap(({ report }) => report.graphs).filter(({ graph }) => graph.kind.label);
  const girth = ofCode
    .flatMap(({ tangles }) => tangles)
    .reduce((least, { shortest }) => Math.min(least, shortest.length), Infinity);
  // Folders that import one another each find the tangle they share.
  const tangles = new Set(
    folders.flatMap(({ path, report }) =>
      report.graphs.flatMap(({ graph, tangles }) =>
        tangles.map(
          ({ members }) =>
            `${graph.kind.label && !graph.kind.namesFiles ? path : ''} ${graph.id} ${graph.names[members[0]]}`,
        ),
      ),
    ),
  );
  const count = (isCounted: (finding: Finding) => boolean): number =>
    new Set(
      folders
        .flatMap(({ report }) => report.findings.filter(isCounted))
        .map(({ file, span }) => `${span.line}:${span.column} ${file}`),
    ).size;
  const searched = folders
    .flatMap(({ report }) => report.graphs)
    .filter(({ tangles }) => tangles.some(({ girthSearch }) => girthSearch));
  const refining = searched.find(({ tangles }) => tangles.some(({ girthSearch }) => girthSearch?.isRefining));
  const large = refining ?? searched.at(0);
  return {
    scanning,
    crashes: count(({ code }) => code === 'load-crash'),
    newCycles: count(({ culprit }) => culprit !== undefined),
    files: coverage.files,
    tangles: tangles.size,
    girth: girth < Infinity ? girth : null,
    largeGraph: large && {
      name: nameOf(large.graph.id),
      girth: girthSoFar(large.graph, large.tangles),
      isRefining: large === refining,
    },
    unresolved: coverage.unresolved.length,
    skipped: coverage.skipped.length,
    unread: unreadFiles(coverage),
    summary: coverageLine(coverage),
    isWhole: isWhole(coverage),
  };
}
