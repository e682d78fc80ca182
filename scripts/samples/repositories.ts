// Real repositories at fixed commits, with what is true of them. Their checkouts are only ever read.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { CheckResult } from '../../server/src/index';
import { userPath } from '../programs';
import recorded from './repositories.json';

export interface Repository {
  /** Of its checkout's folder. */
  readonly name: string;
  /** On GitHub. */
  readonly repository: string;
  readonly commit: string;
  /** The files of each tangle of modules. Without it, they are not on record. */
  readonly tangles?: string[][];
  /** Likewise its Java packages, as jdeps has them. */
  readonly namespaces?: string[][];
  /** The files that truly crash at load: by default none. With `some`, any may. */
  readonly crashes?: string[] | 'some';
}

export const repositories = recorded as Repository[];

/** The folder of checkouts that a command line names. */
export function checkoutsFolder(written: string | undefined, usage: string): string {
  if (written && fs.statSync(userPath(written), { throwIfNoEntry: false })?.isDirectory())
    return userPath(written);
  throw new Error(
    `Usage: ${usage}\nDIR is a folder of checkouts. An empty one will do to learn how to clone them.`,
  );
}

/** Why the record does not apply to a folder, and how to mend that. */
export function checkoutProblem({ repository, commit }: Repository, folder: string): string | undefined {
  const git = `git -C "${folder}"`;
  const checkOut = `${git} fetch --depth 1 https://github.com/${repository} ${commit} && ${git} checkout ${commit}`;
  if (!fs.existsSync(path.join(folder, '.git')))
    return `is not checked out. To clone it:\n  git init "${folder}" && ${checkOut}`;
  const { stdout, stderr, error } = spawnSync('git', ['-C', folder, 'rev-parse', 'HEAD'], {
    encoding: 'utf8',
  });
  if (error) throw new Error(`Please install git: ${error.message}`);
  const head = stdout.trim();
  if (head === commit) return undefined;
  const state = stderr ? `has no commit to read (${stderr.split('\n')[0]})` : `is at another commit, ${head}`;
  return `${state}. To get the recorded one:\n  ${checkOut}`;
}

export const tanglesIn = ({ tangles }: CheckResult, id: string): string[][] =>
  tangles.filter(({ graph }) => graph === id).map(({ members }) => members);

export function differences(what: string, found: readonly string[], truth: readonly string[]): string[] {
  const lacking = (these: readonly string[], those: readonly string[]): string[] =>
    [...new Set(these)].filter((each) => !those.includes(each));
  return [
    ...lacking(found, truth).map((each) => `${what} not on record: ${each}`),
    ...lacking(truth, found).map((each) => `${what} not found: ${each}`),
  ];
}

export function tangleDifferences({ tangles, namespaces }: Repository, result: CheckResult): string[] {
  const lines = (all: string[][]): string[] =>
    all.map((members) => `${members.length} members, ${members.toSorted().join(' ')}`);
  return Object.entries({ modules: tangles, namespaces }).flatMap(([graph, recorded]) =>
    recorded ? differences('tangle', lines(tanglesIn(result, graph)), lines(recorded)) : [],
  );
}

export function crashDifferences({ crashes = [] }: Repository, { diagnostics }: CheckResult): string[] {
  const claimed = diagnostics.filter(({ code }) => code === 'load-crash').map(({ file }) => file);
  return crashes === 'some' ? [] : differences('crash', claimed, crashes);
}
