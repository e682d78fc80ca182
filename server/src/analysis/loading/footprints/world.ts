// All that the statements of one language share: modules' variables, the names of foreign values, and the work to do.
import { memoize } from '../../../common/memoize';
import type { Platform } from '../../../languages/platform';
import type { Sources } from '../sources';
import type { Scripts } from '../trace';
import { isHoisted, type Operation } from './footprint';
import {
  type Cell,
  type Foreign,
  type Meaning,
  type Namespace,
  type Task,
  Thing,
  type Tracked,
  UNKNOWN,
  type Values,
  Variable,
} from './heap';
import { type Linked, RequiredNames } from './required';

/** A longer name is no well-known one, and a loop such as `node = node.parent` would never stop making them. */
const MAX_NAME_LENGTH = 80;

export class World {
  /** The tasks that have yet to run, or to run again. */
  readonly pending = new Set<Task>();
  /** Its properties are the functions that the workspace has put on any global object, such as `Array.prototype`. */
  readonly patches = new Thing(undefined);
  /** It has escaped if unknown code was given the object that holds the globals, and may have put getters there. */
  readonly globals = new Thing(undefined);
  readonly required: RequiredNames;
  private readonly foreigns = new Map<string, Foreign>();

  constructor(
    readonly sources: Sources,
    readonly platform: Platform,
    /** The entries of `pure`. */
    private readonly pure: ReadonlySet<string>,
    private readonly scripts: Scripts,
    /** The operations that may touch anything, or have handed over a function that may. */
    readonly unbounded: Set<Operation>,
    /** Has an operation followed, unless it has been. */
    private readonly start: (operation: Operation) => void,
    linked: Linked,
  ) {
    this.required = new RequiredNames(this, linked);
  }

  /** Adds to one of the cells of `state`. */
  grow(state: Tracked, cell: Cell, values: Values): void {
    if (values.length > 0 && cell.add(values)) this.changed(state);
  }

  changed({ readers }: Tracked): void {
    if (readers) for (const reader of readers) this.pending.add(reader);
  }

  isPure({ entries }: Foreign): boolean {
    return entries.some((entry) => this.pure.has(entry));
  }

  /** The entry of `pure` that would vouch for loading a package. Nothing if the platform or some entry does already. */
  doubtedPackage(specifier: string): string | undefined {
    const name = this.platform.packageOf(specifier);
    const isListed = [...this.pure].some((entry) => this.platform.packageOf(entry.split('#')[0]) === name);
    return isListed || this.platform.isBuiltIn(specifier) || this.platform.loadsQuietly(specifier)
      ? undefined
      : name;
  }

  foreign(name: string, entries: readonly string[] = []): Foreign {
    const key = `${name} ${entries[0]}`;
    let foreign = this.foreigns.get(key);
    if (!foreign) this.foreigns.set(key, (foreign = { kind: 'foreign', name, entries }));
    return foreign;
  }

  memberOf(owner: Foreign, key: string | undefined): Foreign {
    const { name, entries } = owner;
    if (name === '' || name.length > MAX_NAME_LENGTH) return this.resultOf(owner);
    const [specifier, exported] = name.split('#');
    // `React.memo` and `memo` are one function.
    if (key !== undefined && (exported === '*' || exported === this.platform.mainExport))
      return this.foreign(`${specifier}#${key}`, [`${specifier}#${key}`, ...entries]);
    return this.foreign(`${name}.${key ?? '*'}`, entries);
  }

  /** What calling it gives. Only a promise for its whole package covers that. */
  resultOf({ entries }: Foreign): Foreign {
    return entries.length > 0 ? this.foreign('', entries.slice(-1)) : UNKNOWN;
  }

  readonly meaningOf = memoize((file: string) =>
    memoize((name: string): Meaning => {
      const program = this.sources.program(this.sources.module(file));
      const imported = program?.imports?.get(name);
      if (imported) return this.imported(file, imported.specifier, imported.name);
      const owner = this.initialisersIn(file).get(name);
      const required = this.required.isCommonJs(file)
        ? this.required.meaningOf(file, name, owner)
        : undefined;
      if (required) return required;
      if (!owner && !program?.declarations.has(name)) return { kind: 'global', name };
      // A function declaration has its value before its file runs.
      if (owner && isHoisted(owner)) this.pending.add({ run: () => this.start(owner) });
      return { kind: 'variable', variable: new Variable(name, owner, file) };
    }),
  );

  /** `pure` may name an export of one of the workspace's own packages too. */
  isPureImport(file: string, name: string): boolean {
    const imported = this.sources.program(this.sources.module(file))?.imports?.get(name);
    return (
      imported !== undefined &&
      [imported.specifier, `${imported.specifier}#${imported.name}`].some((entry) => this.pure.has(entry))
    );
  }

  exportsIn(file: string): Meaning[] {
    if (this.required.isCommonJs(file)) return this.required.exportsIn(file);
    return this.sources.exportedNames(this.sources.module(file)).map((name) => this.exportOf(file, name));
  }

  exportOf(file: string, name: string): Meaning {
    if (this.required.isCommonJs(file)) return this.required.exportOf(file, name);
    const found = this.sources.exportsOf(file)(name);
    if (!found) return { kind: 'import', value: UNKNOWN };
    const { local } = found;
    if (typeof local !== 'string') return this.imported(found.file, local.via, local.name);
    if (local === '*' && this.required.isCommonJs(found.file)) return this.exportOf(found.file, local);
    return local === '*'
      ? { kind: 'import', value: this.namespaceOf(found.file) }
      : this.meaningOf(found.file)(local);
  }

  imported(file: string, specifier: string, name: string): Meaning {
    const { sources, platform } = this;
    const target = sources.target(sources.module(file), specifier);
    if (target) return this.exportOf(target.path, name);
    const kind = platform.outsiderKind(specifier);
    if (kind === 'data' || kind === 'styles') return { kind: 'import', value: this.data };
    if (kind === 'code') return { kind: 'import', value: UNKNOWN };
    const entries = new Set([`${specifier}#${name}`, specifier, platform.packageOf(specifier)]);
    entries.delete(`${specifier}#*`);
    // A file's script makes the operations that load its packages.
    this.scripts.today(this.scripts.loadable(file));
    const loading = platform.isBuiltIn(specifier) ? undefined : this.scripts.loadingOfPackage(specifier);
    const value = this.foreign(`${specifier}#${name}`, [...entries]);
    return { kind: 'import', value, from: loading && this.exportsOfPackage(loading) };
  }

  /** A function declaration can be called before its file's packages have loaded. */
  readonly exportsOfPackage = memoize(
    (loading: Operation) => new Variable(loading.kind === 'package' ? `"${loading.specifier}"` : '', loading),
  );

  /** One object stands for all that is imported from JSON files and the like. */
  private readonly data = this.asData(new Thing(undefined));

  /** Makes a thing stand for lists and objects that hold only one another. */
  asData(thing: Thing): Thing {
    thing.listType = 'data';
    thing.items.add([thing]);
    return thing;
  }

  readonly namespaceOf = memoize((file: string): Namespace => ({ kind: 'namespace', file }));

  /** By variable: the first statement that declares it. */
  private readonly initialisersIn = memoize((file: string) => {
    const initialisers = new Map<string, Operation>();
    for (const operation of this.scripts.operationsOf(file).toReversed())
      for (const name of operation.kind === 'statement' ? operation.statement.declares : [])
        initialisers.set(name, operation);
    return initialisers;
  });
}
