import {
  commands,
  Disposable,
  type ExtensionContext,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
} from 'vscode';
import { type SpannerQuery, USUAL_STRETCH, type ViewParams } from '../../../server/src/protocol/spanner';
import { ListGraphs, StatusChanged } from '../../../server/src/protocol/workspace';
import { command } from '../commands';
import type { Connection } from '../connection';
import { VIEW_TYPE } from './beside';
import { savedQuery } from './messages';
import { SpannerPanel } from './panel';

/** What `roundtrip.showSpanner` may be given, besides a file's `Uri` or nothing. */
export interface SpannerArgument {
  /** A graph's key, and the name of a vertex in it. */
  readonly graph?: string;
  readonly vertex?: string;
  /** A URI. */
  readonly file?: string;
}

const FIRST_QUERY: SpannerQuery = { near: [], stretch: USUAL_STRETCH };

function paramsFor(argument: Uri | SpannerArgument | undefined, query: SpannerQuery): ViewParams {
  if (argument instanceof Uri) return { query, file: argument.toString() };
  const { graph, vertex, file = window.activeTextEditor?.document.uri.toString() } = argument ?? {};
  if (graph === undefined) return { query, file };
  // A tangle that was pointed at is one of the configured edge kinds, whatever the view's switches say.
  return { query: { graph, near: vertex === undefined ? [] : [vertex], stretch: query.stretch } };
}

/** `Roundtrip: Show Spanner`. There is one view, which each use of the command points somewhere. */
export function spannerView(connection: Connection, context: ExtensionContext): Disposable {
  let current: SpannerPanel | undefined;
  const adopt = (panel: WebviewPanel, params: ViewParams): void => {
    // A restored tab that was still hidden when the command opened a new one.
    if (current) return void panel.dispose();
    panel.iconPath = Uri.joinPath(context.extensionUri, 'media/icon.png');
    panel.onDidDispose(() => (current = undefined));
    current = new SpannerPanel(panel, connection, params);
  };

  /** Decides which editors get the button in their title. */
  const markGraphFiles = async (): Promise<void> => {
    const graphs = await connection.request(ListGraphs, {}).catch(() => []);
    const paths = graphs.flatMap(({ uri }) => (uri ? [Uri.parse(uri).fsPath, Uri.parse(uri).path] : []));
    await commands.executeCommand('setContext', 'roundtrip.graphFiles', paths);
  };

  return Disposable.from(
    command('showSpanner', (argument?: Uri | SpannerArgument) => {
      const params = paramsFor(argument, current?.query ?? FIRST_QUERY);
      current?.panel.reveal();
      if (current) current.show(params);
      else
        adopt(
          window.createWebviewPanel(VIEW_TYPE, 'Spanner', ViewColumn.Active, {
            retainContextWhenHidden: true,
          }),
          params,
        );
    }),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state) =>
        adopt(panel, { query: savedQuery(state) ?? FIRST_QUERY }),
    }),
    connection.on(StatusChanged, () => void markGraphFiles()),
  );
}
