// How the editor names a repair, and the change that a name stands for.
import type { Finding } from '../analysis/findings/findings';
import { nameOf } from '../common/paths';
import { type HazardFinding, isRepairable } from '../refactor/repair/findings';
import type { OfferedChange } from './previewed-step';
import type { Server } from './server';

/** Names a repair among the offers for its file, before it is known what it will do. */
export const repairName = ({ code, file, span }: Finding): string =>
  `Repair the ${code === 'load-crash' ? 'crash' : 'load order'} at ${nameOf(file)}:${span.line + 1}:${span.column + 1}`;

/** Without the graphs that it may point to, which cannot go to another thread. */
export const plainHazard = ({
  code,
  severity,
  message,
  file,
  span,
  hazard,
}: HazardFinding): HazardFinding => ({
  code,
  severity,
  message,
  file,
  span,
  hazard,
});

/** What the server is to write. Nothing if `name` is that of no repair in the file. Throws a message for the user. */
export async function offeredRepair(
  server: Server,
  uri: string,
  name: string,
  signal?: AbortSignal,
): Promise<OfferedChange | undefined> {
  const path = server.uris.path(uri) ?? uri;
  const folder = server.folderOf(path);
  const findings = server.findingsIn(path).filter(isRepairable);
  const finding = findings.find((each) => repairName(each) === name);
  if (!folder || !finding) return undefined;
  const repair = await server.advisor.ask(folder, 'repairChange', plainHazard(finding), {
    signal,
    outdatedBy: 'anything',
  });
  return { ...repair, root: folder.path };
}
