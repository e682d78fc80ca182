// Puts a random program's units into files, and finds a layout that has cycles and still loads.
import { type Dice, NAME, type Unit } from './units';

export const BARREL = 'index';
export const WAYS_IN = ['main', 'bin', 'page', 'app.test'];
const TRIES = 40;

export interface Module {
  units: Unit[];
  /** In order: the names that it takes from each file. None for an import for effect. */
  imports: Map<string, string[]>;
  /** The files whose names it exports too. */
  reexports: string[];
}

/** By the file's name without its extension. */
export type Layout = Map<string, Module>;

export class Planner {
  private readonly owners = new Map<string, Unit>();
  /** The names of other units that each one mentions. */
  private readonly mentions = new Map<Unit, string[]>();

  /** `reports` holds the last unit of each way in. */
  constructor(
    private readonly dice: Dice,
    private readonly units: Unit[],
    private readonly reports: Map<string, Unit>,
  ) {
    for (const unit of units) for (const name of unit.names) this.owners.set(name, unit);
    for (const unit of [...units, ...reports.values()]) {
      const names = new Set(unit.statements.join().match(NAME));
      this.mentions.set(
        unit,
        [...names].filter((name) => !unit.names.includes(name)),
      );
    }
  }

  /** Most layouts crash or have no cycle, so this takes the best of several. */
  best(): Layout {
    let best = { layout: new Map() as Layout, score: -1 };
    for (let tries = 0; tries < TRIES && best.score < WAYS_IN.length; tries++) {
      const layout = this.randomLayout();
      const orders = WAYS_IN.map((way) => loadOrder(layout, way));
      const score = orders.filter(({ files, hasCycle }) => hasCycle && this.loads(layout, files)).length;
      if (score > best.score) best = { layout, score };
    }
    return best.layout;
  }

  private randomLayout(): Layout {
    const { below, chance, pick, shuffled } = this.dice;
    const files = Array.from({ length: 3 + below(4) }, (_, index) => `m${index}`);
    const homes = new Map<Unit, string>();
    for (const unit of this.units) {
      const needed = this.neededBy(unit).flatMap((each) => homes.get(each) ?? []);
      if (!unit.use && unit.readsAtLoad && unit.names.length === 0 && chance(0.3)) homes.set(unit, 'setup');
      else if (unit.readsAtLoad && needed.length > 0 && chance(0.25)) homes.set(unit, pick(needed));
      else homes.set(unit, chance(0.02) ? BARREL : pick(files));
    }
    for (const [way, report] of this.reports) homes.set(report, way);

    const inBarrel = shuffled(files.filter(() => chance(0.6)));
    const barrelShare = pick([0, 0.3, 0.7]);
    const layout: Layout = new Map();
    for (const file of new Set([...files, BARREL, ...homes.values()])) {
      const units = [...homes.keys()].filter((unit) => homes.get(unit) === file);
      const imports = new Map<string, string[]>();
      for (const name of shuffled([...new Set(units.flatMap((unit) => this.mentions.get(unit)!))])) {
        const home = homes.get(this.owners.get(name)!)!;
        const source = file !== BARREL && inBarrel.includes(home) && chance(barrelShare) ? BARREL : home;
        if (home !== file) imports.set(source, [...(imports.get(source) ?? []), name]);
      }
      const reexports = file === BARREL ? inBarrel : file === 'main' && chance(0.1) ? [BARREL] : [];
      layout.set(file, { units, imports, reexports });
    }
    for (const file of [
      ...(layout.has('setup') ? ['setup', 'setup'] : []),
      ...files.filter(() => chance(0.05)),
    ]) {
      const importer = pick([...files, 'main'].filter((each) => each !== file));
      const module = layout.get(importer)!;
      if (!module.imports.has(file)) module.imports = new Map(shuffled([...module.imports, [file, []]]));
    }
    return layout;
  }

  private neededBy(unit: Unit): Unit[] {
    return this.mentions.get(unit)!.map((name) => this.owners.get(name)!);
  }

  /** An estimate, which knows nothing of `await` or of the imports that TypeScript drops. Running it decides. */
  private loads(layout: Layout, order: string[]): boolean {
    const initialised = new Set<Unit>();
    const isReady = (unit: Unit) =>
      initialised.has(unit) || unit.statements.every((statement) => statement.startsWith('function'));
    for (const unit of order.flatMap((file) => layout.get(file)!.units)) {
      const needed = new Set(unit.readsAtLoad ? this.neededBy(unit) : []);
      for (const each of needed) for (const next of this.neededBy(each)) needed.add(next);
      if (![...needed].every(isReady)) return false;
      initialised.add(unit);
    }
    return true;
  }
}

function loadOrder(layout: Layout, way: string) {
  const started = new Set<string>();
  const order = { files: [] as string[], hasCycle: false };
  const load = (file: string) => {
    if (started.has(file)) {
      order.hasCycle ||= !order.files.includes(file);
      return;
    }
    started.add(file);
    const { imports, reexports } = layout.get(file)!;
    [...imports.keys(), ...reexports].forEach(load);
    order.files.push(file);
  };
  load(way);
  return order;
}
