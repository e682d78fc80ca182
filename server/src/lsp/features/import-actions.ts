// The quick fixes that rewrite an import, or ignore it.
import type { Finding } from '../../analysis/findings/findings';
import { groupBy } from '../../common/group-by';
import type { Sites } from '../../refactor/plan/sites';
import type { Folder } from '../background';
import { toDiagnostic } from '../diagnostics';
import type { Context } from '../feature';
import { orFailure } from '../optional-advice';
import { type Action, editAction } from './edit-action';

/** The editor asks whenever the cursor moves, and a selection may span a whole file. */
const MAX_IMPORTS = 5;

/** An import may be on a cycle of files and on one of folders, but gets its fixes once. */
export const distinctPlaces = (findings: readonly Finding[]): Finding[] =>
  Array.from(groupBy(findings, ({ span }) => span).values(), ([first]) => first).slice(0, MAX_IMPORTS);

/** Those of one file's findings that are on an import within a tangle of files. */
export function onImports(sites: Sites, findings: readonly Finding[]): Finding[] {
  const onCycles = sites.in(findings[0].file);
  return findings.filter(
    ({ hazard, span: { line, column } }) =>
      !hazard && onCycles.some(({ link: { span } }) => span.line === line && span.column === column),
  );
}

/** `findings` are those of `onImports`. */
export async function rewriteActions(
  context: Context,
  folder: Folder,
  findings: readonly Finding[],
  signal: AbortSignal,
): Promise<Action[]> {
  const { server } = context;
  const { modules } = folder.project;
  const module = findings.length > 0 ? modules.get(findings[0].file) : undefined;
  if (!module || !modules.linker(module).fixes) return [];
  const query = { file: module.path, spans: findings.map(({ span }) => span) };
  const asked = server.advisor.ask(folder, 'quickFixes', query, { signal });
  const fixes = await orFailure(server, 'No quick fix could be verified', asked, signal);
  if (fixes instanceof Error) return [];
  return findings.flatMap((finding, index) =>
    fixes[index].flatMap(({ title, change, verdict }) =>
      verdict.kind === 'broken'
        ? []
        : editAction(context, change, {
            title: verdict.kind === 'safe' ? title : `${title} (review: ${verdict.reason})`,
            // The editor may apply a preferred fix unasked, so only a safe one is.
            isPreferred: verdict.kind === 'safe',
            diagnostics: [toDiagnostic(finding, server.uris)],
          }),
    ),
  );
}

/** A comment needs no verifying. */
export function ignoreAction(context: Context, sites: Sites, finding: Finding): Action[] {
  const fix = sites.ignoreFix(finding, finding.hazard ? 'hazard' : 'import');
  if (!fix) return [];
  return editAction(context, sites.verifyOne(finding.file, fix).change, {
    title: fix.title,
    isPreferred: false,
    // VS Code lists the actions that name a diagnostic above all others.
    diagnostics: context.options.hasCommands ? undefined : [toDiagnostic(finding, context.server.uris)],
  });
}
