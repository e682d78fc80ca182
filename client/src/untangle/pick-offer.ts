import { ProgressLocation, type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import { GetPlans, type OfferName, type TangleName } from '../../../server/src/protocol/untangle';
import { inert } from '../commands';
import type { Connection } from '../connection';

interface Choice extends QuickPickItem {
  readonly offer?: OfferName;
  /** What is said of a choice that has no edit. */
  readonly explanation?: string;
}

export async function pickOffer(connection: Connection, tangle: TangleName): Promise<OfferName | undefined> {
  const plans = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Planning how to untangle…' },
    () => connection.request(GetPlans, tangle),
  );
  if (plans.length === 0)
    return void window.showInformationMessage(
      'There is no cycle of imports that run at load to untangle here.',
    );
  const best = ({ plan }: (typeof plans)[number]): number => plan.offers[0]?.filesFreed ?? 0;
  const choices = plans
    .toSorted((one, other) => best(other) - best(one))
    .flatMap(({ graph, plan: { files, offers, remains } }): Choice[] => [
      { label: `tangle of ${files.length}`, kind: QuickPickItemKind.Separator },
      ...offers.map(({ title, payoff, doubt, isByHand }) => ({
        label: `$(${doubt ? 'eye' : 'check'}) ${inert(title)}`,
        detail: inert(`${payoff} · ${doubt ? `Review: ${doubt}` : 'Safe'}`),
        ...(isByHand
          ? { explanation: `${title}: ${payoff}. ${doubt}.` }
          : { offer: { graph, vertex: files[0], title } }),
      })),
      ...remains.map((lines) => ({
        label: `$(info) Remains: ${inert(lines[0])}`,
        detail: lines.length > 1 ? inert(lines[lines.length - 1]) : undefined,
        explanation: `${lines.join('. ')}.`,
      })),
    ]);
  const choice = await window.showQuickPick(choices, {
    title: 'Untangle',
    placeHolder: 'Choose a step to preview',
    matchOnDetail: true,
  });
  if (choice?.explanation) void window.showInformationMessage(inert(choice.explanation));
  return choice?.offer;
}
