// The text of declarations in the file that they move to.
import { applyEdits } from '../../../common/source-change';
import { lineStartBefore } from '../../fix';
import type { FileChange } from '../../rearrangement';
import type { ScriptPiece } from '../declarations/pieces';
import { declarationsFor, type Style } from './import-style';
import { renamingEdits } from './members';
import { isClosed, isUnguarded } from './semicolons';

const EXPORT = 'export ';

/**
 * `text` is that of the file which they come from. Pieces that were neighbours keep the space between them;
 * `linesBetween` gives what has to stand in for the code that lay between two others.
 */
export function movedCode(
  { arriving, exported, renamings }: FileChange,
  text: string,
  style: Style,
  linesBetween: (start: number, end: number) => string[] = () => [],
): string {
  const pieces = arriving as readonly ScriptPiece[];
  const isExported = ({ exportsAs, names }: ScriptPiece): boolean =>
    !exportsAs && names.some((name) => exported.has(name));
  const listed = new Set(
    pieces
      .filter((piece) => isExported(piece) && wouldOverflow(piece, text, style))
      .flatMap(({ names }) => names),
  );
  const gapBetween = ({ end }: ScriptPiece, { start }: ScriptPiece): string => {
    const between = text.slice(end, start);
    return between.trim() === ''
      ? between
      : `\n\n${linesBetween(end, start)
          .map((line) => `${line}\n`)
          .join('')}`;
  };
  const parts = pieces.map((piece, index) => {
    const { start, end, statement, exportAt, names } = piece;
    const previous = index > 0 ? pieces[index - 1] : undefined;
    const insertions = renamingEdits(piece, renamings, text).map((edit) => ({
      ...edit,
      start: edit.start - start,
      end: edit.end - start,
    }));
    const insert = (at: number, word: string): void =>
      void insertions.push({ start: at - start, end: at - start, text: word });
    if (isExported(piece) && !names.some((name) => listed.has(name))) insert(exportAt, EXPORT);
    if (previous && !isClosed(text, previous.statement) && isUnguarded(text, statement))
      insert(statement.start, ';');
    return (previous ? gapBetween(previous, piece) : '') + applyEdits(text.slice(start, end), insertions);
  });
  const lists = exportLists(
    [...listed].filter((name) => exported.has(name)),
    pieces,
    style,
  );
  return [parts.join(''), ...lists].join('\n\n').replace(/\r\n?|\n/g, style.lineEnd);
}

/**
 * Only a formatter knows how to wrap a line that `export` makes too long, so such a name goes in a list instead. One that
 * is `@internal` cannot, as the list would outlive it in a declaration file.
 */
function wouldOverflow(
  { exportAt, typing }: ScriptPiece,
  text: string,
  { limitsWidth, wrapping }: Style,
): boolean {
  const lineStart = lineStartBefore(text, exportAt);
  const length = exportAt - lineStart + text.slice(exportAt).search(/[\r\n]|$/);
  const room = (wrapping?.width ?? Infinity) - length;
  return limitsWidth && !typing?.isInternal && room >= 0 && room < EXPORT.length;
}

function exportLists(names: readonly string[], pieces: readonly ScriptPiece[], style: Style): string[] {
  const isType = (name: string): boolean =>
    pieces.every((piece) => piece.kind === 'type' || !piece.names.includes(name));
  const lines = [true, false].flatMap((onlyTypes) => {
    const own = names.filter((name) => isType(name) === onlyTypes);
    const listed = own.map((name) => ({ before: name, after: name, isType: false }));
    return declarationsFor('export', { names: listed, onlyTypes }, { ...style, lineEnd: '\n' });
  });
  return lines.length > 0 ? [lines.join('\n')] : [];
}
