import type { ScanAhead } from '../analysis/modules/modules';
import { lazy } from '../common/lazy';
import type { Scan } from '../languages/language';
import { languageOf } from '../languages/languages';
import { workerFile } from './bundle-file';

const osModule = lazy<typeof import('node:os')>(() => require('node:os'));
const worker_threadsModule = lazy<typeof import('node:worker_threads')>(() => require('node:worker_threads'));

/** Below this many files of the usual cost, starting a thread costs more than it saves. */
const MIN_FILES = 5000;

export interface ScanAheadData {
  readonly paths: readonly string[];
  /** How many files the main thread has got through, from the front. */
  readonly reached: Int32Array;
  readonly port: import('node:worker_threads').MessagePort;
}

/** A second thread scans from the back of the list until it meets this one. Nothing waits for it, so its death costs only time. */
export const scanOnSecondThread: ScanAhead = (paths) => {
  const work = paths.reduce((sum, path) => sum + (languageOf(path)?.scanCost ?? 1), 0);
  if (work < MIN_FILES || osModule().availableParallelism() < 2) return undefined;
  const { MessageChannel, receiveMessageOnPort, Worker } = worker_threadsModule();
  const { port1, port2: port } = new MessageChannel();
  const workerData: ScanAheadData = { paths, reached: new Int32Array(new SharedArrayBuffer(4)), port };
  new Worker(workerFile('scan'), {
    workerData,
    transferList: [port],
    execArgv: [],
    stdout: true,
    stderr: true,
  })
    .on('error', () => undefined)
    .unref();

  return (reached, accept) => {
    Atomics.store(workerData.reached, 0, reached);
    for (let received; (received = receiveMessageOnPort(port1));) {
      for (const [index, scan] of JSON.parse(received.message as string) as [number, Scan][])
        accept(index, scan);
    }
  };
};
