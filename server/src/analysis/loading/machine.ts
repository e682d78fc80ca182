// Follows what modules do while they load, in the order that Node or CPython would. None of their code is executed.
import type { Range } from '../../common/range';
import type { Steps } from '../../common/steps';
import { type Instruction, TOP_LEVEL, type Variable } from '../../languages/load-program';
import type { Module } from '../modules/module';
import { attribute, importAll, importModule } from './attributes';
import { call, useMissing } from './calls';
import { missingExport, replaceExports, requireModule, useAsFunction } from './commonjs';
import type { Frame, Loading } from './loading';
import { type Environment, newThing, propertyOf, type Value } from './values';
import { AGAIN, type Outcome, readExport, readTopLevel } from './variables';

/** A step may parse a file. */
const STEPS_PER_PAUSE = 100;

/** Loads some modules in turn, of which `main` is run as a program. Returns how many steps it took, `budget` at most. */
export function* load(
  loading: Loading,
  modules: readonly Module[],
  main: Module | undefined,
  budget: number,
): Steps<number> {
  let steps = 0;
  for (const module of modules) {
    for (const each of [...loading.sources.packagesAbove(module), module]) {
      if (each === main) loading.start(each, undefined, true);
      else loading.startNext(each);
      for (; loading.frames.length > 0; steps++) {
        if (steps === budget || !step(loading) || loading.crash) return steps;
        if (steps % STEPS_PER_PAUSE === 0) yield;
      }
    }
  }
  return steps;
}

/** Says whether the process goes on. */
function step(loading: Loading): boolean {
  const { frame, sources } = loading;
  const { imports, code } = frame;
  if (imports && imports.length > 0) {
    const next = imports[imports.length - 1];
    // Whether an import that leads to no tangle is dropped hardly matters, and taking it to load claims less.
    const loads =
      loading.unit(next.target).state === 'new' &&
      (loading.roleOf(next.target) === 'skip' || sources.isKept(frame.unit.module, next));
    if (!loads || !loading.startNext(next.target, next.link.span)) imports.pop();
    return true;
  }
  if (frame.next === code.length) {
    loading.leave(undefined);
    return true;
  }
  loading.hasJumped = false;
  const instruction = code[frame.next++];
  if (instruction.op === 'throw' || instruction.op === 'exit') {
    if (loading.isSure && loading.catchers.length === 0) return false;
    // An error that nothing catches fails the loading either way, so what follows it is as sure as before.
    if (instruction.op === 'exit') loading.isOrderSure = false;
    else if (loading.catchers.length > 0) frame.mayHaveLeft = true;
  } else {
    execute(loading, frame, instruction);
  }
  return true;
}

/** Replaces the operands with the outcome, or leaves them for another try. */
function finish(loading: Loading, frame: Frame, operands: 0 | 1, outcome: Outcome): void {
  if (outcome === AGAIN) frame.next--;
  else if (!loading.hasJumped) frame.stack[frame.stack.length - operands] = outcome;
}

