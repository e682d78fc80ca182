import {
  type Disposable,
  Position,
  ProgressLocation,
  type QuickPickItem,
  QuickPickItemKind,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { GetOfferEdits, GetPlans, type OfferName, type TangleName } from '../../server/src/protocol/untangle';
import { command, inert } from './commands';
import type { Connection } from './connection';

interface Choice extends QuickPickItem {
  readonly offer?: OfferName;
  /** What is said of a choice that has no edit. */
  readonly explanation?: string;
}

const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** Takes an `OfferName` to preview that offer, or a `TangleName` to ask which of that tangle's. With neither it lists all. */
export function untangle(connection: Connection): Disposable {
  return command('untangle', async (given?: Partial<Record<keyof OfferName, unknown>>) => {
    const tangle = { graph: text(given?.graph), vertex: text(given?.vertex), file: text(given?.file) };
    const title = text(given?.title);
    const offer = title === undefined ? await pickOffer(connection, tangle) : { ...tangle, title };
    if (offer) await preview(connection, offer);
  });
}

async function pickOffer(connection: Connection, tangle: TangleName): Promise<OfferName | undefined> {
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

async function preview(connection: Connection, offer: OfferName): Promise<void> {
  const { files, doubt } = await connection.request(GetOfferEdits, offer);
  const edit = new WorkspaceEdit();
  const step = { label: offer.title, description: doubt && `Review: ${doubt}`, needsConfirmation: false };
  // Text edits that are not in one run would take several undos.
  for (const { uri, isNew } of files) if (isNew) edit.createFile(Uri.parse(uri), {}, step);
  for (const { uri, edits } of files) {
    const file = Uri.parse(uri);
    for (const {
      range: { start, end },
      newText,
    } of edits)
      edit.replace(file, new Range(start.line, start.character, end.line, end.character), newText, step);
  }
  // The preview opens only for an edit that needs confirming, and leaves that one unticked. So it is one that changes nothing.
  const last = files.findLast(({ isNew }) => !isNew) ?? files[0];
  edit.insert(Uri.parse(last.uri), new Position(0, 0), '', { ...step, needsConfirmation: true });
  await workspace.applyEdit(edit, { isRefactoring: true });
}
