import { commands, type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import type { Location, Row } from '../../server/src/protocol/message';
import { inert, reveal } from './commands';

type Item = QuickPickItem & { readonly row: Row };

const locationOf = ({ uri, range }: Row): Location | undefined => (uri && range ? { uri, range } : undefined);

/** Lists places in a picker. Moving through it shows each in the editor; choosing one goes there. */
export async function stepThrough(title: string, rows: readonly Row[]): Promise<void> {
  const items = rows.flatMap((row, index): Item[] => {
    const { label, place, detail, group = '', untangle } = row;
    const icon = untangle ? '$(wand) ' : locationOf(row) ? '' : '$(info) ';
    const item = {
      label: icon + inert(label),
      description: place && inert(place),
      detail: detail && inert(detail),
      row,
    };
    return group === (rows[index - 1]?.group ?? '')
      ? [item]
      : [{ label: inert(group), kind: QuickPickItemKind.Separator, row }, item];
  });
  const chosen = await window.showQuickPick(items, {
    title,
    placeHolder: 'Step through with ↑ and ↓; Enter goes to the line',
    matchOnDescription: true,
    onDidSelectItem(item) {
      const location = locationOf((item as Item).row);
      // A file that is too large for the editor cannot be previewed; choosing it says so.
      if (location) reveal(location, true).catch(() => undefined);
    },
  });
  if (chosen) await follow(chosen.row);
}

async function follow(row: Row): Promise<void> {
  const location = locationOf(row);
  if (row.untangle) await commands.executeCommand('roundtrip.untangle', row.untangle);
  else if (location) await reveal(location);
  // A picker cuts long sentences short.
  else void window.showInformationMessage(inert([row.label, row.detail].filter(Boolean).join('. ')));
}
