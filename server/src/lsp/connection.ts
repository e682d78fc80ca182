// Binds the protocol's messages to the server and its features.
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../../package.json';
import { type JsonObject, objectOr } from '../readers/jsonc';
import { validSettings } from '../workspace/config';
import { connectedEditor } from './editor';
import { demandRunning, type Feature } from './feature';
import { baselineFeature } from './features/baseline';
import { codeActionCapabilities, codeActionsFeature } from './features/code-actions';
import { cutsFeature } from './features/cuts';
import { girthFeature } from './features/girth';
import { hoverFeature } from './features/hover';
import { spannerFeature } from './features/spanner';
import { tangleTreeFeature } from './features/tangle-tree';
import { untangleFeature } from './features/untangle';
import { whyFeature } from './features/why';
import { workspaceFeature } from './features/workspace';
import { Server } from './server';
import { applySettings } from './settings';
import { uriOfPath } from './uris';

const FEATURES: readonly Feature[] = [
  workspaceFeature,
  hoverFeature,
  whyFeature,
  codeActionsFeature,
  baselineFeature,
  girthFeature,
  cutsFeature,
  spannerFeature,
  tangleTreeFeature,
  untangleFeature,
];

const EVERY_FILE = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] };

export function listen(connection: Connection): void {
  const server = new Server(connectedEditor(connection));
  let abilities: ClientCapabilities['workspace'];
  let folders: string[] = [];
  let [initialSettings, pushedSettings]: JsonObject[] = [{}, {}];
  const configure = (): void =>
    void applySettings(connection, server, abilities?.configuration === true, {
      ...initialSettings,
      ...pushedSettings,
    });
  const setFolders = (uris: string[]): void => {
    server.setFolders((folders = uris));
    configure();
  };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, rootPath, initializationOptions }) => {
    abilities = capabilities.workspace;
    const root = rootUri ?? (rootPath && uriOfPath(rootPath));
    folders = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : root ? [root] : [];
    const given = objectOr(initializationOptions);
    const options = {
      hasCommands: given.hasCommands === true,
      hasDiagnosticsInHover: given.hasDiagnosticsInHover === true,
    };
    initialSettings = { ...given, ...objectOr(given.roundtrip) };
    server.defaults = validSettings(objectOr(given.defaults)).settings;
    server.isTrusted = given.isTrusted !== false;
    for (const feature of FEATURES) feature({ connection, server, options, capabilities });
    return {
      serverInfo: { name: 'roundtrip', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        ...codeActionCapabilities(capabilities, options),
        workspace: {
          workspaceFolders: { supported: true, changeNotifications: true },
          fileOperations: { didCreate: EVERY_FILE, didDelete: EVERY_FILE, didRename: EVERY_FILE },
        },
      },
    };
  });

  connection.onInitialized(() => {
    const unlessRefused = (registration: Promise<unknown>): void =>
      void registration.catch((error: Error) => connection.console.warn(error.message));
    // Everything is watched: a folder that is deleted or renamed comes as one event, with no extension to match.
    const watchers = [{ globPattern: '**/*' }];
    if (abilities?.didChangeWatchedFiles?.dynamicRegistration)
      unlessRefused(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    if (abilities?.didChangeConfiguration?.dynamicRegistration)
      unlessRefused(
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'roundtrip' }),
      );
    connection.onNotification(
      'workspace/didChangeWorkspaceFolders',
      ({ event }: { event: Record<'added' | 'removed', { uri: string }[]> }) =>
        setFolders([
          ...folders.filter((uri) => !event.removed.some((removed) => removed.uri === uri)),
          ...event.added.map(({ uri }) => uri),
        ]),
    );
    setFolders(folders);
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    pushedSettings = objectOr(objectOr(settings).roundtrip);
    configure();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => server.diskChanged(uri)));
  // A watcher may be late, or miss a file that comes and goes at once.
  connection.workspace.onDidCreateFiles(({ files }) => files.forEach(({ uri }) => server.diskChanged(uri)));
  connection.workspace.onDidDeleteFiles(({ files }) => files.forEach(({ uri }) => server.diskChanged(uri)));
  connection.workspace.onDidRenameFiles(({ files }) =>
    files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]).forEach((uri) => server.diskChanged(uri)),
  );
  connection.onShutdown(() => {
    demandRunning(server);
    server.stop();
  });
  connection.onRequest((method) => {
    demandRunning(server);
    return new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`);
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) =>
    server.edit(document.uri, document.getText(), document.version),
  );
  documents.onDidSave(({ document }) => server.diskChanged(document.uri));
  documents.onDidClose(({ document }) => server.close(document.uri));
  // Without a folder, each open file is analysed along with what it imports.
  documents.onDidOpen(() => folders.length === 0 && server.setFolders(documents.keys()));
  documents.onDidClose(() => folders.length === 0 && server.setFolders(documents.keys()));
  documents.listen(connection);
  connection.listen();
}
