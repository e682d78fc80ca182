// All that rewriting knows of the workspace's Python code. It holds until the project next changes.
import { Names } from './declarations/names';
import { hasWord, OutsideUses } from './declarations/outside-uses';
import { Effects } from './effects/effects';
import type { PythonModules } from './modules';
import { Reflection } from './rewrite/reflection';

export class Workspace {
  readonly uses: OutsideUses;
  readonly names: Names;
  readonly reflection: Reflection;

  constructor(readonly modules: PythonModules) {
    this.uses = new OutsideUses(modules);
    this.names = new Names(modules, this.uses);
    this.reflection = new Reflection(modules, this.effects(new Set()));
  }

  /** `pure` holds the entries of that setting. */
  effects(pure: ReadonlySet<string>): Effects {
    return new Effects(this.modules, this.names, pure);
  }

  /** Whether a further name in a file would hide no submodule, and no name of a file that imports it with a star. */
  mayGain(file: string, name: string): boolean {
    const { modules, uses } = this;
    const takers = uses.starImportersOf(file, name);
    return (
      modules.sources.attributes.bindersOf(file, name).length === 0 &&
      [file, ...takers].every(
        (each) =>
          !each.endsWith('/__init__.py') || modules.naming.moduleNamed(each, `.${name}`) === undefined,
      ) &&
      takers.every(
        (each) =>
          !hasWord(modules.text(each), name) && modules.sources.attributes.bindersOf(each, name).length === 0,
      )
    );
  }
}
