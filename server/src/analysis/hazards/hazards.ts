// Which cycles can throw. Each tangle is loaded from the members that are worst for it, and those that can fail from the known entry points.
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { isTest } from '../../languages/entry';
import { counted } from '../findings/wording';
import { entryPoints, publicWaysInto, type Start } from '../loading/entries';
import { Guesses } from '../loading/guesses';
import type { LoadGraphs } from '../loading/load-tangles';
import { type Circumstances, Loading, type Role } from '../loading/loading';
import { load } from '../loading/machine';
import { SharedImports, SharingLoading } from '../loading/sharing-loading';
import { Sources } from '../loading/sources';
import { linksOf, type Module } from '../modules/module';
import type { Project } from '../project/project';
import { findDeadlocks } from './deadlocks';
import { HazardDescriber } from './describe';
import type { Search } from './state';
import { Witnesses } from './witnesses';

/** Steps of the machine, for one loading, for all the worst orders, and for all entry points. Ten million take about a second. */
const BUDGET = { each: 2_000_000, worstOrders: 5_000_000, entries: 20_000_000 };

/** Further orders of a tangle only give more hints, so they stop after this many steps. */
const STEPS_FOR_HINTS = 30_000;

const MAX_GUESSES = 4;
const MAX_NAMED = 3;

type Tangle = ReadonlySet<Module>;
type Roles = (module: Module) => Role;

/** Some modules to load in turn, of which `main` is run as a program. */
interface Trial extends Circumstances {
  readonly modules: readonly Module[];
  readonly main?: Module;
  readonly roleOf: Roles;
  readonly shared?: SharedImports;
}

type SharedTrial = Pick<Trial, 'roleOf' | 'loadsUnseen' | 'shared'>;

/** Nothing if what the project has found before still holds. */
export function findHazards(project: Project, graphs: LoadGraphs): Steps<Search | undefined> {
  return new HazardSearch(project, graphs).run();
}

class HazardSearch {
  private readonly sources: Sources;
  private readonly witnesses = new Witnesses();
  private stepsLeft = BUDGET.worstOrders;
  private isCutShort = false;

  constructor(
    private readonly project: Project,
    private readonly graphs: LoadGraphs,
  ) {
    this.sources = new Sources(project);
  }

  *run(): Steps<Search | undefined> {
    const { project, graphs, sources } = this;
    const { atLoad, withCalls } = graphs;
    const starts = entryPoints(
      project,
      (modules) => atLoad.loadersOf(modules),
      withCalls.loadersOf(withCalls.tangles.flatMap((members) => [...members])),
      sources,
    );
    const entries = new Set(starts.flatMap(({ modules }) => modules));
    const gatesOf = memoize((members: Tangle) =>
      [...members].filter(
        (module) =>
          entries.has(module) || sources.importersOf(module).some((importer) => !members.has(importer)),
      ),
    );
    const pathsOf = (modules: Iterable<Module>): string[] => Array.from(modules, ({ path }) => path);
    const plan = JSON.stringify([
      withCalls.tangles.map(pathsOf),
      atLoad.tangles.map(gatesOf).map(pathsOf),
      starts.map(({ entry }) => entry),
      pathsOf(graphs.waiters.keys()),
    ]);
    if (plan === project.hazards.plan) return undefined;

    /** By member of a tangle that no order can harm: its size. */
    const harmless = new Map<Module, number>();
    for (const members of atLoad.tangles)
      if (!(yield* this.tryWorstOrders(members, gatesOf(members))))
        for (const module of members) harmless.set(module, members.size);

    // A cycle that is closed inside a function has too many orders to try, and matters only in those that are known.
    const fragile = withCalls.tangles.filter((members) => {
      const [first] = members;
      return harmless.get(first) !== members.size;
    });
    if (fragile.length > 0) {
      const trial = this.trialAmong(fragile);
      yield* this.tryEntryPoints(trial, starts);
      yield* this.tryPublicModules(trial, fragile);
    }

    const describer = new HazardDescriber(sources, project.modules.shortName);
    const findings = this.witnesses
      .worthTelling(atLoad.tangles)
      .map((witness) => describer.earlyRead(witness));
    for (const deadlock of yield* findDeadlocks(graphs, sources))
      findings.push(describer.deadlock(deadlock, isTest(project.root, deadlock.waiter.path)));
    return {
      hazards: { findings, notices: this.notices() },
      basis: sources.basis,
      plan,
      isFragile: fragile.length > 0,
    };
  }

