import { SEVERITIES, type Severity } from '../../analysis/findings/findings';
import { merged, type Report } from '../../analysis/findings/report';
import type { Target } from '../../analysis/project/paths-to-projects';
import { analyseWhole } from '../../analysis/project/run-once';
import type { Arguments, Command } from '../command';
import { caveats } from '../../reports/caveats';
import { checkResult } from '../../reports/check-json';
import { checkText } from '../../reports/check-text';
import { githubAnnotations } from '../../reports/github';
import { sarif } from '../../reports/sarif';
import {
  baselineFlag,
  demandBaseline,
  demandRead,
  HERE,
  located,
  openProjects,
  repositoryTop,
  targetsOf,
  WEIGHT_FLAG,
  withProgress,
} from '../input';
import { notice, print, printJson, styled, UsageError } from '../terminal';

export const command: Command = {
  operands: 'PATH…',
  formats: ['sarif', 'github'],
  flags: {
    'fail-on': {
      choices: ['error', 'warning', 'never'],
      help: 'Exit with 1 for a finding this grave (default warning)',
    },
    'max-length': { value: 'N', help: 'Report only cycles of at most N hops' },
    'no-hazards': { help: 'Do not look for cycles that crash at load' },
    baseline: { value: 'FILE', help: 'Use this file instead of the nearest roundtrip-baseline.json' },
    'no-baseline': { help: 'Report what the baseline accepts too' },
    all: { help: 'List every cycle that was found, not just the shortest few' },
    ...WEIGHT_FLAG,
  },
  run(args) {
    const maxLength =
      args.number('max-length', 'a whole number above 0', (value) => Number.isInteger(value) && value > 0) ??
      Infinity;
    const targets = targetsOf(args);
    const whole = analyse(args, targets);
    const report = {
      ...whole,
      findings: whole.findings.filter(({ on }) => !on || on.cycle.edges.length <= maxLength),
    };
    if (args.format === 'json' || args.format === 'sarif')
      caveats(report, HERE).forEach((line) => notice(line));
    report.notices.forEach((line) => notice(`${line}.`));
    if (args.format === 'json') printJson(checkResult(report, HERE));
    else if (args.format === 'sarif') print(JSON.stringify(sarif(report, repositoryTop(targets))));
    else if (args.format === 'github') print(githubAnnotations(report, repositoryTop(targets)));
    else print(checkText(report, { folder: HERE, showAll: args.has('all'), styled }));

    const failsFrom = SEVERITIES.indexOf((args.text('fail-on') ?? 'warning') as Severity);
    return Number(report.findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= failsFrom));
  },
};

function analyse(args: Arguments, targets: readonly Target[]): Report {
  const projects = openProjects(args, targets, { baseline: !args.has('no-baseline') && baselineFlag(args) });
  for (const project of projects) {
    demandBaseline(project);
    if (project.baselineFile && !project.baseline)
      throw new UsageError(`${args.text('baseline')}: no such file`);
  }
  const report = merged(
    projects.map((project) => withProgress(analyseWhole(project, !args.has('no-hazards'))).report()),
  );
  const named = new Set(targets.map(({ path }) => path));
  const refusal = report.findings.find(
    ({ code, severity, file }) => code === 'unreadable' && severity === 'warning' && named.has(file),
  );
  if (refusal) throw new UsageError(located(refusal.file, refusal));
  for (const file of args.has('weight') ? named : []) {
    const [problem] = projects.flatMap(({ graphFiles }) => graphFiles.weightsOf(file)?.problem ?? []);
    if (problem) throw new UsageError(located(file, problem));
  }
  demandRead(targets, report);
  return report;
}
