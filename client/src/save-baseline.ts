import { type Disposable, ProgressLocation, Uri, window, workspace } from 'vscode';
import { SaveBaseline } from '../../server/src/protocol/baseline';
import { command, inert } from './commands';
import type { Connection } from './connection';

export function saveBaseline(connection: Connection): Disposable {
  return command('saveBaseline', async () => {
    const saved = await window.withProgress(
      {
        location: ProgressLocation.Notification,
        title: 'Roundtrip: Saving the baseline…',
        cancellable: true,
      },
      (_, token) =>
        connection.request(SaveBaseline, {}, token).catch((error: Error) => {
          if (token.isCancellationRequested) return [];
          throw error;
        }),
    );
    for (const { uri, summary } of saved) {
      const file = Uri.parse(uri);
      const message = `${inert(workspace.asRelativePath(file))} ${summary}. From now on, only new ones are reported.`;
      void window
        .showInformationMessage(message, 'Open')
        .then((choice) => choice && window.showTextDocument(file));
    }
  });
}
