// From the paths on the command line to projects.
import type { Coverage } from '../analysis/findings/coverage';
import { counted, numeral } from '../analysis/findings/wording';
import type { Place } from '../analysis/graphs/named-graph';
import { projectsFor, type Target, targetOf, workingFolder } from '../analysis/project/paths-to-projects';
import type { Project, ProjectOptions } from '../analysis/project/project';
import type { Problem } from '../common/edge';
import { childOf, isInside, resolvePath } from '../common/paths';
import type { Steps } from '../common/steps';
import { scanOnSecondThread } from '../jobs/scan-ahead';
import { formatNamed, GRAPH_FORMATS } from '../readers/graph-files/formats';
import { pathFrom, placeFrom } from '../reports/text';
import { given, nearestHolding } from '../workspace/config';
import { fromNative, realPath } from '../workspace/disk';
import type { Arguments } from './command';
import { progress, UsageError } from './terminal';

/** What file names in the output are relative to. */
export const HERE = workingFolder();

export const shownPath = (file: string): string => pathFrom(HERE, file);
export const shownPlace = (place: Place): string => placeFrom(HERE, place);
export const located = (file: string, { span, message }: Problem): string =>
  `${shownPlace({ file, span })}: ${message}`;

/** As one word of a shell command, and never a flag. */
export const shellWord = (text: string): string =>
  /^[\w./@+,][\w./@+,=-]*$/.test(text) ? text : `'${text.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;

/** What follows a command's name to give it that path. */
export const pathOperand = (path: string): string => (path === '.' ? '' : ` ${shellWord(path)}`);

export function withProgress<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) {
      progress();
      return step.value;
    }
    const { value } = step;
    if (value && value.done % 64 === 0)
      progress(() => `Reading ${numeral(value.done)} of ${counted(value.total, 'file')}`);
  }
}

export function targetsOf(args: Arguments): Target[] {
  const format = args.text('input-format');
  if (format !== undefined && !formatNamed(format)) {
    throw new UsageError(
      `--input-format must be one of ${GRAPH_FORMATS.map(({ name }) => name)
        .sort()
        .join(', ')}, not "${format}".`,
    );
  }
  return args.paths.map((path) => targetOf(path, format));
}

/** Projects with their configuration read and their files listed. */
export function openProjects(
  args: Arguments,
  targets: readonly Target[],
  options: Omit<ProjectOptions, 'root' | 'scope' | 'named'> = {},
  prepare?: (project: Project) => void,
): Project[] {
  const { include } = args;
  const projects = projectsFor(targets, {
    baseline: false,
    scanAhead: scanOnSecondThread,
    ...options,
    // Only `check` compares with a ref, and preparing for that slows the reading.
    overrides: given({ include, since: '', ...options.overrides }),
    inputFormat: args.text('input-format'),
    weight: args.text('weight'),
  });
  for (const project of projects) {
    prepare?.(project);
    withProgress(project.open());
    demandConfig(project);
  }
  return projects;
}

export function demandConfig({ root, configName, configProblem }: Project): void {
  if (configProblem) throw new UsageError(located(childOf(root, configName), configProblem));
}

/** What a code host takes paths to be relative to: the repository that the user stands in, or else the one being analysed. */
export function repositoryTop([{ path }]: readonly Target[]): string {
  const here = nearestHolding('.git', HERE);
  return path === '-' || (here && isInside(path, here))
    ? (here ?? HERE)
    : (nearestHolding('.git', path) ?? HERE);
}

export const foldersFlag = (args: Arguments): true | undefined => args.has('folders') || undefined;

export function baselineFlag(args: Arguments): string | undefined {
  const written = args.text('baseline');
  return written === undefined ? undefined : realPath(resolvePath(HERE, fromNative(written)));
}

/** A baseline that cannot be read is never treated as an empty one. */
export function demandBaseline({ baselineFile, problems }: Project): void {
  const problem = baselineFile && problems.get(baselineFile);
  if (problem) throw new UsageError(located(baselineFile, problem));
}

/** A path that was named must be readable. */
export function demandRead(targets: readonly Target[], { skipped }: Coverage): void {
  const failure = skipped.find(
    ({ file, isLeftOut }) => !isLeftOut && targets.some(({ path }) => path === file),
  );
  if (failure) throw new UsageError(`${shownPath(failure.file)} could not be read: ${failure.reason}`);
}
