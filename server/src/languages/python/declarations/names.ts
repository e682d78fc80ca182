// What a name of a module stands for, through any number of imports.
import { memoize } from '../../../common/memoize';
import type { Binder } from '../../attributes';
import { isBuiltIn } from '../load/built-ins';
import type { PythonModules } from '../modules';
import type { PythonName } from './import-statements';
import { lastPartOf, type OutsideUses } from './outside-uses';
import type { PythonPiece } from './pieces';

export type Meaning =
  | { readonly kind: 'declared'; readonly piece: PythonPiece }
  | { readonly kind: 'module'; readonly file: string }
  /** From outside the workspace, by its dotted name, as in `typing.Any` and `builtins.len`. */
  | { readonly kind: 'foreign'; readonly name: string; readonly isModule?: boolean }
  | { readonly kind: 'unknown' };

const UNKNOWN: Meaning = { kind: 'unknown' };
/** Imports can form a loop. */
const MAX_HOPS = 50;

export class Names {
  constructor(
    private readonly modules: PythonModules,
    private readonly uses: OutsideUses,
  ) {}

  /** Unknown if that may differ from one moment to the next, tests aside. */
  meaningOf(file: string, name: string, hops = 0): Meaning {
    const known = this.meaningsIn(file);
    if (!known.has(name)) {
      // Imports that lead back here find this.
      known.set(name, UNKNOWN);
      known.set(name, this.find(file, name, hops));
    }
    return known.get(name) as Meaning;
  }

  private readonly meaningsIn = memoize((_file: string) => new Map<string, Meaning>());

  private find(file: string, name: string, hops: number): Meaning {
    const { attributes } = this.modules.sources;
    const own = this.modules.topLevel(file)?.attributes;
    if (!own || own.rebound.has(name) || hops > MAX_HOPS) return UNKNOWN;
    const binders = attributes.bindersOf(file, name);
    if (binders.length === 0)
      return isBuiltIn(name) && !attributes.hasUnknownStar(file)
        ? { kind: 'foreign', name: `builtins.${name}` }
        : UNKNOWN;
    const [first, ...others] = binders.map((binder) => this.boundBy(binder, file, name, hops));
    return others.every((other) => isSame(first, other)) ? first : UNKNOWN;
  }

  memberOf(owner: Meaning, key: string): Meaning {
    if (owner.kind === 'foreign') return foreign(`${owner.name}.${key}`);
    if (owner.kind !== 'module') return UNKNOWN;
    if (this.modules.sources.attributes.bindersOf(owner.file, key).length > 0)
      return this.meaningOf(owner.file, key);
    const submodule =
      owner.file.endsWith('/__init__.py') && this.modules.naming.moduleNamed(owner.file, `.${key}`);
    return submodule ? { kind: 'module', file: submodule } : UNKNOWN;
  }

  /** Of `a.b.c`, given as its words. */
  pathOf(file: string, words: readonly string[]): Meaning {
    const { attributes } = this.modules.sources;
    let count = words.length;
    while (count > 1 && attributes.bindersOf(file, words.slice(0, count).join('.')).length === 0) count--;
    const root = this.meaningOf(file, words.slice(0, count).join('.'));
    return words.slice(count).reduce((owner, key) => this.memberOf(owner, key), root);
  }

  /**
   * Why it may matter when a name is taken from a file, or from which of the files on the way to its declaration.
   * Completes "it …".
   */
  whyUnsteady(file: string, name: string): string | undefined {
    return this.unsteadyIn(file)(name);
  }

  /** Whether running code, and not only a test, may give it another value. With `seen`, only an assignment that is written out counts. */
  mayChangeAtLoad(start: string, wanted: string, by: 'any code' | 'seen' = 'any code'): boolean {
    let [file, name] = [start, wanted];
    for (let hops = 0; hops < MAX_HOPS; hops++) {
      const own = this.modules.topLevel(file)?.attributes;
      if (!own || (own.isOpen && by === 'any code')) return true;
      if (own.rebound.has(name) || this.uses.isAssigned(file, name)) return true;
      const last = this.modules.sources.attributes.bindersOf(file, name).at(-1);
      const taken = last?.statement?.link && (last.imported?.name ?? name);
      if (!taken || taken === '*') return false;
      [file, name] = [last.statement.link.target, taken];
    }
    return true;
  }

  private readonly unsteadyIn = memoize((start: string) =>
    memoize((wanted: string): string | undefined => {
      const { modules, uses } = this;
      let [file, name] = [start, wanted];
      for (let hops = 0; hops < MAX_HOPS; hops++) {
        const own = modules.topLevel(file)?.attributes;
        const binders = modules.sources.attributes.bindersOf(file, name);
        const last = binders.at(-1);
        const replacer = uses.replacerOf(file, name);
        if (!own) return 'is in a file that could not be parsed';
        if (own.rebound.has(name)) return 'is reassigned';
        if (replacer) return `is patched or reassigned in ${replacer.slice(replacer.lastIndexOf('/') + 1)}`;
        if (own.isOpen || modules.sources.attributes.hasUnknownStar(file))
          return 'is in a file that binds names unseen';
        if (!last) return 'could not be found';
        if (!last.isSure) return 'is imported on a branch';
        const link = last.statement?.link;
        const taken = last.piece ? '*' : (last.imported?.name ?? name);
        if (!link || taken === '*')
          return link && this.isHidden(link.target, last)
            ? 'names both a module and something else'
            : undefined;
        [file, name] = [link.target, taken];
      }
      return 'could not be found';
    }),
  );

  /** `from inn import rate` gives a function if inn/__init__.py says `from .rate import rate`. */
  isHidden(module: string, binder: Binder): boolean {
    const outer = this.modules.naming.packagesAbove(module).at(-1);
    const imported = binder.statement && (binder.imported as PythonName | undefined);
    const binders =
      outer && imported ? this.modules.sources.attributes.bindersOf(outer, lastPartOf(module)) : [];
    return binders.some(
      (each) => !each.statement || each.statement.link?.target !== module || each.imported?.name !== '*',
    );
  }

  private boundBy(binder: Binder, file: string, name: string, hops: number): Meaning {
    if (binder.piece) return { kind: 'declared', piece: binder.piece as PythonPiece };
    const { link } = binder.statement;
    const imported = binder.imported as PythonName | undefined;
    if (!imported) return link ? this.meaningOf(link.target, name, hops + 1) : UNKNOWN;
    const isOuterPackage = imported.local !== name;
    if (isOuterPackage && link) {
      const outer = this.modules.naming.moduleNamed(file, name);
      return outer ? { kind: 'module', file: outer } : UNKNOWN;
    }
    if (link && imported.name !== '*') return this.meaningOf(link.target, imported.name, hops + 1);
    if (link) return this.isHidden(link.target, binder) ? UNKNOWN : { kind: 'module', file: link.target };
    const { from, written } = imported;
    if (from === undefined) return { ...foreign(isOuterPackage ? name : written.name), isModule: true };
    return from.startsWith('.') ? UNKNOWN : foreign(`${from}.${written.name}`);
  }
}

const foreign = (name: string): Meaning & { kind: 'foreign' } => ({
  kind: 'foreign',
  name: name.replace(/^typing_extensions\b/, 'typing'),
});

function isSame(one: Meaning, other: Meaning): boolean {
  if (one.kind === 'declared') return other.kind === 'declared' && one.piece === other.piece;
  if (one.kind === 'module') return other.kind === 'module' && one.file === other.file;
  return one.kind === 'foreign' && other.kind === 'foreign' && one.name === other.name;
}
