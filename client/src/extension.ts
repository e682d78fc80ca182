import { type Disposable, type ExtensionContext, workspace } from 'vscode';
import { analyzeGirth } from './analyze-girth';
import { command } from './commands';
import { Connection } from './connection';
import { cycleCommands } from './cycle-commands';
import { saveBaseline } from './save-baseline';
import { spannerView } from './spanner/command';
import { statusBar } from './status-bar';
import { suggestCuts } from './suggest-cuts';
import { tangleTree } from './tangle-tree';
import { untangle } from './untangle/command';
import { why } from './why';

const FEATURES: readonly ((connection: Connection, context: ExtensionContext) => Disposable)[] = [
  statusBar,
  cycleCommands,
  why,
  analyzeGirth,
  suggestCuts,
  untangle,
  saveBaseline,
  spannerView,
  tangleTree,
];

let running: Connection | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const connection = (running = new Connection(context));
  const started = connection.start();
  context.subscriptions.push(
    ...FEATURES.map((feature) => feature(connection, context)),
    command('restartServer', () => connection.start()),
    workspace.onDidGrantWorkspaceTrust(() => connection.start()),
    command('showLog', () => connection.log.show()),
  );
  // The client reports a failed start itself, and the commands stay for a retry.
  await started.catch(() => undefined);
}

export const deactivate = (): Promise<void> | undefined => running?.dispose();
