// The edits to a CommonJS file that is there already. Declarations may leave it, but none arrive.
import { groupBy } from '../../../../common/group-by';
import type { Range } from '../../../../common/range';
import type { Edit } from '../../../../common/source-change';
import type { FileChange } from '../../../rearrangement';
import type { Piece } from '../../../top-level';
import { CommaList } from '../../commonjs/comma-lists';
import type { Export } from '../../commonjs/exports';
import { commentsIn, endOfLine, withComments } from '../../declarations/comments';
import { isInstruction } from '../../declarations/tool-comments';
import type { ScriptOutline } from '../../outline/outline';
import type { Outermost } from '../../outline/syntax';
import { withImports } from '../existing-file';
import { renamingEdits } from '../members';
import { removalsOf } from '../removals';
import type { Manner } from './manner';
import { namesToRequire, ownExportRenamings } from './names';
import { requireEdits } from './require-edits';

/** `pieces` are all of the file's. */
export function existingCommonJsEdits(
  change: FileChange,
  manner: Manner,
  outline: ScriptOutline,
  pieces: readonly Piece[],
): Edit[] {
  const { leaving } = change;
  const left = new Set(leaving.flatMap(({ names }) => names));
  const staying = pieces.filter((piece) => !leaving.includes(piece));
  const renamings = [
    ...change.renamings,
    ...ownExportRenamings(manner.module, staying, (local) => left.has(local)),
  ];
  const [requires, exports] = [requireEdits(change, manner), exportEdits(change, manner)];
  const edits = [...requires.edits, ...exports.edits];

  const isEdited = ({ start, end }: Range): boolean =>
    edits.some((edit) => edit.start < end && start < edit.end);
  const going = [
    ...leaving.filter((piece) => !isEdited(piece)),
    ...[...requires.emptied, ...exports.emptied].map((statement) =>
      withOwnComments(statement, outline, exports.emptied.includes(statement)),
    ),
  ];
  const unplaced = namesToRequire(change).filter(({ beside }) => !beside);
  return withImports(
    [
      ...edits,
      ...removalsOf(
        outline,
        going.sort((a, b) => a.start - b.start),
        edits,
      ),
      ...staying.flatMap((piece) => renamingEdits(piece, renamings, outline.text)),
    ],
    manner.requires(unplaced).join(manner.lineEnd),
    outline,
    manner.lineEnd,
  );
}

/** The comments above a `require` are mostly a heading for those after it too. */
export function withOwnComments(
  statement: Outermost,
  { text, parts }: ScriptOutline,
  takesThoseAbove: boolean,
): Range {
  const { outermost } = parts[0].parser;
  const from = outermost[outermost.indexOf(statement) - 1]?.end;
  const { start, end } = withComments(
    text,
    statement,
    from === undefined ? 0 : endOfLine(text, from),
    from === undefined,
  );
  const instruction = commentsIn(text, { start, end: statement.start }).find(({ words }) =>
    isInstruction(words),
  );
  return { start: takesThoseAbove ? start : (instruction ?? statement).start, end };
}

/** An export that has left is dropped, or else becomes a name for what is required. `emptied` are the statements that go. */
function exportEdits(
  { leaving, unexported }: FileChange,
  { module, text, semicolon }: Manner,
): { edits: Edit[]; emptied: Outermost[] } {
  const pieceOf = (each: Export): Piece | undefined =>
    each.kind === 'inline' ? leaving.find(({ names }) => names[0] === each.local) : undefined;
  const goes = ({ name }: Export): boolean => unexported.some(({ exportedAs }) => exportedAs === name);
  const edits: Edit[] = [];
  for (const each of module.exports) {
    const piece = goes(each) ? undefined : pieceOf(each);
    const assignment = `${text.slice(each.start, each.value.start).replace(/\s*=[^]*$/, '')} = ${each.name}${semicolon}`;
    if (piece) edits.push({ start: piece.start, end: piece.end, text: each.list ? each.name : assignment });
  }
  const going = module.exports.filter(goes);
  for (const [object, entries] of groupBy(going, ({ list }) => list)) {
    if (!object) continue;
    const list = new CommaList(text, object.start, object.properties);
    if (entries.length === object.properties.length)
      edits.push({ start: object.start, end: object.end, text: '{}' });
    else edits.push(...list.removals((item) => entries.some(({ start }) => start === item.start)));
  }
  return {
    edits,
    emptied: going.flatMap(({ kind, list, statement }) => (kind === 'alias' && !list ? statement : [])),
  };
}
