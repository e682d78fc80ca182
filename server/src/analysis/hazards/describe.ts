import type { Span } from '../../common/edge';
import { Lines } from '../../common/lines';
import { memoize } from '../../common/memoize';
import type { Range } from '../../common/range';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import type { Namer } from '../../languages/short-names';
import type { Finding, Related } from '../findings/findings';
import type { Place } from '../graphs/named-graph';
import type { Sources } from '../loading/sources';
import type { ChainLink, Hazard } from '../loading/values';
import { linksOf, type Module } from '../modules/module';
import type { Witness } from './witnesses';

export function hazardDescriber(sources: Sources, shortName: Namer): (witness: Witness) => Finding {
  // A place or a name can only follow the changes to a file that has been looked at.
  const name = (module: Module): string => (sources.text(module), shortName(module.path));
  const lines = memoize((module: Module) => new Lines(sources.text(module)));
  const place = (module: Module, at: Range | Span): Place => ({
    file: module.path,
    span: 'line' in at ? at : lines(module).span(at.start, at.end),
  });

  return (witness) => {
    const { hazard, entry, severity } = witness;
    const { module, at, owner, declaredAt, origin, steps } = hazard;
    const binding = hazard.binding === WHOLE_EXPORTS ? WHOLE_EXPORTS : `"${hazard.binding}"`;

    const order: Related[] = steps.map((step) => ({
      ...place(step.module, step.at),
      message: `${name(step.module)} ${step.loads ? `loads ${name(step.loads)}` : 'makes this call'}`,
    }));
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
  };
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
