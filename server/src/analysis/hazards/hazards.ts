// Which cycles can throw. Each tangle is loaded from the members that are worst for it; those that fail are then loaded from the real entry points.
import { memoize } from '../../readers/memoize';
import { relativePath } from '../../readers/paths';
import { byPlace, type Finding } from '../findings/findings';
import { linksOf, type Module } from '../modules/module';
import type { Project } from '../project/project';
import type { Hazards } from '../findings/report';
import { counted } from '../findings/wording';
import { hazardDescriber, isCrash, type Witness } from './describe';
import { entryPoints } from './entries';
import type { LoadTangles } from './load-tangles';
import { Loading, type Role } from './loading';
import { load } from './machine';
import { Sources } from './sources';
import type { Basis } from './state';
import type { Steps } from '../steps';

/** Steps of the machine, for one loading, for all the worst orders, and for all entry points. Ten million take about a second. */
const BUDGET = { each: 2_000_000, worstOrders: 5_000_000, entries: 20_000_000 };

const MAX_NAMED = 3;

export function findHazards(project: Project, found: LoadTangles): Steps<{ hazards: Hazards; basis: Basis }> {
  return new HazardSearch(project, found).run();
}

class HazardSearch {
  private readonly sources: Sources;
  private readonly witnesses = new Map<string, Witness>();
  private stepsLeft = BUDGET.worstOrders;
  private isCutShort = false;
  private entrySet?: Set<Module>;

  constructor(
    private readonly project: Project,
    private readonly found: LoadTangles,
  ) {
    this.sources = new Sources(project.modules);
  }

  *run(): Steps<{ hazards: Hazards; basis: Basis }> {
    const fragile = [];
    for (const members of this.found.tangles) if (yield* this.tryWorstOrders(members)) fragile.push(members);
    if (fragile.length > 0) yield* this.tryEntryPoints(fragile);

    const { root } = this.project;
    const unparsed = [...this.sources.unparsed].map(({ path }) => relativePath(root, path)).sort();
    const others =
      unparsed.length > MAX_NAMED ? ` and ${counted(unparsed.length - MAX_NAMED, 'more file')}` : '';
    const notices =
      unparsed.length > 0
        ? [
            `Load hazards may be missed, as ${unparsed.slice(0, MAX_NAMED).join(', ')}${others} could not be parsed`,
          ]
        : [];
    if (this.isCutShort)
      notices.push('The limit on load orders to try was reached, so some load hazards may be missed');
    const findings = oneForEachLine([...this.witnesses.values()].map(hazardDescriber(this.sources, root)));
    return { hazards: { findings, notices }, basis: this.sources.basis };
  }

  private get entries(): Set<Module> {
    return (this.entrySet ??= entryPoints(this.project, this.found.modules));
  }

  /** The members and every module that can lead to them. */
  private upstreamOf(members: Iterable<Module>): Set<Module> {
    const upstream = new Set(members);
    for (const module of upstream)
      for (const importer of this.sources.importersOf(module)) upstream.add(importer);
    return upstream;
  }

  /** Says whether any order goes wrong. */
  private *tryWorstOrders(members: ReadonlySet<Module>): Steps<boolean> {
    const [first] = members;
    // Python reaches a module through its packages, and they may load the tangle on their own way.
    const roleOf = this.roles(
      [members],
      !first.language.hoistsImports ? this.found.loadersOf(members) : members,
    );
    if (![...members].some((module) => roleOf(module) === 'run')) return false;
    const gates = [...members].filter(
      (module) =>
        this.entries.has(module) ||
        this.sources.importersOf(module).some((importer) => !members.has(importer)),
    );

    const starts = new Set([gates[0] ?? first]);
    let isFragile = false;
    let isGuarded: boolean | undefined;
    for (const start of starts) {
      // Every tangle gets its first order, whatever the others have spent.
      if (starts.size > 1 && this.isSpent()) return true;
      const loading = yield* this.tryLoading(start, false, roleOf);
      isFragile ||= loading.hazards.size > 0 || loading.hasMissingValue;
      const read = [...loading.readFrom].filter((module) => members.has(module));
      if (read.length === 0) continue;
      // Behind a barrel the order is deliberate, and only the ways in that exist count.
      isGuarded ??= gates.some((gate) => gate.language.hoistsImports && this.sources.program(gate)?.isBarrel);
      for (const next of isGuarded ? gates : [...gates, ...read])
        if (!this.comesWithPackage(next, start, loading)) starts.add(next);
    }
    return isFragile;
  }

