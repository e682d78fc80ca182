// Which imports are on a cycle in some one build, where files are compiled under conditions that may exclude each other.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { assuming, type Choice, type Condition, openChoice } from '../../languages/condition';
import { edgeListOf } from './grouped-graph';
import { componentsOf } from './tangles';

interface Ends {
  readonly from: number;
  readonly to: number;
}

/** Some imports with the same ends, and what is left of their condition. */
interface Bundle<Item> extends Ends {
  readonly items: readonly Item[];
  readonly condition: Condition;
}

/** In edges visited: a few seconds. */
const BUDGET = 30_000_000;

export function onCycles<Item extends Ends>(vertexCount: number, items: readonly Item[]): Item[] {
  return componentsOf(edgeListOf(vertexCount, items)).flatMap(({ edges }) =>
    Array.from(edges, (edge) => items[edge]),
  );
}

/**
 * For some builds, the imports on their cycles; each import that is on a cycle in any build is in one of them.
 * It makes one choice at a time, both ways, and leaves a branch once nothing new can be on a cycle there.
 * That is exponential at worst, so `isComplete` says whether the budget was enough. `usual` is a build to start with.
 */
export function* cyclicBuilds<Item extends Ends>(
  vertexCount: number,
  items: readonly Item[],
  conditionOf: (item: Item) => Condition,
  usual: readonly Item[],
): Steps<{ builds: Item[][]; isComplete: boolean }> {
  const builds = [onCycles(vertexCount, usual)];
  const found = new Set(builds[0]);
  const isNew = ({ items: own }: Bundle<Item>): boolean => own.some((item) => !found.has(item));
  const keyOf = memoize((condition: Condition) => JSON.stringify(condition));
  const alike = groupBy(
    onCycles(vertexCount, items),
    (item) => `${item.from} ${item.to} ${keyOf(conditionOf(item))}`,
  );
  const all = Array.from(alike.values(), (own): Bundle<Item> => ({
    from: own[0].from,
    to: own[0].to,
    items: own,
    condition: conditionOf(own[0]),
  }));

  const open = [() => all.filter(({ condition }) => condition !== false)];
  for (let work = 0, branch; work < BUDGET && (branch = open.pop()); yield) {
    const bundles = branch();
    work += vertexCount + bundles.length;
    const possible = onCycles(vertexCount, bundles);
    const certain = onCycles(
      vertexCount,
      possible.filter(({ condition }) => condition === true),
    );
    if (certain.some(isNew)) {
      builds.push(certain.flatMap((bundle) => bundle.items));
      for (const item of builds[builds.length - 1]) found.add(item);
    }
    const wanted = possible.filter(isNew);
    const choice = wanted.length > 0 ? (likeliestChoice(wanted) ?? likeliestChoice(possible)) : undefined;
    // The last is tried first, so that a cycle is met in the plainest build that has it.
    if (choice)
      open.push(
        () => decided(possible, choice, true),
        () => decided(possible, choice, false),
      );
  }
  return { builds, isComplete: open.length === 0 };
}

/** One about the setting that the most depend on, as giving that a value rules out the most. */
function likeliestChoice(bundles: readonly Bundle<unknown>[]): Choice | undefined {
  const choices = bundles.flatMap(({ condition }) => openChoice(condition) ?? []);
  return [...groupBy(choices, ({ setting }) => setting).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

function decided<Item>(bundles: readonly Bundle<Item>[], made: Choice, isTaken: boolean): Bundle<Item>[] {
  const decide = ({ setting, value }: Choice): boolean | undefined =>
    setting !== made.setting
      ? undefined
      : isTaken
        ? value === made.value
        : value === made.value
          ? false
          : undefined;
  return bundles
    .map((bundle) =>
      bundle.condition === true ? bundle : { ...bundle, condition: assuming(bundle.condition, decide) },
    )
    .filter(({ condition }) => condition !== false);
}
