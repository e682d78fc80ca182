// Reading a module's top-level variables, which is where ES modules go wrong.
import type { Range } from '../../common/range';
import type { Module } from '../modules/module';
import type { Loading } from './loading';
import { newThing, type Value } from './values';

/** A module has to run before the instruction can; the machine comes back to it. */
export const AGAIN = Symbol('again');
export type Outcome = Value | typeof AGAIN;

export function readTopLevel(loading: Loading, name: string, at: Range, probes = false): Outcome {
  const { sources, frame } = loading;
  const { module, variables } = frame.unit;
  const program = frame.unit.program ?? sources.program(module);
  const imported = program?.imports?.get(name);
  if (imported) {
    const target = sources.target(module, imported.specifier);
    return target && readExport(loading, target, imported.name, at, probes, name);
  }

  const value = variables.get(name);
  if (program?.system === 'attributes' && value?.kind === 'missing') {
    // `import *` ran before the name was there to be copied.
    const read = loading.earlyRead(at, name, value.read.owner, value.read.declaredAt);
    if (!frame.unit.isOpen)
      loading.fail({ ...read, isSure: read.isSure && value.read.isSure }, 'NameError', value.read);
    return undefined;
  }
  // A module that reads its own variable too early has a fault, but not one that a cycle causes.
  if (frame.unit === loading.current || !program?.declarations.has(name)) return value;
  return readBinding(loading, { module, name }, name, at, probes);
}

export function readExport(
  loading: Loading,
  module: Module,
  name: string,
  at: Range,
  probes = false,
  shownAs = name,
): Outcome {
  // All that it leads to has loaded too, and none of that is followed.
  if (loading.roleOf(module) === 'skip' && loading.hasLoaded(module)) return undefined;
  loading.readFrom.add(module);
  const { sources } = loading;
  const found = sources.exportsOf(module.path)(name);
  if (typeof found?.local !== 'string') return undefined;
  return readBinding(loading, { module: sources.module(found.file), name: found.local }, shownAs, at, probes);
}

function readBinding(
  loading: Loading,
  { module, name }: { readonly module: Module; readonly name: string },
  shownAs: string,
  at: Range,
  probes: boolean,
): Outcome {
  const { sources } = loading;
  if (name === '*') return { kind: 'namespace', module };
  const unit = loading.unit(module);
  loading.readFrom.add(module);
  if (loading.catchUp(unit)) return AGAIN;
  if (unit.variables.has(name) || loading.hasLoaded(module) || unit.isOpen) return unit.variables.get(name);

  const program = unit.program ?? sources.program(module);
  const declaration = program?.declarations.get(name);
  if (!declaration || declaration.before === 'unknown') return undefined;
  if (typeof declaration.before === 'object')
    return newThing({ closure: { routine: declaration.before, unit } });

  const reader = loading.frame.unit.module;
  const early = loading.earlyRead(at, shownAs, module, declaration);
  // A module that is loading waits for what it imports. One that has not begun can overtake a module that awaits.
  const isInTurn = unit.state === 'loading' || !sources.mayWait((loading.current ?? unit).module);
  const read = isInTurn ? early : { ...early, isSure: false };
  const gets =
    program?.system !== 'bindings'
      ? 'throw'
      : !loading.circumstances.hasNoDeadZone
        ? sources.program(reader)?.earlyImports
        : 'undefined';
  const outcome = declaration.before === 'undefined' ? 'undefined' : (gets ?? 'throw');
  if (outcome !== 'throw') {
    if (!probes) loading.warn(read, outcome);
    return loading.missing(read);
  }
  loading.fail(read, program?.system === 'attributes' ? 'NameError' : 'ReferenceError');
  return undefined;
}
