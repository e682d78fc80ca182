import type {
  ClientCapabilities,
  CodeAction,
  Command,
  Diagnostic,
  ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { Sites } from '../../analysis/fixes/sites';
import type { Fix } from '../../readers/languages/fix';
import { Lines } from '../../readers/lines';
import { toDiagnostic } from '../diagnostics';
import { demandRunning, type Feature } from '../feature';

/** The editor asks whenever the cursor moves, and a selection may span a whole file. */
const MAX_IMPORTS = 5;

/** For a client that takes only commands: the server makes the edit. */
const APPLY_EDIT = 'roundtrip.applyEdit';

const takesLiterals = ({ textDocument }: ClientCapabilities): boolean =>
  textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

export const codeActionCapabilities = (client: ClientCapabilities): ServerCapabilities =>
  takesLiterals(client)
    ? { codeActionProvider: { codeActionKinds: ['quickfix'] } }
    : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };

/** An action in a form that the client has said it takes, if there is one. */
function forClient(
  { isPreferred, ...action }: CodeAction,
  client: ClientCapabilities,
): (CodeAction | Command)[] {
  const { title, edit, command } = action;
  if (takesLiterals(client))
    return [client.textDocument?.codeAction?.isPreferredSupport ? { ...action, isPreferred } : action];
  if (command) return [command];
  return client.workspace?.applyEdit ? [{ title, command: APPLY_EDIT, arguments: [edit] }] : [];
}

export const codeActionsFeature: Feature = ({ connection, server, options, capabilities }) => {
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    demandRunning(server);
    if (command === APPLY_EDIT) await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
  });
  connection.onCodeAction(
    async ({ textDocument: { uri }, range, context }): Promise<(CodeAction | Command)[]> => {
      demandRunning(server);
      if (context.only?.every((kind) => !'quickfix'.startsWith(kind)) || server.isScanning) return [];
      await server.ready();
      const path = server.uris.path(uri) ?? '';
      const project = server.folderOf(path)?.project;
      const findings =
        server
          .findingsIn(path)
          ?.findings.filter(
            ({ code, hazard, span }) =>
              (code === 'cycle' || hazard) && span.line >= range.start.line && span.line <= range.end.line,
          ) ?? [];
      if (!project || findings.length === 0) return [];

      const sites = new Sites(project);
      const onCycles = sites.in(path);
      const actions = findings.slice(0, MAX_IMPORTS).flatMap((finding) => {
        const { line, column } = finding.span;
        const site = onCycles.find(({ link: { span } }) => span.line === line && span.column === column);
        if (!site && !finding.hazard) return [];
        const fixes =
          site && !finding.hazard
            ? [...sites.fixesFor(site), sites.ignoreFix(finding, 'import')]
            : [sites.ignoreFix(finding, 'hazard')];
        const diagnostics = [toDiagnostic(finding, project.root, server.uris)];
        const lines = new Lines(sites.files.text(path));
        return fixes.flatMap((fix) => (fix ? toAction(fix, lines, uri, diagnostics) : []));
      });
      const commands = [
        { title: 'Show this tangle', command: 'roundtrip.showSpanner' },
        { title: 'Suggest cuts for this tangle', command: 'roundtrip.suggestCuts' },
      ];
      return [
        ...actions,
        ...(options.hasCommands
          ? commands.map((command) => ({
              title: command.title,
              kind: 'quickfix',
              command: { ...command, arguments: [{ file: uri }] },
            }))
          : []),
      ].flatMap((action) => forClient(action, capabilities));
    },
  );
};

function toAction(
  { title, kind, edits }: Fix,
  lines: Lines,
  uri: string,
  diagnostics: Diagnostic[],
): CodeAction {
  const position = (offset: number): { line: number; character: number } => {
    const { line, column } = lines.span(offset, offset);
    return { line, character: column };
  };
  const changes = {
    [uri]: edits.map(({ start, end, text }) => ({
      range: { start: position(start), end: position(end) },
      newText: text,
    })),
  };
  return { title, kind: 'quickfix', isPreferred: kind !== 'ignore', diagnostics, edit: { changes } };
}
