// The quick fix that repairs a hazard.
import { setTimeout } from 'node:timers/promises';
import type { CodeAction } from 'vscode-languageserver';
import type { HazardFinding } from '../../refactor/repair/findings';
import { titleOf } from '../../refactor/repair/wording';
import type { Folder } from '../background';
import { toDiagnostic } from '../diagnostics';
import type { Context } from '../feature';
import { PreviewedStep } from '../previewed-step';
import { offeredRepair, repairName, seekRepair } from '../repairs';
import type { Server } from '../server';
import { demandUnchanged, type Digests, digestsOf, workspaceEdit } from '../workspace-edit';

/** For a client without the preview: the server writes a repair of several files, as all or nothing. */
export const WRITE_REPAIR = 'roundtrip.writeRepair';

/** VS Code may drop a request that stays open. After this long, its quick fix opens the preview when that is ready. */
const REPAIR_WAIT_MS = 700;

/** `digests` go with its edit. */
export type Action = CodeAction & { readonly digests?: Digests };

export interface RepairName {
  readonly file: string;
  readonly title: string;
}

/** Nothing if the hazard has no repair. */
export async function repairAction(
  { server, options, capabilities }: Context,
  folder: Folder,
  finding: HazardFinding,
): Promise<Action | undefined> {
  const { epoch } = server;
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

  // A failure must not take the other quick fixes with it.
  const sought = seekRepair(server, folder, finding).catch(
    (error: Error) => void server.reportFailure('No repair could be planned', error),
  );
  const patience = options.hasCommands ? [setTimeout(REPAIR_WAIT_MS, undefined, { ref: false })] : [];
  const repair = await Promise.race([sought, ...patience]);
  if (!repair || server.epoch !== epoch) return options.hasCommands ? preview(name) : undefined;
  if ('reason' in repair) return undefined;

  const { actions, change, doubt } = repair;
  const words = `Repair: ${titleOf(actions)}`;
  const isOneEdit = change.length === 1 && change[0].before !== undefined;
  if (options.hasCommands && (!isOneEdit || doubt)) return preview(words);
  const title = doubt ? `${words} (review: ${doubt})` : words;
  const digests = digestsOf(server, change);
  const means = isOneEdit
    ? { edit: workspaceEdit(server, change, capabilities), digests }
    : { command: { title, command: WRITE_REPAIR, arguments: [{ file, title: name }, digests] } };
  return { ...quickFix, title, isPreferred: !doubt, ...means };
}

export async function writeRepair(server: Server, name: RepairName, digests: Digests): Promise<void> {
  const offered = await offeredRepair(server, name.file, name.title);
  demandUnchanged(server, digests);
  if (!offered) throw new Error('That hazard is no longer there.');
  new PreviewedStep(server, name, offered).write();
}