function execute(loading: Loading, frame: Frame, instruction: Instruction): void {
  const { stack, unit } = frame;
  const top = stack.length > 0 ? stack[stack.length - 1] : undefined;
  const { awaits } = loading.circumstances;

  switch (instruction.op) {
    case 'unknown':
    case 'constant':
    case 'argument':
      return void stack.push(undefined);
    case 'apply':
      if (awaits && !instruction.keepsFirst)
        return void stack.push(
          awaits.ofOperation(loading, instruction, stack.splice(stack.length - instruction.count)),
        );
      stack.length -= instruction.count - Number(instruction.keepsFirst === true);
      return instruction.keepsFirst ? undefined : void stack.push(undefined);
    case 'pop':
      return void stack.pop();
    case 'dup':
      return void stack.push(top);
    case 'object':
      return void stack.push(newThing());
    case 'function':
      return void stack.push(
        newThing({ closure: { routine: instruction.routine, unit, outer: frame.environment } }),
      );
    case 'load':
      if (instruction.hops === TOP_LEVEL)
        return finish(
          loading,
          frame,
          0,
          readTopLevel(loading, instruction.name, instruction.at, instruction.probes),
        );
      return void stack.push(environmentOf(frame, instruction)?.variables.get(instruction.name));
    case 'store': {
      const isOwn = instruction.hops === 0 || frame.imports !== undefined;
      const isCertain = isOwn ? frame.branches === 0 && !frame.mayHaveLeft : loading.isSure;
      const { variables } = (instruction.hops === TOP_LEVEL ? unit : environmentOf(frame, instruction)) ?? {};
      // Within its own branch a new variable is as good as any: nothing there is certain anyway.
      const value = isCertain || (instruction.hops === 0 && instruction.name.includes('@')) ? top : undefined;
      if (isOwn) variables?.set(instruction.name, value);
      else if (variables) loading.assign(variables, instruction.name, value);
      return void stack.pop();
    }
    case 'get':
      return finish(loading, frame, 1, get(loading, top, instruction));
    case 'set':
      stack.pop();
      return set(
        loading,
        instruction.key,
        instruction.at,
        stack.pop(),
        instruction.defines === 'accessor' ? undefined : top,
      );
    case 'enumerate':
      for (const name of top?.kind === 'namespace' ? loading.sources.exportedNames(top.module) : []) {
        if (
          top?.kind === 'namespace' &&
          !loading.hasJumped &&
          readExport(loading, top.module, name, instruction.at, true) === AGAIN
        )
          return finish(loading, frame, 0, AGAIN);
      }
      return loading.hasJumped ? undefined : void stack.pop();
    case 'inherit':
      stack.pop();
      return inherit(loading, instruction.at, stack.pop(), top);
    case 'call':
      return call(loading, instruction);
    case 'branch':
      return void frame.branches++;
    case 'merge':
      return void frame.branches--;
    case 'try':
      return void loading.catchers.push({
        catches: instruction.catches,
        frames: loading.frames.length,
        stack: stack.length,
        branches: frame.branches,
      });
    case 'endTry':
      return void loading.catchers.pop();
    case 'return':
      stack.pop();
      // What is returned on a branch is otherwise lost.
      if (frame.branches > 0) awaits?.waitFor(top, loading);
      return frame.branches === 0 ? loading.leave(top) : void (frame.mayHaveLeft = true);
    case 'await':
      if (awaits) return awaits.waitFor(top, loading);
      // The rest of an async function runs after the loading; the rest of a module holds up those that import it.
      return frame.imports ? undefined : loading.leave(undefined);
    case 'bindAnything':
      if (instruction.mayImport) loading.isOrderSure = false;
      return loading.open(unit);
    case 'import':
      return finish(loading, frame, 0, importModule(loading, instruction.specifier, instruction.at));
    case 'require':
      return finish(
        loading,
        frame,
        0,
        requireModule(
          loading,
          instruction.specifier,
          instruction.at,
          /^(store|dup)$/.test(frame.code[frame.next]?.op) &&
            !/^(get|enumerate)$/.test(frame.code[frame.next + 1]?.op),
        ),
      );
    case 'importName': {
      const owner = top?.kind === 'module' ? top : undefined;
      return finish(
        loading,
        frame,
        1,
        instruction.name === '*'
          ? importAll(loading, owner, instruction.at)
          : owner && attribute(loading, owner, instruction.name, instruction.at, true),
      );
    }
  }
}

function environmentOf({ environment }: Frame, { hops }: Variable): Environment | undefined {
  let found: Environment | undefined = environment;
  for (let hop = 0; hop < hops; hop++) found = found?.outer;
  return found;
}

function get(
  loading: Loading,
  owner: Value,
  { key, at, probes, optional }: Extract<Instruction, { op: 'get' }>,
): Outcome {
  if (owner?.kind === 'missing' && !optional) useMissing(loading, owner, at);
  if (key === undefined || !owner || owner.kind === 'missing') return undefined;
  if (owner.kind === 'namespace') return readExport(loading, owner.module, key, at, probes);
  if (owner.kind === 'module') return attribute(loading, owner, key, at, false);
  if (key === 'prototype' && owner.closure && !owner.properties.has(key))
    loading.assign(owner.properties, key, newThing());
  if (owner.exportsOf) loading.readFrom.add(owner.exportsOf.module);
  return propertyOf(owner, key) ?? missingExport(loading, owner, key, at, probes);
}

function set(loading: Loading, key: string | undefined, at: Range, owner: Value, value: Value): void {
  useMissing(loading, owner, at);
  const { frame } = loading;
  const isCertain = frame.imports ? frame.branches === 0 && !frame.mayHaveLeft : loading.isSure;
  const unit = owner?.kind === 'module' && owner.module ? loading.unit(owner.module) : undefined;
  const holder = unit ?? (owner?.kind === 'thing' ? owner : undefined);
  if (!holder) return;
  if (key === undefined) return loading.open(holder);
  loading.assign(
    'properties' in holder ? holder.properties : holder.variables,
    key,
    isCertain ? value : undefined,
  );
  if (owner === frame.unit.record && key === 'exports') replaceExports(loading, frame.unit, value);
}

function inherit(loading: Loading, at: Range, derived: Value, base: Value): void {
  useMissing(loading, base, at);
  if (base?.kind === 'thing' && !base.closure) useAsFunction(loading, base, at);
  if (derived?.kind !== 'thing') return;
  const known = base?.kind === 'thing' ? base : undefined;
  Object.assign(derived, { base: known, isOpen: !known });
  const prototype = known?.properties.get('prototype');
  if (!derived.isClassBody)
    derived.properties.set(
      'prototype',
      newThing(prototype?.kind === 'thing' ? { base: prototype } : { isOpen: !known }),
    );
}
