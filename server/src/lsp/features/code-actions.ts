import type { CodeAction, Diagnostic } from 'vscode-languageserver';
import type { Finding } from '../../analysis/findings/findings';
import { definingFileFix } from '../../analysis/fixes/defining-file';
import type { Fix, Site } from '../../analysis/fixes/fix';
import { ignoreFix } from '../../analysis/fixes/ignore';
import { importTypeFix } from '../../analysis/fixes/import-type';
import { sitesIn, tangleMembers } from '../../analysis/fixes/sites';
import { Sources } from '../../analysis/hazards/sources';
import type { Project } from '../../analysis/project/project';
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
          ({ code, span }) =>
            code === 'cycle' && span.line >= range.start.line && span.line <= range.end.line,
        ) ?? [];
    if (!project || findings.length === 0) return [];

    const sources = new Sources(project);
    const actions = findings.slice(0, MAX_IMPORTS).flatMap((finding) => {
      const site = siteOf(finding, project, sources);
      const diagnostics = [toDiagnostic(finding, project.root, server.uris)];
      return site
        ? fixesFor(site).map((fix) => toAction(fix, new Lines(sources.text(site.module)), uri, diagnostics))
        : [];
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

function siteOf({ file, span }: Finding, project: Project, sources: Sources): Site | undefined {
  const module = project.modules.get(file);
  const tangle = module && tangleMembers(project).get(module);
  return (
    tangle &&
    sitesIn(project, sources, module, tangle).find(
      ({ link }) => link.span.line === span.line && link.span.column === span.column,
    )
  );
}

function fixesFor(site: Site): Fix[] {
  const isPython = site.module.language.name === 'python';
  const fixes = isPython
    ? [
        (require('../../analysis/fixes/type-checking') as typeof import('../../analysis/fixes/type-checking'))
          .typeCheckingFix,
      ]
    : [importTypeFix, definingFileFix];
  return [...fixes, ignoreFix].flatMap((find) => find(site) ?? []);
}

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
