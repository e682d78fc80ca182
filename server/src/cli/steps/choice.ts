// The flags that choose among a plan's steps, and say what is to be done with them.
import type { Arguments, Flags } from '../command';

export const STEP_FLAGS: Flags = {
  apply: { help: 'Take the safe steps' },
  all: { help: 'With --apply: also take the steps that are marked for review' },
  steps: { value: 'N', help: 'Only the first N steps' },
};

export interface Choice {
  readonly limit?: number;
}

/** Call it before anything is read, so that a mistake is told at once. */
export function choiceOf(args: Arguments): Choice {
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 0;
  return { limit: args.number('steps', 'a whole number, 0 or more', isCount) };
}
