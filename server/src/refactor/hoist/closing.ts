// Which cycle an import would close if it ran at load.
import { parentsLoaded } from '../../analysis/modules/parents';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { LateImport } from '../../languages/hoister';
import type { Today } from '../verify/today';

export class Closing {
  constructor(private readonly today: Today) {}

  /** The files that it would load, each after its parent packages. */
  readonly targetsOf = memoize(({ file, links }: LateImport): string[] =>
    links.flatMap(({ target }) => this.withParents(file, target)),
  );

  /** The shortest, from the importer on, with `hoisted` at the top too. */
  cycleOf(late: LateImport, hoisted: readonly LateImport[] = []): string[] | undefined {
    const added = groupBy(hoisted, ({ file }) => file);
    const loaders = new Map(this.targetsOf(late).map((target) => [target, late.file]));
    for (const file of loaders.keys()) {
      if (file === late.file) break;
      for (const next of [...this.loadsOf(file), ...(added.get(file) ?? []).flatMap(this.targetsOf)])
        if (!loaders.has(next)) loaders.set(next, file);
    }
    if (!loaders.has(late.file)) return undefined;
    const cycle: string[] = [];
    for (let file = loaders.get(late.file) as string; file !== late.file; file = loaders.get(file) as string)
      cycle.unshift(file);
    return [late.file, ...cycle];
  }

  /** An ignore comment hides no cycle from a loader, so those imports count too. */
  readonly loadsOf = memoize((file: string): string[] => {
    const { sources } = this.today;
    const module = sources.module(file);
    return sources
      .loads(module)
      .flatMap((load) => (sources.isKept(module, load) ? this.withParents(file, load.target.path) : []));
  });

  private withParents(file: string, target: string): string[] {
    const { modules, sources } = this.today;
    return [...parentsLoaded(modules, sources.module(file), target), target].filter((each) =>
      modules.get(each),
    );
  }
}
