// The text of declarations in the file that they move to.
import { applyEdits } from '../../../common/source-change';
import type { FileChange } from '../../rearrangement';
import type { ScriptPiece } from '../declarations/pieces';
import { renamingEdits } from './members';
import { isClosed, isUnguarded } from './semicolons';

/**
 * `text` is that of the file which they come from. Pieces that were neighbours keep the space between them;
 * `linesBetween` gives what has to stand in for the code that lay between two others.
 */
export function movedCode(
  { arriving, exported, renamings }: FileChange,
  text: string,
  lineEnd: string,
  linesBetween: (start: number, end: number) => string[] = () => [],
): string {
  const pieces = arriving as readonly ScriptPiece[];
  const gapBetween = ({ end }: ScriptPiece, { start }: ScriptPiece): string => {
    const between = text.slice(end, start);
    return between.trim() === ''
      ? between
      : `\n\n${linesBetween(end, start)
          .map((line) => `${line}\n`)
          .join('')}`;
  };
  const parts = pieces.map((piece, index) => {
    const { start, end, statement, exportAt, exportsAs, names } = piece;
    const previous = index > 0 ? pieces[index - 1] : undefined;
    const insertions = renamingEdits(piece, renamings, text).map((edit) => ({
      ...edit,
      start: edit.start - start,
      end: edit.end - start,
    }));
    const insert = (at: number, word: string): void =>
      void insertions.push({ start: at - start, end: at - start, text: word });
    if (!exportsAs && names.some((name) => exported.has(name))) insert(exportAt, 'export ');
    if (previous && !isClosed(text, previous.statement) && isUnguarded(text, statement))
      insert(statement.start, ';');
    return (previous ? gapBetween(previous, piece) : '') + applyEdits(text.slice(start, end), insertions);
  });
  return parts.join('').replace(/\r\n?|\n/g, lineEnd);
}
