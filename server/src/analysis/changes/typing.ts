// The imports that the user has added to files since opening them.
import type { EdgeKind } from '../../readers/edge';
import type { Links } from '../../readers/languages/language';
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

  hasAdded({ kind, names, edges }: NamedGraph, edge: number): boolean {
    const file = names[edges.from[edge]];
    const [text, module] = kind.namesFiles ? [this.originals.get(file), this.modules.get(file)] : [];
    if (text === undefined || !module) return false;
    let known = this.known.get(file);
    if (known?.text !== text)
      this.known.set(file, (known = { text, links: this.modules.linksIn(module, text) }));
    const { links, unresolved } = known.links;
    const target = names[edges.to[edge]];
    // An import that follows a file to its new name is not new.
    return (
      unresolved.length <= linksOf(module).unresolved.length &&
      !links.some((link) => link.target === target && this.kinds.has(link.kind) && !link.ignoredBy)
    );
  }

  /** What a file's old text led to depends on which files there are. */
  forget(): void {
    this.known.clear();
  }
}
