// Loads a version of the program with the machine that finds hazards, and lists all that goes wrong on one way in.
import { entryPoints, publicWaysInto } from '../../analysis/loading/entries';
import { LoadGraph, type LoadGraphs } from '../../analysis/loading/load-tangles';
import type { Role } from '../../analysis/loading/loading';
import { load } from '../../analysis/loading/machine';
import type { Sources } from '../../analysis/loading/sources';
import type { Hazard } from '../../analysis/loading/values';
import type { Module } from '../../analysis/modules/module';
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import type { Entry } from '../../languages/entry';
import type { Verifier } from '../verify/verifier';
import { type Loader, WaryLoading } from './wary-loading';

const MAX_STEPS = 2_000_000;

export interface Way extends Pick<Entry, 'file' | 'isMain' | 'hasNoDeadZone'> {
  readonly loads: readonly string[];
}

/** One file reading from another too early, however many names it reads: what gets one diagnostic. */
export interface Fault {
  readonly cause: string;
  /** The gravest first. */
  readonly hazards: readonly Hazard[];
  readonly gravity: number;
  /** It comes after a crash, so that no one has seen it yet. */
  readonly isHidden: boolean;
  readonly loaders: WaryLoading['loaders'];
  readonly survey: Survey;
}

export interface Survey {
  readonly way: Way;
  readonly sources: Sources;
  /** By cause, in the order in which they happen. */
  readonly faults: ReadonlyMap<string, Fault>;
  /** The machine got to the end within its budget. */
  readonly isComplete: boolean;
}

export const causeOf = (reader: string, owner: string): string => `${reader}\0${owner}`;

/** The gravity of an error that is certain. */
export const CRASH = 3;
export const MAY_THROW = 2;

const gravityOf = ({ outcome, isSure }: Hazard): number =>
  outcome === 'throws' || outcome === 'refused' ? (isSure ? CRASH : MAY_THROW) : 1;

/** Holds until the project next changes. A repair closes no cycle between old files, so today's tangles serve every version. */
export class Surveyor {
  /** The known entry points that lead to a tangle, and the public modules of a library that do. */
  readonly entries: readonly Way[];
  /** Those of them that are only public modules. */
  readonly publicWays: readonly Way[];
  private readonly graphs: LoadGraphs;
  private readonly tangleOf = new Map<string, readonly string[]>();
  private readonly upstream: ReadonlySet<string>;
  private readonly ways = new Map<string, Way>();

  constructor(private readonly verifier: Verifier) {
    const { project, sources } = verifier.today;
    this.graphs = LoadGraph.of(project.current?.graph.modules ?? [], project.modules);
    const { atLoad, withCalls } = this.graphs;
    for (const members of withCalls.tangles) {
      const files = Array.from(members, ({ path }) => path);
      for (const file of files) this.tangleOf.set(file, files);
    }
    const upstream = withCalls.loadersOf(withCalls.tangles.flatMap((members) => [...members]));
    this.upstream = new Set(Array.from(upstream, ({ path }) => path));
    const known = entryPoints(project, (modules) => atLoad.loadersOf(modules), upstream, sources).map(
      ({ entry, modules }) => this.interned({ ...entry, loads: modules.map(({ path }) => path) }),
    );
    // One that a package around it loads would only repeat that package.
    const isOwnWay = (module: Module): boolean =>
      !sources.packagesAbove(module).some(({ path }) => verifier.today.loadedBy([path]).has(module.path));
    const published = publicWaysInto(
      withCalls.tangles.flatMap((members) => [...members]),
      project,
      sources,
    );
    const ownWays = published.flatMap(({ module }) => (isOwnWay(module) ? this.alone(module.path) : []));
    this.publicWays = ownWays.filter((way) => !known.includes(way));
    this.entries = [...new Set([...known, ...this.publicWays])];
  }

  /** The files that can be loading one another with `file`. */
  tangleWith(file: string): readonly string[] {
    return this.tangleOf.get(file) ?? [];
  }

  alone(file: string): Way {
    return this.interned({ file, loads: [file] });
  }

