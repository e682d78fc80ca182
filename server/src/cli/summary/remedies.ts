// What to do about a finding: the steps that remove it and their command, or else the edge to remove by hand.
import { cargoIn } from '../../analysis/declarations/cargo';
import { wordedEdge } from '../../analysis/findings/edge-wording';
import type { Finding, PlacedCycle } from '../../analysis/findings/findings';
import { counted, numeral } from '../../analysis/findings/wording';
import { firstCuts } from '../../analysis/graphs/first-cuts';
import type { Project } from '../../analysis/project/project';
import type { Agenda, Judged } from '../../refactor/agenda';
import { bestFirst, bundlesOf, payoffOf, type TanglePlan } from '../../refactor/plan/plan';
import type { Step } from '../../refactor/plan/steps';
import { causeOfFinding, type HazardFinding, isRepairable } from '../../refactor/repair/findings';
import { agendaOf } from '../../refactor/steer/plan-agenda';
import { byThemselves } from '../../refactor/steer/subsets';
import { stepsThatClear } from '../../refactor/why/freeing';
import { countsOnlyLoads, isPlannable } from '../../refactor/why/member';
import { noStepWords } from '../../refactor/why/wording';
import type { NoSteps, Remedy } from '../../reports/check-markdown';
import { numberOf } from '../../reports/step-numbers';
import { plain } from '../../reports/text';
import { shellWord, shownPath } from '../input';
import { OverLimit, type Planning } from './planning';

const untangleCommand = (file: string, ...flags: string[]): string =>
  plain(['roundtrip untangle', shellWord(shownPath(file)), ...flags].join(' '));

export class Remedies {
  constructor(
    private readonly projects: readonly Project[],
    private readonly planning: Planning,
  ) {}

  for(finding: Finding): Remedy {
    const project = this.projects.find(({ modules }) => modules.get(finding.file));
    if (isRepairable(finding)) return this.forHazard(finding, project?.config.since ?? '');
    const on = finding.on as PlacedCycle;
    const remedy = this.forCycle(finding, on, project);
    return 'steps' in remedy ? remedy : { ...remedy, cut: cutFor(finding, on, project) };
  }

  private forHazard(finding: HazardFinding, since: string): Remedy {
    const command = untangleCommand(
      finding.file,
      '--crashes',
      ...(since ? ['--since', shellWord(since)] : []),
    );
    return orWhyNot(command, () => {
      const plan = this.planning.repairsFor(finding.file, since);
      const isIt = (other: HazardFinding): boolean => causeOfFinding(other) === causeOfFinding(finding);
      const step = plan.steps.find(({ repaired }) => repaired.some(isIt));
      if (step) return this.offer([step], plan, command, () => 'repairs it');
      const reason = plan.unrepaired.find((each) => isIt(each.finding))?.reason;
      return { reason: `Roundtrip found no repair${reason ? `: ${reason}` : ''}` };
    });
  }

  private forCycle({ file, culprit }: Finding, { graph, cycle }: PlacedCycle, project?: Project): Remedy {
    const [edge] = cycle.edges;
    if (!project || !isPlannable(graph, graph.edges.from[edge], project.modules))
      return {
        reason: 'Steps are planned only for cycles between files of JavaScript, TypeScript or Python',
      };
    if (!countsOnlyLoads(project.kinds))
      return {
        reason: 'Steps are planned only for the imports that run at load, and this check counts others too',
      };
    const command = untangleCommand(file);
    return orWhyNot(command, () => {
      const plan = this.planning.planFor(file);
      if (!plan) return { reason: 'The imports that run at load make no cycle through this file' };
      if (!plan.refactoring) return { reason: noStepWords(plan) };
      const steps = culprit ? stepsThatClear(graph.placesOf(edge), plan) : (bundlesOf(plan).at(0) ?? []);
      if (steps.length === 0) return noStepIn(plan, command, !!culprit);
      const agenda = agendaOf([plan], bestFirst([plan]), plan.refactoring);
      return this.offer(steps, agenda, command, (all) =>
        culprit ? 'takes the import off its cycles' : payoffWords(all, plan),
      );
    });
  }

  /** The verdicts are those of the command: it adds the steps that these need, and verifies them without the rest. */
  private offer<Some extends Judged>(
    wanted: readonly Some[],
    agenda: Agenda<Some>,
    command: string,
    effectOf: (steps: readonly Some[]) => string,
  ): Remedy {
    this.planning.demandTime();
    const needed = agenda.neededBy?.(wanted, true) ?? [];
    const steps = agenda.steps.filter((step) => wanted.includes(step) || needed.includes(step));
    const [refusal] = agenda.take(steps, true).refused.values();
    if (refusal)
      return {
        reason: `The steps that would help cannot be taken by themselves, because ${refusal}`,
        next: ['To see the whole plan', command],
      };
    const doubts = steps.some(({ doubt }) => doubt) ? undefined : agenda.take(steps, false).refused;
    const judged = steps.map((step) => ({
      title: agenda.titleOf(step),
      doubt: step.doubt ?? doubts?.get(step),
    }));
    const numbers = steps.map((step) => numberOf(step, agenda)).join(',');
    return {
      steps: judged,
      effect: effectOf(steps),
      command: `${command} --only ${numbers} --apply${judged.some(({ doubt }) => doubt) ? ' --all' : ''}`,
    };
  }
}

/** Steps are only advice, so a failure to plan them must not cost the findings or change the exit status. */
function orWhyNot(command: string, find: () => Remedy): Remedy {
  try {
    return find();
  } catch (error) {
    const { message } = error as Error;
    const reason = error instanceof OverLimit ? message : `Planning failed (${message})`;
    return { reason, next: ['To look for steps', command] };
  }
}

function payoffWords(steps: readonly Step[], plan: TanglePlan): string {
  const [freed, most] = [payoffOf(byThemselves(steps)), payoffOf(plan.steps)];
  return `takes ${counted(freed, 'file')} off cycles${most > freed ? `, of ${numeral(most)} that the whole plan frees` : ''}`;
}

function noStepIn({ steps }: TanglePlan, command: string, isForImport: boolean): NoSteps {
  const reason = `Roundtrip found no move or rewrite that ${isForImport ? 'takes this import off its cycles' : 'frees a file of this tangle'}`;
  const freed = payoffOf(steps);
  return freed > 0
    ? { reason, next: [`To see the steps that free ${counted(freed, 'file')} of its tangle`, command] }
    : { reason };
}

/** A culprit's own edge. In an old tangle, the one that frees most. */
function cutFor(
  { culprit }: Finding,
  { graph, tangle, cycle }: PlacedCycle,
  project?: Project,
): NoSteps['cut'] {
  const cargoOf = cargoIn(graph, project?.modules);
  const best = culprit ? undefined : firstCuts(graph, [tangle], cargoOf, 1).at(0);
  const payoff = culprit ? 'ends the cycles through it' : 'ends this cycle';
  return best ?? { ...wordedEdge(graph, cycle.edges[0], cargoOf), payoff };
}
