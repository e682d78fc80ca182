// The statements of a file that compile only side by side, although neither uses the other.
import type { JsonObject } from '../../../readers/jsonc';
import type { TopLevels } from '../../language';
import type { Meanings } from '../../rearrangement';
import type { Piece } from '../../top-level';
import { commentsIn } from '../declarations/comments';
import { narrowingGroups } from '../declarations/narrowing';
import { ScriptPiece } from '../declarations/pieces';
import { standingCommentsOf } from '../declarations/standing-comments';
import { isForTypeChecker } from '../declarations/tool-comments';
import { isWrittenAsUnion } from '../declarations/type-names';
import type { ScriptOutline } from '../outline/outline';

export function inseparableIn(
  file: string,
  sources: TopLevels,
  options: JsonObject,
  meaningOf: Meanings,
): Piece[][] {
  const outline = sources.outline(file) as ScriptOutline;
  const { text, isTypeScript, clauses } = outline;
  const pieces = (sources.topLevel(file)?.pieces ?? []).filter((piece) => piece instanceof ScriptPiece);
  const isChecked =
    isTypeScript ||
    options.checkJs === true ||
    standingCommentsOf(outline).some(({ words }) => /@(ts-check|flow)\b/.test(words));
  if (!isChecked) return [];

  const imported = new Set(
    clauses.flatMap(({ keyword, names }) => (keyword === 'import' ? names.map(({ after }) => after) : [])),
  );
  const isUnionAlias = (piece: Piece): boolean =>
    piece instanceof ScriptPiece &&
    piece.statement.heading.erased?.kind === 'alias' &&
    isWrittenAsUnion(sources.text(piece.file), piece.statement);
  return [
    ...narrowingGroups({
      text,
      pieces,
      options,
      isTypeScript,
      isImported: (name) => imported.has(name),
      namesUnion: (piece, mention) => meaningOf(piece, mention).some(isUnionAlias),
    }),
    ...underOneComment(pieces, text),
    ...(options.noUnusedLocals === true ? withHiddenImports(pieces, imported) : []),
  ];
}

/** A `@ts-expect-error` is about the next line, also if it follows another statement, or if that line has two. */
function underOneComment(pieces: readonly ScriptPiece[], text: string): Piece[][] {
  const hidesError = (start: number, end: number): boolean =>
    commentsIn(text, { start, end }).some(({ words }) => isForTypeChecker(words));
  return pieces.slice(1).flatMap((next, index) => {
    const { start, end, statement } = pieces[index];
    const sharesLine = !/[\r\n]/.test(text.slice(statement.end, next.statement.start));
    const isBound = hidesError(statement.end, end) || (sharesLine && hidesError(start, statement.start));
    return isBound ? [[pieces[index], next]] : [];
  });
}

/**
 * Where a type parameter has the name of an import, a mention of that name may mean either.
 * A file with only the parameter would be given an import that it does not use.
 */
function withHiddenImports(pieces: readonly ScriptPiece[], imported: ReadonlySet<string>): Piece[][] {
  return [...new Set(pieces.flatMap((piece) => piece.typeParameters()))]
    .filter((name) => imported.has(name))
    .map((name) => pieces.filter((piece) => piece.mentions().some((each) => each.name === name)));
}
