// Modules whose values are their attributes, as Python's are: a module in a cycle is handed over with only the names it has bound so far.
import type { Range } from '../../common/range';
import type { Module } from '../modules/module';
import type { Loading } from './loading';
import type { NamedModule, Unit } from './values';
import { AGAIN, type Outcome } from './variables';

function moduleNamed(loading: Loading, origin: Module, specifier: string): NamedModule | undefined {
  const module = loading.sources.moduleNamed(origin, specifier);
  return module === undefined
    ? undefined
    : { kind: 'module', origin, specifier, module: module ?? undefined };
}

const submodule = (
  loading: Loading,
  { origin, specifier }: NamedModule,
  name: string,
): NamedModule | undefined =>
  moduleNamed(loading, origin, specifier.endsWith('.') ? specifier + name : `${specifier}.${name}`);

export function importModule(loading: Loading, specifier: string, at: Range): Outcome {
  const found = moduleNamed(loading, loading.frame.unit.module, specifier);
  return found?.module && loading.startNext(found.module, at) ? AGAIN : found;
}

/** Whether a module that is still loading has yet to bind a name. */
function lacks({ program, variables, state, isOpen }: Unit, name: string, isOwnRead = false): boolean {
  if (state !== 'loading' || !program || isOpen || variables.has('__getattr__') || /^__\w+__$/.test(name))
    return false;
  const before = program.declarations.get(name)?.before;
  if (before) return before === 'error' || program.isBuiltIn?.(name) === true;
  // A name that it never binds is missed because of the cycle only if another module of that name was meant.
  return program.stars.length > 0 || isOwnRead || program.shadows === true;
}

function fail(
  loading: Loading,
  { module, program }: Unit,
  name: string,
  at: Range,
  error: string,
): undefined {
  return void loading.fail(loading.earlyRead(at, name, module, program?.declarations.get(name)), error);
}

/** `m.name`, or with `isImport`, `from m import name`, which falls back on loading a submodule. */
export function attribute(
  loading: Loading,
  owner: NamedModule,
  name: string,
  at: Range,
  isImport: boolean,
): Outcome {
  const unit = owner.module && loading.unit(owner.module);
  const error = isImport ? 'ImportError' : 'AttributeError';
  if (unit) loading.readFrom.add(unit.module);
  const value = unit?.variables.get(name);
  if (value?.kind === 'missing' && !unit?.isOpen) {
    const read = loading.earlyRead(at, name, value.read.owner, value.read.declaredAt);
    return void loading.fail({ ...read, isSure: read.isSure && value.read.isSure }, error, value.read);
  }
  if (unit?.variables.has(name)) return value;

  const inner = submodule(loading, owner, name);
  if (!inner) {
    const isOwnRead = unit === loading.frame.unit;
    // What a package takes from itself may be a submodule that has yet to be built.
    const isExcused = isOwnRead && unit.program?.isPackage === true;
    return unit && !isExcused && lacks(unit, name, isOwnRead)
      ? fail(loading, unit, name, at, error)
      : undefined;
  }
  if (!inner.module) return inner;
  // A package that is not followed may have bound the name to something else.
  if (unit && !unit.program && loading.sources.program(unit.module)?.declarations.has(name) !== false)
    return undefined;
  if (isImport) return loading.startNext(inner.module, at) ? AGAIN : inner;
  // A package gets its submodule as an attribute only when that has finished loading.
  const { state } = loading.unit(inner.module);
  loading.readFrom.add(inner.module);
  if (state === 'loading' && !unit?.isOpen && !unit?.variables.has('__getattr__'))
    loading.fail(loading.earlyRead(at, name, inner.module), error);
  return state === 'loaded' ? inner : undefined;
}

/** Copies what is bound by now. What is not yet is remembered, since using it will fail. */
export function importAll(loading: Loading, owner: NamedModule | undefined, at: Range): Outcome {
  const importer = loading.frame.unit;
  const unit = owner?.module && loading.unit(owner.module);
  const program = unit && (unit.program ?? loading.sources.program(unit.module));
  if (!owner || !unit || !program) return void (importer.isOpen = true);
  loading.readFrom.add(unit.module);

  const listed = unit.variables.has('__all__') || !unit.program ? program.publicNames : undefined;
  if (listed === 'unknown' || unit.isOpen || (!unit.program && program.stars.length > 0))
    importer.isOpen = true;
  const isExact = loading.isSure && unit.program && listed !== 'unknown';
  const passedOn =
    isExact && unit.state === 'loading'
      ? program.stars.flatMap((specifier) => declaredIn(loading, unit.module, specifier))
      : [];
  const names =
    typeof listed === 'object'
      ? listed
      : [...new Set([...unit.variables.keys(), ...program.declarations.keys(), ...passedOn])].filter(
          (name) => !name.startsWith('_'),
        );
  for (const name of names) {
    const value =
      typeof listed === 'object' ? attribute(loading, owner, name, at, true) : unit.variables.get(name);
    if (value === AGAIN || loading.hasJumped) return value;
    const isLate = isExact && !listed && !unit.variables.has(name) && lacks(unit, name);
    if (!isLate && value?.kind !== 'missing') importer.variables.set(name, isExact ? value : undefined);
    else if (!importer.variables.has(name) && !program.isBuiltIn?.(name))
      importer.variables.set(
        name,
        value ?? loading.missing(loading.earlyRead(at, name, unit.module, program.declarations.get(name))),
      );
  }
  return undefined;
}

function declaredIn({ sources }: Loading, origin: Module, specifier: string): string[] {
  const module = sources.moduleNamed(origin, specifier);
  return [...((module && sources.program(module)?.declarations.keys()) ?? [])];
}
