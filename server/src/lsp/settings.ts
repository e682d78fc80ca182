import type { Connection } from 'vscode-languageserver';
import { objectOr } from '../readers/jsonc';
import { DEFAULTS, validSettings } from '../workspace/config';
import type { Server } from './server';

/** Applies the editor's `roundtrip.*` settings to each folder: asked for if the editor can be asked, else those it `pushed`. */
export async function applySettings(
  connection: Connection,
  server: Server,
  canAsk: boolean,
  pushed: object,
): Promise<void> {
  for (const folder of server.folders) {
    const request = { scopeUri: server.uris.uri(folder.path), section: 'roundtrip' };
    const asked: unknown = canAsk
      ? await connection.workspace.getConfiguration(request).catch(() => undefined)
      : undefined;
    // A setting that is left at null leaves the choice to the settings file.
    const given = [...Object.entries(pushed), ...Object.entries(objectOr(asked))].filter(
      ([key, value]) => Object.hasOwn(DEFAULTS, key) && value !== null,
    );
    const { settings, fault } = validSettings(Object.fromEntries(given));
    if (fault)
      void connection.sendNotification('window/showMessage', {
        type: 2,
        message: `A Roundtrip setting is ignored: ${fault.message}.`,
      });
    server.configure(folder, settings);
  }
}
