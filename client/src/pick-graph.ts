import { ProgressLocation, QuickPickItemKind, type QuickPickItem, Uri, window } from 'vscode';
import {
  type GraphSummary,
  ListGraphs,
  MayBeGraphFile,
  StatusWhenIdle,
} from '../../server/src/protocol/workspace';
import { inert } from './commands';
import type { Connection } from './connection';

interface Choice extends QuickPickItem {
  choose?(): GraphSummary | Promise<GraphSummary | undefined>;
}

/** Asks for one of the workspace's graphs, or for any file to read as one. The active file's graph comes first. */
export async function pickGraph(connection: Connection, title: string): Promise<GraphSummary | undefined> {
  const active = window.activeTextEditor?.document.uri;
  const isOf = (file: Uri | undefined, { uri }: GraphSummary): boolean =>
    !!uri && Uri.parse(uri).toString() === file?.toString();
  const read = async (file: Uri | undefined): Promise<GraphSummary | undefined> => {
    if (!file) return undefined;
    const reading = { location: ProgressLocation.Window, title: 'Reading the graph…' };
    const graphs = await window.withProgress(reading, () =>
      connection.request(ListGraphs, { add: file.toString() }),
    );
    const found = graphs.find((graph) => isOf(file, graph));
    if (!found) throw new Error('That file holds no graph with a vertex in it.');
    return found;
  };

  const mayBeGraph =
    active?.scheme === 'file' && connection.request(MayBeGraphFile, { uri: active.toString() });
  const choicesFrom = (graphs: GraphSummary[], offersActive: boolean): Choice[] => [
    ...graphs
      .toSorted((one, other) => Number(isOf(active, other)) - Number(isOf(active, one)))
      .map((graph) => ({ label: inert(graph.label), description: graph.detail, choose: () => graph })),
    { label: '', kind: QuickPickItemKind.Separator },
    ...(active && offersActive && !graphs.some((graph) => isOf(active, graph))
      ? [
          {
            label: 'Read the active file as a graph',
            description: inert(active.path.split('/').at(-1) ?? ''),
            choose: () => read(active),
          },
        ]
      : []),
    {
      label: 'Choose a graph file…',
      choose: async () => read((await window.showOpenDialog({ title }))?.[0]),
    },
  ];

  const picker = window.createQuickPick<Choice>();
  Object.assign(picker, { title, placeholder: 'Which graph?', busy: true });
  let isOpen = true;
  const list = async (): Promise<void> => {
    const choices = choicesFrom(...(await Promise.all([connection.request(ListGraphs, {}), mayBeGraph])));
    if (!isOpen || choices.length === picker.items.length) return;
    const highlighted = choices.filter(({ label }) => label === picker.activeItems[0]?.label);
    picker.items = choices;
    if (highlighted.length > 0) picker.activeItems = highlighted;
  };
  // A large graph file joins the list once the server has been through it.
  const fill = async (): Promise<void> => {
    await list();
    await connection.request(StatusWhenIdle, {});
    await list();
    if (isOpen) picker.busy = false;
  };
  const choice = await new Promise<Choice | undefined>((resolve, reject) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
    fill().catch(reject);
  }).finally(() => {
    isOpen = false;
    picker.dispose();
  });
  return choice?.choose?.();
}
