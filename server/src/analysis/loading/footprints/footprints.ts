// The footprints of a workspace's operations. This reads the same load code as the search for hazards does, but the
// other way round: to a claim of safety, what is not followed may read and change anything.
import { memoize } from '../../../common/memoize';
import type { Linker } from '../../../languages/language';
import type { ModuleIndex } from '../../modules/modules';
import type { Sources } from '../sources';
import { Escapes } from './escape';
import { Footprint, type Operation, STYLES } from './footprint';
import { Activation, type Thing } from './heap';
import { interpret } from './interpreter';
import { Run, type Subject } from './run';
import { World } from './world';

/** A statement whose values are still growing after so many runs is taken to touch anything. */
const MAX_RUNS = 50;

export interface Workspace {
  readonly modules: ModuleIndex;
  readonly sources: Sources;
  /** A file's statements, in the order in which they run. */
  operationsOf(file: string): readonly Operation[];
}

export class Footprints {
  private readonly known = new Map<Operation, Footprint>();
  private readonly worlds = new Map<Linker, { world: World; escapes: Escapes }>();

  /** `isListed` says whether `pure` has an entry. */
  constructor(
    private readonly workspace: Workspace,
    private readonly isListed: (entry: string) => boolean,
  ) {}

  /** It holds for any loading in which all that runs before the operation has been passed to `follow`. */
  of(operation: Operation): Footprint {
    if (!this.known.has(operation)) this.follow([operation]);
    return this.known.get(operation) as Footprint;
  }

  /** Works out those that are new, and again any earlier ones that read what the new ones write. */
  follow(operations: Iterable<Operation>): void {
    for (const operation of operations) if (!this.known.has(operation)) this.start(operation);
    for (const { world } of this.worlds.values())
      for (const task of world.pending) {
        world.pending.delete(task);
        task.run();
      }
  }

  readonly isTrusted = memoize((file: string): boolean => {
    const { modules, sources } = this.workspace;
    return modules.linker(sources.module(file)).promisesNoEffects?.(file) === true;
  });

  private start(operation: Operation): void {
    const found = operation.kind === 'statement' ? this.worldOf(operation.file) : undefined;
    if (!found || operation.kind !== 'statement')
      return void this.known.set(operation, this.unfollowed(operation));

    const { world, escapes } = found;
    const activation = new Activation(operation, operation.file);
    let runs = 0;
    const subject: Subject = {
      operation,
      isTrusted: this.isTrusted(operation.file),
      followsClosely: (other) => this.followsClosely(operation, other),
      run: () => {
        if (++runs > MAX_RUNS) return void (this.of(operation).isUnbounded = true);
        const run = new Run(subject, world, escapes, execute);
        interpret(run, activation, operation.statement.code());
        this.known.set(operation, run.footprint);
      },
    };
    subject.run();
  }

  private unfollowed(operation: Operation): Footprint {
    const footprint = new Footprint();
    const { at } = operation;
    if (operation.kind === 'import' && operation.loads === 'styles') footprint.writes.set(STYLES, at);
    else if (operation.kind === 'import' || !this.isTrusted(operation.file)) footprint.opaque.push({ at });
    // It may use whatever its file imports, and none of that is seen to escape.
    footprint.isUnbounded = operation.kind !== 'import' && footprint.opaque.length > 0;
    return footprint;
  }

  /** Both are in one file, and no statement from `earlier` up to `later` is opaque. */
  private followsClosely(later: Operation, earlier: Operation): boolean {
    if (later.file !== earlier.file) return false;
    const operations = this.workspace.operationsOf(later.file);
    const between = operations.slice(operations.indexOf(earlier), operations.indexOf(later));
    return between.length > 0 && between.every((each) => this.known.get(each)?.opaque.length === 0);
  }

  private worldOf(file: string): { world: World; escapes: Escapes } | undefined {
    const { modules, sources, operationsOf } = this.workspace;
    const linker = modules.linker(sources.module(file));
    if (!this.worlds.has(linker)) {
      const platform = linker.platform?.({ text: (each) => sources.text(sources.module(each)) });
      const world = platform && new World(sources, platform, this.isListed, operationsOf);
      if (world) this.worlds.set(linker, { world, escapes: new Escapes(world) });
    }
    return this.worlds.get(linker);
  }
}

function execute(run: Run, activation: Activation, { closure }: Thing): void {
  interpret(run, activation, closure?.routine.code() ?? []);
}
