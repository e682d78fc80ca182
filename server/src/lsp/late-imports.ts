// The verdicts on one file's imports in functions: asked for when first wanted, and kept until anything changes.
import { memoizeWeakly } from '../common/memoize';
import type { JudgedImport } from '../jobs/advice/hoists';
import type { Advised } from './advisor';
import type { Folder } from './background';
import { type SharedWork, unlessLost } from './waiting';

const askedIn = memoizeWeakly((_epoch: object) => new Map<string, SharedWork<JudgedImport[]>>());

export function lateImportsIn(
  server: Advised,
  folder: Folder,
  file: string,
  cancelled?: AbortSignal,
): Promise<JudgedImport[]> {
  const asked = askedIn(server.epoch);
  const work = unlessLost(asked.get(file), (signal) =>
    server.advisor.ask(folder, 'lateImports', { file }, { signal }),
  );
  asked.set(file, work);
  return work.wait(cancelled);
}
