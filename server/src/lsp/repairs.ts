// Repairs for the editor: looked for in slices when first wanted, and kept until anything changes.
import type { Finding } from '../analysis/findings/findings';
import { memoize, memoizeWeakly } from '../common/memoize';
import { nameOf } from '../common/paths';
import type { Steps } from '../common/steps';
import { withBaselines } from '../refactor/baseline';
import { causeOfFinding, type HazardFinding, isRepairable } from '../refactor/repair/findings';
import type { NoRepair, Repair } from '../refactor/repair/repair';
import { repairOf } from '../refactor/repair/search';
import { Subject } from '../refactor/repair/subject';
import type { Folder } from './background';
import type { OfferedChange } from './previewed-step';
import type { Server } from './server';
import { inSlices } from './slices';

/** Nothing if the workspace changes first. */
type Sought = Promise<Repair | NoRepair | undefined>;

const searchesIn = memoizeWeakly((_epoch: object) =>
  memoize(({ project }: Folder) => ({ subject: new Subject(project), byCause: new Map<string, Sought>() })),
);

/** Names a repair among the offers for its file, before it is known what it will do. */
export const repairName = ({ code, file, span }: Finding): string =>
  `Repair the ${code === 'load-crash' ? 'crash' : 'load order'} at ${nameOf(file)}:${span.line + 1}:${span.column + 1}`;

export function seekRepair(server: Server, folder: Folder, finding: HazardFinding): Sought {
  const { epoch } = server;
  const { subject, byCause } = searchesIn(epoch)(folder);
  const seek = async (): Sought => {
    let found: Awaited<Sought>;
    function* steps(): Steps {
      found = yield* repairOf(finding, subject);
    }
    await inSlices(steps(), { mayGoOn: async () => server.epoch === epoch });
    return found;
  };
  const sought = byCause.get(causeOfFinding(finding)) ?? seek();
  byCause.set(causeOfFinding(finding), sought);
  return sought;
}

/** What the server is to write. Nothing if `name` is that of no repair in the file. Throws a message for the user. */
export async function offeredRepair(
  server: Server,
  uri: string,
  name: string,
): Promise<OfferedChange | undefined> {
  for (;;) {
    await server.ready();
    const { epoch } = server;
    const path = server.uris.path(uri) ?? uri;
    const folder = server.folderOf(path);
    const findings = server.findingsIn(path).filter(isRepairable);
    const finding = findings.find((each) => repairName(each) === name);
    if (!folder || !finding) return undefined;
    const repair = await seekRepair(server, folder, finding);
    if (!repair || server.epoch !== epoch) continue;
    if ('reason' in repair) throw new Error(`No repair was found: ${repair.reason}.`);
    const { verifier } = searchesIn(epoch)(folder).subject;
    const change = withBaselines(folder.project, verifier.inLoadingOrder(repair.change));
    return { change, doubt: repair.doubt, root: folder.path };
  }
}
