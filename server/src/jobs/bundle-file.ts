import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** One of the build's files: beside this code when bundled, in dist/ when run from source. */
export function bundleFile(name: string): string {
  const beside = path.join(__dirname, name);
  return existsSync(beside) ? beside : path.join(__dirname, '../../../dist', name);
}

/** Differs between any two builds that could give different answers. */
export const buildId = (): string => `${readFileSync(bundleFile('build-id.txt'), 'utf8')} ${process.version}`;

/** The bundle of workers/NAME.ts. */
export const workerFile = (name: string): string => bundleFile(`worker-${name}.js`);