  private notices(): string[] {
    const unparsed = [...this.sources.unparsed]
      .map(({ path }) => this.project.modules.shortName(path))
      .sort();
    const others =
      unparsed.length > MAX_NAMED ? ` and ${counted(unparsed.length - MAX_NAMED, 'more file')}` : '';
    return [
      unparsed.length > 0 &&
        `Load hazards may be missed, as ${unparsed.slice(0, MAX_NAMED).join(', ')}${others} could not be parsed`,
      this.isCutShort && 'The limit on load orders to try was reached, so some load hazards may be missed',
    ].filter((notice) => notice !== false);
  }

  /** `gates` are the members that something else loads. Says whether any order may go wrong. */
  private *tryWorstOrders(members: Tangle, gates: readonly Module[]): Steps<boolean> {
    const { sources } = this;
    const [first] = members;
    // A module's packages load before it, and they may load the tangle on their own way.
    const hasPackages = [...members].some((module) => sources.packagesAbove(module).length > 0);
    const roleOf = this.roles([members], hasPackages ? this.graphs.atLoad.loadersOf(members) : members);
    if (![...members].some((module) => roleOf(module) === 'run')) return false;

    const starts = new Set([gates[0] ?? first]);
    const tried = new Map<Module, Loading>();
    const enough = this.stepsLeft - STEPS_FOR_HINTS;
    let isFragile = false;
    let isGuarded: boolean | undefined;
    for (const start of starts) {
      // Every tangle gets its first order, whatever the others have spent.
      if (tried.size > 0 && (this.stepsLeft < enough || this.isSpent())) {
        isFragile = true;
        break;
      }
      const loading = yield* this.tryFirst(start, { roleOf }, tried);
      this.witnesses.add(loading, { file: start.path });
      isFragile ||= loading.hazards.size > 0 || loading.hasMissingValue;
      const read = [...loading.readFrom].filter((module) => members.has(module));
      if (read.length === 0) continue;
      // Behind a barrel the order is deliberate, and only the ways in that exist count.
      isGuarded ??= gates.some((gate) => gate.language.hoistsImports && sources.program(gate)?.isBarrel);
      for (const next of isGuarded ? gates : [...gates, ...read]) starts.add(next);
    }
    if (isFragile) yield* this.tryEveryWay(members, gates[0] ?? first, tried.values());
    return isFragile;
  }

  /** A crash needs no entry point if the tangle itself brings one about, whichever of its members comes first. */
  private *tryEveryWay(members: Tangle, usual: Module, triedSoFar: Iterable<Loading>): Steps {
    const crashes = ({ crash }: Loading): boolean => crash !== undefined && members.has(crash.owner);
    if (![...triedSoFar].every(crashes) || [...members].every(({ path }) => isTest(this.project.root, path)))
      return;
    // Unlike a hint, this has to allow for all that could change the order.
    const roleOf = this.roles([members], this.graphs.withCalls.loadersOf(members));
    const tried = new Map<Module, Loading>();
    for (const member of members)
      if (this.isSpent() || !crashes(yield* this.tryFirst(member, { roleOf }, tried))) return;
    this.witnesses.addInevitable(tried.get(usual) as Loading, usual.path, members);
  }

  /** Loads a module before any other. One that a package around it loads, or crashes before, would only repeat that package. */
  private *tryFirst(module: Module, trial: SharedTrial, tried: Map<Module, Loading>): Steps<Loading> {
    const known = this.firstLoadings(trial.roleOf);
    let loading: Loading | undefined;
    for (const start of [...this.sources.packagesAbove(module), module]) {
      if (loading && (loading.crash || loading.hasLoaded(start))) continue;
      loading = known.get(start) ?? (yield* this.load({ ...trial, modules: [start] }));
      known.set(start, loading);
    }
    tried.set(module, loading as Loading);
    return loading as Loading;
  }