  /** Whether loading `module` would only repeat `loading`, because their common outermost package loaded it. */
  private comesWithPackage(module: Module, start: Module, loading: Loading): boolean {
    const [outermost] = this.sources.packagesAbove(module);
    return (
      outermost !== undefined &&
      outermost === (this.sources.packagesAbove(start)[0] ?? start) &&
      loading.loadedByFirst?.has(module) === true
    );
  }

  private *tryEntryPoints(tangles: readonly ReadonlySet<Module>[]): Steps {
    const upstream = this.upstreamOf(tangles.flatMap((members) => [...members]));
    // On the way to a tangle, an import that emit drops loads nothing.
    for (const module of upstream)
      if (linksOf(module).links.some(({ unsettled }) => unsettled))
        this.project.modules.settle(module, () => true);
    const roleOf = this.roles(tangles, upstream);
    this.stepsLeft = BUDGET.entries;
    const members = tangles.flatMap((tangle) => [...tangle]);
    /** The outermost packages that load all of these tangles by themselves. Any entry inside one repeats that. */
    const settled = new Set<Module>();
    for (const entry of this.entries) {
      const [outermost = entry] = this.sources.packagesAbove(entry);
      if (!upstream.has(entry) || settled.has(outermost) || this.isSpent()) continue;
      const { loadedByFirst } = yield* this.tryLoading(entry, true, roleOf);
      if (members.every((module) => loadedByFirst?.has(module))) settled.add(outermost);
    }
  }

  private isSpent(): boolean {
    this.isCutShort ||= this.stepsLeft <= 0;
    return this.stepsLeft <= 0;
  }

  private roles(
    tangles: readonly ReadonlySet<Module>[],
    relevant: ReadonlySet<Module>,
  ): (module: Module) => Role {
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

  private *tryLoading(entry: Module, isRealEntry: boolean, roleOf: (module: Module) => Role): Steps<Loading> {
    const loading = new Loading(this.sources, roleOf);
    const isScript =
      isRealEntry &&
      !entry.language.hoistsImports &&
      this.sources.packagesAbove(entry).length === 0 &&
      this.sources.program(entry)?.isScript === true;
    const steps = yield* load(loading, entry, isScript, BUDGET.each);
    this.stepsLeft -= steps;
    this.isCutShort ||= steps >= BUDGET.each;

    const gravity = (witness: Witness): number =>
      8 * Number(isCrash(witness)) +
      4 * Number(witness.hazard.outcome === 'throws') +
      2 * Number(witness.hazard.isSure) +
      Number(witness.isRealEntry);
    for (const [key, hazard] of loading.hazards) {
      const [witness, known] = [{ hazard, entry, isRealEntry }, this.witnesses.get(key)];
      if (!known || gravity(witness) > gravity(known)) this.witnesses.set(key, witness);
    }
    return loading;
  }
}

/** `from a import b, c, d` is one mistake. Its first read is kept, or the one that is certain to crash. */
function oneForEachLine(findings: readonly Finding[]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const finding of findings.toSorted(byPlace)) {
    const key = `${finding.span.line} ${finding.file} ${finding.hazard?.target}`;
    if (!kept.has(key) || (finding.code === 'load-crash' && kept.get(key)?.code !== 'load-crash'))
      kept.set(key, finding);
  }
  return [...kept.values()];
}
