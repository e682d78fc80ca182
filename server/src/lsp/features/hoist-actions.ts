// The quick fixes that move imports out of their functions.
import type { Range } from 'vscode-languageserver';
import type { Judgement } from '../../refactor/hoist/plan';
import type { Folder } from '../background';
import { toDiagnostic } from '../diagnostics';
import type { Context } from '../feature';
import { hoistPlanFor } from '../late-imports';
import { digestsOf, workspaceEdit } from '../workspace-edit';
import type { Action } from './repair-actions';

/** The hints may be older than the text, so the imports are judged again. */
export async function hoistActions(
  { server, capabilities }: Context,
  folder: Folder,
  file: string,
  { start, end }: Range,
): Promise<Action[]> {
  const { epoch } = server;
  const hint = server
    .findingsIn(file)
    .find(
      ({ code, span: { line } }) => code === 'needless-late-import' && line >= start.line && line <= end.line,
    );
  const plan = hint && (await hoistPlanFor(server, folder, file));
  if (!plan || server.epoch !== epoch) return [];

  const actionsFor = (title: string, steps: readonly Judgement[], isPreferred: boolean): Action[] => {
    const { change, refused } = plan.take(steps, false);
    if (refused.size > 0) return [];
    const diagnostics = [toDiagnostic(hint, server.uris)];
    const edit = workspaceEdit(server, change, capabilities);
    return [{ title, kind: 'quickfix', isPreferred, diagnostics, edit, digests: digestsOf(server, change) }];
  };
  const free = plan.imports.filter(({ verdict }) => verdict === 'free');
  const own = free.filter(({ late }) => late.links[0].span.line === hint.span.line);
  if (own.length === 0) return [];
  return [
    ...actionsFor('Move this import to the top', own, true),
    ...(free.length > own.length
      ? actionsFor(`Move all ${free.length} free imports of this file to the top`, free, false)
      : []),
  ];
}
