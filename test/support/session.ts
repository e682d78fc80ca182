import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type Diagnostic,
  type Hover,
  type MarkupContent,
  type Position,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import type { Request } from '../../server/src/protocol/message';
import { StatusWhenIdle } from '../../server/src/protocol/workspace';
import { CLI } from './cli';
import { type Files, workspace, writeFiles } from './workspace';

export const MODERN_CLIENT = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
      isPreferredSupport: true,
    },
  },
};

const MOST_HOVERS = 100;

interface Options {
  /** Workspace folders, relative to the root. */
  folders?: string[];
  capabilities?: object;
  initializationOptions?: object;
  nodeOptions?: string[];
  /** The programs to run, if not this Node and this build. */
  node?: string;
  cli?: string;
  /** Rewrites each URI to the way this editor writes it. */
  spell?: (uri: string) => string;
}

/** Node's options for a server whose advice thread runs `script` instead. That finds the real bundle's path in `workerData`. */
export function withAdviceThread(script: string): string[] {
  const folder = workspace({
    'thread.cjs': script,
    'swap.cjs': `
      const threads = require('node:worker_threads');
      threads.Worker = class extends threads.Worker {
        constructor(file, options) {
          if (file.endsWith('worker-advice.js')) super(__dirname + '/thread.cjs', { ...options, workerData: file });
          else super(file, options);
        }
      };`,
  });
  return ['--require', path.join(folder, 'swap.cjs')];
}

/** An editor's side of the protocol, talking to the built server over stdio. Files are named relative to `root`. */
export class Session {
  readonly child;
  readonly connection;
  /** The current diagnostics of each file that has any. */
  readonly diagnostics = new Map<string, Diagnostic[]>();
  /** Every notification and request from the server, in order. */
  readonly received: { method: string; params: unknown }[] = [];
  /** What the server gets when it asks for the `roundtrip` settings. */
  settings: object = {};
  private readonly spell;
  private onPublished?: (name: string, diagnostics: Diagnostic[]) => void;
  private readonly versions = new Map<string, number>();

  private constructor(
    readonly root: string,
    { nodeOptions = [], node = process.execPath, cli = CLI, spell = (uri) => uri }: Options,
  ) {
    this.spell = spell;
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    this.child = spawn(node, [...nodeOptions, cli, 'lsp', '--stdio'], {
      env,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onUnhandledProgress((params) => this.received.push({ method: '$/progress', params }));
    this.connection.onNotification((method, params) => {
      this.received.push({ method, params });
      if (method !== 'textDocument/publishDiagnostics') return;
      const { uri, diagnostics } = params as PublishDiagnosticsParams;
      if (diagnostics.length > 0) this.diagnostics.set(this.name(uri), diagnostics);
      else this.diagnostics.delete(this.name(uri));
      this.onPublished?.(this.name(uri), diagnostics);
    });
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return method === 'workspace/configuration' ? [this.settings] : null;
    });
    this.connection.listen();
  }

  /** Resolves when the first scan has been published. Always `stop` it. */
  static async start(
    root: string,
    { folders = ['.'], capabilities = MODERN_CLIENT, initializationOptions, ...options }: Options = {},
  ) {
    const session = new Session(root, options);
    const workspaceFolders = folders.map((name) => ({ name, uri: session.uri(name) }));
    await session.connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      workspaceFolders,
      capabilities,
      initializationOptions,
    });
    session.notify('initialized', {});
    await session.settle();
    return session;
  }

  uri = (name: string) => this.spell(pathToFileURL(path.resolve(this.root, name)).href);
  name = (uri: string) => path.relative(this.root, fileURLToPath(uri)).replaceAll(path.sep, '/');

  notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }

  request<Params, Result>({ method }: Request<Params, Result>, params: Params) {
    return this.connection.sendRequest<Result>(method, params);
  }

  /** Waits until everything sent so far is analysed and published. */
  settle() {
    return this.request(StatusWhenIdle, {});
  }

  /** The text of a hover. One does not wait long for advice, so it is asked again until it has that, and matches `wanted`. */
  async hover(name: string, position: Position, wanted = /^/) {
    const params = { textDocument: { uri: this.uri(name) }, position };
    for (let attempt = 1; ; attempt++) {
      const hover = await this.connection.sendRequest<Hover | null>('textDocument/hover', params);
      const text = (hover?.contents as MarkupContent | undefined)?.value ?? '';
      if (attempt === MOST_HOVERS || (wanted.test(text) && !text.includes('Hover again'))) return text;
    }
  }

  /** Waits for the next diagnostics of a file that pass a test. */
  published(name: string, accepts: (diagnostics: Diagnostic[]) => boolean) {
    return new Promise<void>(
      (resolve) =>
        (this.onPublished = (each, diagnostics) => each === name && accepts(diagnostics) && resolve()),
    );
  }

  /** Sets a file's unsaved text, opening it first if need be. */
  type(name: string, text: string) {
    const textDocument = this.nextVersion(name);
    if (textDocument.version === 1)
      this.notify('textDocument/didOpen', {
        textDocument: { ...textDocument, languageId: 'plaintext', text },
      });
    else this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  /** Adds text to an open file as a key does, sending only the change. */
  insert(name: string, at: Position, text: string) {
    this.notify('textDocument/didChange', {
      textDocument: this.nextVersion(name),
      contentChanges: [{ range: { start: at, end: at }, text }],
    });
  }

  private nextVersion(name: string) {
    const version = (this.versions.get(name) ?? 0) + 1;
    this.versions.set(name, version);
    return { uri: this.uri(name), version };
  }

  close(name: string) {
    if (this.versions.delete(name))
      this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** These three change the disk and tell the server, as a file watcher would. */
  write(files: Files) {
    const changes = Object.keys(files).map((name) => ({
      uri: this.uri(name),
      type: fs.existsSync(path.join(this.root, name)) ? 2 : 1,
    }));
    writeFiles(this.root, files);
    this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  delete(name: string) {
    fs.rmSync(path.join(this.root, name), { recursive: true });
    this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type: 3 }] });
  }

  rename(from: string, to: string) {
    fs.renameSync(path.join(this.root, from), path.join(this.root, to));
    this.notify('workspace/didChangeWatchedFiles', {
      changes: [
        { uri: this.uri(from), type: 3 },
        { uri: this.uri(to), type: 1 },
      ],
    });
  }

  /** Once settled: the messages of each file's diagnostics. */
  async messages() {
    await this.settle();
    return Object.fromEntries(
      [...this.diagnostics].map(([name, list]) => [name, list.map(({ message }) => message)]),
    );
  }

  async stop() {
    const exited = once(this.child, 'exit');
    await this.connection.sendRequest('shutdown');
    this.notify('exit', {});
    await exited;
    this.connection.dispose();
  }
}
