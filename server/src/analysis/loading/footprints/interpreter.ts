// Runs load code for all that it may do. Every branch is taken, and a loop is covered by running its statement
// again until no value is new.
import { type Instruction, type Statement, TOP_LEVEL, type Variable } from '../../../languages/load-program';
import { call, callBuiltIn } from './calls';
import { WORLD } from './footprint';
import { type Activation, NONE, Thing, union, UNKNOWN, type Values } from './heap';
import { define, defineAccessors, get, items, mayLack, prototypeOf, set } from './properties';
import type { StatementRun } from './run';

/** Instructions in one run of a statement. */
export const MAX_STEPS = 50_000;

/** In CommonJS, whose prototypes and options are built step by step, each further value makes every step slower. */
const MAX_VALUES = 32;

export function interpret(run: StatementRun, activation: Activation, code: readonly Instruction[]): void {
  const stack: Values[] = [];
  for (const instruction of code) {
    if (++run.steps > MAX_STEPS) return;
    if (run.calls.length === 0 && 'at' in instruction) run.at = instruction.at;
    const result = step(run, activation, instruction, stack);
    if (result) stack.push(result);
    if (result && result.length > MAX_VALUES && run.world.required.isCommonJs(activation.file))
      run.steps = MAX_STEPS + 1;
  }
}

/** For a statement that is too long to follow: it is taken for a function that unknown code calls. */
export function giveUp(run: StatementRun, activation: Activation, statement: Statement): void {
  const callee = new Thing(run.operation);
  callee.closure = { routine: { parameters: [], code: () => statement.code?.() ?? [] }, outer: activation };
  run.at = statement;
  run.runUnknown([callee]);
  for (const name of statement.declares) {
    const meaning = run.world.meaningOf(activation.file)(name);
    if (meaning.kind === 'variable') run.store(meaning.variable, run.escape(meaning.variable.values));
  }
}

/** Pops the instruction's operands, and gives its result if it has one. */
function step(
  run: StatementRun,
  activation: Activation,
  instruction: Instruction,
  stack: Values[],
): Values | void {
  const { world, footprint } = run;
  const pop = (): Values => stack.pop() ?? NONE;
  switch (instruction.op) {
    case 'unknown':
      return [UNKNOWN];
    case 'constant':
      return NONE;
    case 'pop':
    case 'enumerate':
      return void pop();
    case 'dup':
      return stack[stack.length - 1];
    case 'load':
      return load(run, activation, instruction);
    case 'store':
      return store(run, activation, instruction, pop());
    case 'return':
      return run.store(activation.result, pop());
    case 'try':
    case 'endTry':
      run.catchers += instruction.op === 'try' ? 1 : -1;
      return;
    case 'throw':
      if (run.catchers === 0 && !run.isTrusted) footprint.throws ??= run.at;
      return;
    case 'bindAnything':
      footprint.isUnbounded = true;
      return;
    // The `apply` or the call beside an `await` or an `exit` is opaque.
    case 'await':
    case 'exit':
    case 'branch':
    case 'merge':
      return;
    default:
      run.moveTo(activation, instruction);
  }

  switch (instruction.op) {
    case 'object':
      return [run.make('object')];
    case 'function': {
      const thing = run.make('function');
      thing.closure ??= { routine: instruction.routine, outer: activation };
      return [thing];
    }
    case 'argument':
      return argument(run, activation, instruction);
    case 'get':
      return property(run, pop(), instruction);
    case 'set': {
      const [values, owners] = [pop(), pop()];
      const write = instruction.defines === 'accessor' ? defineAccessors : instruction.defines ? define : set;
      return write(run, owners, instruction.key, values);
    }
    case 'inherit': {
      const [bases, derived] = [pop(), pop()];
      return inherit(run, derived, bases);
    }
    case 'apply': {
      const args = stack.splice(stack.length - instruction.count);
      return callBuiltIn(run, world.platform.operator(instruction.name, activation.file), UNKNOWN, {
        receiver: NONE,
        args,
      });
    }
    case 'call': {
      const args = stack.splice(stack.length - instruction.count);
      const [callees, receiver] = [pop(), pop()];
      const { method, constructs, spreads, isOptional } = instruction;
      const { isPure } = run;
      run.isPure ||= instruction.isPure === true;
      const result = call(run, callees, { receiver, args, method, constructs, spreads, isOptional });
      run.isPure = isPure;
      if (instruction.instance) replaceInstance(run, activation, instruction.instance, result);
      return result;
    }
    case 'require': {
      const meaning = world.imported(activation.file, instruction.specifier, '*');
      const values = run.valueOf(meaning);
      const isPackage = values.every((value) => value.kind === 'foreign' && value.name !== '');
      // A package that is required may be there for its effects, unless it is a well-known one.
      const isKnown =
        isPackage && values.every((value) => value.kind === 'foreign' && world.platform.natureOf(value.name));
      return isKnown ? values : run.runUnknown(values);
    }
    default:
      return run.runUnknown(instruction.op === 'importName' ? pop() : NONE);
  }
}

