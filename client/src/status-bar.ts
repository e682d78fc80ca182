import { Disposable, MarkdownString, StatusBarAlignment, window } from 'vscode';
import { type Status, StatusChanged } from '../../server/src/protocol/workspace';
import type { Connection } from './connection';

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export function statusBar(connection: Connection): Disposable {
  const item = window.createStatusBarItem('roundtrip.status', StatusBarAlignment.Left);
  item.name = 'Roundtrip';
  const show = (text: string, command: string, tooltip: string): void => {
    const details = new MarkdownString(`**Roundtrip**: ${tooltip}`);
    details.isTrusted = true;
    Object.assign(item, { text, command: `roundtrip.${command}`, tooltip: details });
    item.show();
  };

  const showStatus = (status: Status): void => {
    const { tangles, unresolved, summary } = status;
    const links = [
      tangles > 0 && '[Show spanner](command:roundtrip.showSpanner)',
      '[Analyze girth](command:roundtrip.analyzeGirth)',
      unresolved > 0 && '[Show unresolved imports](command:roundtrip.showUnresolved)',
      '[Show log](command:roundtrip.showLog)',
    ];
    show(
      headline(status),
      tangles === 0 && unresolved > 0 ? 'showUnresolved' : 'showSpanner',
      `${summary}.\n\n${links.filter(Boolean).join(' · ')}`,
    );
  };

  show('$(sync~spin) Roundtrip', 'showLog', 'looking for cycles…');
  return Disposable.from(
    item,
    connection.on(StatusChanged, showStatus),
    connection.onStopped(() =>
      show('$(error) Roundtrip', 'restartServer', 'the server is not running. Click to restart it.'),
    ),
  );
}

function headline({ files, tangles, girth, unresolved, skipped, unread, isWhole }: Status): string {
  const parts = [
    tangles > 0
      ? `$(sync) ${counted(tangles, 'tangle')}`
      : files > 0
        ? isWhole
          ? '$(check) No tangles'
          : '$(info) No tangles in what was read'
        : '$(circle-slash) No files read',
    girth !== null && `girth ${girth}`,
    unresolved > 0 && `${unresolved} unresolved`,
    skipped > 0 && `${skipped} skipped`,
    unread > 0 && `${counted(unread, 'file')} unread`,
  ];
  return parts.filter(Boolean).join(' · ');
}
