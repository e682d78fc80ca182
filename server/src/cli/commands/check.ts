import { isAsGrave, type Severity } from '../../protocol/codes';
import { merged, type Report } from '../../analysis/findings/report';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { checkProject } from '../../analysis/project/check';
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
  FOLDERS_FLAG,
  foldersFlag,
  HERE,
  located,
  openProjects,
  repositoryTop,
  targetsOf,
  WEIGHT_FLAG,
  withProgress,
} from '../input';
import { nextCommand } from '../next-command';
import { notice, print, printJson, styled, UsageError } from '../terminal';

export const command: Command = {
  operands: 'PATH…',
  formats: ['sarif', 'github'],
  flags: {
    'fail-on': {
      choices: ['error', 'warning', 'never'],
      help: 'Exit with 1 for a finding this grave (default warning)',
    },
    since: { value: 'REF', help: 'Report only what is new since HEAD left this git ref' },
    'no-since': { help: 'Set aside the ref that roundtrip.json gives' },
    'max-length': { value: 'N', help: 'Report only cycles of at most N hops' },
    'no-hazards': { help: 'Do not look for cycles that crash at load' },
    ...FOLDERS_FLAG,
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
    const { projects, report: whole } = analyse(args, targets);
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
    else
      print(
        checkText(report, {
          folder: HERE,
          showAll: args.has('all'),
          styled,
          next: nextCommand(report, projects, args),
        }),
      );

    const failOn = (args.text('fail-on') ?? 'warning') as Severity | 'never';
    return Number(failOn !== 'never' && report.findings.some(({ severity }) => isAsGrave(severity, failOn)));
  },
};

function analyse(args: Arguments, targets: readonly Target[]): { projects: Project[]; report: Report } {
  // A variable that CI left unset must not turn the comparison off.
  if (args.text('since') === '') throw new UsageError('--since needs a value.');
  const projects = openProjects(args, targets, {
    baseline: !args.has('no-baseline') && baselineFlag(args),
    overrides: {
      since: args.has('no-since') ? '' : args.text('since'),
      hazards: args.has('no-hazards') ? false : undefined,
      folders: foldersFlag(args),
    },
  });
  for (const project of projects) {
    demandBaseline(project);
    if (project.baselineFile && !project.baseline)
      throw new UsageError(`${args.text('baseline')}: no such file`);
  }
  const report = merged(projects.map((project) => withProgress(checkProject(project))));
  const named = new Set(targets.map(({ path }) => path));
  // A named file that cannot be read is refused even if that is old, or its diagnostic is turned off.
  const refusal = (targets.some(({ kind }) => kind !== 'folder') ? projects : [])
    .flatMap((project) => project.wholeReport().findings)
    .find(({ code, severity, file }) => code === 'unreadable' && severity === 'warning' && named.has(file));
  if (refusal) throw new UsageError(located(refusal.file, refusal));
  for (const file of args.has('weight') ? named : []) {
    const [problem] = projects.flatMap(({ graphFiles }) => graphFiles.weightsOf(file)?.problem ?? []);
    if (problem) throw new UsageError(located(file, problem));
  }
  demandRead(targets, report);
  return { projects, report };
}
