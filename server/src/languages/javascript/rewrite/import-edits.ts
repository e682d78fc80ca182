// The edits to the imports and re-exports that a file has.
import { groupBy } from '../../../common/group-by';
import { applyEdits, type Edit } from '../../../common/source-change';
import { lineStartBefore } from '../../fix';
import type { FileChange, WantedName } from '../../rearrangement';
import type { ImportStatement } from '../../top-level';
import { commentsIn } from '../declarations/comments';
import { isRigid, withInstructions } from '../declarations/import-comments';
import type { ScriptOutline } from '../outline/outline';
import type { Clause, ClauseName } from '../outline/syntax';
import { declarationsOf, listed } from './import-declarations';
import type { Listed } from './import-style';
import type { Writing } from './writing';

const COMMA = /\s*?,[ \t]*/y;
const LINE_END = /[ \t]*(\r\n?|\n)(\r?\n)?/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function importEdits(
  { wanted, revised }: Pick<FileChange, 'wanted' | 'revised'>,
  writing: Writing,
): Edit[] {
  const byStatement = groupBy(wanted, ({ beside }) => beside);
  return [...new Set([...revised, ...byStatement.keys()])].flatMap((statement) => {
    const clause = writing.outline.clauses.find(({ start }) => start === statement?.start);
    if (!statement || !clause) return [];
    const names = [...(revised.has(statement) ? [] : statement.names), ...(byStatement.get(statement) ?? [])];
    const lines = linesInPlaceOf(statement, clause, names, writing);
    if (lines.length === 0) return removalOf(writing.outline, clause);
    return { start: clause.start, end: clause.end, text: lines.join(writing.styleOf(clause).lineEnd) };
  });
}

/** The statement with the names that it still brings in, and then declarations for those that come from other files. */
function linesInPlaceOf(
  statement: ImportStatement,
  clause: Clause,
  names: readonly WantedName[],
  writing: Writing,
): string[] {
  const { outline } = writing;
  const { text, file } = outline;
  const isOwn = ({ target }: WantedName): boolean =>
    target === undefined || target === statement.link?.target;
  const own = names
    .filter(isOwn)
    .map((name) => ({ ...name, target: undefined, origin: { file, statement } }));
  const others = declarationsOf(
    names.filter((name) => !isOwn(name)),
    writing,
    clause,
  );
  if (clause.isStar) return [text.slice(clause.start, clause.end), ...others];
  if (isRigid(outline, clause))
    return own.length > 0 ? [text.slice(clause.start, clause.end), ...others] : others;
  const inPlace = editedInPlace(text, clause, own.map(listed));
  if (inPlace !== undefined) return [inPlace, ...others];
  const comments = commentsIn(text, clause).map(({ words }) => words);
  return [...comments, ...declarationsOf(own, writing, clause), ...others];
}

/** It takes its instructions and its line along, and the blank line after a paragraph that is left empty. */
function removalOf(outline: ScriptOutline, clause: Clause): Edit {
  const { text } = outline;
  const { start, end } = withInstructions(outline, clause);
  const lineStart = lineStartBefore(text, start);
  const rest = matchAt(LINE_END, text, end);
  if (!rest || text.slice(lineStart, start).trim() !== '') return { start, end, text: '' };
  const [lineEnds, , blankLine = ''] = rest;
  return {
    start: lineStart,
    end: end + lineEnds.length - (startsParagraph(text, lineStart) ? 0 : blankLine.length),
    text: '',
  };
}

/** A declaration that only loses names keeps its comments where they are. Nothing if it takes more than that. */
function editedInPlace(text: string, clause: Clause, names: readonly Listed[]): string | undefined {
  const isAsWritten = ({ after, isType }: Listed): boolean =>
    clause.names.some((each) => each.after === after && (each.isType || clause.onlyTypes) === isType);
  // Marking each name does not keep the file from loading.
  const needsMark = !clause.onlyTypes && names.every(({ isType }) => isType);
  if (names.length === 0 || needsMark || !names.every(isAsWritten)) return undefined;
  const going = clause.names.filter((each) => !names.some(({ after }) => after === each.after));
  if (going.length > 0 && commentsIn(text, clause).length === 0) return undefined;
  const removals = going.flatMap((name) => entryRemoval(text, name) ?? []);
  if (removals.length < going.length) return undefined;
  return applyEdits(text.slice(0, clause.end), removals).slice(clause.start);
}

/** Removes a name with its comma, and its line if that has nothing else. Nothing if no comma follows. */
function entryRemoval(text: string, { start, end }: ClauseName): Edit | undefined {
  const comma = matchAt(COMMA, text, end)?.[0];
  if (comma === undefined) return undefined;
  const lineStart = lineStartBefore(text, start);
  const lineEnd = matchAt(LINE_END, text, end + comma.length)?.[1];
  return lineEnd && text.slice(lineStart, start).trim() === ''
    ? { start: lineStart, end: end + comma.length + lineEnd.length, text: '' }
    : { start, end: end + comma.length, text: '' };
}

/** Whether a place is the start of the text, or comes right after a blank line. */
export function startsParagraph(text: string, at: number): boolean {
  return at === 0 || /(\n\r?\n|\r\r)$/.test(text.slice(Math.max(0, at - 3), at));
}
