import { type Disposable, Uri, window } from 'vscode';
import { WhyOnCycle } from '../../server/src/protocol/why';
import { cancellably, command, inert } from './commands';
import type { Connection } from './connection';
import { stepThrough } from './step-through';

/** Takes a file's `Uri`, or `{ file }` with its text. With neither it is about the active file. */
export function why(connection: Connection): Disposable {
  return command('why', async (target?: Uri | { file?: unknown }) => {
    const given =
      target instanceof Uri ? target : typeof target?.file === 'string' ? Uri.parse(target.file) : undefined;
    const uri = given ?? window.activeTextEditor?.document.uri;
    if (uri?.scheme !== 'file') throw new Error('Open a file of the workspace first.');
    const answer = await cancellably('Finding out why…', (token) =>
      connection.request(WhyOnCycle, { file: uri.toString() }, token),
    );
    if (!answer) return;
    const { title, rows } = answer;
    if (rows.length > 0) await stepThrough(inert(title), rows);
    else void window.showInformationMessage(inert(title));
  });
}
