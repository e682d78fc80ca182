// `since` on seeded random histories, against checking out both commits.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../../server/src/graph/random';
import { checkFolder } from '../support/check';
import { git, skipWithout } from '../support/oracles';
import { commit, repository } from '../support/repository';
import { scratchFolder, writeFiles } from '../support/workspace';
import { Code, cyclesOf, pairsOf } from './changing-code';

const HISTORIES = Number(process.env.HISTORIES ?? 20);

describe('since, over random histories', () => {
  it('reports what a comparison of two checkouts does, and nothing once the culprits are gone', function () {
    skipWithout('git', this);
    const seen = { added: 0, dragged: 0, removed: 0 };
    for (let seed = 0; seed < HISTORIES; seed++) {
      const random = new Random(seed);
      const code = new Code(random);
      const root = repository(code.texts());
      const base = scratchFolder();
      git(base, 'clone', '--quiet', '--branch=main', root, '.');
      // The other branch moves on too.
      git(root, 'checkout', 'main');
      new Code(random).writeTo(root);
      git(commit(root), 'checkout', 'work');
      for (let commits = random.below(3); commits >= 0; commits--) {
        for (let step = 2 + random.below(5); step >= 0; step--) code.mutate();
        code.writeTo(root);
        if (commits > 0 || seed % 2) commit(root);
      }

      const [before, after] = [base, root].map((folder) => pairsOf(folder, cyclesOf(checkFolder(folder))));
      const result = checkFolder(root, { since: 'main' });
      const added = after.filter((pair) => !before.includes(pair));
      const removed = before.filter((pair) => !after.includes(pair));
      assert.deepEqual(pairsOf(root, cyclesOf(result)), added, `seed ${seed}`);
      assert.deepEqual(pairsOf(base, result.since!.removed.edges), removed, `seed ${seed}`);
      assert.equal(
        cyclesOf(result).some(({ severity }) => severity === 'warning'),
        added.length > 0,
      );

      const culprits = result.diagnostics.filter(({ culprit }) => culprit);
      for (const { file, line } of culprits) {
        const lines = fs.readFileSync(path.join(root, file), 'utf8').split('\n');
        writeFiles(root, { [file]: lines.with(line - 1, '').join('\n') });
      }
      assert.deepEqual(cyclesOf(checkFolder(root, { since: 'main' })), [], `seed ${seed}`);
      seen.added += added.length;
      seen.dragged += added.length - culprits.length;
      seen.removed += removed.length;
    }
    assert.ok(
      Object.values(seen).every((count) => count > 10),
      JSON.stringify(seen),
    );
  }).timeout(HISTORIES * 4000);
});
