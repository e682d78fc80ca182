// What `require` gives, where CommonJS is used so plainly that its names can be followed like those of ES modules.
// A footprint does not say whether such a name is ready yet. It lists the `Lookup`, and `verify` asks about that.
import { memoize } from '../../../common/memoize';
import type { ExportsObject } from '../../../languages/exports-object';
import { WHOLE_EXPORTS } from '../../../languages/load-program';
import type { Declarations } from '../../declarations/declarations';
import type { Linkage } from '../../declarations/linkage';
import type { Sources } from '../sources';
import { isImport, type Lookup, type Operation } from './footprint';
import {
  type Cell,
  cellIn,
  type Meaning,
  type Namespace,
  type Task,
  Thing,
  UNKNOWN,
  type Values,
  type Variable,
} from './heap';

export interface Linked {
  readonly declarations: Declarations;
  readonly linkage: Linkage;
}

/** The part of the `World` that this needs. */
interface Host {
  readonly sources: Sources;
  readonly pending: Set<Task>;
  meaningOf(file: string): (name: string) => Meaning;
  imported(file: string, specifier: string, name: string): Meaning;
  exportOf(file: string, name: string): Meaning;
  namespaceOf(file: string): Namespace;
  grow(state: Thing, cell: Cell, values: Values): void;
}

const NOT_FOLLOWED: Meaning = { kind: 'import', value: UNKNOWN };

export class RequiredNames {
  constructor(
    private readonly world: Host,
    private readonly linked: Linked,
  ) {}

  isCommonJs(file: string): boolean {
    const { sources } = this.world;
    return sources.program(sources.module(file))?.system === 'commonjs';
  }

  /** For a name of a CommonJS file, with the operation that declares it. Nothing for an ordinary variable or a global. */
  meaningOf(file: string, name: string, owner: Operation | undefined): Meaning | undefined {
    const { declarations, linkage } = this.linked;
    const binding =
      owner && isImport(owner) && linkage.isLinked(file, name) && declarations.importedIn(file).get(name);
    if (binding) return this.world.imported(file, binding.statement.specifier, binding.imported.name);
    const object = this.objectOf(file);
    if (!object || (name !== 'exports' && name !== 'module')) return undefined;
    const exports = this.exportOf(file, '*');
    if (name === 'exports') return exports;
    const module = new Thing(undefined);
    this.keepFilled(module, 'exports', exports);
    return { kind: 'import', value: module };
  }

  exportOf(file: string, name: string): Meaning {
    const { linkage } = this.linked;
    const object = this.objectOf(file);
    if (!object) return NOT_FOLLOWED;
    if (name !== '*') return linkage.whyUnsteady(file, name) ? NOT_FOLLOWED : this.declaredAs(file, name);
    if (object.isValue) return this.valueOf(file);
    return linkage.isUsedWhole(file) ? NOT_FOLLOWED : { kind: 'import', value: this.world.namespaceOf(file) };
  }

  /** All that unknown code can get from a file's exports, steady or not. */
  exportsIn(file: string): Meaning[] {
    const { declarations } = this.linked;
    const object = this.objectOf(file);
    const stars = declarations.topLevel(file)?.imports.filter(({ isStar }) => isStar) ?? [];
    return [
      ...(object?.isValue ? [this.valueOf(file)] : []),
      ...Array.from(object?.entries.keys() ?? [], (name) => this.declaredAs(file, name)),
      ...stars.map(({ specifier }) => this.world.imported(file, specifier, '*')),
    ];
  }

  /** Whether unknown code may have a file's exports from the start. */
  readonly isExposed = memoize(
    (file: string): boolean =>
      this.isCommonJs(file) && this.objectOf(file) !== undefined && this.linked.linkage.isExposed(file),
  );

  /** Nothing for a name that is ready whenever its variable is. */
  readonly lookupOf = memoize((file: string) =>
    memoize((name: string): Lookup | undefined => {
      const { sources } = this.world;
      if (this.isCommonJs(file)) {
        if (this.linked.declarations.importedIn(file).has(name)) return { file, name };
        return name === 'exports' || name === 'module' ? { file } : undefined;
      }
      const imported = sources.program(sources.module(file))?.imports?.get(name);
      const target = imported && sources.target(sources.module(file), imported.specifier);
      return target && this.isCommonJs(target.path) ? { file, name } : undefined;
    }),
  );

  private objectOf(file: string): ExportsObject | undefined {
    const object = this.linked.declarations.topLevel(file)?.exportsObject;
    return object?.whyOpen ? undefined : object;
  }

  /** An export that is an unsteady copy of another file's is that file's to hand out. */
  private declaredAs(start: string, wanted: string): Meaning {
    const { world } = this;
    const found = this.linked.declarations.findExport(start)(wanted);
    if (!found) return NOT_FOLLOWED;
    const { file, name, local } = found;
    if (typeof local !== 'string') return world.imported(file, local.via.specifier, local.name);
    if (name === '*') return world.exportOf(file, name);
    const isListed = this.linked.declarations.topLevel(file)?.exportsObject?.entries.has(name);
    return isListed
      ? world.meaningOf(file)(local)
      : isListed === false
        ? NOT_FOLLOWED
        : world.exportOf(file, name);
  }

  /** The `X` of `module.exports = X`, which has the file's other exports as its properties. */
  private readonly valueOf = memoize((file: string): Meaning => {
    const meaning = this.world.meaningOf(file)(WHOLE_EXPORTS);
    const filled = new Set<Thing>();
    if (meaning.kind === 'variable')
      this.watch(meaning.variable, (values) => {
        for (const value of values) {
          if (value.kind !== 'thing' || filled.has(value)) continue;
          filled.add(value);
          for (const name of this.objectOf(file)?.entries.keys() ?? [])
            this.keepFilled(value, name, this.declaredAs(file, name));
        }
      });
    return meaning;
  });

  private keepFilled(thing: Thing, key: string, meaning: Meaning): void {
    const fill = (values: Values): void => this.world.grow(thing, cellIn(thing.properties, key), values);
    if (meaning.kind === 'variable') this.watch(meaning.variable, fill);
    else fill(meaning.kind === 'import' ? [meaning.value] : [UNKNOWN]);
  }

  private watch(variable: Variable, react: (values: Values) => void): void {
    const task: Task = { run: () => react(variable.values) };
    (variable.readers ??= new Set()).add(task);
    this.world.pending.add(task);
  }
}
