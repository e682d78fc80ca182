// From a report to what `check` prints.
import type { Report } from '../../analysis/findings/report';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { lazy } from '../../common/lazy';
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

const gitlabModule = lazy<typeof import('../../reports/gitlab')>(() => require('../../reports/gitlab'));
const othersModule = lazy<typeof import('../commands/others')>(() => require('../commands/others'));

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
  /** For the file after `--summary`. */
  readonly summary?: string;
  readonly status: number;
}

export function outputOf(checked: Checked, args: Arguments): Output {
  const { report } = checked;
  const failOn = (args.text('fail-on') ?? 'warning') as Severity | 'never';
  const text = formatted(checked, args);
  return {
    notices: [
      ...(['json', 'sarif', 'gitlab'].includes(args.format) ? caveats(report, HERE) : []),
      ...report.notices.map((line) => `${line}.`),
    ],
    text,
    ...(args.has('summary') && { summary: args.format === 'markdown' ? text : markdown(checked, args) }),
    status: Number(failOn !== 'never' && report.findings.some(({ severity }) => isAsGrave(severity, failOn))),
  };
}

const markdown = ({ report, projects }: Checked, args: Arguments): string =>
  othersModule().summaryModule().summaryOf(report, projects, args);

function formatted(checked: Checked, args: Arguments): string {
  const { targets, projects, report } = checked;
  switch (args.format) {
    case 'json':
      return asJson(checkResult(report, HERE));
    case 'sarif':
      return JSON.stringify(sarif(report, repositoryTop(targets)));
    case 'github':
      return githubAnnotations(report, repositoryTop(targets));
    case 'gitlab':
      return JSON.stringify(gitlabModule().codeQuality(report, repositoryTop(targets)));
    case 'markdown':
      return markdown(checked, args);
    default:
      return checkText(report, {
        folder: HERE,
        showAll: args.has('all'),
        styled,
        next: nextCommand(report, projects, args),
      });
  }
}
