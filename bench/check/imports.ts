import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../server/src/graph/random';
import { Session } from '../../test/support/session';
import { figure, Table } from '../report';
import { costs, quantile } from './timing';
import { largeTree, plantedFile, plantedText, plantTangle } from './trees';
import { KEYSTROKE_MS } from './typist';

const TANGLE = 1000;
const EDITS = 200;

/** Each edit adds or removes an import inside the tangle, so that cycles all over it change. */
export async function editingImports(): Promise<void> {
  const folder = largeTree();
  const imports = plantTangle(folder, TANGLE);
  const cold = costs(['check --no-hazards'], folder)['check --no-hazards'].wall;
  const session = await Session.start(folder);
  assert.equal((await session.settle()).tangles, 1);

  const random = new Random(3);
  const times: number[] = [];
  while (times.length < EDITS) {
    const index = random.below(TANGLE);
    const added = (imports[index][0] + 500) % TANGLE;
    if (imports[index].includes(added)) continue;
    session.type(plantedFile(index), plantedText(index, imports[index]));
    await sleep(KEYSTROKE_MS);
    for (const others of [[added, ...imports[index]], imports[index]]) {
      const started = performance.now();
      session.type(plantedFile(index), plantedText(index, others));
      await session.published(plantedFile(index), ({ length }) => length === others.length);
      times.push(performance.now() - started);
      await sleep(KEYSTROKE_MS);
    }
    session.close(plantedFile(index));
  }
  await session.stop();

  const note = `From \`didChange\` to the edited file's diagnostics over stdio, in 9,106 files with a planted tangle of 1,000, beside the wall time of a cold \`check --no-hazards\`.`;
  const table = new Table('Editing imports', note, ['edits', 'median ms', 'p95 ms', 'cold ms', 'p95 ÷ cold']);
  const p95 = quantile(times, 0.95);
  table.row(String(EDITS), figure(quantile(times, 0.5)), figure(p95), figure(cold), `${figure(p95 / cold)}×`);
}
