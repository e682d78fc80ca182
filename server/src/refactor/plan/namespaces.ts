// Which member a use of a namespace means, where that could be imported by itself: the `a` of `m.a`.
import type { Binding, Declarations, Definition, Reference } from '../../analysis/declarations/declarations';
import { needsReceiver } from '../../analysis/declarations/receivers';
import { memoize } from '../../common/memoize';
import type { Rearranger } from '../../languages/rearrangement';
import type { ImportedName } from '../../languages/top-level';
import { membersUsed } from '../verify/takers';

export interface Member {
  readonly definition: Definition;
  readonly imported: ImportedName;
}

export class Namespaces {
  constructor(
    private readonly declarations: Declarations,
    private readonly tangle: ReadonlySet<string>,
    private readonly rearranger: Rearranger,
  ) {}

  memberOf(file: string, { binding, throughNamespace = '' }: Reference): Member | undefined {
    return binding?.imported.name === '*' ? this.membersIn(file)(binding).get(throughNamespace) : undefined;
  }

  /** None if the file also uses the namespace as a whole, as it then has to go on importing that. */
  private readonly membersIn = memoize((file: string) =>
    memoize(({ statement, imported }: Binding): ReadonlyMap<string, Member> => {
      const { declarations, rearranger } = this;
      const members = new Map<string, Member>();
      const target = statement.link?.target ?? '';
      const used = this.tangle.has(target) ? membersUsed(declarations, file, imported) : undefined;
      for (const name of used ?? []) {
        const definition = declarations.exportsOf(target)(name);
        if (!definition || needsReceiver(declarations, file, target, name)) continue;
        const local = rearranger.localFor?.(file, imported.local ?? '', name);
        if (local) members.set(name, { definition, imported: { name, local, isType: imported.isType } });
      }
      return members;
    }),
  );
}
