// The verdicts on one file's imports in functions: reached in slices when first wanted, and kept until anything changes.
import { Declarations } from '../analysis/declarations/declarations';
import { memoize, memoizeWeakly } from '../common/memoize';
import type { Steps } from '../common/steps';
import { HoistPlan } from '../refactor/hoist/plan';
import { Verifier } from '../refactor/verify/verifier';
import type { Folder, ServerState } from './background';
import { inSlices } from './slices';

/** Nothing if the workspace changes first. */
type Sought = Promise<HoistPlan | undefined>;

const searchesIn = memoizeWeakly((_epoch: object) =>
  memoize(({ project }: Folder) => ({
    verifier: new Verifier(project, new Declarations(project.modules)),
    byFile: new Map<string, Sought>(),
  })),
);

export function hoistPlanFor(server: ServerState, folder: Folder, file: string): Sought {
  const { epoch } = server;
  const { verifier, byFile } = searchesIn(epoch)(folder);
  const seek = async (): Sought => {
    let plan: Awaited<Sought>;
    function* steps(): Steps {
      plan = yield* HoistPlan.of(verifier, [file]);
    }
    await inSlices(steps(), { mayGoOn: async () => server.epoch === epoch && !server.isStopped });
    return plan;
  };
  const sought = byFile.get(file) ?? seek();
  byFile.set(file, sought);
  return sought;
}
