// `check --format markdown` and `check --summary`.
import type { Report } from '../../analysis/findings/report';
import type { Project } from '../../analysis/project/project';
import { checkMarkdown } from '../../reports/check-markdown';
import type { Arguments } from '../command';
import { HERE, repositoryTop, targetsOf } from '../input';
import { Remedies } from './remedies';
import { Planning } from './planning';

export function summaryOf(report: Report, projects: readonly Project[], args: Arguments): string {
  const remedies = new Remedies(projects, new Planning(args));
  return checkMarkdown(report, {
    folder: repositoryTop(targetsOf(args)),
    here: HERE,
    remedyFor: (finding) => remedies.for(finding),
  });
}
