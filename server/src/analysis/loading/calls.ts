// Following the functions that are called at load.
import type { Range } from '../../common/range';
import type { Instruction } from '../../languages/load-program';
import { useAsFunction } from './commonjs';
import type { Loading } from './loading';
import { type Closure, newThing, propertyOf, type Thing, type Value } from './values';

type Call = Extract<Instruction, { op: 'call' }>;

const MAX_CALL_DEPTH = 24;
/** What may be called by what may be called is too remote to warn of. */
const MAX_UNSURE_DEPTH = 1;

/** Using an undefined value as an object or function. */
export function useMissing(loading: Loading, value: Value, at: Range): void {
  if (value?.kind !== 'missing') return;
  const { read } = value;
  const use = loading.earlyRead(at, read.binding, read.owner, read.declaredAt);
  const isSamePlace = use.module === read.module && at.start === read.at.start;
  loading.fail(
    { ...use, at: isSamePlace ? read.at : at, isSure: use.isSure && read.isSure },
    'TypeError',
    isSamePlace ? undefined : read,
  );
}

/** Pushes the result, or a frame that will. */
export function call(loading: Loading, instruction: Call): void {
  const { stack } = loading.frame;
  const args = stack.splice(stack.length - instruction.count);
  const [receiver, callee] = stack.splice(-2);
  if (instruction.isOptional) return void stack.push(undefined);
  useMissing(loading, callee, instruction.at);
  if (callee?.kind === 'thing' && !callee.closure) useAsFunction(loading, callee, instruction.at);
  if (loading.hasJumped) return;
  if (callee?.kind !== 'thing' || !follow(loading, callee, receiver, args, instruction))
    callUnknown(loading, receiver, args, instruction);
}

function follow(
  loading: Loading,
  callee: Thing,
  receiver: Value,
  args: Value[],
  { at, constructs }: Call,
): boolean {
  if (callee.isClassBody) {
    const instance = newThing({ base: callee });
    const initialise = callee.properties.has('__new__') ? undefined : propertyOf(callee, '__init__');
    if (initialise?.kind === 'thing' && initialise.closure)
      return enter(loading, initialise.closure, { at, receiver: instance, args, result: () => instance });
    return !callee.properties.has('__new__') && !args.some(Boolean) && loading.frame.stack.push(instance) > 0;
  }
  if (!callee.closure) return false;
  if (!constructs)
    return enter(loading, callee.closure, { at, receiver, args, result: (returned) => returned });
  const prototype = callee.properties.get('prototype');
  const instance = newThing(prototype?.kind === 'thing' ? { base: prototype } : {});
  return enter(loading, callee.closure, {
    at,
    receiver: instance,
    args,
    result: (returned) => returned ?? instance,
  });
}

/** What is handed to code that is not followed may be called, and may be changed. */
function callUnknown(
  loading: Loading,
  receiver: Value,
  args: Value[],
  { at, callback, onlyLooks, method = '' }: Call,
): void {
  const { stack } = loading.frame;
  const { awaits } = loading.circumstances;
  // A promise waits for what its `then` returns, if that is called.
  const handler = awaits && method === 'then' && args[0]?.kind === 'thing' ? args[0].closure : undefined;
  const result = (returned?: Value): Value => awaits?.ofMethod(method, receiver, args, returned);
  if (handler && enter(loading, handler, { at, args: [], mayNotRun: true, result })) return;
  stack.push(result());
  if (onlyLooks) return;
  for (const value of args) {
    if (value?.kind === 'module' && value.module) loading.open(loading.unit(value.module));
    if (value?.kind !== 'thing') continue;
    if (value.closure && (callback || value.closure.routine.hasEffects)) {
      return void enter(loading, value.closure, {
        at,
        args: [],
        mayNotRun: callback !== 'surely',
        isMuted: !callback,
      });
    }
    loading.open(value);
    const exports = value.properties.get('exports');
    if (exports?.kind === 'thing' && exports.exportsOf) loading.open(exports);
  }
  if (receiver?.kind === 'thing' && receiver.exportsOf === loading.frame.unit) loading.open(receiver);
}

interface Entry {
  readonly at: Range;
  readonly receiver?: Value;
  readonly args: readonly Value[];
  readonly result?: (returned: Value) => Value;
  readonly mayNotRun?: boolean;
  readonly isMuted?: boolean;
}

/** Says whether the function is followed: a recursive, remote or very deep call is not. */
function enter(
  loading: Loading,
  { routine, unit, outer }: Closure,
  { at, receiver, args, result, mayNotRun, isMuted }: Entry,
): boolean {
  const { calls, frame } = loading;
  const isRemote =
    routine.kind !== 'class' &&
    !loading.isSure &&
    calls.filter((each) => each.mayNotRun).length >= MAX_UNSURE_DEPTH;
  if (isRemote && routine.hasEffects) loading.isOrderSure = false;
  if (isRemote || calls.length >= MAX_CALL_DEPTH) return false;
  const code = routine.kind === 'generator' ? [] : routine.code();
  if (calls.some((each) => each.code === code)) return false;

  const variables = new Map<string, Value>();
  routine.parameters.forEach((name, index) => name !== undefined && variables.set(name, args[index]));
  if (routine.receiver) variables.set(routine.receiver, receiver);
  const { awaits } = loading.circumstances;
  // Only a call that is waited for on the spot runs as if it were not async.
  const runsNow = awaits !== undefined && /^(await|return)$/.test(frame.code[frame.next]?.op);
  const given = {
    class: () => newThing({ properties: variables, isClassBody: true }),
    async: (returned: Value) => awaits?.ofCall(variables, returned),
    generator: () => undefined,
  };
  const via = routine.kind === 'class' ? undefined : { module: frame.unit.module, at };
  loading.push(
    {
      unit,
      code,
      via,
      result: result && routine.kind ? given[routine.kind] : result,
      isMuted: frame.isMuted || isMuted === true,
    },
    mayNotRun === true || (routine.kind === 'async' && !runsNow) || !loading.isSure,
    { variables, outer },
  );
  return true;
}
