// Holds `check` to the recorded tangles and crashes of real repositories, which it neither builds nor runs.
import path from 'node:path';
import { checkJson } from '../../test/support/cli';
import { bundle } from '../build/bundle';
import { main } from '../programs';
import {
  checkoutProblem,
  checkoutsFolder,
  crashDifferences,
  moduleTangles,
  repositories,
  type Repository,
  tangleDifferences,
} from '../samples/repositories';

const USAGE = 'npm run check:repositories -- DIR [NAME…]';

type Outcome = 'ok' | 'FAIL' | 'skip';

function byCode(diagnostics: readonly { code: string }[]): string {
  const counts = new Map<string, number>();
  for (const { code } of diagnostics) counts.set(code, (counts.get(code) ?? 0) + 1);
  return (
    [...counts]
      .sort()
      .map(([code, count]) => `${count} ${code}`)
      .join(', ') || 'no diagnostics'
  );
}

function compare(repository: Repository, folder: string): [Outcome, ...lines: string[]] {
  const problem = checkoutProblem(repository, folder);
  if (problem) return ['skip', problem];
  try {
    const result = checkJson(folder);
    const differences = [...tangleDifferences(repository, result), ...crashDifferences(repository, result)];
    const tangles = `${moduleTangles(result).length} tangles${repository.tangles ? '' : ' (no record)'}`;
    const summary = `${result.files} files, ${tangles}; ${byCode(result.diagnostics)}`;
    return [differences.length > 0 ? 'FAIL' : 'ok', summary, ...differences];
  } catch (error) {
    return ['FAIL', (error as Error).message];
  }
}

main(async () => {
  const [written, ...names] = process.argv.slice(2);
  const checkouts = checkoutsFolder(written, USAGE);
  const chosen = repositories.filter(({ name }) => names.length === 0 || names.includes(name));
  if (chosen.length < new Set(names).size)
    throw new Error(`The repositories are ${repositories.map(({ name }) => name).join(', ')}.`);
  await bundle();
  const counts = { ok: 0, FAIL: 0, skip: 0 };
  for (const repository of chosen) {
    const [outcome, ...lines] = compare(repository, path.join(checkouts, repository.name));
    console.log(`${outcome.padEnd(6)}${repository.name}: ${lines.join('\n        ')}`);
    counts[outcome]++;
  }
  console.log(`${counts.ok} passed, ${counts.FAIL} failed, ${counts.skip} skipped`);
  // A run that compared nothing has shown nothing.
  return Number(counts.FAIL > 0 || counts.ok === 0);
});
