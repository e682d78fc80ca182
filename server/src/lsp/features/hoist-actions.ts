// The quick fixes that move imports out of their functions.
import type { Range } from 'vscode-languageserver';
import type { Folder } from '../background';
import { toDiagnostic } from '../diagnostics';
import type { Context } from '../feature';
import { type Action, editAction } from './edit-action';

/** The hints may be older than the text, so the imports are judged again. */
export async function hoistActions(
  context: Context,
  folder: Folder,
  file: string,
  { start, end }: Range,
  signal: AbortSignal,
): Promise<Action[]> {
  const { server } = context;
  const hint = server
    .findingsIn(file)
    .find(
      ({ code, span: { line } }) => code === 'needless-late-import' && line >= start.line && line <= end.line,
    );
  if (!hint) return [];
  const hoists = await server.advisor.ask(folder, 'hoistChanges', { file, line: hint.span.line }, { signal });
  const diagnostics = [toDiagnostic(hint, server.uris)];
  return hoists.flatMap(({ change, ...action }) => editAction(context, change, { ...action, diagnostics }));
}
