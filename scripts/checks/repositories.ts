// Holds `check` to the recorded tangles and crashes of real repositories, which it neither builds nor runs,
// and their folder tangles to the definition.
import fs from 'node:fs';
import path from 'node:path';
import type { CheckResult } from '../../server/src';
import { Project } from '../../server/src/analysis/project/project';
import { finish } from '../../server/src/common/steps';
import { checkJson } from '../../test/support/cli';
import { bundle } from '../build/bundle';
import { main } from '../programs';
import {
  checkoutProblem,
  checkoutsFolder,
  crashDifferences,
  differences,
  repositories,
  type Repository,
  tangleDifferences,
  tanglesIn,
} from '../samples/repositories';
import { spelled } from './oracles/compare';
import { folderTanglesOf, type Pair } from './oracles/tangles';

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

/** From each import between files, as the graph of files or of namespaces has them. */
function folderDifferences(folder: string, result: CheckResult): string[] {
  const project = new Project({ root: fs.realpathSync(folder), baseline: false });
  finish(project.open());
  const name = (file: string): string => path.relative(project.root, file);
  const { names, edges } = finish(project.sources.read('modules', project.kinds, true)).graph;
  const { edges: between, grouping } = finish(project.sources.read('namespaces', project.kinds)).graph;
  const imports = [
    ...Array.from(edges.from, (from, edge): Pair => [name(names[from]), name(names[edges.to[edge]])]),
    ...Array.from(between.from, (_, edge) => grouping?.importsOf(edge) ?? [])
      .flat()
      .map(({ file, link }): Pair => [name(file), name(link.target)]),
  ];
  return differences(
    'folder tangle',
    spelled(tanglesIn(result, 'folders')),
    spelled(folderTanglesOf(imports)),
  );
}

function compare(repository: Repository, folder: string): [Outcome, ...lines: string[]] {
  const problem = checkoutProblem(repository, folder);
  if (problem) return ['skip', problem];
  try {
    const result = checkJson(folder, '--folders');
    const differences = [
      ...tangleDifferences(repository, result),
      ...crashDifferences(repository, result),
      ...folderDifferences(folder, result),
    ];
    const tangles = `${tanglesIn(result, 'modules').length} tangles${repository.tangles ? '' : ' (no record)'}`;
    const summary = `${result.files} files, ${tangles}, ${tanglesIn(result, 'folders').length} of folders; ${byCode(result.diagnostics)}`;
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
