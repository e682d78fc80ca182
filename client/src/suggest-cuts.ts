import { type Disposable, window } from 'vscode';
import { SuggestCuts, type SuggestedCuts } from '../../server/src/protocol/cuts';
import { cancellably, command, inert } from './commands';
import type { Connection } from './connection';
import { pickGraph } from './pick-graph';
import { stepThrough } from './step-through';

/** Takes `{ file }`, a URI, for the tangles of one file; or `{ graph }`, a key. With neither it asks. */
export function suggestCuts(connection: Connection): Disposable {
  return command('suggestCuts', async (target?: { file?: unknown; graph?: unknown }) => {
    const file = typeof target?.file === 'string' ? target.file : undefined;
    const given = typeof target?.graph === 'string' ? target.graph : undefined;
    const graph = given ?? (file ? undefined : (await pickGraph(connection, 'Suggest Cuts'))?.key);
    if (!file && !graph) return;
    const cuts = await findCuts(connection, { graph, file });
    if (!cuts) return;
    if (cuts.hops.length > 0) await listCuts(cuts);
    else void window.showInformationMessage(inert(cuts.title));
  });
}

/** Nothing if the user cancels. */
export const findCuts = (
  connection: Connection,
  target: { graph?: string; file?: string },
): Thenable<SuggestedCuts | undefined> =>
  cancellably('Finding the smallest cut…', (token) => connection.request(SuggestCuts, target, token));

export const listCuts = ({ title, first, hops }: SuggestedCuts): Promise<void> =>
  stepThrough(inert(title), [...first, ...hops]);
