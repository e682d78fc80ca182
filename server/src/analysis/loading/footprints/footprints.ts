// The footprints of a workspace's operations. This reads the same load code as the search for hazards does, but the
// other way round: to a claim of safety, what is not followed may read and change anything.
import { memoize } from '../../../common/memoize';
import type { Linker } from '../../../languages/language';
import type { ModuleIndex } from '../../modules/modules';
import type { Sources } from '../sources';
import type { Scripts } from '../trace';
import { Escapes } from './escape';
import { Footprint, isHoisted, type Lookup, type Operation, STYLES, WORLD } from './footprint';
import { Activation, type Thing } from './heap';
import { giveUp, interpret, MAX_STEPS } from './interpreter';
import type { Linked } from './required';
import { StatementRun, type Subject } from './run';
import { World } from './world';

/** A statement whose values are still growing after so many runs is not followed. */
const MAX_RUNS = 50;

export interface Workspace extends Linked {
  readonly modules: ModuleIndex;
  readonly sources: Sources;
  readonly scripts: Scripts;
}

export class Footprints {
  /** The operations that may touch anything, or have handed over a function that may. */
  readonly unbounded = new Set<Operation>();
  /** By the operation's id. */
  private readonly known: (Footprint | undefined)[] = [];
  private readonly worlds = new Map<Linker, { world: World; escapes: Escapes }>();

  constructor(
    private readonly workspace: Workspace,
    /** The entries of `pure`. */
    private readonly pure: ReadonlySet<string>,
  ) {}

  /** It holds for any loading in which all that runs before the operation has been passed to `follow`. */
  of(operation: Operation): Footprint {
    if (!this.known[operation.id]) this.follow([operation]);
    return this.known[operation.id] as Footprint;
  }

  /** Works out those that are new, and again any earlier ones that read what the new ones write. */
  follow(operations: Iterable<Operation>): void {
    for (const operation of operations) this.start(operation);
    for (const { world } of this.worlds.values())
      for (const task of world.pending) {
        world.pending.delete(task);
        task.run();
      }
  }

  /** What the functions that an operation makes would look up, of those that unknown code can call. */
  lookupsHandedOverBy(operation: Operation): Iterable<Lookup> {
    return this.worldOf(operation.file)?.escapes.lookups.get(operation) ?? [];
  }

  readonly isTrusted = memoize((file: string): boolean => {
    const { modules, sources } = this.workspace;
    return modules.linker(sources.module(file)).promisesNoEffects?.(file) === true;
  });

  private readonly start = (operation: Operation): void => {
    if (this.known[operation.id]) return;
    const coarse = this.coarseFootprintOf(operation);
    if (coarse) return this.record(operation, coarse);
    const found = operation.kind === 'statement' ? this.worldOf(operation.file) : undefined;
    if (!found || operation.kind !== 'statement') return this.record(operation, this.unfollowed(operation));

    const { world, escapes } = found;
    const { file, statement } = operation;
    if (world.required.isExposed(file)) escapes.addExports(file, {});
    // Such a name stands for the export itself.
    if (statement.isImport && this.workspace.linkage.isLinked(file, statement.declares[0]))
      return this.record(operation, new Footprint());
    const activation = new Activation(operation, operation.file);
    let runs = 0;
    const subject: Subject = {
      operation,
      isTrusted: this.isTrusted(operation.file),
      followsClosely: (other) => this.followsClosely(operation, other),
      run: () => {
        if (++runs > MAX_RUNS) return;
        const run = new StatementRun(subject, world, escapes, execute);
        interpret(run, activation, operation.statement.code?.() ?? []);
        if (runs === MAX_RUNS || run.steps > MAX_STEPS) {
          giveUp(run, activation, operation.statement);
          runs = MAX_RUNS;
        }
        this.record(operation, run.footprint);
      },
    };
    subject.run();
  };

  private record(operation: Operation, footprint: Footprint): void {
    while (this.known.length <= operation.id) this.known.push(undefined);
    this.known[operation.id] = footprint;
    if (footprint.isUnbounded) this.unbounded.add(operation);
  }

  /** Nothing unless the operation's language tells its effects itself. */
  private coarseFootprintOf(operation: Operation): Footprint | undefined {
    const { modules, sources } = this.workspace;
    const effectOf = this.effectsIn(modules.linker(sources.module(operation.file)));
    if (!effectOf || (operation.kind !== 'statement' && operation.kind !== 'package')) return undefined;
    const footprint = new Footprint();
    if (operation.kind === 'package') {
      // It may be missing, and may read what a program has set up for it, such as its search path.
      footprint.reads.set(WORLD, (footprint.throws = operation.at));
      const [name] = operation.specifier.split('.');
      if (![...this.pure].some((entry) => entry.split(/[.#]/)[0] === name)) footprint.foreignReads.push(name);
      return footprint;
    }
    const effect = effectOf(operation.file, operation.statement);
    if (effect?.kind === 'reads') footprint.reads.set(WORLD, effect.at);
    else if (effect) footprint.opaque.push(effect);
    footprint.runsOwnCode = effect?.runsOwnCode === true;
    return footprint;
  }

  private readonly effectsIn = memoize((linker: Linker) =>
    linker.effects?.(this.workspace.declarations, this.pure),
  );

  private unfollowed(operation: Operation): Footprint {
    const footprint = new Footprint();
    const { at } = operation;
    if (operation.kind === 'package') {
      const world = this.worldOf(operation.file)?.world;
      const assumes = world?.doubtedPackage(operation.specifier);
      if (assumes) footprint.foreignReads.push(assumes);
      if (world) footprint.initialises.push(world.exportsOfPackage(operation));
      return footprint;
    }
    if (operation.kind === 'import' && operation.loads === 'styles') footprint.writes.set(STYLES, at);
    else if (operation.kind === 'import' || !this.isTrusted(operation.file)) footprint.opaque.push({ at });
    // It may use whatever its file imports, and none of that is seen to escape.
    footprint.isUnbounded = operation.kind !== 'import' && footprint.opaque.length > 0;
    return footprint;
  }

  /** Both are in one file, and no statement from `earlier` up to `later` is opaque. */
  private followsClosely(later: Operation, earlier: Operation): boolean {
    if (later.file !== earlier.file || isHoisted(earlier)) return false;
    const operations = this.workspace.scripts.operationsOf(later.file);
    const between = operations.slice(operations.indexOf(earlier), operations.indexOf(later));
    return between.length > 0 && between.every((each) => this.known[each.id]?.opaque.length === 0);
  }

  private worldOf(file: string): { world: World; escapes: Escapes } | undefined {
    const { modules, sources, scripts } = this.workspace;
    const linker = modules.linker(sources.module(file));
    if (!this.worlds.has(linker)) {
      const platform = scripts.platformOf(linker);
      const world =
        platform &&
        new World(sources, platform, this.pure, scripts, this.unbounded, this.start, this.workspace);
      if (world) this.worlds.set(linker, { world, escapes: new Escapes(world) });
    }
    return this.worlds.get(linker);
  }
}

function execute(run: StatementRun, activation: Activation, { closure }: Thing): void {
  interpret(run, activation, closure?.routine.code() ?? []);
}
