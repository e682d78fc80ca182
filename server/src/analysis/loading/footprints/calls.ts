// Calls: of the workspace's functions, which are followed; of what the platform describes; and of anything else, which are opaque.
import type { Actions, BuiltIn } from '../../../languages/platform';
import { OUTPUT, WORLD } from './footprint';
import { type Foreign, gather, NONE, type Thing, union, UNKNOWN, type Value, type Values } from './heap';
import { type Arguments, invoke } from './invoke';
import {
  addItems,
  coerce,
  copyProperties,
  defineAccessors,
  get,
  inspect,
  isFunction,
  items,
  prototypeOf,
  set,
} from './properties';
import type { StatementRun } from './run';

export interface Call extends Arguments {
  /** The name of the property that the callee was read from. */
  readonly method?: string;
  readonly constructs?: boolean;
  readonly isOptional?: boolean;
}

export function call(run: StatementRun, callees: Values, given: Call): Values {
  const { method, receiver, args } = given;
  let result = gather(callees, (callee) => callOne(run, callee, given));
  const hasBuiltInMethods = (value: Value): value is Thing =>
    value.kind === 'thing' && value.listType !== undefined;
  const lists = receiver.filter(hasBuiltInMethods);
  const isFound = callees.some((callee) => callee.kind !== 'thing' || callee.closure || callee.builtBy);
  if (method === undefined) {
    // What is called without having been seen to be a function may be a method of a string or list.
    const isMissing = callees.length === 0 && (!given.isOptional || receiver.length > 0);
    return isMissing || lists.length > 0
      ? union(result, run.runUnknown([...receiver, ...args.flat()]))
      : result;
  }

  if (run.catchers === 0 && !given.isOptional) run.footprint.requires.add(method);
  for (const type of new Set(lists.map(({ listType }) => listType))) {
    const some = lists.filter(({ listType }) => listType === type);
    if (!isFound || run.world.platform.method(method, type))
      result = union(result, callMethod(run, method, type, { ...given, receiver: some }));
  }
  const others = receiver.filter((value) => !hasBuiltInMethods(value));
  if (isFound || (lists.length > 0 && others.length === 0)) return result;
  return union(result, callMethod(run, method, undefined, { ...given, receiver: others }));
}

function callOne(run: StatementRun, callee: Value, given: Call): Values {
  if (callee.kind === 'namespace') return NONE;
  if (callee.kind === 'foreign') return callForeign(run, callee, given);
  if (callee.builtBy)
    return callForeign(run, run.world.resultOf(callee.builtBy), {
      ...given,
      receiver: [callee, ...given.receiver],
    });
  if (!given.constructs || !callee.closure) return invoke(run, callee, given);
  const instance = run.make('instance');
  run.world.grow(instance, instance.bases, prototypeOf(run, callee));
  return union([instance], invoke(run, callee, { ...given, receiver: [instance] }));
}

/** A method that the receiver has from the platform, unless the workspace has put its own in that place. */
function callMethod(run: StatementRun, method: string, type: string | undefined, given: Call): Values {
  const builtIn = run.world.platform.method(method, type);
  if (builtIn && !isPatched(run, method)) return callBuiltIn(run, builtIn, UNKNOWN, given);
  run.read(WORLD);
  return run.runUnknown([...given.receiver, ...given.args.flat()]);
}

function isPatched(run: StatementRun, name: string): boolean {
  const { patches } = run.world;
  run.dependOn(patches);
  return (patches.properties.get(name.slice(name.lastIndexOf('.') + 1))?.values.length ?? 0) > 0;
}

function callForeign(run: StatementRun, callee: Foreign, given: Call): Values {
  const { world } = run;
  const builder = world.platform.builder(callee.name);
  if (builder && !isPatched(run, callee.name))
    return callBuiltIn(run, builder, callee, { ...given, receiver: NONE });
  const values = [...given.receiver, ...given.args.flat()];
  if (!world.isPure(callee)) {
    const result = run.runForeign(callee, values);
    if (!run.isTrusted) return result;
  }
  lookThrough(run, values);
  return actionsFor(run, callee).newValue(values) as Values;
}

/** A pure function changes nothing, but may read all that it is given and call the functions that it is given directly. */
function lookThrough(run: StatementRun, values: Values): void {
  const { isPure, isGuess } = run;
  run.isPure = run.isGuess = true;
  for (const value of isGuess ? NONE : values)
    if (value.kind === 'thing') invoke(run, value, { receiver: NONE, args: [] });
  [run.isPure, run.isGuess] = [isPure, isGuess];

  const queue = [...values];
  for (const value of queue) {
    if (value.kind !== 'thing' || value.closure || run.lookedThrough.has(value)) continue;
    run.lookedThrough.add(value);
    run.read(value);
    if (run.mayBeTampered(value)) run.read(WORLD);
    for (const cell of [...value.properties.values(), value.items])
      for (const inner of cell.values) queue.push(inner);
  }
}

export function callBuiltIn(
  run: StatementRun,
  builtIn: BuiltIn,
  callee: Foreign,
  { receiver, args, spreads }: Arguments,
): Values {
  const all = args.length > 2 ? [...new Set(args.flat())] : args.reduce(union, NONE);
  const result = builtIn({
    on: actionsFor(run, callee),
    receiver,
    arg: (index) => (spreads ? all : (args[index] ?? NONE)),
    args: all,
    count: spreads ? MANY_ARGUMENTS : args.length,
  });
  return result ? [...new Set(result as Values)] : NONE;
}

/** How many a list that is spread is taken to fill. */
const MANY_ARGUMENTS = 8;

function actionsFor(run: StatementRun, callee: Foreign): Actions {
  const { world } = run;
  return {
    newList(values: Values, type = 'Array') {
      const list = run.make(type);
      list.listType = type;
      world.grow(list, list.items, [...new Set(values)]);
      return [list];
    },
    newObject: () => [run.make('object')],
    newValue(parts: Values) {
      const value = run.make(`built by ${callee.name} ${callee.entries[0]}`);
      value.builtBy = callee;
      world.grow(value, value.items, [...new Set(parts)]);
      return [value];
    },
    newData: () => [world.asData(run.make('data'))],
    items: (lists: Values) => items(run, lists),
    addItems: (lists: Values, values: Values) => addItems(run, lists, [...new Set(values)]),
    get: (owners: Values, key) => get(run, owners, key),
    set: (owners: Values, key, values: Values) => set(run, owners, key, [...new Set(values)]),
    copyProperties: (targets: Values, sources: Values) => copyProperties(run, targets, sources),
    defineAccessors: (owners: Values, functions: Values) =>
      defineAccessors(run, owners, undefined, functions),
    inspect: (values: Values) => inspect(run, values),
    coerce: (values: Values, isDeep) => coerce(run, values, isDeep),
    call: (functions: Values, args: readonly Values[], receiver: Values = NONE) =>
      call(run, functions, { receiver, args }),
    callSpreading: (functions: Values, args: Values, receiver: Values) =>
      call(run, functions, { receiver, args: [args], spreads: true }),
    functionsAmong: (values: Values) => values.filter(isFunction),
    listsAmong: (values: Values, type) =>
      values.filter(
        (value) =>
          value.kind === 'thing' &&
          value.listType !== undefined &&
          value.listType === (type ?? value.listType),
      ),
    print: () => run.write(OUTPUT),
    writeWorld: () => run.write(WORLD),
    readWorld: () => run.read(WORLD),
    escape: (values: Values) => run.escape(values),
    runUnknown: (values: Values) => run.runUnknown(values),
  };
}
