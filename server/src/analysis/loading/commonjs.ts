// `require` and `module.exports`: a module in a cycle gets whatever has been exported so far.
import type { Range } from '../../common/range';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import type { Module } from '../modules/module';
import type { Loading } from './loading';
import { holderOf, type Thing, type Unit, type Value } from './values';
import { AGAIN, type Outcome } from './variables';

/** `isKept`: the result goes into a variable. */
export function requireModule(loading: Loading, specifier: string, at: Range, isKept: boolean): Outcome {
  const { module } = loading.frame.unit;
  const target = loading.sources.target(module, specifier);
  if (!target) return undefined;
  if (loading.startNext(target, at)) return AGAIN;
  const unit = loading.unit(target);
  if (isKept) loading.readFrom.add(target);
  if (unit.state === 'loading' && target !== module && isRefused(loading, target))
    return void loading.fail(loading.earlyRead(at, WHOLE_EXPORTS, target), 'Error', undefined, 'refused');
  const exports = unit.record?.properties.get('exports');
  if (
    isKept &&
    unit.state === 'loading' &&
    target !== module &&
    exports === unit.firstExports &&
    unit.program?.assigns?.(WHOLE_EXPORTS)
  ) {
    (unit.holders ??= []).push(loading.earlyRead(at, WHOLE_EXPORTS, target));
  }
  return exports;
}

function isRefused({ sources, frame }: Loading, target: Module): boolean {
  const program = sources.program(target);
  return program?.system === 'bindings' && program.isNative === true && frame.unit.program?.isNative === true;
}

export function replaceExports(loading: Loading, unit: Unit, exports: Value): void {
  // A module that passes on another's exports does not make them its own.
  if (exports?.kind === 'thing') exports.exportsOf ??= unit;
  if (exports !== unit.firstExports)
    for (const holder of unit.holders?.splice(0) ?? []) loading.warn(holder, 'stale');
}

/** The module whose exports these are, if they are unfinished or outdated for a reader in another module. */
function unreadyOwner(loading: Loading, thing: Thing): Unit | undefined {
  const owner = thing.exportsOf;
  if (owner) loading.readFrom.add(owner.module);
  if (!owner || thing.isOpen) return undefined;
  const isOutdated = thing === owner.firstExports && owner.record?.properties.get('exports') !== thing;
  const isForeign = loading.frame.unit !== owner;
  const isTooSoon = loading.current !== owner || (isForeign && loading.circumstances.isWary);
  return (isOutdated ? isForeign : owner.state === 'loading' && isTooSoon) ? owner : undefined;
}

const willBeReplaced = (thing: Thing, owner: Unit): boolean =>
  thing === owner.firstExports && owner.program?.assigns?.(WHOLE_EXPORTS) === true;

/** A property that an exports object lacks only because it is read too early. */
export function missingExport(
  loading: Loading,
  thing: Thing,
  key: string,
  at: Range,
  probes?: boolean,
): Value {
  const owner = unreadyOwner(loading, thing);
  if (!owner || holderOf(thing, key) || key in (thing.closure ? Function : Object).prototype)
    return undefined;
  if (!willBeReplaced(thing, owner) && !owner.program?.assigns?.(key)) return undefined;
  const read = loading.earlyRead(at, key, owner.module);
  // A mixin may well find that its module has not got something yet.
  const mayBeMixin = loading.circumstances.isWary && loading.current === owner;
  if (!probes && !mayBeMixin) loading.warn(read, 'undefined');
  return loading.missing(read);
}

/** Calling or extending the empty object that a module begins with, instead of the function it exports later. */
export function useAsFunction(loading: Loading, thing: Thing, at: Range): void {
  const owner = unreadyOwner(loading, thing);
  if (!owner || !willBeReplaced(thing, owner)) return;
  const { module } = loading.frame.unit;
  owner.holders = owner.holders?.filter((holder) => holder.module !== module);
  loading.fail(loading.earlyRead(at, WHOLE_EXPORTS, owner.module), 'TypeError');
}
