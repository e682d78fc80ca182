// A tangle's plan as choices, each of which can be taken by itself today.
import type { PlanView } from '../../protocol/untangle';
import { relativePath } from '../../readers/paths';
import { counted } from '../findings/wording';
import type { Layout } from './layout';
import { bundlesOf, type TanglePlan } from './plan';
import { remaindersOf } from './remains';
import { filesFreedBy, type Step } from './steps';
import { actionOf, LEFT_ALONE, namer, payoffWords, remainderLines } from './wording';

export interface Offer {
  /** What it does. No other offer of the tangle has the same. */
  readonly title: string;
  readonly steps: readonly Step[];
  readonly before: Layout;
  readonly after: Layout;
  readonly doubt?: string;
}

/** Each step that pays, with those that it needs; and then the whole plan. */
export function offersIn(plan: TanglePlan, root: string): Offer[] {
  const { start: before, safety, steps: all } = plan;
  if (!before || all.length === 0) return [];
  const name = namer(all[all.length - 1].after, root);
  const layoutAfter = (steps: readonly Step[]): Layout | undefined =>
    steps.reduce<Layout | undefined>(
      (layout, { change }) => (layout?.allows(change) ? layout.with(change) : undefined),
      before,
    );
  const offer = (title: string, steps: readonly Step[], after: Layout): Offer => ({
    title,
    steps,
    before,
    after,
    doubt: safety ? safety.doubtAbout(before, after) : steps[0].doubt,
  });
  const offers = bundlesOf(plan).map((bundle) => {
    const last = bundle[bundle.length - 1];
    const alone = layoutAfter(bundle);
    const standsAlone =
      alone && filesFreedBy({ before, after: alone }) > 0 && !safety?.newEarlyReads(before, alone).length;
    const steps = standsAlone ? bundle : all.slice(0, all.indexOf(last) + 1);
    const others = steps.length > 1 ? `, after ${counted(steps.length - 1, 'other step')}` : '';
    return offer(actionOf(last, name) + others, steps, standsAlone ? alone : last.after);
  });
  const isWhole = offers.some(({ steps }) => steps.length === all.length);
  return isWhole
    ? offers
    : [...offers, offer(`Take all ${all.length} steps`, all, all[all.length - 1].after)];
}

/** Files are named relative to `folder`. */
export function planView(plan: TanglePlan, offers: readonly Offer[], folder: string): PlanView {
  const { files, steps, start, mutual, whyLeftAlone, byHand } = plan;
  const last = steps.at(-1)?.after ?? start;
  const named = (some: readonly string[]): string[] => some.map((file) => relativePath(folder, file));
  return {
    files: named(files),
    mutualFiles: new Set(mutual.map(({ from }) => from.file)).size,
    offers: offers.map((offer) => ({
      title: offer.title,
      payoff: payoffWords(filesFreedBy(offer)),
      filesFreed: filesFreedBy(offer),
      doubt: offer.doubt,
      isByHand: byHand !== undefined,
      tangles: offer.after.tangles.map(named),
    })),
    remains: last
      ? remaindersOf(last, mutual).map((each) => remainderLines(last, each, namer(last, folder)))
      : [[`It is in ${LEFT_ALONE[whyLeftAlone ?? 'fixtures']}, and is left alone`]],
  };
}
