import { type Disposable, ProgressLocation, Uri, window } from 'vscode';
import { WhyOnCycle } from '../../server/src/protocol/why';
import { command, inert } from './commands';
import type { Connection } from './connection';
import { stepThrough } from './step-through';

/** Takes a file's `Uri`, or `{ file }` with its text. With neither it is about the active file. */
export function why(connection: Connection): Disposable {
  return command('why', async (target?: Uri | { file?: unknown }) => {
    const given =
      target instanceof Uri ? target : typeof target?.file === 'string' ? Uri.parse(target.file) : undefined;
    const uri = given ?? window.activeTextEditor?.document.uri;
    if (uri?.scheme !== 'file') throw new Error('Open a file of the workspace first.');
    const { title, rows } = await window.withProgress(
      { location: ProgressLocation.Window, title: 'Finding out why…' },
      () => connection.request(WhyOnCycle, { file: uri.toString() }),
    );
    if (rows.length > 0) await stepThrough(inert(title), rows);
    else void window.showInformationMessage(inert(title));
  });
}
