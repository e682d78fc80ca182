import type { EdgeKind } from '../../common/edge';
import { GraphBuilder } from '../graph-files/graph-builder';
import type { FileGraph } from '../graph-files/reading';
import { quote, type Range } from '../refusal';

/** The graph of a lockfile: a vertex for each version of a package, however often it is installed. */
export class LockGraph extends GraphBuilder {
  private readonly edgeOfPair = new Map<number, number>();
  private missing?: { count: number; name: string; first: Range };

  package(name: string, version?: string): number {
    return this.vertex(version ? `${name}@${version}` : name);
  }

  /** A pair of packages gets one edge, which is `load` if any of their dependencies is. */
  depend(from: number, to: number, { start, end }: Range, kind: EdgeKind = 'load'): void {
    const pair = from * 2 ** 24 + to;
    const known = this.edgeOfPair.get(pair);
    if (known === undefined) this.edgeOfPair.set(pair, this.edge(from, to, start, end));
    if (known === undefined || kind === 'load') this.setKind(known ?? this.edgeCount - 1, kind);
  }

  /** Notes a dependency that the file should lock and does not. */
  lacks(name: string, range: Range): void {
    (this.missing ??= { count: 0, name, first: range }).count++;
  }

  override finish(): FileGraph {
    if (this.missing) {
      const { count, name, first } = this.missing;
      const others = count > 1 ? ` and ${count - 1} more` : '';
      this.notice(`The file has no entry for ${quote(name)}${others}, so a cycle could be hidden`, first);
    }
    return super.finish();
  }
}

/** "@scope/name@range" as its name and the rest. */
export function splitDescriptor(descriptor: string): [name: string, rest: string] {
  const at = descriptor.indexOf('@', 1);
  return at < 0 ? [descriptor, ''] : [descriptor.slice(0, at), descriptor.slice(at + 1)];
}