  /** Every way in that reaches some files, entry points first. */
  waysTo(files: readonly string[]): Way[] {
    const { modules } = this.verifier.today;
    const known = files.flatMap((file) => modules.get(file) ?? []);
    const loaders = this.graphs.withCalls.loadersOf(known);
    const entries = this.entries.filter(({ loads }) =>
      loads.some((file) => loaders.has(modules.get(file) as Module)),
    );
    const others = this.verifier.waysIn().to(known.map(({ path }) => path));
    return [...new Set([...entries, ...others.map((way) => this.interned(way))])];
  }

  /** Those of some files that are new, and that a library's users could import first. */
  newWaysAmong(files: readonly string[], sources: Sources): Way[] {
    const { modules } = this.verifier.today;
    return files
      .filter((file) => !modules.get(file) && modules.linker(sources.module(file)).publicImportOf?.(file))
      .map((file) => this.alone(file));
  }

  *today(way: Way): Steps<Survey> {
    const survey = this.surveysOfToday.get(way) ?? (yield* this.survey(way, this.verifier.today.sources));
    this.surveysOfToday.set(way, survey);
    return survey;
  }

  /** Its outermost package is tried first, as that answers for all the ways that begin with it. */
  *crashesToday(way: Way): Steps<boolean> {
    const start = this.verifier.waysIn().startOf({ ...way, kind: 'other' });
    for (const each of start ? [this.interned(start), way] : [way])
      for (const { gravity } of (yield* this.today(each)).faults.values()) if (gravity === CRASH) return true;
    return false;
  }

  private readonly surveysOfToday = new Map<Way, Survey>();

  *survey(way: Way, sources: Sources): Steps<Survey> {
    const modules = way.loads.map((file) => sources.module(file));
    const main = way.isMain ? sources.module(way.file) : undefined;
    const roleOf = this.rolesIn(sources);
    const first = new WaryLoading(sources, roleOf, way);
    const isComplete = (yield* load(first, modules, main, MAX_STEPS)) < MAX_STEPS;
    const loadings = [first];
    // Where a deferred import may run at load after all, the program has to load either way.
    if (first.passedOver.some(this.loadsToday)) {
      loadings.push(new WaryLoading(sources, roleOf, way, this.loadsToday));
      yield* load(loadings[1], modules, main, MAX_STEPS);
    }

    const faults = new Map<string, Fault>();
    const survey = { way, sources, faults, isComplete };
    for (const { hazards: found, untilCrash, loaders } of loadings)
      for (const hazard of found.values()) {
        const cause = causeOf(hazard.module.path, hazard.owner.path);
        const earlier = faults.get(cause) ?? {
          hazards: [],
          isHidden: untilCrash?.has(hazard) === false,
          loaders,
        };
        const hazards = [...earlier.hazards, hazard].sort((a, b) => gravityOf(b) - gravityOf(a));
        faults.set(cause, { ...earlier, cause, hazards, gravity: gravityOf(hazards[0]), survey });
      }
    return survey;
  }

  private readonly loadsToday = ({ file, target }: Loader): boolean => {
    const { modules, declarations } = this.verifier.today;
    return (
      modules.get(file) !== undefined &&
      declarations.links(file).some((link) => link.kind === 'load' && link.target === target)
    );
  };

  private rolesIn(sources: Sources): (module: Module) => Role {
    return memoize((module: Module): Role => {
      const { path } = module;
      const former = this.verifier.today.modules.get(path);
      if (this.tangleOf.has(path) || !former) return 'run';
      // A file that is edited may have come to lead to a tangle.
      if (!this.upstream.has(path) && module === former) return 'skip';
      return sources.isStatic(module) ? 'pass' : 'run';
    });
  }

  /** The first that loads the same files stands for all. */
  interned(way: Way): Way {
    const key = [way.isMain === true, ...way.loads].join('\0');
    const known = this.ways.get(key) ?? way;
    this.ways.set(key, known);
    return known;
  }
}

/** The imports that are under way when a fault's code runs, outermost first. */
export function chainTo({ hazards: [hazard], loaders }: Fault): Loader[] {
  // An outdated object is noticed only later, when its reader has long been loaded.
  const running = hazard.outcome === 'stale' ? undefined : hazard.steps.findLast(({ loads }) => loads)?.loads;
  const chain: Loader[] = [];
  let loader = loaders.get((running ?? hazard.module).path);
  for (; loader && !chain.includes(loader); loader = loaders.get(loader.file)) chain.unshift(loader);
  return chain;
}
