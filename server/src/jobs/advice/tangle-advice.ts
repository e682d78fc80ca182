// What hovers and the light bulb say of a tangle's plan. It holds no verdict, so an edit elsewhere cannot make it unsafe.
import { cargoIn } from '../../analysis/declarations/cargo';
import type { Standing } from '../../analysis/declarations/mutual';
import type { Span } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import type { Steps } from '../../common/steps';
import { carriedIn } from '../../refactor/plan/carried';
import type { Need } from '../../refactor/plan/needs';
import type { Step } from '../../refactor/plan/steps';
import type { Project } from '../../analysis/project/project';
import { digest } from './digest';
import type { Workings } from './workings';

export interface ImportAdvice {
  readonly span: Span;
  readonly target: string;
  /** What it carries, as its file writes that. */
  readonly names: readonly string[];
  readonly standing: Standing;
  /** The first offer that takes it off its cycles. */
  readonly endedBy?: number;
  /** The offers that change it. */
  readonly changedBy: readonly number[];
}

export interface TangleAdvice {
  /** Best first. An import names them by their index. */
  readonly offers: readonly { readonly title: string; readonly payoff: string }[];
  /** For each file of the tangle. `imports` is an `ImportAdvice[]` in JSON, so the server takes in only what it shows. */
  readonly files: ReadonlyMap<string, { readonly digest: string; readonly imports: string }>;
}

/** For the tangle that holds `file`. Nothing if it is in none that runs at load. */
export function* tangleAdvice(
  workings: Workings,
  { file }: { file: string },
): Steps<TangleAdvice | undefined> {
  const planned = (yield* workings.plans(file)).at(0);
  if (!planned) return undefined;
  const { plan, offers } = planned;
  const needsOf = groupBy(plan.start?.needs.inner ?? [], ({ statement }) => statement?.link);
  const carriedBy = groupBy(carriedIn(plan), (carried) => carried.file);
  const writtenNames = writtenNamesIn(workings.project);
  const files = new Map<string, { digest: string; imports: string }>();
  for (const member of plan.files) {
    const imports = (carriedBy.get(member) ?? []).map(({ link, names, standing }): ImportAdvice => {
      const needs = needsOf.get(link) ?? [];
      const endedBy = offers.findIndex(({ after }) => !needs.some((need) => after.isOnCycle(need)));
      return {
        span: link.span,
        target: link.target,
        names: writtenNames(member, link.target) ?? names,
        standing,
        endedBy: endedBy < 0 ? undefined : endedBy,
        changedBy: offers.flatMap(({ steps }, index) =>
          steps.some((step) => needs.some((need) => changes(step, need))) ? index : [],
        ),
      };
    });
    files.set(member, {
      digest: digest(workings.planner().declarations.text(member)),
      imports: JSON.stringify(imports),
    });
    yield;
  }
  return { offers: offers.map(({ title, payoff }) => ({ title, payoff })), files };
}

const changes = ({ before, after }: Step, need: Need): boolean =>
  after.targetOf(need) !== before.targetOf(need) ||
  after.holderOf(need) !== before.holderOf(need) ||
  after.loads(need) !== before.loads(need);

function writtenNamesIn({
  current,
  modules,
}: Project): (file: string, target: string) => readonly string[] | undefined {
  if (!current) return () => undefined;
  const { graph } = current;
  const cargoOf = cargoIn(graph, modules);
  const edgesFrom = groupBy([...graph.edges.from.keys()], (edge) => graph.names[graph.edges.from[edge]]);
  return (file, target) => {
    const edge = edgesFrom.get(file)?.find((each) => graph.names[graph.edges.to[each]] === target);
    return edge === undefined ? undefined : cargoOf(edge)?.written;
  };
}
