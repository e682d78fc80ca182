import { workerData } from 'node:worker_threads';
import type { Scan } from '../../languages/language';
import { languageOf, loaded } from '../../languages/languages';
import { readSource } from '../../workspace/contents';
import type { ScanAheadData } from '../scan-ahead';

const BATCH = 32;
const { paths, reached, port } = workerData as ScanAheadData;
const NO_BUFFERS = new Map<string, string>();

const batch: [number, Scan][] = [];
for (let index = paths.length - 1; index >= Atomics.load(reached, 0); index--) {
  const bytes = readSource(paths[index], NO_BUFFERS);
  // A file that cannot be read is left for the main thread to report.
  const language = languageOf(paths[index]);
  if (language && Buffer.isBuffer(bytes)) batch.push([index, loaded(language).scan(bytes, paths[index])]);
  // JSON is quicker to take in than a structured clone.
  if (batch.length === BATCH) port.postMessage(JSON.stringify(batch.splice(0)));
}
port.close();
