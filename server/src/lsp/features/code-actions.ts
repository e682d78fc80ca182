import type {
  ClientCapabilities,
  CodeAction,
  Command,
  Diagnostic,
  ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Project } from '../../analysis/project/project';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Fix } from '../../languages/fix';
import type { InitializationOptions } from '../../protocol/message';
import { AWAITED_IMPORT } from '../../languages/load-program';
import { Sites } from '../../refactor/plan/sites';
import type { Step } from '../../refactor/plan/steps';
import { isRepairable } from '../../refactor/repair/findings';
import type { Verified } from '../../refactor/verify/verifier';
import { toDiagnostic } from '../diagnostics';
import { demandRunning, type Feature } from '../feature';
import { commandTarget } from '../graphs';
import { planSoon } from '../plans';
import type { Server } from '../server';
import { demandUnchanged, type Digests, digestsOf, workspaceEdit } from '../workspace-edit';
import { hoistActions } from './hoist-actions';
import { type Action, repairAction, type RepairName, WRITE_REPAIR, writeRepair } from './repair-actions';

/** The editor asks whenever the cursor moves, and a selection may span a whole file. */
const MAX_IMPORTS = 5;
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

const byEpoch = new WeakMap<object, (project: Project) => Sites>();

/** Verifying a fix reads much of the project, so what that learns is kept until anything changes. */
function sitesOf({ epoch }: Server, project: Project): Sites {
  const known = byEpoch.get(epoch) ?? memoize((each: Project) => new Sites(each));
  byEpoch.set(epoch, known);
  return known(project);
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
  const { connection, server, options, capabilities } = feature;
  /** The editor may apply a preferred fix unasked, so only a safe one is. */
  const toActions = (
    { title, kind }: Fix,
    { change, verdict }: Verified,
    diagnostics: Diagnostic[],
  ): Action[] =>
    verdict.kind === 'broken'
      ? []
      : [
          {
            title: verdict.kind === 'safe' ? title : `${title} (review: ${verdict.reason})`,
            kind: 'quickfix',
            isPreferred: kind !== 'ignore' && verdict.kind === 'safe',
            // VS Code lists the actions that name a diagnostic above all others.
            diagnostics: kind === 'ignore' && options.hasCommands ? undefined : diagnostics,
            edit: workspaceEdit(server, change, capabilities),
            digests: digestsOf(server, change),
          },
        ];

  connection.onExecuteCommand(async ({ command, arguments: [subject, digests = {}] = [] }) => {
    demandRunning(server);
    if (command === WRITE_REPAIR) return writeRepair(server, subject as RepairName, digests as Digests);
    if (command !== APPLY_EDIT) return;
    demandUnchanged(server, digests as Digests);
    await connection.workspace.applyEdit({ edit: subject as WorkspaceEdit });
  });
  connection.onCodeAction(
    async ({ textDocument: { uri }, range, context }): Promise<(CodeAction | Command)[]> => {
      demandRunning(server);
      if (context.only?.every((kind) => !'quickfix'.startsWith(kind)) || server.isScanning) return [];
      await server.ready();
      const path = server.uris.path(uri) ?? '';
      const folder = server.folderOf(path);
      const hoists = folder ? await hoistActions(feature, folder, path, range) : [];
      const findings = server
        .findingsIn(path)
        .filter(
          ({ on, hazard, span }) =>
            (on ?? hazard) && span.line >= range.start.line && span.line <= range.end.line,
        );
      if (!folder || findings.length === 0)
        return hoists.flatMap((action) => forClient(action, capabilities));
      const { project } = folder;

      const sites = sitesOf(server, project);
      const onCycles = sites.in(path);
      // An import may be on a cycle of files and on one of folders.
      const distinct = Array.from(groupBy(findings, ({ span }) => span).values(), ([first]) => first);
      const [rewrites, ignoring]: Action[][] = [[], []];
      for (const finding of distinct.slice(0, MAX_IMPORTS)) {
        const { line, column } = finding.span;
        const site = onCycles.find(({ link: { span } }) => span.line === line && span.column === column);
        if (!site && !finding.hazard && !finding.on?.graph.grouping) continue;
        const diagnostics = [toDiagnostic(finding, server.uris)];
        const actionsFor = (fix?: Fix): Action[] =>
          fix ? toActions(fix, sites.verifyOne(path, fix), diagnostics) : [];
        if (site && !finding.hazard) rewrites.push(...sites.fixesFor(site).flatMap(actionsFor));
        ignoring.push(...actionsFor(sites.ignoreFix(finding, finding.hazard ? 'hazard' : 'import')));
      }
      const hazards = findings.filter(isRepairable).slice(0, MAX_REPAIRS);
      const sought = await Promise.all(hazards.map((finding) => repairAction(feature, folder, finding)));
      const repairs = sought.flatMap((action) => action ?? []);
      if (!options.hasCommands)
        return [...repairs, ...hoists, ...rewrites, ...ignoring].flatMap((action) =>
          forClient(action, capabilities),
        );

      const tangle = commandTarget(server, findings[0], uri);
      const command = (title: string, name: string, more = {}): CodeAction => ({
        title,
        kind: 'quickfix',
        command: { title, command: `roundtrip.${name}`, arguments: [{ file: uri, ...more }] },
      });
      const isSource = sites.tangles.has(path) && sites.module(path).language.outline !== undefined;
      // A step is only offered on an import that it changes.
      const planned =
        isSource && findings.some(({ on }) => on) ? await planSoon(server, path, PLAN_WAIT_MS) : undefined;
      const offers = planned instanceof Error ? [] : (planned?.offers ?? []);
      const steps = offers.flatMap((offer) => {
        const helped = findings.filter(({ span }) =>
          offer.steps.some((step) => changesImport(step, path, span.line)),
        );
        const diagnostics = helped.map((finding) => toDiagnostic(finding, server.uris));
        const { title, payoff } = offer;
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
          ? [command(planned instanceof Error ? `Untangle… (${planned.message})` : 'Untangle…', 'untangle')]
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
      ].flatMap((action) => forClient(action, capabilities));
    },
  );
};

const changesImport = ({ before, after }: Step, file: string, line: number): boolean =>
  before.needs.inner.some(
    (need) =>
      need.file === file &&
      need.statement?.link?.span.line === line &&
      (after.targetOf(need) !== before.targetOf(need) ||
        after.holderOf(need) !== before.holderOf(need) ||
        after.loads(need) !== before.loads(need)),
  );
