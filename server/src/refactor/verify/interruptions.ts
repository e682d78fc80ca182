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
    const atLast = this.declarationsIn(change);
    while (waiting.length > 1) {
      const index = waiting.findIndex((next, overtaken) => {
        const state = [...written, next];
        // In the given order, every import finds its name.
        return (overtaken === 0 || this.linksIn(state, next.file, atLast)) && this.loadsIn(state, next.file);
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

  /** Whether the file that is written last finds every name that it will find in the end. No file loses a name meanwhile. */
  private linksIn(state: SourceChange, last: string, atLast: Declarations): boolean {
    const now = this.declarationsIn(state);
    const imports = atLast.topLevel(last)?.imports ?? [];
    return imports.every(
      ({ link, names }) =>
        !link ||
        names.every(({ name }) => now.findExport(link.target)(name) || !atLast.findExport(link.target)(name)),
    );
  }

  private declarationsIn(state: SourceChange): Declarations {
    return new Declarations(this.modulesIn(state), this.today.declarations);
  }

  private modulesIn(state: SourceChange): ModuleIndex {
    return this.rewritten.with(new Map(state.map((edit) => [edit.file, this.textAfter(edit)])));
  }

  private readonly textAfter = memoize((edit: FileEdit) => textAfter(meanwhile(edit)));
}
