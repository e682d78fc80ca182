// Orders a change's files so that the program still loads if the writing is killed between any two.
//
// A tangle that is half rewritten loads in an order of its own, in which `class A extends B` may run before B is
// there. No fixed order of files avoids that, so the machine that finds hazards loads each state.
import { Declarations } from '../../analysis/declarations/declarations';
import { crashOf } from '../../analysis/loading/crash';
import { Sources } from '../../analysis/loading/sources';
import type { ModuleIndex } from '../../analysis/modules/modules';
import { memoize } from '../../common/memoize';
import { type FileEdit, meanwhile, type SourceChange, textAfter } from '../../common/source-change';
import type { RewrittenFiles } from './rewritten';
import type { Today } from './today';
import type { WaysIn } from './ways-in';

export class Interruptions {
  constructor(
    private readonly today: Today,
    private readonly waysIn: WaysIn,
    private readonly rewritten: RewrittenFiles,
  ) {}

  /** Keeps the given order, but a file that would make the program crash waits. If all would, the first is taken. */
  ordered(change: SourceChange): SourceChange {
    const written: FileEdit[] = [];
    const waiting = [...change];
    while (waiting.length > 1) {
      const index = waiting.findIndex((next, overtaken) => {
        const state = [...written, next];
        // In the given order, every import finds its name.
        return (overtaken === 0 || this.linksIn(state, change)) && this.loadsIn(state, next.file);
      });
      written.push(...waiting.splice(Math.max(index, 0), 1));
    }
    return [...written, ...waiting];
  }

  /** Nothing imports a new file at the moment that it is written. */
  private loadsIn(state: SourceChange, last: string): boolean {
    const { modules, buffers } = this.today.project;
    if (!modules.get(last)) return true;
    const sources = new Sources({ modules: this.modulesIn(state), buffers });
    return this.waysIn
      .to([last])
      .every((way) => way.kind !== 'entry' || !crashOf(sources, way.loads) || this.today.crashes(way.loads));
  }

  /** Whether the written files find every name that they will find in the end. */
  private linksIn(state: SourceChange, whole: SourceChange): boolean {
    const [now, atLast] = [state, whole].map(
      (files) => new Declarations(this.modulesIn(files), this.today.declarations),
    );
    const imports = state.flatMap(({ file }) => atLast.topLevel(file)?.imports ?? []);
    return imports.every(
      ({ link, names }) =>
        !link ||
        names.every(({ name }) => now.findExport(link.target)(name) || !atLast.findExport(link.target)(name)),
    );
  }

  private modulesIn(state: SourceChange): ModuleIndex {
    return this.rewritten.with(new Map(state.map((edit) => [edit.file, this.textAfter(edit)])));
  }

  private readonly textAfter = memoize((edit: FileEdit) => textAfter(meanwhile(edit)));
}
