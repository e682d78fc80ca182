import {
  type CancellationToken,
  type Disposable,
  type ExtensionContext,
  type LogOutputChannel,
  Uri,
  window,
  workspace,
} from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import type { InitializationOptions, Notification, Request } from '../../server/src/protocol/message';

/** Without a default of the extension's, which must not override the settings file. */
function chosenSettings(scopeUri?: string | null): object {
  const settings = workspace.getConfiguration('roundtrip', scopeUri ? Uri.parse(scopeUri) : undefined);
  const { globalValue, workspaceValue, workspaceFolderValue } = settings.inspect('problems') ?? {};
  return { ...settings, problems: workspaceFolderValue ?? workspaceValue ?? globalValue ?? null };
}

/** The language server's process, and typed messages to it. It is restarted if it dies; listeners stay. */
export class Connection implements Disposable {
  readonly log: LogOutputChannel = window.createOutputChannel('Roundtrip', { log: true });
  private readonly client: LanguageClient;
  private readonly listeners = new Map<string, Set<(params: never) => void>>();

  constructor(context: ExtensionContext) {
    const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } };
    this.client = new LanguageClient(
      'roundtrip',
      'Roundtrip',
      { run, debug },
      {
        // Any file may be chosen as a graph file, and the server knows best which ones matter.
        documentSelector: [{ scheme: 'file' }],
        outputChannel: this.log,
        markdown: {
          isTrusted: {
            enabledCommands: ['showSpanner', 'suggestCuts', 'untangle', 'why'].map(
              (name) => `roundtrip.${name}`,
            ),
          },
        },
        initializationOptions: (): InitializationOptions => ({
          hasCommands: true,
          hasDiagnosticsInHover: true,
          isTrusted: workspace.isTrusted,
          defaults: { problems: 'focused' },
        }),
        middleware: {
          workspace: { configuration: ({ items }) => items.map(({ scopeUri }) => chosenSettings(scopeUri)) },
        },
      },
    );
  }

  async start(): Promise<void> {
    await (this.client.state === State.Running ? this.client.restart() : this.client.start());
  }

  async request<Params, Result>(
    { method }: Request<Params, Result>,
    params: Params,
    token?: CancellationToken,
  ): Promise<Result> {
    if (this.client.state === State.Stopped)
      throw new Error('The server is not running. Try "Roundtrip: Restart Server".');
    return token
      ? this.client.sendRequest<Result>(method, params, token)
      : this.client.sendRequest<Result>(method, params);
  }

  /** The protocol library takes one handler for each method; this takes any number. */
  on<Params>({ method }: Notification<Params>, listener: (params: Params) => void): Disposable {
    const listeners = this.listeners.get(method) ?? new Set();
    if (!this.listeners.has(method))
      this.client.onNotification(method, (params: unknown) =>
        listeners.forEach((each) => each(params as never)),
      );
    this.listeners.set(method, listeners.add(listener));
    return { dispose: () => listeners.delete(listener) };
  }

  onStopped(listener: () => void): Disposable {
    return this.client.onDidChangeState(
      ({ newState }) => newState !== State.Running && newState !== State.Starting && listener(),
    );
  }

  async dispose(): Promise<void> {
    await this.client.dispose();
    this.log.dispose();
  }
}
