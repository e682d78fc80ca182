import { type QuickPickItem, QuickPickItemKind, ThemeIcon, Uri, window } from 'vscode';
import type { Location } from '../../../server/src/protocol/message';
import {
  GetPlans,
  type PlannedTangle,
  type StepName,
  type TangleName,
} from '../../../server/src/protocol/untangle';
import { cancellably, inert, reveal } from '../commands';
import type { Connection } from '../connection';
import { findCuts, listCuts } from '../suggest-cuts';
import { withChosenNames } from './name-files';

interface Choice extends QuickPickItem {
  readonly step?: StepName;
  /** What is said of a choice that has no edit. */
  readonly explanation?: string;
  /** Where an import that is worth removing is written. */
  readonly line?: Location;
}

const RENAME = [{ iconPath: new ThemeIcon('edit'), tooltip: 'Rename New File' }];

export async function pickOffer(connection: Connection, tangle: TangleName): Promise<StepName | undefined> {
  const plans = await cancellably('Planning how to untangle…', (token) =>
    connection.request(GetPlans, tangle, token),
  );
  if (!plans) return undefined;
  if (plans.length === 0) return void (await showCutInstead(connection, tangle));
  const best = ({ plan }: PlannedTangle): number => plan.offers[0]?.filesFreed ?? 0;
  const { choice, renames } = await pick([
    ...allSafeChoices(plans, tangle),
    ...plans.toSorted((one, other) => best(other) - best(one)).flatMap(choicesFor),
  ]);
  if (choice?.line) await reveal(choice.line);
  if (choice?.explanation) void window.showInformationMessage(inert(choice.explanation));
  return choice?.step && renames ? withChosenNames(connection, choice.step) : choice?.step;
}

/** Steps are only planned for some languages, and for imports that run at load. Any other tangle still has a cut. */
async function showCutInstead(connection: Connection, { graph, file }: TangleName): Promise<void> {
  const cuts = await findCuts(connection, { graph, file });
  if (!cuts) return;
  if (cuts.hops.length > 0) await listCuts({ ...cuts, title: `No step can be written here. ${cuts.title}` });
  else void window.showInformationMessage(`There is nothing to untangle. ${inert(cuts.title)}`);
}

/** One for each workspace folder, unless a tangle's own offers say the same. */
function allSafeChoices(plans: readonly PlannedTangle[], tangle: TangleName): Choice[] {
  const graphs = new Set(plans.map(({ graph }) => graph));
  return [...graphs].flatMap((graph) => {
    const own = plans.filter((each) => each.graph === graph && each.safe.steps > 0);
    const total = (key: 'steps' | 'filesFreed'): number => own.reduce((sum, { safe }) => sum + safe[key], 0);
    if (total('steps') < 2 || (own.length === 1 && own[0].plan.offers.every(({ doubt }) => !doubt)))
      return [];
    return {
      label: `$(check-all) Take all ${total('steps')} safe steps`,
      description: graphs.size > 1 ? inert(`in ${own[0].folder}`) : undefined,
      detail: `${total('filesFreed')} ${total('filesFreed') === 1 ? 'file leaves' : 'files leave'} ${own.length === 1 ? 'the tangle' : `${own.length} tangles`}`,
      buttons: own.some(({ safe }) => safe.hasNewFiles) ? RENAME : [],
      step: { ...tangle, graph, allSafe: true },
    };
  });
}

const choicesFor = ({
  graph,
  folderUri,
  plan: { files, offers, remains, nextCuts },
}: PlannedTangle): Choice[] => [
  {
    label: `tangle of ${files.length} ${files.length === 1 ? 'file' : 'files'}`,
    kind: QuickPickItemKind.Separator,
  },
  ...offers.map(({ title, payoff, doubt, hasNewFiles }) => ({
    label: `$(${doubt ? 'eye' : 'check'}) ${inert(title)}`,
    detail: inert(`${payoff} · ${doubt ? `Review: ${doubt}` : 'Safe'}`),
    step: { graph, vertex: files[0], title },
    buttons: hasNewFiles ? RENAME : [],
  })),
  ...remains.flatMap((lines, index) => [
    {
      label: `$(info) Remains: ${inert(lines[0])}`,
      detail: lines.length > 1 ? inert(lines[lines.length - 1]) : undefined,
      explanation: `${lines.join('. ')}.`,
    },
    ...nextCuts[index].map(({ label, freed, payoff, detail, file, line }) => {
      const start = { line: line - 1, character: 0 };
      return {
        label: `$(close) ${freed} freed by hand: ${inert(label)}`,
        detail: inert(`Removing it ${payoff}. ${detail ?? ''}`),
        line: { uri: Uri.joinPath(Uri.parse(folderUri), file).toString(), range: { start, end: start } },
      };
    }),
  ]),
];

/** `renames` says that the choice was made with its button, which `showQuickPick` cannot report. */
function pick(choices: readonly Choice[]): Promise<{ choice?: Choice; renames?: boolean }> {
  const picker = window.createQuickPick<Choice>();
  picker.title = 'Untangle';
  picker.placeholder = `Choose a step to preview${choices.some(({ buttons }) => buttons?.length) ? ', or its pencil to rename the new file first' : ''}`;
  picker.matchOnDetail = true;
  picker.items = choices;
  return new Promise<{ choice?: Choice; renames?: boolean }>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve({ choice: picker.selectedItems[0] }));
    picker.onDidTriggerItemButton(({ item }) => resolve({ choice: item, renames: true }));
    picker.onDidHide(() => resolve({}));
    picker.show();
  }).finally(() => picker.dispose());
}
