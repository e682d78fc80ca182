// `check --watch`: one whole report, and then what each change to the files does to it.
import { setTimeout as sleep } from 'node:timers/promises';
import { merged, type Report } from '../../analysis/findings/report';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { analyseWhole } from '../../analysis/project/run-once';
import { History } from '../../analysis/project/since';
import { memoize } from '../../common/memoize';
import { folderOf, isInside } from '../../common/paths';
import type { Steps } from '../../common/steps';
import { changesText } from '../../reports/check-changes';
import { kindAt } from '../../workspace/disk';
import { Watcher } from '../../workspace/watcher';
import type { Arguments } from '../command';
import { demandBaseline, demandConfig, HERE, targetsOf, withProgress } from '../input';
import { notice, print, styled, UsageError } from '../terminal';
import { accepted, openToCheck } from './analyse';
import { type Checked, outputOf } from './output';

/** Long enough to gather the events of one save or checkout. */
const QUIET_MS = 50;
/** A file that never stops changing, such as a log, must not hold up the answer. */
const MOST_WAITS = 20;

/** The paths at which something has happened. */
class Changes {
  private paths = new Set<string>();
  private count = 0;
  private wake?: () => void;

  readonly add = (path: string): void => {
    this.paths.add(path);
    this.count++;
    this.wake?.();
  };

  /** Waits for some, and then until no more come. */
  async next(): Promise<ReadonlySet<string>> {
    if (this.paths.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    for (let waits = 0, seen = 0; seen !== this.count && waits < MOST_WAITS; waits++) {
      seen = this.count;
      await sleep(QUIET_MS);
    }
    const { paths } = this;
    this.paths = new Set();
    return paths;
  }
}

/** It ends only by a signal, or if the first check fails. */
export async function watch(args: Arguments): Promise<never> {
  if (args.has('cache'))
    throw new UsageError('--watch keeps its work in memory, so it does not go with --cache.');
  if (args.has('staged')) throw new UsageError('--watch follows the disk, so it does not go with --staged.');
  const targets = targetsOf(args);
  if (targets.some(({ path }) => path === '-')) throw new UsageError('--watch cannot follow standard input.');
  const changes = new Changes();
  const tops = targets.flatMap(({ path, kind }) => (kind === 'folder' ? path : []));
  const watcher = new Watcher(tops, changes.add);
  try {
    for (const { path, kind } of targets) if (kind !== 'folder') watcher.watch(folderOf(path));
    const projects = openToCheck(args, targets, { isWatched: true, folders: watcher });
    let last = checkAgain(args, targets, projects);
    printWhole(last, args);
    notice('Watching for changes. Press Ctrl+C to stop.');
    for (let failure: string | undefined; ;) {
      const touched = await changes.next();
      for (const project of projects) for (const path of touched) project.touch(path);
      try {
        const now = checkAgain(args, targets, projects);
        printChanges(last, now, touched, args);
        if (failure) notice('The check runs again.');
        [last, failure] = [now, undefined];
      } catch (error) {
        // A settings file is often broken while it is being edited.
        const { message } = error as Error;
        if (message !== failure) notice(`roundtrip: ${message}`);
        failure = message;
      }
    }
  } finally {
    watcher.close();
  }
}

const historyOf = memoize((project: Project) => new History(project));

function checkAgain(args: Arguments, targets: readonly Target[], projects: readonly Project[]): Checked {
  function* reportOn(project: Project): Steps<Report> {
    // The entry points around a single file are no part of its project, which is not told when they change.
    if (targets.some(({ kind }) => kind === 'source')) project.hazards.outdate();
    yield* analyseWhole(project);
    demandConfig(project);
    demandBaseline(project);
    if (project.config.since) yield* historyOf(project).refresh(true);
    else if (project.bases.length > 0) project.bases = [];
    return project.report();
  }
  const report = merged(projects.map((project) => withProgress(reportOn(project))));
  return accepted({ targets, projects, report }, args);
}

function printWhole(checked: Checked, args: Arguments): void {
  const { notices, text } = outputOf(checked, args);
  notices.forEach((line) => notice(line));
  print(text);
}

/** Not git's own files, an editor's temporary ones, or what goes on around the workspace. */
function worthNaming(touched: ReadonlySet<string>, { projects }: Checked): Set<string> {
  const own = [...touched].filter(
    (path) => !/\/\.git(\/|$)/.test(path) && projects.some(({ root }) => isInside(path, root)),
  );
  const present = own.filter(kindAt);
  return new Set(present.length > 0 ? present : own);
}

function printChanges(last: Checked, now: Checked, touched: ReadonlySet<string>, args: Arguments): void {
  if (args.format !== 'text') {
    if (outputOf(now, args).text !== outputOf(last, args).text) printWhole(now, args);
    return;
  }
  for (const line of now.report.notices) if (!last.report.notices.includes(line)) notice(`${line}.`);
  const text = changesText(last.report, now.report, worthNaming(touched, now), {
    folder: HERE,
    showAll: args.has('all'),
    styled,
  });
  if (text) print(`\n${text}`);
}
