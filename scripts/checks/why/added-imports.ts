// Asks `why` about an import, then really adds it to real code, and loads that.
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../../../server/src/graph/random';
import { roundtrip } from '../../../test/support/cli';
import { distancesIn } from '../oracles/reach';
import type { Pair } from '../oracles/tangles';
import { exportsIn, withImport } from '../plants/plants';
import { failureOf, LOAD_ERROR, SUBJECTS, writeFresh } from '../plants/subjects';

interface Answer {
  readonly wouldClose: string[] | null;
  readonly hazards: { when: string; crashes: boolean; severity: string; entry: string }[];
}

const MIN_SHARE_FORESEEN = 0.9;

/** Prints what it found, and gives the number of faults. */
export function checkAddedImports(subjectName: string, count: number, seed: number): number {
  const subject = SUBJECTS[subjectName]();
  const { root, main } = subject;
  const edgesNow = (): Pair[] =>
    roundtrip(root, 'graph --format json --include parent')
      .json()
      .edges.map(({ from, to }: { from: string; to: string }) => [from, to]);
  const edges = edgesNow();
  const known = new Set(edges.map(String));
  const distancesFrom = distancesIn(edges);
  const files = [...distancesFrom([main]).keys()].filter((file) => file !== main);
  const textOf = (file: string): string => fs.readFileSync(path.join(root, file), 'utf8');

  const random = new Random(seed);
  const pick = (from: readonly string[]): string | undefined => from[random.below(Math.max(1, from.length))];
  const tally = { cycles: 0, wrongCycles: 0, crashes: 0, foreseen: 0, warned: 0, falseCrashes: 0 };
  for (let done = 0; done < count;) {
    const to = pick(files) ?? '';
    // Three in four are drawn from what the target loads, and so close a cycle.
    const from = pick(done % 4 === 0 ? files : [...distancesFrom([to]).keys()]) ?? '';
    const [original, name] = [textOf(from), pick(exportsIn(to, textOf(to)))];
    if (
      from === to ||
      !name ||
      known.has(String([from, to])) ||
      !withImport('last', [from, to, name], original)
    )
      continue;
    const { status, json } = roundtrip(root, ['why', from, `${to}#${name}`, '--format', 'json']);
    // The pattern may have found a name in a comment or a string.
    if (status !== 0) continue;
    const { wouldClose, hazards }: Answer = json();
    done++;

    for (const when of ['last', 'first', 'used-at-load'] as const) {
      writeFresh(path.join(root, from), withImport(when, [from, to, name], original) ?? '');
      if (when === 'last') {
        const after = edgesNow();
        const loaded = after.flatMap((edge) => (edge[0] === from && !known.has(String(edge)) ? edge[1] : []));
        const back = distancesIn(after)(loaded).get(from);
        const isRight =
          back === undefined ? !wouldClose : wouldClose !== null && wouldClose.length <= back + 1;
        if (!isRight) console.log(`  WRONG cycle for ${from} ${to}`);
        tally.cycles += Number(back !== undefined);
        tally.wrongCycles += Number(!isRight);
      }
      const claims = hazards.filter((hazard) => hazard.when === when);
      // An import that crashes even when it is last, and unused, is not tried in the other ways.
      const isImplied = hazards.some((hazard) => hazard.when === 'last' && hazard.crashes);
      const error = LOAD_ERROR.exec(failureOf(subject, main) ?? '')?.[0];
      const isForeseen = isImplied || claims.some(({ crashes }) => crashes);
      const untrue = claims.filter(({ crashes, entry }) => crashes && !failureOf(subject, entry));
      if (untrue.length > 0) console.log(`  FALSE crash for ${from} ${to}#${name}, ${when}`);
      if (error && !isForeseen)
        console.log(`  missed ${from} ${to}#${name}, ${when}: ${error.slice(0, 120)}`);
      tally.crashes += Number(error !== undefined);
      tally.foreseen += Number(error !== undefined && isForeseen);
      tally.warned += Number(
        error !== undefined && !isForeseen && claims.some(({ severity }) => severity === 'warning'),
      );
      tally.falseCrashes += untrue.length;
    }
    writeFresh(path.join(root, from), original);
  }
  const { cycles, wrongCycles, crashes, foreseen, warned, falseCrashes } = tally;
  console.log(
    `  ${count} imports, each added in three ways: ${cycles} close a cycle, ${wrongCycles} wrong; ${foreseen} of ${crashes} crashes foreseen, and ${warned} more warned of; ${falseCrashes} false`,
  );
  return wrongCycles + falseCrashes + Number(foreseen + warned < MIN_SHARE_FORESEEN * crashes);
}
