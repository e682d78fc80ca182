import type { Command } from '../command';
import { printJson, UsageError } from '../terminal';
import { explainMember, explainPair, paragraphPrinter } from '../why/answers';
import { GRAPHS, isOnDisk, subjectsOf } from '../why/subjects';

export const command: Command = {
  operands: 'FILE | FROM TO[#NAME]',
  flags: {
    graph: { choices: GRAPHS, help: 'The graph to look in (by default, the first that has those names)' },
  },
  run(args) {
    const [first, second, ...others] = args.operands;
    if (first === undefined || others.length > 0)
      throw new UsageError(
        'Name one file, as in "roundtrip why FILE", or two, as in "roundtrip why FROM TO".',
      );
    const say = args.format === 'json' ? (): void => {} : paragraphPrinter();
    const [, target = second, name] =
      (second !== undefined && !isOnDisk(second) && /^(.+)#([^#/]+)$/.exec(second)) || [];
    const answer =
      second === undefined
        ? explainMember(subjectsOf(args, [first]), say)
        : explainPair(subjectsOf(args, [first, target]), name, say);
    if (args.format === 'json') printJson(answer);
    return 0;
  },
};
