// The imports that the user has added to files since opening them.
import type { EdgeKind } from '../../common/edge';
import type { Link, Links } from '../../languages/language';
import type { NamedGraph } from '../graphs/named-graph';
import { linksOf } from '../modules/module';
import type { Modules } from '../modules/modules';

/** It holds for one tree. */
export class Typing {
  private readonly known = new Map<string, { text: string; links: Links }>();

  constructor(
    /** By edited file: its text before the first edit. */
    private readonly originals: ReadonlyMap<string, string>,
    private readonly modules: Modules,
    private readonly kinds: ReadonlySet<EdgeKind>,
  ) {}

  hasAdded({ id, names, edges, grouping }: NamedGraph, edge: number): boolean {
    const head = edges.to[edge];
    if (!grouping)
      return id === 'modules' && this.hadNone(names[edges.from[edge]], (target) => target === names[head]);
    return grouping
      .importsOf(edge)
      .every(({ file }) => this.hadNone(file, (target) => grouping.holds(head, target)));
  }

  /** Whether a file has been edited, and imported no such target before. */
  private hadNone(file: string, isSuch: (target: string) => boolean): boolean {
    const [text, module] = [this.originals.get(file), this.modules.get(file)];
    if (text === undefined || !module) return false;
    let known = this.known.get(file);
    if (known?.text !== text)
      this.known.set(file, (known = { text, links: this.modules.linksIn(module, text) }));
    const { links, unresolved, condition } = known.links;
    const counted = ({ kind, ignoredBy }: Link): boolean =>
      !ignoredBy && (this.kinds.has(kind) || !!condition);
    // An import that follows a file to its new name is not new.
    return (
      unresolved.length <= linksOf(module).unresolved.length &&
      !links.some((link) => isSuch(link.target) && counted(link))
    );
  }

  /** What a file's old text led to depends on which files there are. */
  forget(): void {
    this.known.clear();
  }
}
