// Plans for the editor: made in slices when first wanted, and kept until anything changes.
import { setTimeout } from 'node:timers/promises';
import { memoize } from '../common/memoize';
import type { Steps } from '../common/steps';
import { type Offer, offersIn } from '../refactor/plan/offers';
import { Planner, type TanglePlan } from '../refactor/plan/plan';
import type { Folder } from './background';
import type { Server } from './server';
import { inSlices } from './slices';

export interface Planned {
  readonly folder: Folder;
  readonly planner: Planner;
  readonly plan: TanglePlan;
  readonly offers: readonly Offer[];
}

interface Planning {
  readonly tangles: Planner['tangles'];
  /** Nothing if the workspace changes first. */
  planOf(files: readonly string[]): Promise<Planned | undefined>;
}

const byEpoch = new WeakMap<object, (folder: Folder) => Planning>();

function planningIn(server: Server, wanted: Folder): Planning {
  const { epoch } = server;
  const start = (folder: Folder): Planning => {
    const planner = new Planner(folder.project);
    const planOf = async (files: readonly string[]): Promise<Planned | undefined> => {
      let planned: Planned | undefined;
      function* steps(): Steps {
        const plan = yield* planner.plan(files);
        planned = { folder, planner, plan, offers: offersIn(plan) };
      }
      if (server.epoch === epoch) await inSlices(steps(), { mayGoOn: async () => server.epoch === epoch });
      return planned;
    };
    return { tangles: planner.tangles, planOf: memoize(planOf) };
  };
  if (!byEpoch.has(epoch)) byEpoch.set(epoch, memoize(start));
  return (byEpoch.get(epoch) as (folder: Folder) => Planning)(wanted);
}

/** The plans for a folder's tangles, or for the one that holds `file`. Nothing if the workspace changes first. */
async function plansOnce(server: Server, folder: Folder, file?: string): Promise<Planned[] | undefined> {
  await server.ready();
  const { epoch } = server;
  const { tangles, planOf } = planningIn(server, folder);
  const plans: Planned[] = [];
  for (const files of tangles.filter((each) => file === undefined || each.includes(file))) {
    const planned = await planOf(files);
    if (!planned || server.epoch !== epoch) return undefined;
    plans.push(planned);
  }
  return plans;
}

/** Likewise, starting again until they hold. */
export async function plansIn(server: Server, folder: Folder, file?: string): Promise<Planned[]> {
  for (;;) {
    const plans = await plansOnce(server, folder, file);
    if (plans || !server.folders.includes(folder)) return plans ?? [];
  }
}

/**
 * For what the editor asks unprompted: it does not wait long, and the next request finds the plan ready. A failure is
 * reported and given back, so that the rest of the answer is not lost.
 */
export function planSoon(
  server: Server,
  file: string,
  patience: number,
): Promise<Planned | Error | undefined> {
  const folder = server.folderOf(file);
  const planned =
    folder &&
    plansOnce(server, folder, file).then(
      (plans) => plans?.[0],
      (error: Error) => server.reportFailure('No steps could be planned', error),
    );
  return Promise.race([planned, setTimeout(patience, undefined, { ref: false })]);
}
