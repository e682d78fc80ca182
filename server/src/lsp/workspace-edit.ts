// Edits that the editor makes itself, tied to the text that they were made for.
import {
  type ClientCapabilities,
  LSPErrorCodes,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { nameOf } from '../common/paths';
import type { SourceChange } from '../common/source-change';
import { digest } from '../jobs/advice/digest';
import { readSourceText } from '../workspace/contents';
import type { Server } from './server';
import { textEdits } from './text-edits';

/** The first file whose text is not the one that a change was made for. */
export const staleFileIn = (server: Server, change: SourceChange): string | undefined =>
  change.find(({ file, before }) => readSourceText(file, server.buffers) !== before)?.file;

/** For a change to files that exist. The versions are today's, so call it only if no file of the change is stale. */
export function workspaceEdit(
  server: Server,
  change: SourceChange,
  client: ClientCapabilities,
): WorkspaceEdit {
  const documentChanges = change.map(({ file, before = '', edits }) => ({
    textDocument: { uri: server.uris.uri(file), version: server.versionOf(file) ?? null },
    edits: textEdits(before, edits),
  }));
  if (client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return {
    changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])),
  };
}

/** By URI, a digest of the text that an edit was made for. Unlike a version, a file that is not open has one too. */
export type Digests = Readonly<Record<string, string>>;

export const digestsOf = (server: Server, change: SourceChange): Digests =>
  Object.fromEntries(change.map(({ file, before }) => [server.uris.uri(file), digest(before)]));

export function demandUnchanged(server: Server, digests: Digests): void {
  for (const [uri, expected] of Object.entries(digests)) {
    const file = server.uris.path(uri) ?? uri;
    if (digest(readSourceText(file, server.buffers)) !== expected)
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        `${nameOf(file)} has changed since this fix was offered. Ask for it again.`,
      );
  }
}
