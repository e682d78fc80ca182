// From the command line of `check` to a report.
import { merged } from '../../analysis/findings/report';
import { checkProject } from '../../analysis/project/check';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project, ProjectOptions } from '../../analysis/project/project';
import { lazy } from '../../common/lazy';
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

const stagedModule = lazy<typeof import('./staged')>(() => require('./staged'));

/** `prepare` is shown each project before it is opened. */
export function analyse(args: Arguments, prepare?: (project: Project) => void): Checked {
  const targets = targetsOf(args);
  const projects = openToCheck(
    args,
    targets,
    args.has('staged') ? stagedModule().stagedOptions(args, targets) : {},
    prepare,
  );
  const report = merged(projects.map((project) => withProgress(checkProject(project))));
  return accepted({ targets, projects, report }, args);
}

export function openToCheck(
  args: Arguments,
  targets: readonly Target[],
  options: Partial<ProjectOptions>,
  prepare?: (project: Project) => void,
): Project[] {
  // A bad value is refused before the work, not after it.
  maxLengthOf(args);
  // A variable that CI left unset must not turn the comparison off.
  if (args.text('since') === '') throw new UsageError('--since needs a value.');
  const baseline = !args.has('no-baseline') && baselineFlag(args);
  const overrides = {
    since: args.has('no-since') ? '' : (args.text('since') ?? (options.staged && 'HEAD')),
    hazards: args.has('no-hazards') ? false : undefined,
    folders: foldersFlag(args),
  };
  const projects = openProjects(args, targets, { ...options, baseline, overrides }, prepare);
  for (const project of projects) {
    demandBaseline(project);
    if (project.baselineFile && !project.baseline)
      throw new UsageError(`${args.text('baseline')}: no such file`);
  }
  return projects;
}

/** Without the cycles that are too long to be wanted. Throws if something that was named could not be read. */
export function accepted({ targets, projects, report }: Checked, args: Arguments): Checked {
  demandNamedFiles(args, targets, projects);
  demandRead(targets, report);
  const maxLength = maxLengthOf(args);
  const findings = report.findings.filter(({ on }) => !on || on.cycle.edges.length <= maxLength);
  return { targets, projects, report: { ...report, findings } };
}

const maxLengthOf = (args: Arguments): number =>
  args.number('max-length', 'a whole number above 0', (value) => Number.isInteger(value) && value > 0) ??
  Infinity;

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
