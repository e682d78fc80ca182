import {
  CancellationTokenSource,
  commands,
  Disposable,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { webviewHtml } from '../../../server/src/reports/html';
import {
  atStretch,
  EXPORT_EXTENSIONS,
  type ExportFormat,
  FindVertices,
  GetCurve,
  GetSpannerView,
  GetViewCut,
  Locate,
  type SpannerQuery,
  type SpannerView,
  type Stretch,
  type Target,
  type ToViewer,
  type ViewParams,
} from '../../../server/src/protocol/spanner';
import { GetPlans } from '../../../server/src/protocol/untangle';
import { StatusChanged } from '../../../server/src/protocol/workspace';
import { inert } from '../commands';
import type { Connection } from '../connection';
import { revealBesideSpanner } from './beside';
import { parseMessage } from './messages';

/** Half-typed lines come and go faster than this. */
const FOLLOW_PAUSE = 200;

/** Carries queries from one webview to the server and views back, and asks again after every edit. */
export class SpannerPanel {
  private params!: ViewParams;
  /** The query of the view on screen. */
  private shown?: SpannerQuery;
  /** By type, the last of each message, for a page that has yet to load or loads again. */
  private readonly sent = new Map<ToViewer['type'], ToViewer>();
  /** Only the latest question's answer is shown. */
  private turn = 0;
  /** Stops the search for a plan or a cut when the panel is closed. */
  private readonly closing = new CancellationTokenSource();
  private isBehind = false;
  private following?: NodeJS.Timeout;

  constructor(
    readonly panel: WebviewPanel,
    private readonly connection: Connection,
    params: ViewParams,
  ) {
    // Asked first, so that the server works while the page loads.
    this.show(params);
    const { webview } = panel;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    webview.html = webviewHtml();
    const subscriptions = Disposable.from(
      webview.onDidReceiveMessage((message: unknown) =>
        this.receive(message).catch((error: Error) =>
          window.showErrorMessage(`Roundtrip: ${inert(error.message)}`),
        ),
      ),
      connection.on(StatusChanged, () => this.follow()),
      connection.onStopped(() => this.post({ type: 'error', message: 'The server is not running.' })),
      panel.onDidChangeViewState(() => this.isBehind && this.follow()),
    );
    panel.onDidDispose(() => {
      this.turn++;
      this.closing.cancel();
      clearTimeout(this.following);
      subscriptions.dispose();
    });
  }

  /** What the command starts from: the view as it is, unless its tangle is gone. */
  get query(): SpannerQuery {
    const last = this.sent.get('view');
    const isLost = this.sent.has('error') || (last?.type === 'view' && !last.view.tangle);
    return isLost ? { ...this.params.query, graph: undefined, near: [] } : this.params.query;
  }

  show(params: ViewParams): void {
    this.params = params;
    this.post({ type: 'loading' });
    void this.refresh();
  }

  private follow(): void {
    this.isBehind = true;
    clearTimeout(this.following);
    if (this.panel.visible) this.following = setTimeout(() => void this.refresh(), FOLLOW_PAUSE);
  }

  private async refresh(): Promise<void> {
    const turn = ++this.turn;
    this.isBehind = false;
    try {
      for (const thorough of [false, true]) {
        const view = await this.connection.request(GetSpannerView, { ...this.params, thorough });
        if (turn !== this.turn) return;
        this.params = { query: view.query };
        this.shown = view.query;
        this.post({ type: 'view', view });
        if (!view.tangle) return;
        if (view.tangle.spanner.stretch.exact || thorough) {
          const curve = this.addCurve(turn);
          const ofWholeTangle = view.tangle.partOf ? [] : [this.addPlan(view, turn), this.addCut(turn)];
          return void (await Promise.all([curve, ...ofWholeTangle]));
        }
        this.post({ type: 'loading' });
      }
    } catch (error) {
      if (turn === this.turn) this.post({ type: 'error', message: (error as Error).message });
    }
  }

  private async addPlan({ graph, include, tangle }: SpannerView, turn: number): Promise<void> {
    if (graph.subject !== 'modules' || include.length > 0) return;
    const [found] = await this.connection.request(
      GetPlans,
      { graph: graph.id, vertex: tangle?.names[0] },
      this.closing.token,
    );
    if (found && turn === this.turn) this.post({ type: 'plan', plan: found.plan });
  }

  private async addCurve(turn: number): Promise<void> {
    const curve = await this.connection.request(GetCurve, this.params.query);
    if (curve && turn === this.turn) this.post({ type: 'curve', curve });
  }

  /** Keeps up with the page, so that an edit or a reload does not move the slider back. */
  private noteStretch(stretch: Stretch): void {
    this.params = { ...this.params, query: { ...this.params.query, stretch } };
    const [last, curve] = [this.sent.get('view'), this.sent.get('curve')];
    const view =
      last?.type === 'view' && curve?.type === 'curve' && atStretch(last.view, curve.curve, stretch);
    if (view) this.sent.set('view', { type: 'view', view });
    else void this.refresh();
  }

  /** Matches are not kept for a page that loads again. */
  private async search(text: string): Promise<void> {
    const matches = await this.connection.request(FindVertices, { query: this.params.query, text });
    void this.panel.webview.postMessage({ type: 'matches', matches } satisfies ToViewer);
  }

  private async addCut(turn: number): Promise<void> {
    const cut = await this.connection.request(GetViewCut, this.params.query, this.closing.token);
    if (cut && turn === this.turn) this.post({ type: 'cut', cut });
  }

  /** Most edits change nothing in the view, and then the page is left in peace. */
  private post(message: ToViewer): void {
    const { sent } = this;
    const isCalm = !sent.has('loading') && !sent.has('error');
    if (isCalm && JSON.stringify(sent.get(message.type)) === JSON.stringify(message)) return;
    if (!['cut', 'plan', 'curve'].includes(message.type))
      for (const type of ['loading', 'error'] as const) sent.delete(type);
    sent.set(message.type, message);
    void this.panel.webview.postMessage(message);
  }

  private async receive(raw: unknown): Promise<void> {
    const message = parseMessage(raw);
    if (!message) this.connection.log.warn('The spanner view sent a message that was not understood.');
    else if (message.type === 'ready')
      for (const each of this.sent.values()) void this.panel.webview.postMessage(each);
    else if (message.type === 'query') this.show({ query: message.query });
    else if (message.type === 'slid') this.noteStretch(message.query.stretch);
    else if (message.type === 'search') await this.search(message.text);
    else if (message.type === 'take')
      await commands.executeCommand('roundtrip.untangle', {
        graph: this.shown?.graph,
        vertex: this.shown?.near[0],
        title: message.title,
      });
    else if (message.type === 'open') await this.open(message.target);
    else await saveExport(message.format, message.content);
  }

  private async open(target: Target): Promise<void> {
    if (this.shown)
      await revealBesideSpanner(await this.connection.request(Locate, { query: this.shown, target }));
  }
}

async function saveExport(format: ExportFormat, content: string): Promise<void> {
  const folder = workspace.workspaceFolders?.[0].uri;
  const extension = EXPORT_EXTENSIONS[format];
  const file = await window.showSaveDialog({
    title: 'Export the spanner',
    defaultUri: folder && Uri.joinPath(folder, `spanner.${extension}`),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (file) await workspace.fs.writeFile(file, Buffer.from(content, format === 'png' ? 'base64' : 'utf8'));
}
