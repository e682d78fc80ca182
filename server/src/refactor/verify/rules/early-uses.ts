// A variable must be initialised before it is used, and a method or global provided before it is called.
import type { Operation, State, Use } from '../../../analysis/loading/footprints/footprint';
import type { Order } from '../../../analysis/loading/trace';
import { groupBy } from '../../../common/group-by';
import type { OrderComparison } from '../comparison';
import type { Evidence, Objection } from '../objection';

/** An initialiser that does not run at all is one whose value the compiler has written in. */
export const isEarly = (order: Order, user: Operation, { owner }: State): boolean =>
  owner !== undefined && order.has(owner) && order.rankOf(user) < order.rankOf(owner);

export const isGrave = (ifEarly: Use['ifEarly']): boolean => ifEarly === 'throws' || ifEarly === 'differs';

/** Finds `Y = X + 1` moving above `X = 1`. */
export function* earlyUses(
  { way, before, after, is }: OrderComparison,
  { footprints }: Evidence,
): Iterable<Objection> {
  for (const operation of is)
    for (const [variable, { at, ifEarly }] of footprints.of(operation).uses)
      if (isEarly(after, operation, variable) && !isEarly(before, operation, variable))
        yield { way, code: { operation, at }, kind: 'early-use', variable, breaks: isGrave(ifEarly) };
}

/** Finds a use that gives undefined today, or whose error is caught, moving below its initialiser. To mend a crash is safe. */
export function* repairedUses(
  { way, before, after, is }: OrderComparison,
  { today, footprints }: Evidence,
): Iterable<Objection> {
  for (const operation of is)
    for (const [variable, { at, ifEarly }] of footprints.of(operation).uses) {
      const isRepaired = isEarly(before, operation, variable) && !isEarly(after, operation, variable);
      if (isRepaired && (ifEarly === 'differs' || ifEarly === 'tested') && !today.crashes(way.loads))
        yield { way, code: { operation, at }, kind: 'no-longer-early', variable, breaks: false };
    }
}

/** Finds `'hi'.shout()` moving above `String.prototype.shout = …`. */
export function* unprovidedNames(
  { way, before, after, was, is }: OrderComparison,
  { footprints }: Evidence,
): Iterable<Objection> {
  const providers = was.filter((operation) => footprints.of(operation).provides.length > 0);
  const provided = providers.flatMap((provider) =>
    footprints.of(provider).provides.map((name) => ({ name, provider })),
  );
  const byName = groupBy(provided, ({ name }) => name);
  for (const operation of provided.length > 0 ? is : []) {
    const { requires, reads } = footprints.of(operation);
    for (const name of before.has(operation) ? requires : [])
      for (const { provider } of byName.get(name) ?? []) {
        const isOvertaken =
          before.rankOf(provider) < before.rankOf(operation) &&
          after.rankOf(operation) < after.rankOf(provider);
        // A method of the same name on some other object does not count.
        const at =
          isOvertaken &&
          [...footprints.of(provider).writes.keys()].map((state) => reads.get(state)).find(Boolean);
        if (at) yield { way, code: { operation, at }, kind: 'unprovided', name, provider, breaks: true };
      }
  }
}
