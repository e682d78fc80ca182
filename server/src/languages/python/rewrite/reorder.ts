// Changing the order in which a file's imports run.
import type { Edit } from '../../../common/source-change';
import { commentLines } from '../../comment-lines';
import type { Repairer, Retiming } from '../../repairer';
import { type PythonStatement, variableOf } from '../declarations/import-statements';
import { lastPartOf } from '../declarations/outside-uses';
import { standsAlone } from '../declarations/top-level';
import { withComments } from '../outline/blocks';
import type { Import } from '../outline/syntax';
import type { Workspace } from '../workspace';
import { asWritten, hasInnerComments, type ImportText, render } from './import-text';
import { afterBlankLines, beforeBlankLines, linesOf, removalsOf } from './lines';
import { specifierFor } from './specifiers';
import { styleOf } from './style';

type Place = Pick<Retiming, 'file' | 'why'>;

/** Keeps isort and Ruff from undoing the order. */
const SKIP = '# isort: skip';

function movableNode({ file, statement }: Retiming, { modules }: Workspace): Import | undefined {
  const { node, isConditional } = statement as PythonStatement;
  const text = modules.text(file);
  return node && !isConditional && standsAlone(node, text) ? node : undefined;
}

export function loadBefore(
  retiming: Retiming,
  target: string,
  workspace: Workspace,
): ReturnType<Repairer['loadBefore']> {
  const { file } = retiming;
  const { modules, names } = workspace;
  const [top, node] = [modules.topLevel(file), movableNode(retiming, workspace)];
  if (!top || !node || target === file) return undefined;
  const { text } = top;
  const own = top.imports.find(
    (each) => each.link?.target === target && each.link.kind === 'load' && each.start > node.start,
  );
  const moved = own && movableNode({ ...retiming, statement: own }, workspace);
  const module = specifierFor(file, target, (each) => each, false, modules);
  const [root] = module.split('.');
  const isRootFree = workspace.mayGain(file, root) || names.meaningOf(file, root).kind === 'module';
  if (moved ? hasInnerComments(moved, text) : !isRootFree) return undefined;

  const statement: ImportText = moved
    ? asWritten(moved, text)
    : { names: [{ name: module }], comment: '# noqa: F401' };
  const at = withComments(text, linesOf(text, node).start);
  const insertion = { start: at, end: at, text: linesFor(statement, [SKIP], retiming, workspace) };
  return { edits: [insertion, ...removalsOf(text, moved ? [linesOf(text, moved)] : [])], isAdded: !moved };
}

/** `from . import rooms` binds only the name that loading `rooms` binds anyway. */
export function loadInPackage(place: Place, target: string, workspace: Workspace): Edit[] | undefined {
  const { file } = place;
  const { modules } = workspace;
  const [top, name] = [modules.topLevel(file), lastPartOf(target)];
  if (!top || top.attributes?.isOpen || modules.sources.attributes.bindersOf(file, name).length > 0)
    return undefined;
  const { text, blocks, pieces } = top;
  const { lineEnd } = styleOf(file, text, modules.tree);
  const notes = [pieces.length > 0 ? '# noqa: E402, F401' : '# noqa: F401', SKIP];
  const gap =
    text.trim() === '' ? '' : lineEnd.repeat(blocks.at(-1)?.nodes[0]?.type === 'definition' ? 2 : 1);
  const start = beforeBlankLines(text, text.length);
  const above = (start === 0 || /[\r\n]/.test(text[start - 1]) ? '' : lineEnd) + gap;
  return [
    {
      start,
      end: text.length,
      text: above + linesFor({ from: '.', names: [{ name }] }, notes, place, workspace),
    },
  ];
}

/** It goes below the import that binds `name`, or else as far down as the code that reads its own names lets it. */
export function loadLater(retiming: Retiming, name: string, workspace: Workspace): Edit[] | undefined {
  const { file, statement } = retiming;
  const { modules } = workspace;
  const [top, node] = [modules.topLevel(file), movableNode(retiming, workspace)];
  if (!top || !node || hasInnerComments(node, top.text)) return undefined;
  const { text, blocks, pieces, imports } = top;
  const { attributes } = modules.sources;
  const bound = new Set(
    imports.filter((each) => each.node === node).flatMap((each) => each.names.map(variableOf)),
  );
  for (const starred of statement.isStar && statement.link
    ? attributes.starredFrom(statement.link.target)
    : [])
    bound.add(starred);
  const reader = pieces.find(
    ({ block, names, start, mentions }) =>
      start > node.start &&
      (block.kind === 'main' ||
        names.some((each) => bound.has(each)) ||
        mentions().some((each) => each.isAtLoad && bound.has(each.name.split('.')[0]))),
  );
  const binder = attributes.bindersOf(file, name).at(-1);
  const limit = Math.min(reader?.start ?? Infinity, binder?.statement ? linesOf(text, binder).end : Infinity);
  const last = blocks.findLast(({ end }) => end <= limit);
  if (!last || last.start <= node.start || (binder && binder.end > last.end)) return undefined;

  const { lineEnd } = styleOf(file, text, modules.tree);
  const isBelowCode = pieces.some(({ end }) => end <= last.end);
  const notes = [...(isBelowCode ? ['# noqa: E402'] : []), SKIP];
  const gap = last.kind === 'imports' ? '' : lineEnd.repeat(last.nodes[0]?.type === 'definition' ? 2 : 1);
  const above = (/[\r\n]/.test(text[last.end - 1]) ? '' : lineEnd) + gap;
  const below = last.end < text.length && afterBlankLines(text, last.end) === last.end ? gap : '';
  const written = above + linesFor(asWritten(node, text), notes, retiming, workspace) + below;
  return [...removalsOf(text, [linesOf(text, node)]), { start: last.end, end: last.end, text: written }];
}

function linesFor(
  statement: ImportText,
  notes: readonly string[],
  { file, why }: Place,
  { modules }: Workspace,
): string {
  const style = styleOf(file, modules.text(file), modules.tree);
  const { comment: own = '' } = statement;
  const comment = [own, ...notes.filter((note) => !own.includes(note.replace(/.*: /, '')))]
    .filter(Boolean)
    .join('  ');
  return [...commentLines('#', why), render({ ...statement, comment }, '', style), ''].join(style.lineEnd);
}
