// Reading and writing objects. Wherever that could run code that is not followed, it is opaque.
import { WORLD } from './footprint';
import {
  ANY_KEY,
  cellIn,
  type Foreign,
  gather,
  mayBeItem,
  NONE,
  Thing,
  union,
  UNKNOWN,
  type Value,
  type Values,
  valuesIn,
} from './heap';
import { invoke } from './invoke';
import type { StatementRun } from './run';

export const isFunction = (value: Value): boolean =>
  value.kind === 'thing'
    ? value.closure !== undefined || value.builtBy !== undefined
    : value.kind === 'foreign';

/** A thing and what it inherits from, up to and including the first that has `key`. */
function chainOf(run: StatementRun, thing: Thing, key: string | undefined): Value[] {
  const chain = new Set<Value>([thing]);
  for (const each of chain) {
    if (each.kind !== 'thing') continue;
    run.read(each);
    // An instance may be given its own property only later, or only on some paths, so its prototype always counts.
    const hides = each !== thing || each.closure !== undefined;
    if (hides && key !== undefined && each.properties.has(key)) continue;
    for (const base of each.bases.values) chain.add(base);
  }
  return [...chain];
}

/** Without a key, any property. */
export function get(run: StatementRun, owners: Values, key: string | undefined): Values {
  return gather(owners, (owner) => {
    if (owner.kind === 'thing') return getOfThing(run, owner, key);
    if (owner.kind === 'foreign') return getOfForeign(run, owner, key);
    const { world } = run;
    const names = key === undefined ? world.sources.exportedNames(world.sources.module(owner.file)) : [key];
    return [...new Set(names.flatMap((name) => run.valueOf(world.exportOf(owner.file, name))))];
  });
}

function getOfThing(run: StatementRun, thing: Thing, key: string | undefined): Values {
  const { world } = run;
  if (key === world.platform.classKeys.prototype && thing.closure) return prototypeOf(run, thing);
  let found = NONE;
  for (const holder of chainOf(run, thing, key)) {
    if (holder.kind !== 'thing') {
      const isOwn = key !== undefined && thing.properties.has(key);
      if (!isOwn || !isPlain(run, holder)) found = union(found, run.runUnknown([thing], assumesFor(holder)));
    } else if (run.mayBeTampered(holder)) {
      found = union(found, run.runTampered(holder, [thing]));
    } else {
      found = union(found, valuesIn(holder.properties, key));
      if (mayBeItem(holder, key)) found = union(found, holder.items.values);
      if (holder.builtBy) found = union(found, [world.resultOf(holder.builtBy)]);
      for (const getter of accessorsIn(holder, key, 0))
        found = union(found, callAccessor(run, getter, thing, []));
    }
  }
  return found;
}

/** Whether a value may have no such property, of its own or from the workspace's classes. No values stand for a string or number. */
export function mayLack(run: StatementRun, owners: Values, key: string): boolean {
  const { sizeKeys, classKeys } = run.world.platform;
  if (sizeKeys.includes(key) || key === classKeys.prototype || /^\d/.test(key)) return false;
  const has = (holder: Value): boolean =>
    holder.kind !== 'thing' ||
    holder.builtBy !== undefined ||
    holder.properties.has(key) ||
    holder.accessors.has(key);
  return (
    owners.length === 0 ||
    owners.some((owner) => owner.kind === 'thing' && !chainOf(run, owner, key).some(has))
  );
}

/** A function has one from the start, but it is made only when it is asked for. */
export function prototypeOf(run: StatementRun, callee: Thing): Values {
  const { classKeys } = run.world.platform;
  const cell = cellIn(callee.properties, classKeys.prototype);
  if (cell.values.length === 0) {
    const prototype = new Thing(callee.owner);
    cellIn(prototype.properties, classKeys.constructor).add([callee]);
    callee.firstPrototype = prototype;
    run.world.grow(callee, cell, [prototype]);
  }
  // Extending a class does not look at its static properties.
  if (cell.values.every((value) => value === callee.firstPrototype)) run.dependOn(callee);
  else run.read(callee);
  return run.mayBeTampered(callee) ? union(cell.values, [UNKNOWN]) : cell.values;
}

