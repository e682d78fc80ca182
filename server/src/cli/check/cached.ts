// `check --cache`.
import { RunCache } from '../../analysis/cache/run-cache';
import type { Project } from '../../analysis/project/project';
import { lazy } from '../../common/lazy';
import { buildId } from '../../jobs/bundle-file';
import { reasonFor } from '../../workspace/disk';
import type { Arguments } from '../command';
import { isColoured } from '../terminal';
import type { Checked, Output } from './output';

const analyseModule = lazy<typeof import('./analyse')>(() => require('./analyse'));
const outputModule = lazy<typeof import('./output')>(() => require('./output'));

/** Runs that differ in these do different work, so each gets a file of its own and spoils no other's. */
const keyOf = (args: Arguments): string =>
  JSON.stringify([
    process.cwd(),
    args.paths,
    args.text('include'),
    ...['since', 'staged', 'no-hazards', 'folders'].map((flag) => args.has(flag)),
  ]);

/** A single file is checked within a wider project, and a comparison reads git. The cache sees neither. */
const restsOnFilesAlone = ({ targets, projects }: Checked): boolean =>
  targets.every(({ kind }) => kind === 'folder') && projects.every(({ config }) => config.since === '');

/** The cache knows files as the disk has them. */
const readsDisk = ({ options }: Project): boolean => !options.staged?.hasUnstagedChanges;

export function checkWithCache(args: Arguments): Output {
  const cache = new RunCache<Output>(keyOf(args), buildId());
  const question = JSON.stringify([args.argv, isColoured()]);
  const known = cache.answerTo(question);
  if (known) return known;

  const checked = cache.observe(() =>
    analyseModule().analyse(args, (project) => readsDisk(project) && cache.attachTo(project)),
  );
  const output = cache.observe(() => outputModule().outputOf(checked, args));
  if (!checked.projects.every(readsDisk)) return output;
  try {
    cache.save(restsOnFilesAlone(checked) ? { question, output } : undefined);
    return output;
  } catch (error) {
    const notice = `The cache could not be written: ${reasonFor(error).reason}.`;
    return { ...output, notices: [...output.notices, notice] };
  }
}
