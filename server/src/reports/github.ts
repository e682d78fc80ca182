import { type Finding, fullMessage } from '../analysis/findings/findings';
import { folded } from '../analysis/findings/focus';
import { coverageLine } from '../analysis/findings/coverage';
import type { Report } from '../analysis/findings/report';
import { caveats } from './caveats';
import { removedLine } from './comparison';
import { pathFrom, plain } from './text';

const COMMANDS = { error: 'error', warning: 'warning', information: 'notice', hint: 'notice' };

/** The runner undoes these escapes. Without them, a name could end the annotation and start a command. */
const data = (text: string): string => plain(text.replace(/[%\r\n]/g, encodeURIComponent));
const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);

function annotation(finding: Finding, folder: string): string {
  const { severity, code, file, span } = finding;
  const [line, column] = [span.line + 1, span.column + 1];
  return `::${COMMANDS[severity]} file=${property(pathFrom(folder, file))},line=${line},col=${column},endColumn=${column + span.length},title=Roundtrip ${code}::${data(fullMessage(finding))}`;
}

/** GitHub Actions workflow commands, one annotation a line. `folder` must be the top of the repository. */
export function githubAnnotations(report: Report, folder: string): string {
  const skipped = report.skipped
    .filter(({ isLeftOut }) => !isLeftOut)
    .map(
      ({ file, reason }) =>
        `::notice file=${property(pathFrom(folder, file))},title=Roundtrip skipped::${data(reason)}`,
    );
  return [
    ...caveats(report, folder).map((line) => `::notice title=Roundtrip::${data(line)}`),
    ...folded(report.findings).map((finding) => annotation(finding, folder)),
    ...skipped,
    ...report.comparisons.flatMap((each) => removedLine(each) ?? []).map(plain),
    `${coverageLine(report)}.`,
  ].join('\n');
}