const isPlain = (run: StatementRun, value: Value): boolean =>
  value.kind === 'foreign' &&
  (run.world.platform.natureOf(value.name) === 'plain' || run.world.isPure(value));
const assumesFor = (value: Value): string | undefined =>
  value.kind === 'foreign' ? value.entries.at(0) : undefined;

function getOfForeign(run: StatementRun, owner: Foreign, key: string | undefined): Values {
  const { world } = run;
  const nature = world.platform.natureOf(owner.name);
  if (nature === 'globals') return key === undefined ? run.runUnknown([owner]) : run.global(key, true);
  const member = world.memberOf(owner, key);
  if (world.isPure(member) || world.platform.builder(member.name)) return [member];
  const isNamespace = owner.name.endsWith('#*');
  if (!nature && !isNamespace) run.runUnknown(NONE, member.entries.at(0));
  else if (world.platform.natureOf(member.name) !== 'constant' && !isPlainExport(run, member))
    run.read(WORLD);
  return run.foreign(member);
}

/** The exports of well-known packages are never assigned. */
const isPlainExport = (run: StatementRun, value: Foreign): boolean =>
  /#[^.]*$/.test(value.name) && isPlain(run, value);

/** A getter has no parameter, and a setter has one. */
const accessorsIn = (holder: Thing, key: string | undefined, parameters: 0 | 1): Values =>
  holder.accessors.size === 0
    ? NONE
    : valuesIn(holder.accessors, key).filter((accessor) => {
        // One that `defineProperty` was given may have any number.
        if (
          accessor.kind !== 'thing' ||
          !accessor.closure ||
          holder.accessors.get(ANY_KEY)?.values.includes(accessor)
        )
          return true;
        return accessor.closure.routine.parameters.length === parameters;
      });

function callAccessor(run: StatementRun, accessor: Value, receiver: Thing, args: readonly Values[]): Values {
  if (accessor.kind === 'thing' && accessor.closure)
    return invoke(run, accessor, { receiver: [receiver], args });
  return run.runUnknown([accessor, receiver, ...args.flat()]);
}

/** Without a key, any property. */
export function set(run: StatementRun, owners: Values, key: string | undefined, values: Values): void {
  for (const owner of owners) {
    if (owner.kind !== 'thing') {
      setOfForeign(run, owner, key, values);
      continue;
    }
    for (const holder of chainOf(run, owner, key)) {
      if (holder.kind !== 'thing') {
        if (!isPlain(run, holder)) run.runUnknown([owner, ...values], assumesFor(holder));
      } else if (run.mayBeTampered(holder)) run.runTampered(holder, [owner, ...values]);
      else for (const setter of accessorsIn(holder, key, 1)) callAccessor(run, setter, owner, [values]);
    }
    if (key === run.world.platform.classKeys.inherited) run.runUnknown([owner, ...values]);
    define(run, [owner], key, values);
  }
}

function setOfForeign(run: StatementRun, owner: Value, key: string | undefined, values: Values): void {
  const { world } = run;
  run.write(WORLD);
  run.runUnknown(values, undefined);
  if (owner.kind !== 'foreign' || world.platform.natureOf(owner.name) === undefined) return;
  if (key !== undefined) run.footprint.provides.push(key);
  world.grow(world.patches, cellIn(world.patches.properties, key ?? ANY_KEY), values.filter(isFunction));
}

/** Sets a property without calling a setter. */
export function define(run: StatementRun, owners: Values, key: string | undefined, values: Values): void {
  for (const owner of owners) {
    if (owner.kind !== 'thing') {
      setOfForeign(run, owner, key, values);
      continue;
    }
    if (run.isOnlyGuessed(owner)) continue;
    run.write(owner);
    if (key !== undefined && owner.owner !== run.operation && values.some(isFunction))
      run.footprint.provides.push(key);
    const isNew = !owner.properties.has(key ?? ANY_KEY);
    run.world.grow(owner, cellIn(owner.properties, key ?? ANY_KEY), values);
    if (mayBeItem(owner, key)) run.world.grow(owner, owner.items, values);
    if (isNew && owner.owner !== run.operation) run.world.changed(owner);
  }
}

