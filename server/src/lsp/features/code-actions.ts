import type { CodeAction, Diagnostic } from 'vscode-languageserver';
import { Sites } from '../../analysis/fixes/sites';
import type { Fix } from '../../readers/languages/fix';
import { Lines } from '../../readers/lines';
import { toDiagnostic } from '../diagnostics';
import type { Feature } from '../feature';

/** The editor asks whenever the cursor moves, and a selection may span a whole file. */
const MAX_IMPORTS = 5;

export const codeActionsFeature: Feature = ({ connection, server, options }) => {
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }): Promise<CodeAction[]> => {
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
    ];
  });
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
