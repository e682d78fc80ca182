import { type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import type { Hop } from '../../server/src/protocol/message';
import { inert, reveal } from './commands';

/** The first of a group shows the advice for all. */
type Step = Hop & { readonly group?: string; readonly advice?: string };

/** Lists places in a picker. Moving through it shows each in the editor; choosing one goes there. */
export async function stepThrough(title: string, hops: readonly Step[]): Promise<void> {
  const items = hops.flatMap((hop, index): (QuickPickItem & { hop: Hop })[] => {
    const { label, place, group = '', advice } = hop;
    const item = { label: inert(label), description: inert(place), hop };
    return group === (hops[index - 1]?.group ?? '')
      ? [item]
      : [
          { label: inert(group), kind: QuickPickItemKind.Separator, hop },
          { ...item, detail: advice && inert(advice) },
        ];
  });
  const chosen = await window.showQuickPick(items, {
    title,
    placeHolder: 'Step through with ↑ and ↓; Enter goes to the line',
    matchOnDescription: true,
    // A file that is too large for the editor cannot be previewed; choosing it says so.
    onDidSelectItem: (item) => reveal((item as (typeof items)[number]).hop, true).catch(() => undefined),
  });
  if (chosen) await reveal(chosen.hop);
}
