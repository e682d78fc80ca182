// Most ways into a library begin alike, and running the same imports again for each would be most of the work:
//
//     examples/a.py:  import lib; import lib.orm
//     examples/b.py:  import lib; import lib.orm; import lib.ext
//
// So what each such import did is kept, and a later loading that has begun with the same imports takes it over.
import type { Module } from '../modules/module';
import type { Guesses } from './guesses';
import { type Circumstances, Loading, MAX_STEPS_SHOWN, type Role } from './loading';
import type { Sources } from './sources';
import type { ChainLink, Hazard, Thing, Unit, Value } from './values';

/** To an object that other loadings may come to use. */
interface Change {
  redo(): void;
  undo(): void;
}

/** By module: what importing it next does. */
type Choices = Map<Module, FinishedImport>;

interface FinishedImport {
  /** Every module that had been asked about by its end. */
  readonly asked: ReadonlySet<Module>;
  /** All that had loaded by then. */
  readonly units: readonly Unit[];
  readonly changes: readonly Change[];
  /** Those that it came upon, by place. Their steps start inside the imported module. */
  readonly hazards: readonly (readonly [place: string, Hazard])[];
  readonly guesses: Guesses;
  readonly wasOrderSure: boolean;
  readonly isOrderSure: boolean;
  readonly next: Choices;
}

/** For loadings with the same roles and circumstances, of which each has ended before the next is made. */
export class SharedImports {
  readonly first: Choices = new Map();
  /** Those of the latest loading. */
  readonly changes: Change[] = [];
}

interface ImportUnderWay {
  readonly module: Module;
  readonly via?: ChainLink;
  readonly depth: number;
  readonly changesBefore: number;
  readonly hazardsBefore: readonly Hazard[];
  readonly wasOrderSure: boolean;
  /** So far it has loaded no other module, and guessed nothing. */
  isSlight: boolean;
}

/**
 * It finds the same hazards as a plain `Loading`, but does not keep up `readFrom` and `hasMissingValue`. The imports
 * that it shares are those which come before `last`, the module that it is for, and those at the top level of that.
 */
export class SharingLoading extends Loading {
  /** Absent once this loading has done something that others would not. */
  private choices?: Choices;
  private underWay?: ImportUnderWay;
  /** The modules that this loading has begun by itself. No shared import may have to do with them. */
  private readonly own = new Set<Module>();

  constructor(
    sources: Sources,
    roleOf: (module: Module) => Role,
    circumstances: Circumstances,
    private readonly shared: SharedImports,
    private readonly last: Module,
  ) {
    super(sources, roleOf, circumstances);
    this.choices = shared.first;
    for (const change of shared.changes.splice(0).reverse()) change.undo();
  }

  override unit(module: Module): Unit {
    if (this.underWay && this.own.has(module)) this.goOwnWay();
    return super.unit(module);
  }

  override assign(variables: Map<string, Value>, name: string, value: Value): void {
    const [had, old] = [variables.has(name), variables.get(name)];
    this.make({
      redo: () => variables.set(name, value),
      undo: () => (had ? variables.set(name, old) : variables.delete(name)),
    });
  }

  override open(holder: Thing | Unit): void {
    if (!holder.isOpen)
      this.make({ redo: () => (holder.isOpen = true), undo: () => (holder.isOpen = false) });
  }

  override warn(...hazard: Parameters<Loading['warn']>): void {
    if (!this.underWay) this.goOwnWay();
    super.warn(...hazard);
  }

  override fail(...hazard: Parameters<Loading['fail']>): void {
    if (!this.underWay) this.goOwnWay();
    super.fail(...hazard);
  }

  override startNext(module: Module, at?: ChainLink['at']): boolean {
    // Whether an import on a branch runs is a guess.
    const isGuess = this.frames.length > 0 && !this.isSure;
    if (isGuess && this.underWay) this.underWay.isSlight = false;
    else if (isGuess) this.goOwnWay();
    return super.startNext(module, at);
  }

  override start(module: Module, via?: ChainLink, isMain = false): void {
    if (this.underWay) this.underWay.isSlight = false;
    if (!this.choices || this.underWay) return super.start(module, via, isMain);
    const depth = this.frames.length;
    if (depth > 1 || this.catchers.length > 0) {
      this.goOwnWay();
      return super.start(module, via, isMain);
    }
    const known = isMain ? undefined : this.choices.get(module);
    const holds =
      known?.wasOrderSure === this.isOrderSure && ![...this.own].some((each) => known.asked.has(each));
    if (holds) return this.takeOver(known, via);
    if (isMain || (depth === 0 && module === this.last)) {
      // A script is a copy that nothing can import.
      if (!isMain) this.own.add(module);
      return super.start(module, via, isMain);
    }
    this.underWay = {
      module,
      via,
      depth,
      changesBefore: this.shared.changes.length,
      hazardsBefore: [...this.hazards.values()],
      wasOrderSure: this.isOrderSure,
      isSlight: true,
    };
    super.start(module, via);
    this.keepIfFinished();
  }

  override leave(returned: Value): void {
    super.leave(returned);
    this.keepIfFinished();
  }

  private goOwnWay(): void {
    this.choices = this.underWay = undefined;
  }

  private make(change: Change): void {
    if (!this.underWay) this.goOwnWay();
    change.redo();
    this.shared.changes.push(change);
  }

  private takeOver(done: FinishedImport, via?: ChainLink): void {
    for (const unit of done.units) this.adopt(unit);
    for (const change of done.changes) {
      change.redo();
      this.shared.changes.push(change);
    }
    for (const [place, hazard] of done.hazards)
      this.hazards.set(place, via ? { ...hazard, steps: [via, ...hazard.steps] } : hazard);
    this.guesses = done.guesses.copy();
    this.isOrderSure = done.isOrderSure;
    this.choices = done.next;
  }

  private keepIfFinished(): void {
    if (this.frames.length !== this.underWay?.depth) return;
    const { module, via, changesBefore, hazardsBefore, wasOrderSure, isSlight } = this.underWay;
    this.underWay = undefined;
    const hazards = [...this.hazards];
    const units = [...this.units.values()].filter((unit) => !this.own.has(unit.module));
    const changes = this.shared.changes.slice(changesBefore);
    const found = hazards.slice(hazardsBefore.length);
    const canBeKept =
      hazardsBefore.every((hazard, index) => hazards[index]?.[1] === hazard) &&
      found.every(([, { steps }]) => steps.length < MAX_STEPS_SHOWN - 1) &&
      units.every(({ state, variables, isOpen }) => state !== 'new' || (variables.size === 0 && !isOpen));
    if (!canBeKept) return this.goOwnWay();
    // An empty package is quick to load again, and must not tell two loadings apart that are otherwise alike.
    if (isSlight && changes.length + found.length === 0) return void this.own.add(module);

    const next: Choices = new Map();
    this.choices?.set(module, {
      asked: new Set(units.map((unit) => unit.module)),
      units: units.filter(({ state }) => state === 'loaded'),
      changes,
      hazards: found.map(([place, hazard]) => [place, { ...hazard, steps: hazard.steps.slice(via ? 1 : 0) }]),
      guesses: this.guesses.copy(),
      wasOrderSure,
      isOrderSure: this.isOrderSure,
      next,
    });
    this.choices = next;
  }
}
