// The two questions of `why`. Text is printed paragraph by paragraph, as a plan can take a while.
import { isWhole } from '../../analysis/findings/coverage';
import { vertexName } from '../../analysis/findings/wording';
import { Planner } from '../../refactor/plan/plan';
import { countsOnlyLoads, isPlannable, membershipOf, stepsThatFree } from '../../refactor/why/member';
import { Pair } from '../../refactor/why/pair';
import { Prospect } from '../../refactor/why/prospect';
import { noStepWords, notOnCycle, roleWords } from '../../refactor/why/wording';
import { plain } from '../../reports/text';
import { memberJson, pairJson } from '../../reports/why-json';
import {
  closingLines,
  cycleLines,
  forecastLines,
  freeingStepLines,
  pathLines,
  removalLines,
  roomLines,
  sourceLines,
} from '../../reports/why-text';
import { HERE, shellWord, shownPath, withProgress } from '../input';
import { print, UsageError } from '../terminal';
import type { Subjects } from './subjects';

/** Takes the lines of one paragraph. */
export type Say = (lines: readonly string[]) => void;

export function paragraphPrinter(): Say {
  let gap = '';
  return (lines) => {
    if (lines.length === 0) return;
    print(gap + lines.map(plain).join('\n'));
    gap = '\n';
  };
}

/** Gives the same answer as JSON. */
export function explainMember({ project, graph, vertices: [vertex], coverage }: Subjects, say: Say): object {
  const { modules } = project;
  const membership = membershipOf(graph, vertex, modules);
  if (!membership) {
    say([notOnCycle(vertexName(graph, vertex), isWhole(coverage))]);
    return memberJson(graph, vertex, membership, [], HERE);
  }
  say(cycleLines(graph, vertex, membership, HERE));
  if (membership.role) say([`${roleWords(membership.role, modules.shortName).join('. ')}.`]);
  say(removalLines('To free it', graph, membership.fewest, HERE));

  const file = graph.names[vertex];
  const isPlanned = membership.role && countsOnlyLoads(project.kinds);
  const [plan] = isPlanned
    ? withProgress(new Planner(project, { path: file, kind: 'source' }).planAll())
    : [];
  const steps = plan ? stepsThatFree(file, plan) : [];
  if (plan) {
    const hint = `To see the plan, run: roundtrip untangle ${shellWord(shownPath(file))}`;
    say([
      ...(steps.length > 0 ? freeingStepLines(steps) : [`${noStepWords(plan)}.`]),
      ...(plan.steps.length > 0 ? [hint] : []),
    ]);
  }
  return memberJson(graph, vertex, membership, steps, HERE);
}

/** `name` is what would be imported. Gives the same answer as JSON. */
export function explainPair(
  { project, graph, vertices: [from, to], coverage }: Subjects,
  name: string | undefined,
  say: Say,
): object {
  const { modules } = project;
  const [one, other] = [from, to].map((vertex) => modules.get(graph.names[vertex])?.entry);
  if (graph.id === 'modules' && one !== other)
    throw new UsageError('The two files are not in one language, so neither can import the other.');
  const pair = new Pair(graph, from, to, modules);
  const areRead = [from, to].every((vertex) => isPlannable(graph, vertex, modules));
  if (name !== undefined && !areRead)
    throw new UsageError(`#${name} needs two files of JavaScript, TypeScript or Python.`);
  const prospect = areRead ? new Prospect(pair, project, name) : undefined;
  say(pathLines(pair, isWhole(coverage), HERE));
  say(closingLines(pair, isWhole(coverage), HERE));
  const closes = pair.closed() !== undefined;
  if (prospect?.isOnlyType) {
    if (closes)
      say([
        `But ${name} is a type. An import that is marked as one of types loads nothing, and so closes no cycle.`,
      ]);
    return pairJson(pair, { sources: [], remove: [], steps: [] }, HERE);
  }

  const forecast = prospect?.isWorthTrying ? withProgress(prospect.forecast()) : undefined;
  if (forecast && (closes || forecast.outcomes.some(({ harms }) => harms.length > 0)))
    say(forecastLines(forecast, HERE));
  const sources = (closes && prospect?.sources()) || [];
  const isSolved =
    sources.length > 0 && sources.flatMap(({ names }) => names).length === prospect?.offered.length;
  if (closes && prospect) say(sourceLines(pair, prospect, modules.shortName));
  const remove = closes && !isSolved ? pair.fewest() : [];
  if (remove.length > 0)
    say(
      removalLines(
        `To ${pair.isImported ? 'take it off its cycles' : 'make room'}${sources.length > 0 ? ' for the other names' : ''}`,
        graph,
        remove,
        HERE,
      ),
    );
  const steps = remove.length > 0 && prospect ? withProgress(prospect.stepsThatMakeRoom()) : [];
  if (steps.length > 0) say(roomLines(steps, pair));
  if (closes && prospect && name === undefined && !isSolved && prospect.offered.length > 1) {
    const [importer, target] = [from, to].map((vertex) => modules.shortName(graph.names[vertex]));
    say([`To ask about one name, run: roundtrip why ${shellWord(importer)} ${shellWord(`${target}#NAME`)}`]);
  }
  return pairJson(pair, { forecast, sources, remove, steps }, HERE);
}
