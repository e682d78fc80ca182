import { Declarations } from '../../analysis/declarations/declarations';
import { isInside } from '../../common/paths';
import { HoistPlan, type Judgement } from '../../refactor/hoist/plan';
import { Verifier } from '../../refactor/verify/verifier';
import { hoistJson, hoistText } from '../../reports/hoisting';
import type { Command } from '../command';
import { HERE, withProgress } from '../input';
import { choiceOf, STEP_FLAGS } from '../steps/choice';
import type { Job, Run } from '../steps/job';
import { openForSteps } from '../steps/open';
import { runSteps } from '../steps/run-steps';

export const command: Command = {
  operands: 'PATH',
  flags: {
    ...STEP_FLAGS,
    apply: { help: 'Move the free imports to the top' },
    all: { help: 'With --apply or --diff: also move those that are for review' },
  },
  run(args) {
    const choice = choiceOf(args);
    return runSteps(hoisting, { args, choice, ...openForSteps(args, 'functions') });
  },
};

function hoisting({ project, target }: Run): Job<Judgement> {
  const files = project.sources.modules.map(({ path }) => path).filter((file) => isInside(file, target.path));
  const verifier = new Verifier(project, new Declarations(project.modules));
  const plan = withProgress(HoistPlan.of(verifier, files));
  return {
    command: 'hoist',
    words: { take: 'hoist', safe: 'free', step: 'import' },
    agenda: plan,
    report: (outcome) => ({
      text: () => hoistText({ ...outcome, plan }, HERE),
      json: () => hoistJson({ ...outcome, plan }, HERE),
    }),
  };
}
