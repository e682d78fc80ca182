// From the command line of `check` to a report.
import { merged, type Report } from '../../analysis/findings/report';
import { checkProject } from '../../analysis/project/check';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import type { Arguments } from '../command';
import {
  baselineFlag,
  demandBaseline,
  demandRead,
  foldersFlag,
  located,
  openProjects,
  targetsOf,
  withProgress,
} from '../input';
import { UsageError } from '../terminal';
import type { Checked } from './output';

/** `prepare` is shown each project before it is opened. */
export function analyse(args: Arguments, prepare?: (project: Project) => void): Checked {
  const isShortEnough = lengthFilter(args);
  const targets = targetsOf(args);
  // A variable that CI left unset must not turn the comparison off.
  if (args.text('since') === '') throw new UsageError('--since needs a value.');
  const options = {
    baseline: !args.has('no-baseline') && baselineFlag(args),
    isWatched: args.has('watch'),
    overrides: {
      since: args.has('no-since') ? '' : args.text('since'),
      hazards: args.has('no-hazards') ? false : undefined,
      folders: foldersFlag(args),
    },
  };
  const projects = openProjects(args, targets, options, prepare);
  for (const project of projects) {
    demandBaseline(project);
    if (project.baselineFile && !project.baseline)
      throw new UsageError(`${args.text('baseline')}: no such file`);
  }
  const report = merged(projects.map((project) => withProgress(checkProject(project))));
  demandNamedFiles(args, targets, projects);
  demandRead(targets, report);
  return { targets, projects, report: isShortEnough(report) };
}

/** Leaves out the cycles that are longer than `--max-length`. */
export function lengthFilter(args: Arguments): (report: Report) => Report {
  const maxLength =
    args.number('max-length', 'a whole number above 0', (value) => Number.isInteger(value) && value > 0) ??
    Infinity;
  return (report) => ({
    ...report,
    findings: report.findings.filter(({ on }) => !on || on.cycle.edges.length <= maxLength),
  });
}

/** A named file that cannot be read is refused even if that is old, or its diagnostic is turned off. */
function demandNamedFiles(args: Arguments, targets: readonly Target[], projects: readonly Project[]): void {
  const named = new Set(targets.map(({ path }) => path));
  const refusal = (targets.some(({ kind }) => kind !== 'folder') ? projects : [])
    .flatMap((project) => project.wholeReport().findings)
    .find(({ code, severity, file }) => code === 'unreadable' && severity === 'warning' && named.has(file));
  if (refusal) throw new UsageError(located(refusal.file, refusal));
  for (const file of args.has('weight') ? named : []) {
    const [problem] = projects.flatMap(({ graphFiles }) => graphFiles.weightsOf(file)?.problem ?? []);
    if (problem) throw new UsageError(located(file, problem));
  }
}
