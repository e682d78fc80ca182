import fs from 'node:fs';
import { minimumCut } from '../../server/src/algorithms/cut/cut';
import { cargoIn } from '../../server/src/analysis/declarations/cargo';
import { cutInput } from '../../server/src/analysis/graphs/cuts';
import { firstCuts, removalsByGain } from '../../server/src/analysis/graphs/first-cuts';
import { componentsOf } from '../../server/src/analysis/graphs/tangles';
import { Project } from '../../server/src/analysis/project/project';
import { finish } from '../../server/src/common/steps';
import { count, figure, Table } from '../report';
import { type Application, label } from './applications';

const AT_MOST = 0.2;

function timed<Result>(work: () => Result): [Result, milliseconds: number] {
  const started = performance.now();
  return [work(), performance.now() - started];
}

export function cutsByGain(applications: readonly Application[]): void {
  const table = new Table(
    'cuts by gain',
    'The time for the whole order and the worded first five together, against reading the files and finding the minimum cut.',
    ['code', 'files on cycles', 'after three imports', '`cut` ms', `gains ÷ \`cut\` (≤ ${AT_MOST})`],
  );
  for (const application of applications) {
    const project = new Project({ root: fs.realpathSync(application.folder), baseline: false });
    const [graph, cutTime] = timed(() => {
      finish(project.open());
      const read = finish(project.sources.read('modules', project.kinds)).graph;
      const { edges, ...options } = cutInput(read);
      minimumCut(edges, options);
      return read;
    });
    const [order, gainTime] = timed(() => {
      const tangles = componentsOf(graph.edges);
      firstCuts(graph, tangles, cargoIn(graph, project.modules), 5);
      return [...removalsByGain(graph, tangles)];
    });
    const [before, ratio] = [application.tangles.flat().length, gainTime / cutTime];
    table.row(
      label(application),
      count(before),
      count(order.slice(0, 3).at(-1)?.left ?? before),
      figure(cutTime),
      table.target(ratio, () => ratio <= AT_MOST),
    );
  }
}
