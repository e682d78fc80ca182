// Which CommonJS exports can be taken for an ES module's: those that keep the value of their declaration for good.
import { memoize } from '../../common/memoize';
import type { Taking } from '../../languages/exports-object';
import type { Declarations } from './declarations';
import { needsReceiver, receiverUsersIn } from './receivers';

/** Why an export has to stay as it is. `why` completes "it …". */
export interface Hindrance {
  readonly why: string;
  /** The file that does so, if that is another. */
  readonly by?: string;
}

/** What the workspace does with one file's exports object. */
interface Treatment {
  /** A file that hands the object on or enumerates it. */
  usedWholeBy?: string;
  /** By export: a file that assigns it. */
  readonly assignedBy: Map<string, string>;
  /** Some code has it by other means than a `require` at its top level. */
  isExposed: boolean;
}

/** The name of a member that is assigned, or that is passed as a string after another argument. */
const PATCH = /\.([\w$]+)\s*=(?!=)|,\s*['"]([\w$]+)['"]/g;

/** It holds until the project next changes. */
export class Linkage {
  constructor(
    private readonly declarations: Declarations,
    private readonly importersOf: (file: string) => readonly string[],
  ) {}

  /** Nothing if a copy of what `start` exports as `name`, made at any time after that is ready, equals its declaration. */
  whyUnsteady(start: string, name: string): Hindrance | undefined {
    const { declarations } = this;
    const found = declarations.findExport(start)(name);
    for (const hop of found ? [...found.route, found] : [{ file: start, name }]) {
      const hindrance = hop.name === '*' ? undefined : this.whyUnsteadyIn(hop.file)(hop.name);
      if (hindrance) return hindrance;
    }
    if (!found) return { why: 'could not be found' };
    const isAssigned =
      typeof found.local === 'string' && declarations.assignedIn(found.file).has(found.local);
    return isAssigned ? { why: 'is reassigned' } : undefined;
  }

  /** Nothing if `importer` could as well take the name from where it is declared, or from a new file beside that. */
  whyNotRepointed(importer: string, file: string, name: string): Hindrance | undefined {
    const { declarations } = this;
    const found = declarations.findExport(file)(name);
    const way = [importer, file, ...(found ? [...found.route, found].map((hop) => hop.file) : [])];
    const objects = way.map((each) => declarations.topLevel(each)?.exportsObject);
    if (objects.every((object) => !object)) return undefined;
    const isMixed = objects.includes(undefined);
    if (isMixed && (found?.name === '*' || (!objects[0] && objects.at(-1)?.hidesNames)))
      return { why: 'passes between CommonJS and an ES module' };
    const losesReceiver = needsReceiver(declarations, importer, file, name);
    return this.whyPinned(file, name) ?? (losesReceiver ? { why: 'may use `this`' } : undefined);
  }

  /** Whether another of a file's exports may read this one as `this.name`, as a mixin from another file does. */
  mayBeReadThroughReceiver(file: string, name: string): boolean {
    return this.receiverCodeOf(file).some((code) => code.includes(name));
  }

  private readonly receiverCodeOf = memoize((file: string): string[] => {
    const { declarations } = this;
    const exported = declarations.topLevel(file)?.exportsObject ? declarations.everythingIn(file) : [];
    return receiverUsersIn(declarations, exported).map((piece) =>
      declarations.text(piece.file).slice(piece.start, piece.end),
    );
  });

  /** Nothing if it could be declared in another file, and be taken from there. */
  whyPinned(file: string, name: string): Hindrance | undefined {
    const { declarations } = this;
    const found = declarations.findExport(file)(name);
    const why = found && declarations.topLevel(found.file)?.exportsObject?.entries.get(found.name)?.whyPinned;
    return this.whyUnsteady(file, name) ?? (why ? { why } : undefined);
  }

  /** Whether a variable that a `require` fills is just another name for the export. */
  isLinked(file: string, local: string): boolean {
    const { declarations } = this;
    // Its language moves no import of a name that changes.
    if (declarations.topLevel(file)?.attributes) return true;
    const binding = declarations.importedIn(file).get(local);
    if (!binding) return false;
    const { statement, imported } = binding;
    if (imported.name === '*') return true;
    if (statement.link) return !this.whyUnsteady(statement.link.target, imported.name);
    return !/^\.|\.json$/.test(statement.specifier) && !this.mayBePatched(statement.specifier)(imported.name);
  }

  isUsedWhole(file: string): boolean {
    return this.treatmentOf(file).usedWholeBy !== undefined;
  }

  /** Whether code that is not followed can get at a file's exports. */
  isExposed(file: string): boolean {
    const names = this.declarations.topLevel(file)?.exportsObject?.entries.keys() ?? [];
    return (
      this.treatmentOf(file).isExposed ||
      this.isUsedWhole(file) ||
      [...names].some((name) => this.whyUnsteady(file, name))
    );
  }

  /** As by `fs.readFile = …` or `stub(fs, 'readFile')`. */
  private readonly mayBePatched = memoize((specifier: string) => {
    const { declarations } = this;
    const texts = declarations.files
      .map(declarations.text)
      .filter((text) => text.includes(specifier.replace(/^node:/, '')));
    const patched = texts.flatMap((text) =>
      Array.from(text.matchAll(PATCH), ([, assigned, quoted]) => assigned ?? quoted),
    );
    const names = new Set(patched);
    return (name: string): boolean => names.has(name);
  });

  private readonly whyUnsteadyIn = memoize((file: string) =>
    memoize((name: string): Hindrance | undefined => {
      const top = this.declarations.topLevel(file);
      if (!top) return { why: 'is in a file that could not be parsed' };
      const object = top.exportsObject;
      if (!object) return undefined;
      if (object.whyOpen) return { why: `is in a file that ${object.whyOpen}` };
      const entry = object.entries.get(name);
      // Of several that give one name, the last wins, which is not so among ES modules.
      const stars = top.imports.filter(
        ({ isStar, link }) => isStar && (!link || this.mayGive(link.target, name)),
      );
      if (stars.length + Number(entry !== undefined) > 1) return { why: 'may come from several files' };
      if (!entry && stars.length === 0)
        return { why: object.isValue ? 'is a member of what its file exports' : 'could not be found' };
      const { usedWholeBy, assignedBy } = this.treatmentOf(file);
      const by = assignedBy.get(name);
      if (by) return by === file ? { why: 'is reassigned' } : { why: 'is reassigned', by };
      if (usedWholeBy)
        return { why: 'is part of an exports object that is used as a whole', by: usedWholeBy };
      return entry?.whyUnsteady ? { why: entry.whyUnsteady } : undefined;
    }),
  );

  private mayGive(start: string, name: string): boolean {
    const files = new Set([start]);
    for (const file of files) {
      const top = this.declarations.topLevel(file);
      const object = top?.exportsObject;
      if (!object || object.whyOpen || object.isValue || object.entries.has(name)) return true;
      if (this.isUsedWhole(file) || this.treatmentOf(file).assignedBy.has(name)) return true;
      for (const { isStar, link } of top.imports) {
        if (isStar && !link) return true;
        if (isStar && link) files.add(link.target);
      }
    }
    return false;
  }

  private readonly treatmentOf = memoize((file: string): Treatment => {
    const { declarations } = this;
    const treatment: Treatment = { assignedBy: new Map(), isExposed: false };
    // A barrel's users have the object too, if the barrel passes it on.
    const givers = new Set([file]);
    for (const giver of givers) {
      const children = declarations.links(giver).map(({ target }) => target);
      treatment.usedWholeBy ??= children.find((child) => this.usesParent(child));
      for (const holder of new Set([giver, ...this.importersOf(giver)])) {
        for (const taking of this.takingsIn(holder))
          if (taking.target === giver) this.note(treatment, file, holder, taking);
        if (this.passesOn(holder, giver, giver === file)) givers.add(holder);
      }
    }
    return treatment;
  });

  usesParent(file: string): boolean {
    const { declarations } = this;
    return (
      declarations.text(file).includes('module.parent') &&
      declarations.topLevel(file)?.exportsObject?.usesParent === true
    );
  }

  /** `asWhole`: only the object itself counts, and not copies of its members. */
  private passesOn(holder: string, giver: string, asWhole: boolean): boolean {
    const top = this.declarations.topLevel(holder);
    const exported = new Set(top?.exports.values());
    return (top?.imports ?? []).some(
      ({ link, isStar, names }) =>
        link?.target === giver &&
        ((isStar && !asWhole) ||
          names.some(
            ({ name, local = '', exportedAs }) =>
              (name === '*' || !asWhole) && (exportedAs ?? exported.has(local)),
          )),
    );
  }

  /** Follows a path from file to file, for as long as it names whole files. */
  private note(
    treatment: Treatment,
    file: string,
    holder: string,
    { target, path, use, isDeclared }: Taking,
  ): void {
    let [at, depth] = [target, 0];
    for (; at !== file && depth < path.length; depth++) {
      const found = this.declarations.findExport(at)(path[depth]);
      if (found?.name !== '*') return;
      at = found.file;
    }
    treatment.isExposed ||= !isDeclared;
    const [name, ...deeper] = path.slice(depth);
    const object = this.declarations.topLevel(file)?.exportsObject;
    const asksForKeys = !object?.isValue && (name === 'default' || name in Object.prototype);
    if (name === undefined ? use !== 'used' : asksForKeys) treatment.usedWholeBy ??= holder;
    else if (use === 'assigned' && deeper.length === 0) treatment.assignedBy.set(name, holder);
  }

  /** A file that does not parse may do anything with what it imports. */
  private readonly takingsIn = memoize(
    (file: string): readonly Taking[] =>
      this.declarations.takingsIn(file) ??
      this.declarations
        .links(file)
        .map(({ target }) => ({ target, path: [], use: 'kept', isDeclared: false })),
  );
}