type Of<Op> = Extract<Instruction, { op: Op }>;

function load(run: StatementRun, activation: Activation, { name, hops, probes }: Of<'load'>): Values {
  if (hops !== TOP_LEVEL) return run.load(activation.variable(name, hops));
  const { world } = run;
  const lookup = world.required.lookupOf(activation.file)(name);
  if (lookup) run.footprint.lookups.add(lookup);
  const values = run.valueOf(world.meaningOf(activation.file)(name), probes);
  if (world.isPureImport(activation.file, name))
    for (const value of values) if (value.kind === 'thing' && value.closure) value.isPure = true;
  return values;
}

function store(run: StatementRun, activation: Activation, { name, hops }: Of<'store'>, values: Values): void {
  if (hops !== TOP_LEVEL) return run.store(activation.variable(name, hops), values);
  const meaning = run.world.meaningOf(activation.file)(name);
  if (meaning.kind === 'variable') return run.store(meaning.variable, values);
  run.write(WORLD);
  run.footprint.provides.push(name);
  run.runUnknown(values);
}

/** A base's constructor may return an object of its own, on which the derived class then sets its fields. */
function replaceInstance(
  run: StatementRun,
  activation: Activation,
  { name, hops }: Variable,
  returned: Values,
): void {
  const objects = returned.filter((value) => value.kind === 'thing' && !value.builtBy);
  if (objects.length === 0) return;
  run.store(activation.variable(name, hops), objects);
  run.store(activation.result, objects);
}

function argument(
  run: StatementRun,
  { args, spread }: Activation,
  { index, isRest }: Of<'argument'>,
): Values {
  const given = [spread, ...(isRest ? args.slice(index) : args.slice(index, index + 1))];
  const values = given.map((each) => run.load(each)).reduce(union, NONE);
  return isRest
    ? callBuiltIn(run, ({ on }) => on.newList(values), UNKNOWN, { receiver: NONE, args: [] })
    : values;
}

function property(run: StatementRun, owners: Values, { key, as }: Of<'get'>): Values {
  if (as === 'items') return items(run, owners);
  const values = get(run, owners, key);
  if (as === 'method' || key === undefined) return values;
  // What an object lacks comes from the platform's prototypes, to which any code may add.
  if (mayLack(run, owners, key)) run.read(WORLD);
  // A method of a list that is taken without being called, as in `[].push.call(list, 1)`, is not followed.
  const isBuiltIn = owners.some(
    (owner) =>
      owner.kind === 'thing' &&
      owner.listType &&
      owner.listType !== 'data' &&
      run.world.platform.method(key, owner.listType),
  );
  return isBuiltIn ? union(values, [UNKNOWN]) : values;
}

function inherit(run: StatementRun, classes: Values, bases: Values): void {
  const { world } = run;
  // What unknown code has returned may be a proxy, which runs code when it is asked for its prototype.
  for (const base of bases) if (base.kind === 'foreign' && base.name === '') run.runForeign(base, NONE);
  const prototypes = bases.flatMap((base): Values =>
    base.kind !== 'thing'
      ? [base]
      : base.builtBy
        ? [world.resultOf(base.builtBy)]
        : base.closure
          ? prototypeOf(run, base)
          : NONE,
  );
  for (const derived of classes) {
    if (derived.kind !== 'thing') continue;
    world.grow(derived, derived.bases, bases);
    for (const prototype of prototypeOf(run, derived))
      if (prototype.kind === 'thing') world.grow(prototype, prototype.bases, prototypes);
  }
}
