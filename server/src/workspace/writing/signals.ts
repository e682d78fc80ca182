export const ENDING_SIGNALS: readonly NodeJS.Signals[] =
  process.platform === 'win32'
    ? ['SIGINT', 'SIGBREAK', 'SIGHUP']
    : ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

let holders = 0;

/**
 * Runs synchronous `work` to its end even if Ctrl+C is pressed. Node calls a signal's listeners only between turns
 * of the event loop, so having a listener is enough. The signal then ends the process as it would have.
 */
export function holdingSignals<Result>(work: () => Result): Result {
  if (holders++ === 0) for (const signal of ENDING_SIGNALS) process.on(signal, raiseAgain);
  try {
    return work();
  } finally {
    // A signal that is waiting is dropped with its listener. Two turns are sure to include the poll that delivers it.
    setImmediate(() =>
      setImmediate(() => {
        if (--holders === 0) stopListening();
      }),
    );
  }
}

function stopListening(): void {
  for (const signal of ENDING_SIGNALS) process.off(signal, raiseAgain);
}

function raiseAgain(signal: NodeJS.Signals): void {
  stopListening();
  // Another listener has had the signal too, and decides what happens.
  if (process.listenerCount(signal) > 0) return;
  process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal);
}
