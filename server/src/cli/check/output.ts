// From a report to what `check` prints.
import type { Report } from '../../analysis/findings/report';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { isAsGrave, type Severity } from '../../protocol/codes';
import { caveats } from '../../reports/caveats';
import { checkResult } from '../../reports/check-json';
import { checkText } from '../../reports/check-text';
import { githubAnnotations } from '../../reports/github';
import { sarif } from '../../reports/sarif';
import type { Arguments } from '../command';
import { HERE, repositoryTop } from '../input';
import { nextCommand } from '../next-command';
import { asJson, styled } from '../terminal';

export interface Checked {
  readonly targets: readonly Target[];
  readonly projects: readonly Project[];
  readonly report: Report;
}

/** Plain data, so that the cache can keep it. */
export interface Output {
  /** For standard error, a line each. */
  readonly notices: readonly string[];
  readonly text: string;
  readonly status: number;
}

export function outputOf(checked: Checked, args: Arguments): Output {
  const { report } = checked;
  const failOn = (args.text('fail-on') ?? 'warning') as Severity | 'never';
  return {
    notices: [
      ...(args.format === 'json' || args.format === 'sarif' ? caveats(report, HERE) : []),
      ...report.notices.map((line) => `${line}.`),
    ],
    text: formatted(checked, args),
    status: Number(failOn !== 'never' && report.findings.some(({ severity }) => isAsGrave(severity, failOn))),
  };
}

function formatted({ targets, projects, report }: Checked, args: Arguments): string {
  switch (args.format) {
    case 'json':
      return asJson(checkResult(report, HERE));
    case 'sarif':
      return JSON.stringify(sarif(report, repositoryTop(targets)));
    case 'github':
      return githubAnnotations(report, repositoryTop(targets));
    default:
      return checkText(report, {
        folder: HERE,
        showAll: args.has('all'),
        styled,
        next: nextCommand(report, projects, args),
      });
  }
}
