import { girth, type GirthOptions } from '../../algorithms/girth/girth';
import {
  DEFAULT_EPSILON,
  DEFAULT_EXPONENT,
  GIRTH_METHODS,
  type GirthMethod,
} from '../../algorithms/girth/methods';
import { girthBounds, girthGuarantee } from '../../analysis/findings/girth-wording';
import { countedVertices, cyclePath, cycleTitle } from '../../analysis/findings/wording';
import { RANDOMISED_FLAGS, settingsOf, timeLimitOf } from '../algorithm-flags';
import type { Command } from '../command';
import { loadGraph } from '../load-graph';
import { plain } from '../../reports/text';
import { notice, print, printJson, progress } from '../terminal';

/** Where `auto` gives up when no time limit is set: a few minutes, but counted in work, so that runs agree. */
const AUTO_BUDGET = 3e9;

export const command: Command = {
  operands: 'PATH',
  flags: {
    method: { choices: GIRTH_METHODS, help: 'auto (default) narrows a proved range until it is exact' },
    'time-limit': { value: 'S', help: 'Stop after S seconds with the best cycle and a lower bound' },
    exponent: {
      value: 'A',
      help: `The additive methods aim at an error of n^A (default ${DEFAULT_EXPONENT})`,
    },
    epsilon: { value: 'E', help: `The deterministic method's relative error (default ${DEFAULT_EPSILON})` },
    ...RANDOMISED_FLAGS,
  },
  run(args) {
    const fraction = (flag: string): number | undefined =>
      args.number(flag, 'a number above 0 and below 1', (value) => value > 0 && value < 1);
    const method = (args.text('method') ?? 'auto') as GirthMethod;
    const timeLimit = timeLimitOf(args);
    const options: GirthOptions = {
      ...settingsOf(args),
      method,
      timeLimit,
      workBudget: method === 'auto' && timeLimit === undefined ? AUTO_BUDGET : undefined,
      exponent: fraction('exponent'),
      epsilon: fraction('epsilon'),
      onProgress: (known) => progress(() => girthBounds(known)),
    };
    const { graph, name } = loadGraph(args);
    const result = girth(graph.edges, options);
    progress();

    const { cycle, exact, lowerBound, stopped } = result;
    if (stopped && options.workBudget)
      notice('The search reached its budget. Give --time-limit, or --method exact, to go on.');
    if (args.format === 'json') {
      const names = cycle?.vertices.map(name) ?? [];
      printJson({
        length: cycle?.length ?? null,
        cycle: names,
        exact,
        lowerBound: cycle ? lowerBound : null,
        method,
        stopped,
      });
    } else if (!cycle) {
      print(`No cycle among ${countedVertices(graph, graph.names.length)}.`);
    } else {
      print(
        `${girthBounds(result)}.${exact ? '' : ` ${girthGuarantee(result, graph.names.length, options)}`}`,
      );
      print(
        plain(`${cycleTitle(graph, cycle)}: ${cyclePath(graph, cycle, (vertices) => vertices.map(name))}`),
      );
    }
    return 0;
  },
};
