import type { CodeAction } from 'vscode-languageserver';
import type { SourceChange } from '../../common/source-change';
import type { Context } from '../feature';
import { type Digests, digestsOf, staleFileIn, workspaceEdit } from '../workspace-edit';

/** `digests` go with its edit. */
export type Action = CodeAction & { readonly digests?: Digests };

/** A quick fix that the editor makes itself. None if the change was made for another text than today's. */
export function editAction(
  { server, capabilities }: Context,
  change: SourceChange,
  action: CodeAction,
): Action[] {
  if (staleFileIn(server, change)) return [];
  const edit = workspaceEdit(server, change, capabilities);
  return [{ ...action, kind: 'quickfix', edit, digests: digestsOf(server, change) }];
}
