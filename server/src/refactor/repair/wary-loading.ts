// `check` must claim no false crash, so its loading gives the benefit of the doubt. A repair must miss no true one.
import { type Circumstances, Loading, type Role } from '../../analysis/loading/loading';
import type { Sources } from '../../analysis/loading/sources';
import type { ChainLink, Hazard } from '../../analysis/loading/values';
import type { Module } from '../../analysis/modules/module';

/** An import, by the files that it joins. */
export interface Loader {
  readonly file: string;
  readonly target: string;
}

/** Goes on after a crash as if the read had given something unknown, and so finds what lies behind it. */
export class WaryLoading extends Loading {
  /** By file, in the order in which they begin to load: the import that starts it, unless loading starts there. */
  readonly loaders = new Map<string, Loader | undefined>();
  /** The imports in functions that may have run, and were taken not to. */
  readonly passedOver: Loader[] = [];
  /** The hazards up to the first crash, if there has been one. */
  untilCrash?: ReadonlySet<Hazard>;

  /** `runs` picks those of such imports that are to run after all. */
  constructor(
    sources: Sources,
    roleOf: (module: Module) => Role,
    circumstances: Circumstances,
    private readonly runs?: (loader: Loader) => boolean,
  ) {
    super(sources, roleOf, { ...circumstances, isWary: true });
  }

  override start(module: Module, via?: ChainLink, isMain?: boolean): void {
    this.loaders.set(module.path, via && { file: via.module.path, target: module.path });
    super.start(module, via, isMain);
  }

  override startNext(module: Module, at?: ChainLink['at']): boolean {
    if (super.startNext(module, at)) return true;
    if (!at || this.unit(module).state !== 'new') return false;
    const importer = this.frame.unit.module;
    const loader = { file: importer.path, target: module.path };
    this.passedOver.push(loader);
    if (!this.runs?.(loader)) return false;
    this.start(module, { module: importer, at, loads: module });
    // Calls are followed less far in code that may not run.
    if (this.frame.unit.module === module) this.frame.mayNotRun = false;
    return true;
  }

  override fail(...failure: Parameters<Loading['fail']>): void {
    super.fail(...failure);
    if (this.crash) this.untilCrash ??= new Set(this.hazards.values());
    this.crash = undefined;
  }
}
