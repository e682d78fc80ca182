// Entering one of the workspace's own functions.
import { Activation, NONE, type Thing, type Values, Variable } from './heap';
import type { StatementRun } from './run';

export interface Arguments {
  readonly receiver: Values;
  readonly args: readonly Values[];
  /** Any of the arguments may be in any position. */
  readonly spreads?: boolean;
}

const MAX_CALL_DEPTH = 16;

/** Gives what it returns. */
export function invoke(run: StatementRun, callee: Thing, given: Arguments): Values {
  const { closure } = callee;
  if (!closure) return NONE;
  const { routine, outer } = closure;
  // A generator's body runs later, from wherever it is iterated.
  if (routine.kind === 'generator' || run.calls.length >= MAX_CALL_DEPTH)
    return run.runUnknown([callee, ...given.receiver, ...given.args.flat()]);

  // A recursive call adds its arguments to those of the call that is under way, which then runs again.
  const underWay = run.calls.find((call) => call.callee === callee)?.activation;
  const activation =
    underWay ?? run.site.calls?.get(callee) ?? new Activation(run.operation, outer.file, outer);
  bind(run, activation, callee, given);
  if (!underWay) {
    const { site, activation: caller, instruction, isPure, catchers } = run;
    (site.calls ??= new Map()).set(callee, activation);
    run.calls.push({ callee, activation });
    run.isPure ||= callee.isPure === true;
    // An error in an async function only rejects its promise.
    if (routine.kind === 'async') run.catchers++;
    run.execute(run, activation, callee);
    run.calls.pop();
    run.moveTo(caller, instruction);
    run.isPure = isPure;
    run.catchers = catchers;
  }
  run.dependOn(activation.result);
  // A promise hands its value to whatever waits for it.
  return routine.kind === 'async' ? run.escape(activation.result.values) : activation.result.values;
}

function bind(
  run: StatementRun,
  activation: Activation,
  { closure }: Thing,
  { receiver, args, spreads }: Arguments,
): void {
  const { parameters = [], receiver: receiverName } = closure?.routine ?? {};
  const all = spreads ? [...new Set(args.flat())] : NONE;
  run.store(activation.spread, all);
  if (!spreads)
    args.forEach((values, index) =>
      run.store((activation.args[index] ??= new Variable('argument', run.operation)), values),
    );
  parameters.forEach((name, index) => {
    if (name !== undefined) run.store(activation.variable(name), spreads ? all : (args[index] ?? NONE));
  });
  if (receiverName) run.store(activation.variable(receiverName), receiver);
}
