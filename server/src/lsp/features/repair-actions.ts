// The quick fix that repairs a hazard.
import type { HazardFinding } from '../../refactor/repair/findings';
import type { Folder } from '../background';
import { toDiagnostic } from '../diagnostics';
import type { Context } from '../feature';
import { orFailure } from '../optional-advice';
import { PreviewedStep } from '../previewed-step';
import { offeredRepair, plainHazard, repairName } from '../repairs';
import type { Server } from '../server';
import { soon } from '../waiting';
import { demandUnchanged, type Digests, digestsOf } from '../workspace-edit';
import { type Action, editAction } from './edit-action';

/** For a client without the preview: the server writes a repair of several files, as all or nothing. */
export const WRITE_REPAIR = 'roundtrip.writeRepair';

/** VS Code may drop a request that stays open. After this long, its quick fix opens the preview when that is ready. */
const REPAIR_WAIT_MS = 700;

export interface RepairName {
  readonly file: string;
  readonly title: string;
}

/** Nothing if the hazard has no repair. */
export async function repairAction(
  context: Context,
  folder: Folder,
  finding: HazardFinding,
  signal: AbortSignal,
): Promise<Action | undefined> {
  const { server, options } = context;
  const [file, name] = [server.uris.uri(finding.file), repairName(finding)];
  const quickFix = {
    kind: 'quickfix',
    diagnostics: [toDiagnostic(finding, server.uris)],
  };
  // A preview writes nothing unasked, so it may be preferred whatever its verdict.
  const preview = (title: string): Action => ({
    ...quickFix,
    title: `${title}…`,
    isPreferred: true,
    command: { title, command: 'roundtrip.untangle', arguments: [{ file, title: name }] },
  });

  const asked = server.advisor.ask(folder, 'repair', plainHazard(finding), { signal });
  const sought = orFailure(server, 'No repair could be planned', asked, signal);
  const repair = await (options.hasCommands ? soon(sought, REPAIR_WAIT_MS) : sought);
  if (!repair || repair instanceof Error) return options.hasCommands ? preview(name) : undefined;
  if ('reason' in repair) return undefined;

  const { change, doubt } = repair;
  const words = `Repair: ${repair.title}`;
  const isOneEdit = change.length === 1 && change[0].before !== undefined;
  if (options.hasCommands && (!isOneEdit || doubt)) return preview(words);
  const title = doubt ? `${words} (review: ${doubt})` : words;
  const action = { ...quickFix, title, isPreferred: !doubt };
  if (isOneEdit) return editAction(context, change, action).at(0);
  const write = {
    title,
    command: WRITE_REPAIR,
    arguments: [{ file, title: name }, digestsOf(server, change)],
  };
  return { ...action, command: write };
}

export async function writeRepair(server: Server, name: RepairName, digests: Digests): Promise<void> {
  const offered = await server.untilCurrent(() => offeredRepair(server, name.file, name.title));
  demandUnchanged(server, digests);
  if (!offered) throw new Error('That hazard is no longer there.');
  new PreviewedStep(server, name, offered).write();
}
