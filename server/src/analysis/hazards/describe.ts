import type { Span } from '../../readers/edge';
import { Lines } from '../../readers/lines';
import { type Range, WHOLE_EXPORTS } from '../../readers/languages/load-program';
import { memoize } from '../../readers/memoize';
import type { Finding, Related } from '../findings/findings';
import type { Module } from '../modules/module';
import type { Place } from '../graphs/named-graph';
import { shortPaths } from '../findings/wording';
import type { Sources } from './sources';
import type { Hazard } from './values';

export interface Witness {
  readonly hazard: Hazard;
  readonly entry: Module;
  readonly isRealEntry: boolean;
}

export const isCrash = ({ hazard, isRealEntry }: Witness): boolean =>
  isRealEntry && hazard.isSure && hazard.outcome === 'throws';

export function hazardDescriber(sources: Sources, root: string): (witness: Witness) => Finding {
  const lines = memoize((module: Module) => new Lines(sources.text(module)));
  const place = (module: Module, at: Range | Span): Place => {
    // Even for a span, as a place can only follow the edits of a text that is known.
    sources.text(module);
    return { file: module.path, span: 'line' in at ? at : lines(module).span(at.start, at.end) };
  };

  return (witness) => {
    const { hazard, entry } = witness;
    const { module, at, owner, declaredAt, origin, steps } = hazard;
    const involved = [
      ...new Set([entry, owner, module, ...steps.flatMap((step) => [step.module, step.loads ?? owner])]),
    ];
    const names = shortPaths(
      involved.map(({ path }) => path),
      root,
    );
    const name = (each: Module): string => names[involved.indexOf(each)];
    const binding = hazard.binding === WHOLE_EXPORTS ? WHOLE_EXPORTS : `"${hazard.binding}"`;

    const order: Related[] = steps.map((step) => ({
      ...place(step.module, step.at),
      message: `${name(step.module)} ${step.loads ? `loads ${name(step.loads)}` : 'makes this call'}`,
    }));
    if (origin)
      order.push({ ...place(origin.module, origin.at), message: `${binding} is taken here, too early` });
    if (declaredAt && declaredAt.end > 0)
      order.push({ ...place(owner, declaredAt), message: `${binding} would be initialised here` });
    return {
      ...place(module, at),
      code: isCrash(witness) ? 'load-crash' : 'load-order',
      severity: isCrash(witness) ? 'error' : 'warning',
      message: messageFor(witness, binding, name(entry), name(owner)),
      hazard: { entry: entry.path, binding: hazard.binding, target: owner.path, order },
    };
  };
}

function messageFor({ hazard, isRealEntry }: Witness, binding: string, entry: string, owner: string): string {
  const loading = isRealEntry ? `Loading ${entry}` : `Loading ${entry} first`;
  const tense = (now: string, plain: string): string =>
    !hazard.isSure ? `may ${plain}` : isRealEntry ? now : `would ${plain}`;
  if (hazard.outcome === 'stale')
    return `${loading} ${tense('keeps', 'keep')} an outdated object here: ${owner} replaces ${binding} afterwards`;
  const effect =
    hazard.outcome === 'throws' ? tense('crashes', 'crash') : `${tense('gives', 'give')} undefined`;
  return `${loading} ${effect} here: ${binding} is read before ${owner} has initialised it`;
}