export function defineAccessors(
  run: StatementRun,
  owners: Values,
  key: string | undefined,
  accessors: Values,
): void {
  for (const owner of owners) {
    if (owner.kind !== 'thing') run.runUnknown([owner, ...accessors]);
    else {
      run.write(owner);
      if (accessors.length === 0) continue;
      const cells = (owner.accessors = new Map(owner.accessors));
      run.world.grow(owner, cellIn(cells, key ?? ANY_KEY), accessors);
    }
  }
}

export function copyProperties(run: StatementRun, targets: Values, sources: Values): void {
  for (const source of sources) {
    const isSimple =
      source.kind === 'thing' && !source.builtBy && !source.listType && source.accessors.size === 0;
    if (!isSimple || run.mayBeTampered(source)) {
      set(run, targets, undefined, get(run, [source], undefined));
      continue;
    }
    run.read(source);
    for (const [key, { values }] of [...source.properties])
      set(run, targets, key === ANY_KEY ? undefined : key, values);
  }
}

export function inspect(run: StatementRun, values: Values): void {
  for (const value of values) {
    if (value.kind === 'foreign') {
      // A proxy has traps for this.
      if (run.world.platform.natureOf(value.name)) run.read(WORLD);
      else run.runForeign(value, NONE);
    } else if (value.kind === 'namespace') get(run, [value], undefined);
    else
      for (const holder of chainOf(run, value, undefined))
        if (holder.kind === 'thing' && run.mayBeTampered(holder)) run.runTampered(holder, NONE);
  }
}

/** Whether an object may have a method under a computed key, such as `Symbol.iterator`, or under one of `keys`. */
function mayHaveHook(run: StatementRun, thing: Thing, keys: readonly string[]): boolean {
  return chainOf(run, thing, undefined).some((holder) => {
    if (holder.kind !== 'thing') return !isPlain(run, holder);
    const methodsAt = (key: string): Values => holder.properties.get(key)?.values ?? NONE;
    // What is put in a list by its index is no method.
    const computed = holder.listType ? NONE : methodsAt(ANY_KEY);
    return (
      run.mayBeTampered(holder) ||
      [...computed, ...keys.flatMap(methodsAt)].some(isFunction) ||
      [ANY_KEY, ...keys].some((key) => holder.accessors.has(key))
    );
  });
}

export function items(run: StatementRun, lists: Values): Values {
  return gather(lists, (list) => {
    if (list.kind === 'namespace') return NONE;
    if (list.kind === 'foreign') return run.runForeign(list, NONE);
    if (list.builtBy) return run.runForeign(run.world.resultOf(list.builtBy), [list]);
    if (mayHaveHook(run, list, []) || (list.bases.values.length > 0 && inheritsFromForeign(run, list)))
      return run.runTampered(list, NONE);
    return list.accessors.size > 0 ? get(run, [list], undefined) : list.items.values;
  });
}

const inheritsFromForeign = (run: StatementRun, thing: Thing): boolean =>
  chainOf(run, thing, undefined).some(({ kind }) => kind !== 'thing');

export function addItems(run: StatementRun, lists: Values, values: Values): void {
  for (const list of lists) {
    if (list.kind !== 'thing' || !list.listType) run.runUnknown([list, ...values]);
    else {
      run.read(list);
      if (run.mayBeTampered(list)) run.runTampered(list, values);
      run.write(list);
      if (!run.isOnlyGuessed(list)) run.world.grow(list, list.items, values);
    }
  }
}

/** Turning an object into text or a number calls its own method for that, if it has one. */
export function coerce(run: StatementRun, values: Values, isDeep = false): void {
  const { platform } = run.world;
  const all = new Set(values);
  for (const value of all) {
    let inner = NONE;
    if (value.kind === 'foreign') inspect(run, [value]);
    else if (value.kind === 'namespace') inner = isDeep ? get(run, [value], undefined) : NONE;
    else if (mayHaveHook(run, value, platform.conversions)) run.runTampered(value, NONE);
    else if (value.builtBy) {
      if (!platform.builder(value.builtBy.name)) run.runForeign(run.world.resultOf(value.builtBy), [value]);
    } else inner = isDeep && !value.closure ? get(run, [value], undefined) : value.items.values;
    for (const each of inner) all.add(each);
  }
}
