import type {
  ClientCapabilities,
  CodeAction,
  CodeActionParams,
  Command,
  ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { Outdated } from '../../jobs/advice/outdated';
import { AWAITED_IMPORT } from '../../languages/load-program';
import type { InitializationOptions } from '../../protocol/message';
import { Sites } from '../../refactor/plan/sites';
import { isRepairable } from '../../refactor/repair/findings';
import { toDiagnostic } from '../diagnostics';
import { type Context, demandRunning, type Feature, responseOf } from '../feature';
import { commandTarget } from '../graphs';
import { NO_ADVICE } from '../kept-advice';
import { planSoon } from '../optional-advice';
import { demandUnchanged, type Digests } from '../workspace-edit';
import type { Action } from './edit-action';
import { hoistActions } from './hoist-actions';
import { distinctPlaces, ignoreAction, onImports, rewriteActions } from './import-actions';
import { repairAction, type RepairName, WRITE_REPAIR, writeRepair } from './repair-actions';

const MAX_STEPS = 2;
const MAX_REPAIRS = 2;
/** The editor may drop a request that stays open, and the other fixes with it, so a plan gets only a moment. */
const PLAN_WAIT_MS = 400;

/** For a client that takes only commands: the server makes the edit. */
const APPLY_EDIT = 'roundtrip.applyEdit';

const takesLiterals = ({ textDocument }: ClientCapabilities): boolean =>
  textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

export function codeActionCapabilities(
  client: ClientCapabilities,
  { hasCommands }: InitializationOptions,
): ServerCapabilities {
  const commands = [...(takesLiterals(client) ? [] : [APPLY_EDIT]), ...(hasCommands ? [] : [WRITE_REPAIR])];
  return {
    codeActionProvider: takesLiterals(client) ? { codeActionKinds: ['quickfix'] } : true,
    ...(commands.length > 0 && { executeCommandProvider: { commands } }),
  };
}

/** An action in a form that the client has said it takes, if there is one. */
function forClient(
  { isPreferred, digests, ...action }: Action,
  client: ClientCapabilities,
): (CodeAction | Command)[] {
  const { title, edit, command } = action;
  if (takesLiterals(client))
    return [client.textDocument?.codeAction?.isPreferredSupport ? { ...action, isPreferred } : action];
  if (command) return [command];
  return client.workspace?.applyEdit ? [{ title, command: APPLY_EDIT, arguments: [edit, digests] }] : [];
}

export const codeActionsFeature: Feature = (feature) => {
  const { connection, server, capabilities } = feature;
  connection.onExecuteCommand(async ({ command, arguments: [subject, digests = {}] = [] }) => {
    demandRunning(server);
    if (command === WRITE_REPAIR) return writeRepair(server, subject as RepairName, digests as Digests);
    if (command !== APPLY_EDIT) return;
    demandUnchanged(server, digests as Digests);
    await connection.workspace.applyEdit({ edit: subject as WorkspaceEdit });
  });
  connection.onCodeAction((params, token) => {
    demandRunning(server);
    if (params.context.only?.every((kind) => !'quickfix'.startsWith(kind)) || server.isScanning) return [];
    const path = server.uris.path(params.textDocument.uri) ?? '';
    const text = server.buffers.get(path);
    return responseOf(token, (cancelled) =>
      server.untilCurrent(async () => {
        // Once the file itself has changed, the range no longer says what is meant.
        if (server.buffers.get(path) !== text) return [];
        const { codeEpoch } = server.advisor;
        const actions = await actionsFor(feature, params, path, cancelled);
        if (server.advisor.codeEpoch !== codeEpoch) throw new Outdated();
        return actions.flatMap((action) => forClient(action, capabilities));
      }),
    );
  });
};

async function actionsFor(
  feature: Context,
  { textDocument: { uri }, range }: CodeActionParams,
  path: string,
  cancelled: AbortSignal,
): Promise<Action[]> {
  const { server, options } = feature;
  const folder = server.folderOf(path);
  if (!folder) return [];
  const findings = server
    .findingsIn(path)
    .filter(
      ({ on, hazard, span }) =>
        (on ?? hazard) && span.line >= range.start.line && span.line <= range.end.line,
    );
  if (findings.length === 0) return hoistActions(feature, folder, path, range, cancelled);

  // The project may change while the advisor is at work, so what reads it comes first.
  const sites = new Sites(folder.project);
  const places = distinctPlaces(findings);
  const imports = onImports(sites, places);
  const ignoring = places
    .filter((finding) => imports.includes(finding) || finding.hazard || finding.on?.graph.grouping)
    .flatMap((finding) => ignoreAction(feature, sites, finding));
  const isSource = sites.tangles.has(path) && sites.module(path).language.outline !== undefined;
  // A wait without end has no repair.
  const hazards = findings
    .filter(isRepairable)
    .filter(({ hazard }) => hazard.binding !== AWAITED_IMPORT)
    .slice(0, MAX_REPAIRS);
  const [hoists, rewrites, ...sought] = await Promise.all([
    hoistActions(feature, folder, path, range, cancelled),
    rewriteActions(feature, folder, imports, cancelled),
    ...hazards.map((finding) => repairAction(feature, folder, finding, cancelled)),
  ]);
  const repairs = sought.flatMap((action) => action ?? []);
  if (!options.hasCommands) return [...repairs, ...hoists, ...rewrites, ...ignoring];

  const tangle = commandTarget(server, findings[0], uri);
  const command = (title: string, name: string, more = {}): CodeAction => ({
    title,
    kind: 'quickfix',
    command: { title, command: `roundtrip.${name}`, arguments: [{ file: uri, ...more }] },
  });
  const advice =
    isSource && findings.some(({ on }) => on)
      ? await planSoon(server, server.advice.about(folder, path, cancelled), PLAN_WAIT_MS, cancelled)
      : undefined;
  const { offers, imports: advised } = !advice || advice instanceof Error ? NO_ADVICE : advice;
  // A step is only offered on an import that it changes.
  const steps = offers.flatMap(({ title, payoff }, index) => {
    const helped = findings.filter(({ span: { line } }) =>
      advised.some(({ span, changedBy }) => span.line === line && changedBy.includes(index)),
    );
    const diagnostics = helped.map((finding) => toDiagnostic(finding, server.uris));
    return helped.length > 0
      ? { ...command(`${title}: ${payoff}…`, 'untangle', { title }), diagnostics }
      : [];
  });
  return [
    ...repairs,
    ...hoists,
    ...rewrites.filter(({ isPreferred }) => isPreferred),
    ...steps.slice(0, MAX_STEPS),
    ...rewrites.filter(({ isPreferred }) => !isPreferred),
    ...(isSource
      ? [command(advice instanceof Error ? `Untangle… (${advice.message})` : 'Untangle…', 'untangle')]
      : []),
    // A cycle through `import()` is in no tangle, unless lazy edges count.
    ...(isSource || findings.some(({ hazard }) => hazard?.binding !== AWAITED_IMPORT)
      ? [
          command('Why is this file on a cycle?', 'why'),
          command('Show this tangle', 'showSpanner', tangle),
          command('Suggest cuts for this tangle', 'suggestCuts', tangle),
        ]
      : []),
    ...ignoring,
  ];
}
