// The edits that take declarations out of a file, and their text in another.
import type { Range } from '../../../common/range';
import { applyEdits, type Edit } from '../../../common/source-change';
import { lineEndOf, lineStartBefore } from '../../fix';
import type { FileChange, WantedName } from '../../rearrangement';
import { headerOf } from '../declarations/comments';
import { directivesOf, type ScriptPiece } from '../declarations/pieces';
import { docImportEdits, docImportsFor } from './doc-imports';
import { declarationsOf, endOfLine, importEdits, startsParagraph, type Writing } from './imports';

const BLANK_LINES = /[ \t]*(?:(?:\r\n?|\n)[ \t]*(?=[\r\n]|$))*(?:\r\n?|\n)?/y;
const STARTS_WITH_OPERATOR = /^[([`+\-/<*]/;

/** A name that the old file exports by a list has to be imported there, where that list can find it. */
function asWritten({ wanted, leaving }: FileChange): WantedName[] {
  const isInList = ({ name, exportedAs, origin }: WantedName): boolean =>
    !origin &&
    exportedAs !== undefined &&
    !(
      exportedAs === name &&
      (leaving as ScriptPiece[]).some((each) => each.exportsAs && each.names.includes(name))
    );
  const byName = new Map<unknown, WantedName>();
  for (const each of wanted) {
    const name = isInList(each)
      ? { ...each, local: each.name, exportedAs: undefined, beside: undefined }
      : each;
    const key = name.origin ? name : `${name.name} ${name.exportedAs}`;
    if (byName.get(key)?.isType !== false) byName.set(key, name);
  }
  return [...byName.values()].sort((a, b) => Number(!a.origin && !a.local) - Number(!b.origin && !b.local));
}

/** Pieces that were neighbours keep what was between them. */
function movedText({ arriving, exported }: FileChange, text: string, lineEnd: string): string {
  const pieces = arriving as ScriptPiece[];
  const parts = pieces.map((piece, index) => {
    const { start, end, exportAt, exportsAs, names } = piece;
    const between = text.slice(pieces[index - 1]?.end ?? start, start);
    const gap = index === 0 ? '' : between.trim() === '' ? between : '\n\n';
    const at = exportAt - start;
    const gains = !exportsAs && names.some((name) => exported.has(name));
    return gap + applyEdits(text.slice(start, end), gains ? [{ start: at, end: at, text: 'export ' }] : []);
  });
  return parts.join('').replace(/\r\n?|\n/g, lineEnd);
}

export function newFileText(change: FileChange, writing: Writing): string {
  const { text, parts } = writing.outline;
  const lineEnd = lineEndOf(text);
  const [part] = parts;
  const [first] = part.parser.outermost;
  const pieceStart = change.arriving.find(({ start }) => start <= first.start)?.start;
  const paragraphs = [
    headerOf(text, pieceStart ?? first.start).join(lineEnd),
    directivesOf(part)
      .map(({ start, end }) => text.slice(start, end))
      .join(lineEnd),
    [...docImportsFor(change, writing), ...declarationsOf(asWritten(change), writing)].join(lineEnd),
    movedText(change, text, lineEnd),
  ];
  return paragraphs.filter((each) => each !== '').join(lineEnd + lineEnd) + lineEnd;
}

/** `arrivingFrom` is the text of the file that `change.arriving` comes from. */
export function oldFileEdits(change: FileChange, writing: Writing, arrivingFrom: string): Edit[] {
  const { text, clauses, parts } = writing.outline;
  const { lineEnd } = writing.styleOf();
  const wanted = asWritten(change);
  const edits = [
    ...importEdits({ ...change, wanted }, writing),
    ...docImportEdits(change, writing),
    ...removals(text, change.leaving, parts[0].parser.outermost),
  ];
  const added = wanted.filter(({ beside }) => !beside);
  const paragraphs = [
    declarationsOf(
      added.filter(({ local }) => local),
      writing,
    ).join(lineEnd),
    declarationsOf(
      added.filter(({ local }) => !local),
      writing,
    ).join(lineEnd),
    movedText(change, arrivingFrom, lineEnd),
  ];
  const addition = paragraphs
    .map((each, index) => each && lineEnd + (index > 0 ? lineEnd : '') + each)
    .join('');
  if (addition === '') return edits;

  const last = clauses.findLast(({ keyword }) => keyword === 'import') ?? directivesOf(parts[0]).at(-1);
  const at = last ? endOfLine(text, last.end) : firstStart(change, writing);
  const around = edits.find(({ start, end }) => start <= at && at < end + Number(last !== undefined));
  const isLineStart = around
    ? around.text === '' && around.start === lineStartBefore(text, around.start)
    : !last;
  if (!isLineStart && !around)
    return [
      ...edits,
      { start: at, end: at, text: addition + (text[at] === ' ' && !addition.endsWith(';') ? ';' : '') },
    ];
  const { start = at, end = at, text: before = '' } = around ?? {};
  const endsParagraph = /^[\r\n]|^$/.test(text.charAt(end));
  const inserted = isLineStart
    ? (startsParagraph(text, start) ? addition.trimStart() : addition.slice(lineEnd.length)) +
      lineEnd +
      (endsParagraph ? '' : lineEnd)
    : before + addition;
  return [...edits.filter((edit) => edit !== around), { start, end, text: inserted }];
}

/** Where the code starts in a file that has no import, below its header. */
const firstStart = ({ leaving }: FileChange, { outline }: Writing): number =>
  Math.min(leaving[0]?.start ?? Infinity, outline.parts[0].parser.outermost[0].start);

/** Of the blank lines around what goes, those above it stay. */
function removals(text: string, pieces: readonly Range[], statements: readonly Range[]): Edit[] {
  const edits: Edit[] = [];
  for (const piece of pieces) {
    BLANK_LINES.lastIndex = piece.end;
    const [after] = BLANK_LINES.exec(text) ?? [''];
    const joined = edits.at(-1)?.end === piece.start ? edits.pop() : undefined;
    edits.push({ start: joined?.start ?? piece.start, end: piece.end + after.length, text: '' });
  }
  return edits.map(({ start, end }) => {
    const above = /\s*$/.exec(text.slice(Math.max(0, start - 8), start))?.[0] ?? '';
    const lineEnd = lineEndOf(text);
    if (end === text.length)
      return {
        start: start - above.length + (above.startsWith(lineEnd) ? lineEnd.length : 0),
        end,
        text: '',
      };
    const next = statements.find((statement) => statement.start >= end);
    // Without semicolons, the statements on both sides could run into one.
    if (next?.start === end && STARTS_WITH_OPERATOR.test(text[end])) return { start, end, text: ';' };
    const hadGap = text.slice(start, end).endsWith(lineEnd + lineEnd);
    return { start, end, text: hadGap && start > 0 && !above.endsWith(lineEnd + lineEnd) ? lineEnd : '' };
  });
}
