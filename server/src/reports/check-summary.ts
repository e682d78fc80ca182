import { coverageLine, isWhole } from '../analysis/findings/coverage';
import { girthWord } from '../analysis/findings/girth-wording';
import { edgesLeftOut, type Report } from '../analysis/findings/report';
import { counted, numeral } from '../analysis/findings/wording';
import { isAsGrave, type Severity } from '../protocol/codes';
import { shownBase } from './comparison';
import { plain, type Style } from './text';

/** The verdict and what it rests on. */
export function summary(report: Report, styled: (style: Style, text: string) => string): string {
  const leftOut = report.graphs.reduce((sum, graph) => sum + edgesLeftOut(graph), 0);
  const budget =
    leftOut > 0
      ? `${counted(leftOut, 'more edge')} on cycles got no diagnostic, as the limit was reached. Every tangle, and its shortest cycle, was still found.\n`
      : '';
  const verdict = plain(verdictOn(report));
  return `${budget}${parentsLine(report)}${verdict && `${styled('bold', verdict)} `}${coverageLine(report)}.`;
}

function parentsLine({ unlisted, graphs }: Report): string {
  const files = unlisted.reduce((sum, { furtherFiles }) => sum + furtherFiles, 0);
  const more = graphs.some(({ tangles }) => tangles.length > 0) ? 'more ' : '';
  return files > 0
    ? `${counted(files, `${more}file is`, `${more}files are`)} on cycles through parent packages. To list those, add: --include parent\n`
    : '';
}

function verdictOn(report: Report): string {
  const { findings, graphs, baselined, comparisons } = report;
  const tangles = graphs.flatMap((graph) => graph.tangles);
  const count = (level: Severity): string =>
    counted(findings.filter(({ severity }) => severity === level).length, level);
  const since = comparisons.length > 0 ? ` since ${shownBase(comparisons[0])}` : '';
  const counts = `${count('error')}, ${count('warning')}${since}`;
  if (tangles.length === 0) {
    // Packages, and imports in functions that are called at load, can make a loading crash without any tangle.
    if (findings.some(({ hazard, severity }) => hazard && isAsGrave(severity, 'warning')))
      return `${counts}.`;
    const isPartial = !isWhole(report) || findings.some(({ code }) => code === 'unreadable');
    const cycles = report.unlisted.length > 0 ? 'other cycles' : 'cycles';
    return report.files > 0 ? `No ${cycles}${isPartial ? ' in what could be read and resolved' : ''}.` : '';
  }
  const girth = tangles.reduce((least, { shortest }) => Math.min(least, shortest.length), Infinity);
  const holder =
    graphs.find((each) => each.tangles.some(({ shortest }) => shortest.length === girth)) ?? graphs[0];
  const quiet = tangles.length - new Set(findings.flatMap(({ on }) => on?.tangle ?? [])).size;
  const allowed = graphs.reduce((sum, graph) => sum + (graph.allowed?.size ?? 0), 0);
  const remarks = [
    ...(allowed > 0 ? [`${numeral(allowed)} allowed`] : []),
    ...(quiet > 0 ? [quietWords(quiet, tangles.length, baselined > 0 || comparisons.length > 0)] : []),
  ].join(', ');
  const accepted = baselined > 0 ? `, ${numeral(baselined)} accepted by the baseline` : '';
  return `${counted(tangles.length, 'tangle')}${remarks && ` (${remarks})`}, ${girthWord(holder.graph)} ${numeral(girth)}: ${counts}${accepted}.`;
}

/** Why some tangles are counted but not listed. */
function quietWords(quiet: number, all: number, hidesOld: boolean): string {
  const which = quiet < all ? `${numeral(quiet)} ` : '';
  return `${which}not listed, as ${hidesOld ? `${quiet === 1 ? 'it has' : 'they have'} no new cycle` : 'a setting or limit leaves out the cycles'}`;
}
