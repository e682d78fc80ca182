// All that the server can ask its advice thread. Inputs and outputs are plain data, as they cross between threads.
import type { Steps } from '../../common/steps';
import { efforts, firstFileCuts } from './cuts';
import { hoistChanges, lateImports } from './hoists';
import { newFiles, stepChange } from './offered-steps';
import { planViews } from './plan-views';
import { quickFixes } from './quick-fixes';
import { repair, repairChange } from './repairs';
import { tangleAdvice } from './tangle-advice';
import { freeingStep, membership } from './why';
import type { Workings } from './workings';

/** For an answer that is worked out without a pause. */
const inOneStep = <Input, Output>(answer: (workings: Workings, input: Input) => Output) =>
  function* (workings: Workings, input: Input): Steps<Output> {
    yield;
    return answer(workings, input);
  };

export const QUESTIONS = {
  planViews,
  tangleAdvice,
  newFiles,
  stepChange,
  quickFixes,
  repair,
  repairChange,
  lateImports,
  hoistChanges,
  freeingStep,
  membership: inOneStep(membership),
  efforts: inOneStep(efforts),
  firstFileCuts: inOneStep(firstFileCuts),
} satisfies Record<string, (workings: Workings, input: never) => Steps<unknown>>;

export type Question = keyof typeof QUESTIONS;
export type InputOf<Name extends Question> = Parameters<(typeof QUESTIONS)[Name]>[1];
export type OutputOf<Name extends Question> =
  ReturnType<(typeof QUESTIONS)[Name]> extends Steps<infer Output> ? Output : never;
