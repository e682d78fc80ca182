import { roundtripCover } from '../../algorithms/cover/cover';
import { counted, countedVertices, numeral } from '../../analysis/findings/wording';
import { MAX_WEIGHT } from '../../graph/weights';
import { RANDOMISED_FLAGS, settingsOf } from '../algorithm-flags';
import type { Command } from '../command';
import { loadGraph } from '../load-graph';
import { plain } from '../../reports/text';
import { notice, print, printJson, UsageError } from '../terminal';

const DEFAULT_HOPS = 4;

export const command: Command = {
  operands: 'PATH',
  flags: {
    radius: {
      value: 'R',
      help: `Any two vertices within roundtrip distance R share a ball (default ${DEFAULT_HOPS} hops)`,
    },
    ...RANDOMISED_FLAGS,
  },
  run(args) {
    const given = args.number(
      'radius',
      `a number above 0 and at most ${MAX_WEIGHT}`,
      (value) => value > 0 && value <= MAX_WEIGHT,
    );
    const settings = settingsOf(args);
    const { graph, name } = loadGraph(args);
    if (given === undefined && graph.edges.weights)
      throw new UsageError('This graph has weights, so give --radius in their units.');
    const radius = given ?? DEFAULT_HOPS;
    const cover = roundtripCover(graph.edges, radius, settings);
    if (!cover.complete)
      notice('The graph is too large to check every pair, so some close pairs may share no ball.');

    const shown =
      args.format === 'json' ? cover.balls : cover.balls.filter(({ members }) => members.length > 1);
    const balls = shown.map((ball) => ({
      center: name(ball.center),
      radius: ball.radius,
      members: Array.from(ball.members, name).sort(),
    }));
    if (args.format === 'json') {
      printJson({ balls, complete: cover.complete });
      return 0;
    }
    const blocks = balls.map(({ center, radius, members }) =>
      [
        `Ball of ${countedVertices(graph, members.length)} around ${center}, radius ${numeral(radius)}`,
        ...members.map((member) => `  ${member}`),
      ]
        .map(plain)
        .join('\n'),
    );
    const promise = cover.complete
      ? ` Any two within roundtrip distance ${numeral(radius)} share a ball.`
      : '';
    const alone = countedVertices(graph, cover.balls.length - balls.length);
    print([...blocks, `${counted(balls.length, 'ball')}, and ${alone} alone.${promise}`].join('\n\n'));
    return 0;
  },
};