  private readonly firstLoadings = memoize((_roles: Roles) => new Map<Module, Loading>());

  /** What all loadings from known ways in have in common. */
  private trialAmong(tangles: readonly Tangle[]): SharedTrial {
    const upstream = this.graphs.withCalls.loadersOf(tangles.flatMap((members) => [...members]));
    const roleOf = this.roles(tangles, upstream);
    const index = this.project.modules;
    const blind = new Set(
      this.graphs.modules.filter(
        (module) =>
          linksOf(module).links.some(({ kind, isUnfollowed }) => isUnfollowed && kind === 'load') ||
          index.linker(module).changesImports?.(module.path),
      ),
    );
    // What a skipped module loads is not followed, so it answers for that too.
    const leadsToBlind = blind.size > 0 ? this.graphs.atLoad.loadersOf(blind) : blind;
    const loadsUnseen = (module: Module): boolean =>
      (upstream.has(module) ? blind : leadsToBlind).has(module);
    return { roleOf, loadsUnseen, shared: new SharedImports() };
  }

  private *tryEntryPoints(trial: SharedTrial, starts: readonly Start[]): Steps {
    this.stepsLeft = BUDGET.entries;
    for (const { entry, modules } of starts) {
      if (modules.every((module) => trial.roleOf(module) === 'skip') || this.isSpent()) continue;
      const main = entry.isMain ? this.project.modules.get(entry.file) : undefined;
      const loading = yield* this.load({ ...trial, modules, main, hasNoDeadZone: entry.hasNoDeadZone });
      this.witnesses.add(loading, entry);
    }
  }

  private *tryPublicModules(trial: SharedTrial, tangles: readonly Tangle[]): Steps {
    this.stepsLeft = BUDGET.entries;
    const members = tangles.flatMap((tangle) => [...tangle]);
    for (const { module, statement } of publicWaysInto(members, this.project, this.sources)) {
      if (this.isSpent()) return;
      this.witnesses.addPublic(yield* this.tryFirst(module, trial, new Map()), module.path, statement);
    }
  }

  private isSpent(): boolean {
    this.isCutShort ||= this.stepsLeft <= 0;
    return this.stepsLeft <= 0;
  }

  private roles(tangles: readonly Tangle[], relevant: ReadonlySet<Module>): Roles {
    const tangleOf = new Map(
      tangles.flatMap((members) => Array.from(members, (module) => [module, members] as const)),
    );
    return memoize((module: Module): Role => {
      const members = tangleOf.get(module);
      if (!relevant.has(module)) return 'skip';
      if (!this.sources.isStatic(module)) return 'run';
      if (!members) return 'pass';
      return this.sources.mayReadAtLoad(module, members) ? 'run' : 'defer';
    });
  }

  /** A crash that rests on guesses stands only if there is one with each of them reversed too. */
  private *load(trial: Trial): Steps<Loading> {
    const { sources } = this;
    const { roleOf, shared, modules } = trial;
    // Where imports run before any code, most modules are passed or deferred, and there is little to share.
    const isShared = shared && !modules.some(({ language }) => language.hoistsImports);
    const loading = yield* this.runThrough(
      isShared
        ? new SharingLoading(sources, roleOf, trial, shared, modules[modules.length - 1])
        : new Loading(sources, roleOf, trial),
      trial,
    );
    const guesses = loading.crash?.guesses ?? [];
    if (guesses.length > MAX_GUESSES) loading.crash = undefined;
    for (const guess of guesses)
      if (
        loading.crash &&
        !(yield* this.runThrough(new Loading(sources, roleOf, trial, new Guesses(guess)), trial)).crash
      )
        loading.crash = undefined;
    return loading;
  }

  private *runThrough(loading: Loading, trial: Trial): Steps<Loading> {
    const steps = yield* load(loading, trial.modules, trial.main, BUDGET.each);
    this.stepsLeft -= steps;
    this.isCutShort ||= steps >= BUDGET.each;
    return loading;
  }
}
