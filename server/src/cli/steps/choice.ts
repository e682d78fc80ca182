// The flags that choose among a plan's steps, and say what is to be done with them.
import { counted } from '../../analysis/findings/wording';
import { fromNative } from '../../workspace/disk';
import type { Arguments, Flags } from '../command';
import { DIFF_FLAG } from '../patch';
import { UsageError } from '../terminal';

export const STEP_FLAGS: Flags = {
  apply: { help: 'Take the safe steps' },
  ...DIFF_FLAG,
  all: { help: 'With --apply or --diff: also take the steps that are marked for review' },
  verify: {
    value: 'COMMAND',
    help: 'With --apply: keep only the steps with which this command still succeeds',
  },
  steps: { value: 'N', help: 'Only the first N steps' },
  only: { value: '1,3-5', help: 'Only these steps, and the ones that they need' },
};

export interface Choice {
  readonly action: 'show' | 'diff' | 'apply';
  readonly takesReview: boolean;
  /** What judges the steps. */
  readonly command?: string;
  readonly limit?: number;
  /** Step numbers, as ranges that include both ends. */
  readonly only?: readonly (readonly [number, number])[];
  /** By step number: its file, as it was typed. */
  readonly into: ReadonlyMap<number, string>;
}

/** Call it before anything is read, so that a mistake is told at once. */
export function choiceOf(args: Arguments): Choice {
  const action = args.has('diff') ? 'diff' : args.has('apply') ? 'apply' : 'show';
  const command = args.text('verify');
  if (command?.trim() === '') throw new UsageError('--verify needs a command, as in --verify "npm test".');
  if (args.texts('verify').length > 1)
    throw new UsageError('--verify takes one command. Join several with &&.');
  if (command !== undefined && action !== 'apply')
    throw new UsageError(
      `--verify writes the steps to try them, so it ${action === 'diff' ? 'cannot go with --diff' : 'needs --apply'}.`,
    );
  if (args.has('steps') && args.has('only')) throw new UsageError('Give --steps or --only, but not both.');
  return {
    action,
    takesReview: args.has('all'),
    command,
    limit: args.number(
      'steps',
      'a whole number, 0 or more',
      (count) => Number.isInteger(count) && count >= 0,
    ),
    only: args.text('only')?.split(',').map(rangeIn),
    into: filesIn(args.texts('into')),
  };
}

function rangeIn(text: string): [number, number] {
  const [, first = 0, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(text) ?? [];
  if (Number(first) < 1 || Number(last) < Number(first))
    throw new UsageError(`--only takes the numbers of steps, as in 1,3-5, not "${text}".`);
  return [Number(first), Number(last)];
}

function filesIn(values: readonly string[]): Map<number, string> {
  const files = new Map<number, string>();
  for (const value of values) {
    const [, number = 0, name = ''] = /^(\d+)=(.+)$/s.exec(value) ?? [];
    if (Number(number) < 1)
      throw new UsageError(`--into takes a step's number and a file, as in 2=src/NAME, not "${value}".`);
    if (files.has(Number(number))) throw new UsageError(`--into names step ${number} twice.`);
    files.set(Number(number), fromNative(name));
  }
  return files;
}

export function demandStep(number: number, count: number, flag: string): void {
  if (number > count)
    throw new UsageError(
      `${flag} names step ${number}, but the plan has ${count === 0 ? 'none' : counted(count, 'step')}.`,
    );
}
