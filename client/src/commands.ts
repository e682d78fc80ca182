import {
  type CancellationToken,
  commands,
  type Disposable,
  ProgressLocation,
  Range,
  Uri,
  window,
} from 'vscode';
import type { Location } from '../../server/src/protocol/message';

/** A notification makes a link of `[text](target)`, and a picker an icon of `$(name)`. A zero-width space keeps a user's text from being either. */
export const inert = (text: string): string => text.replace(/(?<=[\]$])\(/g, '\u200b(');

export const showError = (message: string): void =>
  void window.showErrorMessage(`Roundtrip: ${inert(message)}`);

/** Registers `roundtrip.NAME`. If it cannot run, it says why. */
export function command<Args extends unknown[]>(name: string, run: (...args: Args) => unknown): Disposable {
  return commands.registerCommand(`roundtrip.${name}`, async (...args: Args) => {
    try {
      return await run(...args);
    } catch (error) {
      showError((error as Error).message);
      return undefined;
    }
  });
}

/** Shows progress in the status bar, where a click offers Cancel. Nothing if the user takes that. */
export const cancellably = <Result>(
  title: string,
  work: (token: CancellationToken) => Promise<Result>,
): Thenable<Result | undefined> =>
  window.withProgress({ location: ProgressLocation.Window, title, cancellable: true }, (_, token) =>
    work(token).catch((error: unknown) => {
      if (token.isCancellationRequested) return undefined;
      throw error;
    }),
  );

export async function reveal({ uri, range: { start, end } }: Location, preserveFocus = false): Promise<void> {
  const selection = new Range(start.line, start.character, end.line, end.character);
  await window.showTextDocument(Uri.parse(uri), { selection, preserveFocus, preview: true });
}
