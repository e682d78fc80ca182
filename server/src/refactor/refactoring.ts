// From layouts to a verified change: the rewrite and verify stages together, which no front may take apart.
import { relativePath } from '../common/paths';
import type { ImportStatement, Piece } from '../languages/top-level';
import type { Layout } from './plan/layout';
import type { Needs } from './plan/needs';
import { changeFor } from './rewrite/rewrites';
import type { Verified, Verifier } from './verify/verifier';

/** Holds until the project next changes. */
export class Refactoring {
  /** By the keys of the layouts. */
  private readonly known = new Map<string, Verified>();
  private readonly numbers = new Map<Needs | Piece | ImportStatement, number>();

  constructor(readonly verifier: Verifier) {}

  /** Each layout is of another tangle. */
  of(layouts: readonly Layout[]): Verified {
    const key = layouts.map((layout) => this.keyOf(layout)).join('\n');
    const verified = this.known.get(key) ?? this.verified(layouts);
    this.known.set(key, verified);
    return verified;
  }

  /** The entries of `pure` that would make a layout safe, if there are such. */
  assumptionsFor(layout: Layout): string[] | undefined {
    const [entering] = enteringImports(layout);
    return entering ? undefined : this.verifier.assumptionsFor(this.of([layout]).change);
  }

  isSafeAssuming(layout: Layout, entries: readonly string[]): boolean {
    const { change, verdict } = this.of([layout]);
    return (
      verdict.kind === 'safe' ||
      (enteringImports(layout).length === 0 && this.verifier.isSafeAssuming(change, entries))
    );
  }

  /** The same for two layouts that have had the same steps, in whatever order. */
  private keyOf({ needs, moved, bypassed, typed }: Layout): string {
    const { numbers } = this;
    const numberOf = (item: Needs | Piece | ImportStatement): number =>
      numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
    const moves = Array.from(moved, ([piece, home]) => `${numberOf(piece)} ${home}`);
    return JSON.stringify([
      numberOf(needs),
      moves.sort(),
      ...[bypassed, typed].map((set) => Array.from(set, numberOf).sort()),
    ]);
  }

  private verified(layouts: readonly Layout[]): Verified {
    const mends = layouts.length > 1 ? layouts.flatMap((layout) => this.of([layout]).mends) : [];
    const verified = this.verifier.verify(changeFor(layouts), mends);
    const [entering] = layouts.flatMap(enteringImports);
    if (!entering || verified.verdict.kind === 'broken') return verified;
    const file = relativePath(this.verifier.today.project.root, entering.file);
    return {
      ...verified,
      verdict: { kind: 'review', reason: `${file} would import an inner file of "${entering.specifier}"` },
    };
  }
}

/** The imports that would name an inner file of another package, which its build may not offer. */
function enteringImports(layout: Layout): { file: string; specifier: string }[] {
  const { inner, rearranger } = layout.needs;
  return inner.flatMap((need) => {
    const { file, statement, piece } = need;
    const isRepointed = statement && piece && layout.targetOf(need) !== statement.link?.target;
    return isRepointed && rearranger.entersPackage?.(file, statement, piece.file)
      ? { file, specifier: statement.specifier }
      : [];
  });
}
