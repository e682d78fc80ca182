// A module that is still loading has only the attributes that it has bound so far. This finds, in one order of loading,
// all that is taken from such a module too early.
import type { Declarations } from '../../../analysis/declarations/declarations';
import type { Sources } from '../../../analysis/loading/sources';
import { memoize, memoizeWeakly } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import {
  type ImportStatement,
  membersAfter,
  type Mention,
  type TopLevel,
} from '../../../languages/top-level';
import type { Timeline } from '../timeline';

export interface EarlyTaking {
  readonly file: string;
  readonly at: Range;
  readonly name: string;
  /** It is certain to raise an error. Otherwise it may be caught, be skipped, or get an earlier value. */
  readonly throws: boolean;
}

export interface Version {
  readonly declarations: Declarations;
  readonly sources: Sources;
}

interface MentionAtLoad {
  readonly mention: Mention;
  /** It is on no branch. */
  readonly isSure: boolean;
}

const mentionsAtLoad = memoizeWeakly(({ pieces }: TopLevel): MentionAtLoad[] =>
  pieces.flatMap((piece) =>
    piece
      .mentions()
      .flatMap((mention) => (mention.isAtLoad ? { mention, isSure: piece.kind !== 'statement' } : [])),
  ),
);

/** Where a file uses a module as it loads, with the `members` that it takes in turn. Every way in asks this. */
const moduleUsesIn = memoizeWeakly((declarations: Declarations) =>
  memoize((file: string): ModuleUse[] =>
    mentionsAtLoad(declarations.topLevel(file) as TopLevel).flatMap(({ mention, isSure }) => {
      const binding = declarations.bindingOf(file, mention.name);
      const definition = binding && declarations.definitionOf(binding);
      if (definition?.name !== '*') return [];
      return {
        mention,
        isSure,
        module: definition.file,
        members: membersAfter(declarations.text(file), mention),
      };
    }),
  ),
);

/** The packages around a file, outermost first, and then the file. */
const packageChains = memoizeWeakly((sources: Sources) =>
  memoize((file: string) => [...sources.packagesAbove(sources.module(file)).map(({ path }) => path), file]),
);

type ModuleUse = MentionAtLoad & { readonly module: string; readonly members: readonly string[] };

export class EarlyTakings {
  /** By file and name. */
  readonly found = new Map<string, EarlyTaking>();
  private hasCrashed = false;

  constructor(
    private readonly timeline: Timeline,
    private readonly version: Version,
    until?: 'first crash',
  ) {
    const { declarations } = version;
    for (const file of timeline.files) {
      if (until && this.hasCrashed) break;
      const top = declarations.topLevel(file);
      const open = top?.attributes ? top.imports.filter((statement) => this.isOpen(file, statement)) : [];
      for (const statement of open) this.checkImport(file, statement);
      if (open.some((statement) => this.givesModule(statement)))
        for (const use of moduleUsesIn(declarations)(file)) this.checkUse(file, use);
    }
  }

  /** Whether it gets a module, or the package of one, that has yet to finish. */
  private isOpen(file: string, { link, end }: ImportStatement): boolean {
    if (link?.kind !== 'load' || !this.timeline.has(link.target)) return false;
    const time = this.timeline.timeOf(file, end);
    return this.withPackages(link.target).some((each) => this.timeline.endOf(each) >= time);
  }

  private givesModule(statement: ImportStatement): boolean {
    return statement.names.some(
      (imported) => this.version.declarations.definitionOf({ statement, imported })?.name === '*',
    );
  }

  private checkImport(file: string, statement: ImportStatement): void {
    const { link, names, isStar, isConditional, end } = statement;
    const target = link?.target as string;
    const time = this.timeline.timeOf(file, end);
    const taken = isStar
      ? this.version.declarations.attributes.starredFrom(target)
      : names.map(({ name }) => name);
    for (const name of taken)
      this.check({ file, at: statement, name, throws: !isStar && !isConditional }, target, time);
  }

  /** Follows `a.b.c` for as long as it names modules. */
  private checkUse(file: string, { mention, isSure, module: used, members }: ModuleUse): void {
    const { declarations, sources } = this.version;
    const time = this.timeline.timeOf(file, mention.start);
    const taking = (name: string): EarlyTaking => ({ file, at: mention, name, throws: isSure });
    // A package gets a module as its attribute only when that has finished.
    const needsFinished = (module: string, name: string): void => {
      if (this.timeline.endOf(module) >= time) this.add(taking(name));
    };
    const inner = mention.name.split('.').slice(1);
    const modules = this.withPackages(used);
    inner.forEach((name, index) => needsFinished(modules.at(index - inner.length) ?? used, name));

    let module = used;
    for (const name of members) {
      const isBound = declarations.attributes.bindersOf(module, name).length > 0;
      const found = isBound ? declarations.exportsOf(module)(name) : undefined;
      const submodule =
        isBound || !sources.program(sources.module(module))?.isPackage
          ? undefined
          : sources.moduleNamed(sources.module(module), `.${name}`);
      if (submodule) needsFinished(submodule.path, name);
      else this.check(taking(name), module, time);
      const next = found?.name === '*' ? found.file : submodule?.path;
      if (next === undefined) return;
      module = next;
    }
    // The module itself is handed on, or asked what it has.
    for (const name of declarations.attributes.bindersIn(module).keys())
      this.check({ ...taking(name), throws: false }, module, time);
  }

  private check(taking: EarlyTaking, module: string, time: number): void {
    const binders = this.version.declarations.attributes.bindersOf(module, taking.name);
    const late = binders.filter(({ end }) => this.timeline.timeOf(module, end) > time);
    if (late.length > 0) this.add({ ...taking, throws: taking.throws && late.length === binders.length });
  }

  private add(taking: EarlyTaking): void {
    this.hasCrashed ||= taking.throws;
    const key = `${taking.file}\0${taking.name}`;
    if (!this.found.get(key)?.throws) this.found.set(key, taking);
  }

  private withPackages(file: string): readonly string[] {
    return packageChains(this.version.sources)(file);
  }
}
