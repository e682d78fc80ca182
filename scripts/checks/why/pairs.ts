// `why FROM TO` against breadth-first search, and `cut`'s order against brute force, in one checkout.
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../../../server/src/analysis/project/project';
import { finish } from '../../../server/src/common/steps';
import { Random } from '../../../server/src/graph/random';
import { Pair as Question } from '../../../server/src/refactor/why/pair';
import { pairJson } from '../../../server/src/reports/why-json';
import { roundtrip } from '../../../test/support/cli';
import { distancesIn, fewestLeft, namesOnCycles, without } from '../oracles/reach';
import type { Pair } from '../oracles/tangles';

const PAIRS = 500;

interface Ends {
  readonly from: string;
  readonly to: string;
}

const edgesOf = (folder: string, flags = ''): Pair[] =>
  (roundtrip(folder, `graph --format json ${flags}`).json().edges as Ends[]).map(({ from, to }) => [
    from,
    to,
  ]);

/** The packages above `to` that are not above `from` too. */
function parentsOf(from: string, to: string, names: ReadonlySet<string>): string[] {
  const folders = to.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
  return folders
    .filter((folder) => to.endsWith('.py') && folder !== '' && !from.startsWith(`${folder}/`))
    .map((folder) => `${folder}/__init__.py`)
    .filter((file) => file !== to && names.has(file));
}

/** Prints what it found, and gives the number of faults. */
export function checkPairs(folder: string): number {
  const edges = edgesOf(folder, '--graph modules --include parent');
  if (edges.length === 0) return 0;
  const distancesFrom = distancesIn(edges);
  const known = new Set(edges.map(String));
  const project = new Project({ root: fs.realpathSync(folder), baseline: false });
  finish(project.open());
  const { graph } = finish(project.sources.read('modules', new Set(['load', 'parent']), true));
  const names = graph.names.map((file) => path.relative(project.root, file));
  const allNames = new Set(names);

  const random = new Random(1);
  const pick = (from: readonly string[]): string => from[random.below(from.length)];
  const tally = { chains: 0, cycles: 0, faults: 0 };
  for (let asked = 0; asked < PAIRS; asked++) {
    // Few pairs that are drawn blindly have a chain, so two in three are drawn along one.
    const one = pick(names);
    const other = pick(asked % 3 === 0 ? names : [...distancesFrom([one]).keys()]);
    const [from, to] = asked % 3 === 2 ? [other, one] : [one, other];
    const question = new Question(graph, names.indexOf(from), names.indexOf(to), project.modules);
    const { path: chain, wouldClose } = pairJson(
      question,
      { sources: [], remove: [], steps: [] },
      project.root,
    ) as {
      path: Ends[] | null;
      wouldClose: string[] | null;
    };
    const loaded = [to, ...parentsOf(from, to, allNames)];
    const walk = chain && [from, ...chain.map((hop) => hop.to)];
    const back = wouldClose && [...wouldClose.slice(1), from];
    const isWalk = (steps: string[]): boolean =>
      steps.slice(1).every((name, at) => known.has(String([steps[at], name])));
    const isRight =
      chain?.length === distancesFrom([from]).get(to) &&
      (back ? back.length - 1 : undefined) === distancesFrom(loaded).get(from) &&
      (!walk || (isWalk(walk) && walk.at(-1) === to)) &&
      (!back || (isWalk(back) && loaded.includes(back[0])));
    if (!isRight) console.log(`  WRONG: why ${from} ${to}`);
    tally.chains += Number(chain !== null);
    tally.cycles += Number(wouldClose !== null);
    tally.faults += Number(!isRight);
  }
  console.log(
    `  ${PAIRS} pairs, ${tally.chains} with a chain, ${tally.cycles} that would close a cycle: ${tally.faults} wrong`,
  );
  return tally.faults;
}

/** Likewise. */
export function checkGains(folder: string): number {
  const edges = edgesOf(folder);
  const tangles: string[][] = roundtrip(folder, 'scc --format json').json().components;
  const order: (Ends & { filesOnCycles: number })[] = roundtrip(folder, 'cut --format json').json().order;
  const inside = tangles.map((members) =>
    edges.filter((ends) => ends.every((name) => members.includes(name))),
  );
  const firstIsWrong = inside.filter((own, index) => {
    const first = order.find(({ from }) => tangles[index].includes(from));
    return namesOnCycles(first ? without(own, [first.from, first.to]) : own).length !== fewestLeft(own);
  });
  let left = inside.flat();
  const miscounted = order.filter(
    ({ from, to, filesOnCycles }) =>
      namesOnCycles((left = without(left, [from, to]))).length !== filesOnCycles,
  );
  console.log(
    `  ${tangles.length} tangles: ${firstIsWrong.length} first cuts are not the best; ${miscounted.length} of ${order.length} counts are wrong`,
  );
  return firstIsWrong.length + miscounted.length;
}
