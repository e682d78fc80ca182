import { Disposable, Uri, window } from 'vscode';
import { CycleThroughFile, ListUnresolved } from '../../server/src/protocol/workspace';
import { command, inert } from './commands';
import type { Connection } from './connection';
import { stepThrough } from './step-through';

export function cycleCommands(connection: Connection): Disposable {
  return Disposable.from(
    command('showShortestCycle', async (target?: unknown) => {
      const uri = target instanceof Uri ? target : window.activeTextEditor?.document.uri;
      if (uri?.scheme !== 'file') throw new Error('Open a file of the workspace first.');
      const { title, hops } = await connection.request(CycleThroughFile, { uri: uri.toString() });
      if (hops.length > 0) await stepThrough(title, hops);
      else void window.showInformationMessage(inert(title));
    }),
    command('showUnresolved', async () => {
      const imports = await connection.request(ListUnresolved, {});
      if (imports.length > 0)
        await stepThrough('Unresolved imports. Name any alias among them in the "aliases" setting', imports);
      else void window.showInformationMessage('No import is unresolved.');
    }),
  );
}
