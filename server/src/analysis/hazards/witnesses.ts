// What the loadings that were tried have shown, and which of it is worth a diagnostic.
import type { Loading } from '../loading/loading';
import type { Hazard } from '../loading/values';
import type { Module } from '../modules/module';

interface Origin {
  readonly file: string;
  /** Present for an entry point. */
  readonly evidence?: string;
  /** Present for a library's public module: what a user writes to import it. */
  readonly statement?: string;
}

export interface Witness {
  readonly hazard: Hazard;
  readonly entry: Origin;
  readonly severity: 'error' | 'warning' | 'hint';
  /** Every way into its tangle crashes. */
  readonly isInevitable?: boolean;
}

const GRAVITY = { error: 2, warning: 1, hint: 0 };
const gravity = ({ severity, hazard }: Witness): number =>
  4 * GRAVITY[severity] + 2 * Number(hazard.outcome === 'throws') + Number(hazard.isSure);

const isGraver = (one: Witness, other: Witness | undefined): boolean =>
  !other || (gravity(one) - gravity(other) || other.hazard.at.start - one.hazard.at.start) > 0;

export class Witnesses {
  /** By cause: one file reading from another too early, however many names it reads. */
  private readonly byCause = new Map<string, Witness>();
  private readonly inevitable = new Map<ReadonlySet<Module>, Witness>();
  private readonly seen = new WeakSet<Loading>();

  add(loading: Loading, entry: Origin): void {
    if (this.seen.has(loading)) return;
    this.seen.add(loading);
    for (const hazard of loading.hazards.values()) {
      const isKnown =
        entry.evidence !== undefined &&
        hazard.isOrderSure &&
        (hazard.guesses.length === 0 || hazard === loading.crash);
      this.keep({
        hazard,
        entry,
        severity: !isKnown ? 'hint' : hazard === loading.crash ? 'error' : 'warning',
      });
    }
  }

  /** A library's user may import any public module first, so a certain crash there is worth a warning. */
  addPublic({ crash }: Loading, file: string, statement: string): void {
    if (crash) this.keep({ hazard: crash, entry: { file, statement }, severity: 'warning' });
  }

  addInevitable({ crash }: Loading, file: string, tangle: ReadonlySet<Module>): void {
    if (crash)
      this.inevitable.set(tangle, { hazard: crash, entry: { file }, severity: 'error', isInevitable: true });
  }

  /** A tangle that crashes needs no hints, and a file needs one at most. */
  worthTelling(tangles: readonly ReadonlySet<Module>[]): Witness[] {
    const crashes = (tangle: ReadonlySet<Module>): boolean =>
      [...this.byCause.values()].some(
        ({ severity, hazard }) =>
          severity === 'error' && (tangle.has(hazard.module) || tangle.has(hazard.owner)),
      );
    for (const [tangle, witness] of this.inevitable) if (!crashes(tangle)) this.keep(witness);

    const known = [...this.byCause.values()].filter(({ severity }) => severity !== 'hint');
    const told = new Set([
      ...known.map(({ hazard }) => hazard.module),
      ...(known.some(({ severity }) => severity === 'error') ? tangles.filter(crashes) : []).flatMap(
        (tangle) => [...tangle],
      ),
    ]);
    const hints = new Map<Module, Witness>();
    for (const witness of this.byCause.values()) {
      const { module } = witness.hazard;
      if (!told.has(module) && isGraver(witness, hints.get(module))) hints.set(module, witness);
    }
    return [...known, ...hints.values()];
  }

  private keep(witness: Witness): void {
    const cause = `${witness.hazard.module.path}\0${witness.hazard.owner.path}`;
    if (isGraver(witness, this.byCause.get(cause))) this.byCause.set(cause, witness);
  }
}
