import { minimumCut } from '../../server/src/algorithms/cut/cut';
import { range } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { deBruijn } from '../../test/algorithms/families';
import { fastest, figure, Table } from '../report';

/** By size, for degrees 3 to 6, as Baharev et al. published them. */
const MINIMUM_CUTS = { 100: [58, 91, 116, 158], 110: [63, 97, 134, 172], 120: [66, 108, 150, 180] };

export function publishedCuts(): void {
  const table = new Table(
    'Published minimum cuts',
    'De Bruijn graphs, u → (u·d + j) mod n for j < d, without loops. The vertices are numbered at random, by SEED.',
    ['n, d', 'minimum', 'cut', 'proved at least', 'seconds'],
  );
  const random = new Random(Number(process.env.SEED ?? 1));
  for (const [size, minima] of Object.entries(MINIMUM_CUTS))
    minima.forEach((minimum, index) => {
      const { vertexCount, from, to } = deBruijn(Number(size), index + 3);
      const numbers = random.shuffle(range(vertexCount));
      const [tails, heads] = [from, to].map((ends) => ends.map((vertex) => numbers[vertex]));
      const { ms, results } = fastest(1, () => minimumCut({ vertexCount, from: tails, to: heads }));
      const [{ size: found, lowerBound }] = results;
      table.row(
        `${size}, ${index + 3}`,
        minimum,
        table.target(found, (cut) => cut === minimum, ''),
        lowerBound,
        figure(ms / 1000),
      );
    });
}
