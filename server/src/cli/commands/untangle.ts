import { coverageLine } from '../../analysis/findings/coverage';
import { withBaselines } from '../../refactor/baseline';
import { bestFirst, payoffOf, Planner, stepsByHand } from '../../refactor/plan/plan';
import type { Untangling } from '../../refactor/plan/result';
import { mendsFor, take } from '../../refactor/take';
import { untangleJson } from '../../reports/untangle-json';
import { untangleText } from '../../reports/untangle-text';
import { writeChange } from '../../workspace/writing/write-change';
import type { Command } from '../command';
import { demandRead, HERE, openProjects, shellWord, shownPath, targetsOf, withProgress } from '../input';
import { withItsPackage } from '../scope';
import { notice, print, printJson, UsageError } from '../terminal';
import { undoHint } from './undo';

export const command: Command = {
  operands: 'PATH',
  flags: {
    apply: { help: 'Take the safe steps' },
    all: { help: 'With --apply: also take the steps that are marked for review' },
    steps: { value: 'N', help: 'Only the first N steps' },
  },
  run(args) {
    const limit = args.number(
      'steps',
      'a whole number, 0 or more',
      (count) => Number.isInteger(count) && count >= 0,
    );
    if (args.include?.length) notice('Only imports that run at load are untangled, whatever --include says.');
    const targets = targetsOf(args);
    if (targets[0].kind === 'graph')
      throw new UsageError(
        `${args.paths[0]} is not a folder or source file, so it has no declarations to move.`,
      );
    const [project] = openProjects(args, withItsPackage(targets[0]), {
      overrides: { folders: false, include: [] },
    });
    withProgress(project.refresh());
    demandRead(targets, project.report());
    if (project.sources.modules.length === 0)
      notice('Nothing was analysed: no source file could be read here.');
    if (project.sources.namespaces?.tangles.length)
      notice(
        'Cycles between packages are not untangled. To see what to remove, run: roundtrip cut --graph namespaces',
      );
    notice(`${coverageLine(project.report())}.`);

    const planner = new Planner(project, targets[0]);
    const plans = withProgress(planner.planAll());
    for (const file of planner.tangles.flat())
      if (planner.declarations.unparsed.has(file))
        notice(`${shownPath(file)} could not be parsed, so it is left as it is.`);
    const all = bestFirst(plans);
    const steps = all.slice(0, limit);
    const byHand = stepsByHand(plans);
    const before = planner.tangles.flat().length;
    let result: Untangling = {
      plans,
      steps,
      mends: mendsFor(
        steps.filter((step) => !byHand.has(step)),
        planner.refactoring,
      ),
      filesOnCycles: { before, after: before - payoffOf(steps) },
    };

    if (args.has('apply')) {
      const chosen = steps.filter((step) => !byHand.has(step) && (args.has('all') || !step.doubt));
      const { change, refused, mends } = take(chosen, planner.refactoring, args.has('all'));
      for (const reason of new Set(refused.values())) notice(`A step is left out, because ${reason}.`);
      const taken = chosen.filter((step) => !refused.has(step));
      const written = withBaselines(project, change);
      writeChange(written, targets[0].path);
      for (const { file } of written) project.touch(file);
      withProgress(project.refresh());
      const [changed, created] = [false, true].map((isNew) =>
        written.filter((each) => (each.before === undefined) === isNew).map(({ file }) => file),
      );
      const left = all.flatMap((step) =>
        taken.includes(step) ? [] : refused.has(step) ? { ...step, doubt: refused.get(step) } : step,
      );
      const applied = { changed, created, left };
      result = {
        plans,
        steps: taken,
        applied,
        mends,
        filesOnCycles: { before, after: new Planner(project, targets[0]).tangles.flat().length },
      };
    }
    if (args.format === 'json') printJson(untangleJson(result, HERE));
    else
      print(
        untangleText(
          result,
          HERE,
          `roundtrip untangle${args.paths[0] === '.' ? '' : ` ${shellWord(args.paths[0])}`}`,
        ),
      );
    if (args.format !== 'json' && result.applied && result.steps.length > 0) print(undoHint(args.paths[0]));
    return 0;
  },
};
