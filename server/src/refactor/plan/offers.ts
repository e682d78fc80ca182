// A tangle's plan as choices, each of which can be taken by itself today.
import { counted, numeral } from '../../analysis/findings/wording';
import { firstCutView } from '../../analysis/spanner-view/first-cut-view';
import { Lines } from '../../common/lines';
import { relativePath } from '../../common/paths';
import type { FileEdit, SourceChange } from '../../common/source-change';
import type { Namer } from '../../languages/short-names';
import type { ChangedFile, PlanView } from '../../protocol/untangle';
import { newFilesIn } from '../steer/new-names';
import { doubtIn } from '../verify/verdict';
import type { Layout } from './layout';
import { bundlesOf, payoffOf, type TanglePlan } from './plan';
import { remaindersOf } from './remains';
import { filesFreedBy, type Step } from './steps';
import { actionOf, LEFT_ALONE, payoffWords, remainderLines } from './wording';

/** Besides the one that takes all. The plan is made anew after each, so the later steps get their turn. */
const MAX_OFFERS = 12;

export interface Offer {
  /** What it does. No other offer of the tangle has the same. */
  readonly title: string;
  readonly payoff: string;
  /** What the title is about. `before` and `after` span the earlier steps that these need, too. */
  readonly steps: readonly Step[];
  readonly before: Layout;
  readonly after: Layout;
  readonly doubt?: string;
  readonly change: SourceChange;
}

/** Each step that pays, with those that it needs; and then the whole plan. */
export function offersIn(plan: TanglePlan): Offer[] {
  const { start: before, refactoring, earlyReads, steps: all } = plan;
  if (!before || all.length === 0) return [];
  const layoutAfter = (steps: readonly Step[]): Layout | undefined =>
    steps.reduce<Layout | undefined>(
      (layout, { change }) => (layout?.allows(change) ? layout.with(change) : undefined),
      before,
    );
  const offer = (title: string, payoff: string, steps: readonly Step[], after: Layout): Offer => ({
    title,
    payoff,
    steps,
    before,
    after,
    doubt: refactoring ? doubtIn(refactoring.of([after]).verdict) : all[0].doubt,
    change: refactoring?.of([after]).change ?? [],
  });
  const isBroken = (layout: Layout): boolean => refactoring?.of([layout]).verdict.kind === 'broken';
  const bundles = bundlesOf(plan);
  const possible = bundles.slice(0, MAX_OFFERS).map((steps) => {
    const last = steps[steps.length - 1];
    const action =
      actionOf(last) + (steps.length > 1 ? `, with ${counted(steps.length - 1, 'step')} to prepare it` : '');
    const alone = layoutAfter(steps);
    const freed = alone ? filesFreedBy({ before, after: alone }) : 0;
    if (
      alone &&
      (steps[0] === all[0] || (freed > 0 && !earlyReads?.newIn(before, alone).length && !isBroken(alone)))
    )
      return offer(action, payoffWords(freed), steps, alone);
    const together = filesFreedBy({ before, after: last.after });
    const payoff = `${counted(payoffOf(steps), 'more file leaves', 'more files leave')}, ${numeral(together)} with the steps above`;
    return offer(`Then ${action[0].toLowerCase()}${action.slice(1)}`, payoff, steps, last.after);
  });
  const offers = possible.filter(({ after }) => !isBroken(after));
  const { after } = all[all.length - 1];
  if (bundles.length === 1 || offers.some((each) => each.after === after)) return offers;
  const title = all.length === 2 ? 'Take both steps' : `Take all ${all.length} steps`;
  return [...offers, offer(title, payoffWords(filesFreedBy({ before, after })), [], after)];
}

/** Files are named relative to `folder`. */
export function planView(plan: TanglePlan, offers: readonly Offer[], folder: string): PlanView {
  const { files, steps, start, mutual, whyLeftAlone } = plan;
  const last = steps.at(-1)?.after ?? start;
  const remainders = last ? remaindersOf(last, mutual) : [];
  const named = (some: readonly string[]): string[] => some.map((file) => relativePath(folder, file));
  return {
    files: named(files),
    mutualFiles: mutual.files.size,
    unknownFiles: mutual.unknown.size,
    offers: offers.map((offer) => ({
      title: offer.title,
      payoff: offer.payoff,
      filesFreed: filesFreedBy(offer),
      doubt: offer.doubt,
      hasNewFiles: newFilesIn(offer.after).length > 0,
      changes: offer.change.map((edit) =>
        changedFile(edit, offer.after.needs.declarations.shortName, folder),
      ),
      tangles: offer.after.tangles.map(named),
    })),
    remains: last
      ? remainders.map((each) => remainderLines(last, each))
      : [[`It is in ${LEFT_ALONE[whyLeftAlone ?? 'fixtures']}, and is left alone`]],
    nextCuts: last
      ? remainders.map(({ graph, nextCuts }) => nextCuts().map((cut) => firstCutView(graph, cut, folder)))
      : [[]],
  };
}

function changedFile({ file, before, edits }: FileEdit, name: Namer, folder: string): ChangedFile {
  const lines = new Lines(before ?? '');
  const starts = new Set(before === undefined ? [] : edits.map(({ start }) => lines.lineOf(start) + 1));
  return { file: relativePath(folder, file), name: name(file), lines: [...starts].sort((a, b) => a - b) };
}
