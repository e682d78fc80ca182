import { nameOf, resolvePath } from '../../common/paths';
import { GetOfferEdits, GetPlans, type TangleName } from '../../protocol/untangle';
import { planView } from '../../refactor/plan/offers';
import { rewritesFor } from '../../refactor/rewrite/rewrites';
import { readSourceText } from '../../workspace/contents';
import { answer, type Feature } from '../feature';
import { graphAt, keyOf } from '../graphs';
import { type Planned, plansIn } from '../plans';
import type { Server } from '../server';
import { textEdits } from '../text-edits';

async function plansNamed(server: Server, { graph, vertex, file }: TangleName): Promise<Planned[]> {
  if (file !== undefined) {
    const path = server.uris.path(file) ?? file;
    const folder = server.folderOf(path);
    return folder ? plansIn(server, folder, path) : [];
  }
  const plans: Planned[] = [];
  for (const folder of graph === undefined ? server.folders : [graphAt(server, graph).folder])
    plans.push(...(await plansIn(server, folder, vertex && resolvePath(folder.path, vertex))));
  return plans;
}

export const untangleFeature: Feature = (context) => {
  const { server } = context;
  answer(context, GetPlans, async (name) =>
    (await plansNamed(server, name)).map(({ folder, plan, offers }) => ({
      graph: keyOf(folder, 'modules'),
      plan: planView(plan, offers, folder.path),
    })),
  );

  answer(context, GetOfferEdits, async (name) => {
    const [planned] = await plansNamed(server, name);
    const offer = planned?.offers.find(({ title }) => title === name.title);
    if (!offer) throw new Error('That step is no longer in the plan.');
    if (planned.plan.byHand)
      throw new Error(`${planned.plan.byHand} is not rewritten, so take this step by hand.`);
    const files = rewritesFor(offer.after).map(({ file, before, edits }) => {
      if (readSourceText(file, planned.folder.project.buffers) !== before)
        throw new Error(`${nameOf(file)} has changed since it was read. Try again.`);
      return {
        uri: server.uris.uri(file),
        isNew: before === undefined,
        edits: textEdits(before ?? '', edits),
      };
    });
    return { doubt: offer.doubt, files };
  });
};
