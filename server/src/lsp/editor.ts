import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { numeral } from '../analysis/findings/wording';
import { StatusChanged } from '../protocol/workspace';
import type { Editor } from './server';

const PROGRESS_INTERVAL_MS = 200;

/** The editor at the other end of a connection. */
export function connectedEditor(connection: Connection): Editor {
  // A message to an editor that has gone is of no consequence.
  const send = (sending: Promise<unknown>): void => void sending.catch(() => undefined);
  let reporter: Promise<WorkDoneProgressServerReporter> | undefined;
  let nextReport = 0;

  return {
    publish: (params) => send(connection.sendDiagnostics(params)),
    showStatus: (status) => send(connection.sendNotification(StatusChanged.method, status)),
    log: (line) => connection.console.info(line),
    showError: (message) => send(connection.sendNotification('window/showMessage', { type: 1, message })),
    showProgress(progress) {
      if (!progress) {
        if (reporter) send(reporter.then((each) => each.done()));
        reporter = undefined;
        return;
      }
      reporter ??= connection.window.createWorkDoneProgress().then((each) => {
        each.begin('Roundtrip', 0, 'Looking for cycles');
        return each;
      });
      const { done, total } = progress;
      if (total === 0 || Date.now() < nextReport) return send(reporter);
      nextReport = Date.now() + PROGRESS_INTERVAL_MS;
      send(
        reporter.then((each) =>
          each.report(Math.floor((100 * done) / total), `${numeral(done)} of ${numeral(total)} files`),
        ),
      );
    },
  };
}
