import type { Span } from '../../common/edge';
import { Lines } from '../../common/lines';
import { memoize } from '../../common/memoize';
import type { Range } from '../../common/range';
import { AWAITED_IMPORT, WHOLE_EXPORTS } from '../../languages/load-program';
import type { Namer } from '../../languages/short-names';
import type { Finding, Related } from '../findings/findings';
import type { Place } from '../graphs/named-graph';
import type { Sources } from '../loading/sources';
import type { ChainLink, Hazard } from '../loading/values';
import { linksOf, type Module } from '../modules/module';
import type { Deadlock } from './deadlocks';
import type { Witness } from './witnesses';

export class HazardDescriber {
  constructor(
    private readonly sources: Sources,
    private readonly shortName: Namer,
  ) {}

  /** A place or a name can only follow the changes to a file that has been looked at. */
  private readonly name = (module: Module): string => (
    this.sources.text(module),
    this.shortName(module.path)
  );
  private readonly lines = memoize((module: Module) => new Lines(this.sources.text(module)));
  private readonly place = (module: Module, at: Range | Span): Place => ({
    file: module.path,
    span: 'line' in at ? at : this.lines(module).span(at.start, at.end),
  });

  private orderOf(steps: readonly ChainLink[]): Related[] {
    return steps.map(({ module, at, loads }) => ({
      ...this.place(module, at),
      message: `${this.name(module)} ${loads ? `loads ${this.name(loads)}` : 'makes this call'}`,
    }));
  }

  /** A test's runner has a loader of its own, so there it is only a hint. */
  deadlock({ waiter, target, steps, isSure }: Deadlock, isInTest: boolean): Finding {
    const order = this.orderOf(steps);
    const { file, span } = order[0];
    const [waiting, awaited] = [waiter, target].map(this.name);
    const cause = waiter === target ? 'itself' : `${awaited}, which cannot run until ${waiting} has finished`;
    const crashes = isSure && !isInTest;
    return {
      file,
      span,
      code: crashes ? 'load-crash' : 'load-order',
      severity: isInTest ? 'hint' : crashes ? 'error' : 'warning',
      message: `Loading ${waiting} ${crashes ? 'never finishes' : 'may never finish'}: its top level waits here for ${cause}`,
      hazard: { entry: waiter.path, binding: AWAITED_IMPORT, target: target.path, order, crashes },
    };
  }

  earlyRead(witness: Witness): Finding {
    const { name, place, shortName } = this;
    const { hazard, entry, severity } = witness;
    const { module, at, owner, declaredAt, origin, steps } = hazard;
    const binding = hazard.binding === WHOLE_EXPORTS ? WHOLE_EXPORTS : `"${hazard.binding}"`;

    const order = this.orderOf(steps);
    if (origin)
      order.push({ ...place(origin.module, origin.at), message: `${binding} is taken here, too early` });
    if (declaredAt && declaredAt.end > 0)
      order.push({ ...place(owner, declaredAt), message: `${binding} would be initialised here` });
    const cycle = cycleThroughParent(hazard);
    const message = messageFor(witness, binding, shortName(entry.file), name(owner));
    return {
      ...place(module, at),
      code: severity === 'error' ? 'load-crash' : 'load-order',
      severity,
      message: cycle
        ? `${message}. The cycle runs through a parent package: ${[...cycle, cycle[0]].map(name).join(' → ')}`
        : message,
      hazard: {
        entry: entry.file,
        binding: hazard.binding,
        target: owner.path,
        order,
        crashes: severity === 'error' || entry.statement !== undefined,
        cycle: cycle?.map(({ path }) => path),
      },
    };
  }
}

/** From the reader on. Nothing unless an import on it loads a package that it does not name, as the graph shows the others. */
function cycleThroughParent({ module, owner, steps }: Hazard): Module[] | undefined {
  const start = steps.findIndex((step) => step.module === owner);
  const closing = start < 0 ? [] : steps.slice(start);
  const loadsParent = ({ module: importer, loads }: ChainLink): boolean =>
    loads !== undefined &&
    !linksOf(importer).links.some(({ target, kind }) => target === loads.path && kind !== 'type');
  return closing.some(loadsParent)
    ? [...new Set([module, ...closing.map((step) => step.module)])]
    : undefined;
}

function messageFor(
  { hazard, entry, severity, isInevitable }: Witness,
  binding: string,
  first: string,
  owner: string,
): string {
  const loading = isInevitable
    ? `Every way into this cycle crashes. Loading ${first} first`
    : entry.statement
      ? `"${entry.statement}", as a program's first import,`
      : `Loading ${first} ${entry.evidence ? `(${entry.evidence})` : 'first'}`;
  const tense = (now: string, plain: string): string =>
    !hazard.isSure ? `may ${plain}` : severity === 'hint' ? `would ${plain}` : now;
  const [crashes, givesUndefined] = [tense('crashes', 'crash'), `${tense('gives', 'give')} undefined`];
  const cause =
    hazard.declaredAt || hazard.origin || hazard.outcome !== 'throws' || hazard.owner !== hazard.module
      ? `${binding} is read before ${owner} has initialised it`
      : `${owner} imports itself, and has no ${binding}`;
  switch (hazard.outcome) {
    case 'stale':
      return `${loading} ${tense('keeps', 'keep')} an outdated object here: ${owner} replaces ${binding} afterwards`;
    case 'refused':
      return `${loading} ${crashes} here: ${owner} is an ES module that is still loading, which Node refuses to require`;
    case 'either':
      return `${loading} ${crashes} or ${givesUndefined} here, depending on the compiler: ${cause}`;
    default:
      return `${loading} ${hazard.outcome === 'throws' ? crashes : givesUndefined} here: ${cause}`;
  }
}
