// Whether an import on a branch runs cannot be told, so a loading guesses. This keeps what each guess bears on.
import { addNew } from '../../common/add-new';
import type { Module } from '../modules/module';
import type { ChainLink } from './values';

/** An import, by its place. */
export type Guess = ChainLink['at'];

export class Guesses {
  /** `reversed` is made the other way, and then taken as certain. */
  constructor(
    readonly reversed?: Guess,
    private readonly made = new Set<Guess>(),
    private readonly byModule = new Map<Module, Guess[]>(),
  ) {}

  copy(): Guesses {
    return new Guesses(this.reversed, new Set(this.made), new Map(this.byModule));
  }

  /** The guesses that decide when a module loads. */
  about(module: Module): readonly Guess[] {
    return this.byModule.get(module) ?? [];
  }

  /** A module has loaded by a guess. */
  loaded(module: Module, guess: Guess): void {
    this.byModule.set(module, [...this.about(module), guess]);
  }

  /** A module has not loaded by a guess, nor has any that `leadsTo` finds from it. */
  skipped(start: Module, guess: Guess, leadsTo: (module: Module) => readonly Module[]): void {
    if (!addNew(this.made, guess)) return;
    const modules = new Set([start]);
    for (const module of modules) {
      this.loaded(module, guess);
      for (const next of leadsTo(module)) modules.add(next);
    }
  }
}
