import type { Report } from '../analysis/findings/report';
import { pathFrom } from './text';

/** What must be said before any result, as the run did not do what was asked of it. */
export function caveats(report: Report, folder: string): string[] {
  const { files, graphs, skipped, unread } = report;
  const lines = skipped.flatMap(({ file, reason, isLeftOut }) =>
    isLeftOut ? `${pathFrom(folder, file)} was skipped: ${reason}.` : [],
  );
  const why =
    unread.length > 0
      ? `Roundtrip does not read ${unread.map(({ language }) => language).join(', ')}.`
      : undefined;
  if (files === 0)
    return [
      `Nothing was analysed: no source or graph file could be read here.${why ? ` ${why}` : ''}`,
      ...lines,
    ];
  const hasSources = graphs.some(
    ({ graph }) => (graph.kind.namesFiles || graph.grouping) && graph.names.length > 0,
  );
  return why && !hasSources ? [`No source file was analysed. ${why}`, ...lines] : lines;
}
