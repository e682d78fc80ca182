import type { Steps } from '../../common/steps';

/**
 * Lets several callers wait for one piece of work, which each of them drives. So it pauses as soon as the last of them
 * is stopped, and the next caller takes it up from there. Its result or error is kept.
 */
export function shared<Result>(steps: Steps<Result>): () => Steps<Result> {
  let outcome: { result: Result } | { error: unknown } | undefined;
  return function* () {
    while (!outcome) {
      try {
        const step = steps.next();
        if (step.done) outcome = { result: step.value };
      } catch (error) {
        outcome = { error };
      }
      yield;
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  };
}
