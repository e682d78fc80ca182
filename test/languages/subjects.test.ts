import assert from 'node:assert/strict';
import { Random } from '../../server/src/graph/random';
import { subjectOf } from '../../server/src/languages/subjects';
import type { Piece } from '../../server/src/languages/top-level';

const NAMES = ['ash', 'birch', 'cedar', 'elm', 'fir', 'oak'];

describe('subjectOf', () => {
  it('takes the first name from which mentions lead to all the others', () => {
    const random = new Random(1);
    const subjects = new Set<string | undefined>();
    for (let round = 0; round < 300; round++) {
      const mentioned = new Map(NAMES.map((name) => [name, NAMES.filter(() => random.below(4) === 0)]));
      const pieces = Array.from(mentioned, ([name, others]) => ({
        file: '/src/trees.ts',
        kind: 'function',
        names: [name],
        mentions: () => others.map((other) => ({ name: other })),
      })) as unknown as Piece[];
      const used = NAMES.slice(0, 2 + random.below(5));
      const expected = used.find((start) => {
        const reached = new Set([start]);
        for (const name of reached) mentioned.get(name)?.forEach((other) => reached.add(other));
        return used.every((name) => reached.has(name));
      });
      assert.equal(subjectOf(pieces, used)?.join(), expected);
      subjects.add(expected);
    }
    assert.ok(subjects.size > 4);
  });
});
