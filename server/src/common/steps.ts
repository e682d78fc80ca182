export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** Work that pauses often, so that a server can answer in between. */
export type Steps<Result = void> = Generator<Progress | void, Result>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
