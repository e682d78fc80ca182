import assert from 'node:assert/strict';
import { findCauses } from '../../server/src/algorithms/cut/causes';
import { Random } from '../../server/src/graph/random';
import { type Edge, edgeList } from './families';

/** By Warshall's closure: the indexes of the edges that lie on a cycle once some are gone. */
function onCycles(size: number, edges: Edge[], gone: number[]) {
  const reaches = Array.from({ length: size }, (_, vertex) => 1 << vertex);
  edges.forEach(([from, to], edge) => gone.includes(edge) || (reaches[from] |= 1 << to));
  for (let via = 0; via < size; via++)
    for (let from = 0; from < size; from++) if (reaches[from] & (1 << via)) reaches[from] |= reaches[via];
  return [...edges.keys()].filter(
    (edge) => !gone.includes(edge) && reaches[edges[edge][1]] & (1 << edges[edge][0]),
  );
}

const subsetsOf = (items: number[]): number[][] =>
  items.reduce<number[][]>((subsets, item) => subsets.flatMap((each) => [each, [...each, item]]), [[]]);

describe('the causes of new cycles', () => {
  for (const knowsAdded of [true, false]) {
    it(`are as few as brute force finds, ${knowsAdded ? 'among the added edges' : 'when only the old cycles are known'}`, () => {
      let several = 0;
      for (let seed = 0; seed < 300; seed++) {
        const random = new Random(seed);
        const size = 2 + random.below(5);
        const ring = Array.from({ length: size }, (_, vertex): Edge => [vertex, (vertex + 1) % size]);
        const edges = [
          ...ring,
          ...Array.from({ length: random.below(6) }, (): Edge => [random.below(size), random.below(size)]),
        ];
        const added = [...edges.keys()].filter(() => random.below(3) === 0);
        const old = onCycles(size, edges, added);
        const fresh = [...edges.keys()].filter((edge) => !old.includes(edge));
        const explains = (gone: number[]) => onCycles(size, edges, gone).every((edge) => old.includes(edge));

        const causes = findCauses(edgeList(size, edges), {
          isNew: (edge) => fresh.includes(edge),
          isSuspect: (edge) => knowsAdded && added.includes(edge),
          tieBreak: (edge) => edge,
        })!;
        const blamed = causes.map(({ edge }) => edge);
        const candidates = knowsAdded ? added : fresh;
        const fewest = Math.min(
          ...subsetsOf(candidates)
            .filter(explains)
            .map(({ length }) => length),
        );
        assert.ok(explains(blamed) && blamed.every((edge) => candidates.includes(edge)), `seed ${seed}`);
        assert.equal(blamed.length, fewest, `seed ${seed}`);
        assert.deepEqual(
          causes.flatMap(({ edge, dragged }) => [edge, ...dragged]).sort((a, b) => a - b),
          fresh,
        );
        several += Number(fewest > 1);
      }
      assert.ok(several > 30);
    });
  }
});
