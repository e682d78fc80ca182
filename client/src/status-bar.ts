import { Disposable, MarkdownString, StatusBarAlignment, window } from 'vscode';
import { type Status, StatusChanged } from '../../server/src/protocol/workspace';
import { inert } from './commands';
import type { Connection } from './connection';

const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;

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
    const { crashes, newCycles, tangles, unresolved, summary } = status;
    const links = [
      tangles > 0 && '[Show spanner](command:roundtrip.showSpanner)',
      '[Analyze girth](command:roundtrip.analyzeGirth)',
      unresolved > 0 && '[Show unresolved imports](command:roundtrip.showUnresolved)',
      '[Show log](command:roundtrip.showLog)',
    ];
    show(
      headline(status),
      crashes + newCycles > 0
        ? 'tangles.focus'
        : tangles === 0 && unresolved > 0
          ? 'showUnresolved'
          : 'showSpanner',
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

function iconFor({ crashes, newCycles, tangles, files, isWhole, largeGraph }: Status): string {
  if (crashes > 0) return 'error';
  if (newCycles > 0) return 'warning';
  if (tangles > 0) return largeGraph?.isRefining ? 'sync~spin' : 'sync';
  return files === 0 ? 'circle-slash' : isWhole ? 'check' : 'info';
}

function headline(status: Status): string {
  const { crashes, newCycles, files, tangles, girth, largeGraph, unresolved, skipped, unread, isWhole } =
    status;
  const none = files === 0 ? 'No files read' : `No tangles${isWhole ? '' : ' in what was read'}`;
  const parts = [
    crashes > 0 && counted(crashes, 'crash', 'crashes'),
    newCycles > 0 && counted(newCycles, 'new cycle'),
    tangles > 0 ? counted(tangles, 'tangle') : crashes === 0 && none,
    girth !== null && `shortest cycle ${girth}`,
    largeGraph && `${inert(largeGraph.name)}: ${largeGraph.girth}`,
    unresolved > 0 && `${unresolved} unresolved`,
    skipped > 0 && `${skipped} skipped`,
    unread > 0 && `${counted(unread, 'file')} unread`,
  ];
  return `$(${iconFor(status)}) ${parts.filter(Boolean).join(' · ')}`;
}
