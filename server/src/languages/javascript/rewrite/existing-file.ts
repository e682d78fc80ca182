// The edits to a file that is there already: its imports change, and declarations leave or arrive.
import type { Range } from '../../../common/range';
import { applyEdits, type Edit } from '../../../common/source-change';
import { lineStartBefore } from '../../fix';
import type { FileChange, WantedName } from '../../rearrangement';
import { commonJsOf } from '../commonjs/module';
import { endOfLine, withComments } from '../declarations/comments';
import { directivesOf, type ScriptPiece } from '../declarations/pieces';
import type { ScriptOutline } from '../outline/outline';
import { docImportEdits } from './doc-imports';
import { exportListEdits } from './export-lists';
import { declarationsOf } from './import-declarations';
import { importEdits, startsParagraph } from './import-edits';
import { renamingEdits } from './members';
import { movedCode } from './moved-code';
import { isNewReexport, namesToWrite } from './names-to-write';
import { removalsOf } from './removals';
import { isClosed, isUnguarded } from './semicolons';
import type { Writing } from './writing';

/** What a file gains. Each is a paragraph, or empty. */
interface Additions {
  readonly imports: string;
  readonly reexports: string;
  readonly code: string;
}

/** `arrivingFrom` is the text of the file that `change.arriving` comes from. */
export function existingFileEdits(change: FileChange, writing: Writing, arrivingFrom: string): Edit[] {
  const { outline } = writing;
  const { lineEnd } = writing.styleOf();
  const names = namesToWrite(change);
  const internal = writing.stripsInternal ? names.filter((name) => passesOnInternal(name, change)) : [];
  const wanted = names.filter((name) => !internal.includes(name));

  const lists = exportListEdits(change, outline);
  const ofImports = [
    ...lists.edits,
    ...importEdits({ wanted, revised: change.revised }, writing),
    ...docImportEdits(change, writing),
  ];
  const going = [...change.leaving, ...lists.emptied].sort((a, b) => a.start - b.start);
  const staying = new Set(
    change.renamings.map(({ user }) => user).filter(({ file }) => file === change.file),
  );
  const edits = [
    ...ofImports,
    ...removalsOf(outline, going, ofImports),
    ...[...staying].flatMap((piece) => renamingEdits(piece, change.renamings, outline.text)),
  ];

  const unplaced = wanted.filter(({ beside }) => !beside);
  const additions = {
    imports: declarationsOf(
      unplaced.filter(({ local }) => local),
      writing,
    ).join(lineEnd),
    reexports: [
      ...declarationsOf(
        unplaced.filter(({ local }) => !local),
        writing,
      ),
      // The declaration file that they would come from no longer has them.
      ...declarationsOf(internal, writing).flatMap((line) => ['/** @internal */', line]),
    ].join(lineEnd),
    code: movedCode(change, arrivingFrom, writing.styleOf()),
  };
  const insertion = insertionOf(additions, outline, edits, lineEnd);
  const lastArrival = (change.arriving as readonly ScriptPiece[]).at(-1);
  const leavesOpen = lastArrival !== undefined && !isClosed(arrivingFrom, lastArrival.statement);
  return merged([
    ...edits,
    ...(insertion ? [insertion] : []),
    ...guardsFor(outline, edits, leavesOpen ? insertion : undefined),
  ]);
}

/** For a file whose only additions are imports. */
export function withImports(
  edits: readonly Edit[],
  imports: string,
  outline: ScriptOutline,
  lineEnd: string,
): Edit[] {
  const insertion = insertionOf({ imports, reexports: '', code: '' }, outline, edits, lineEnd);
  return merged([...edits, ...(insertion ? [insertion] : []), ...guardsFor(outline, edits, undefined)]);
}

function passesOnInternal(name: WantedName, { leaving }: FileChange): boolean {
  return (
    isNewReexport(name) &&
    leaving.every(({ names, typing }) => !names.includes(name.name) || typing?.isInternal)
  );
}

/** Where additions go: on the line below the last import or directive, or else above the first statement and its comments. */
export function placeForAdditions(outline: ScriptOutline): number {
  const { text, clauses, parts } = outline;
  const [part] = parts;
  const last =
    clauses.findLast(({ keyword }) => keyword === 'import') ??
    commonJsOf(outline)?.lastLeading ??
    directivesOf(part).at(-1);
  if (!last)
    return withComments(text, part.parser.outermost[0], /^#!.*/.exec(text)?.[0].length ?? 0, true).start;
  const lineEnd = endOfLine(text, last.end);
  return lineEnd + (/^(\r\n?|\n)/.exec(text.slice(lineEnd, lineEnd + 2))?.[0].length ?? 0);
}

/** The additions, with the line ends and blank lines that they need between the text as `edits` leave it. */
function insertionOf(
  { imports, reexports, code }: Additions,
  outline: ScriptOutline,
  edits: readonly Edit[],
  lineEnd: string,
): Edit | undefined {
  const paragraphs = [imports, reexports, code].filter((each) => each !== '');
  if (paragraphs.length === 0) return undefined;
  const { text } = outline;
  const place = placeForAdditions(outline);
  const at = edits.find(({ start, end }) => start < place && place < end)?.end ?? place;
  const above = applyEdits(
    text.slice(0, at),
    edits.filter(({ end }) => end <= at),
  );
  const below = applyEdits(text, edits).slice(above.length);

  const endsLine = lineStartBefore(above, above.length) === above.length;
  const isAfterGap = startsParagraph(above, above.length);
  // New imports join the others. Anything else is a paragraph of its own.
  const gapAbove = imports === '' && !isAfterGap;
  const gapBelow = (isAfterGap || code !== '') && !/^([\r\n]|$)/.test(below);
  const lineEndIf = (isWanted: boolean): string => (isWanted ? lineEnd : '');
  const body = paragraphs.join(lineEnd + lineEnd) + lineEnd;
  return {
    start: at,
    end: at,
    text: lineEndIf(!endsLine) + lineEndIf(gapAbove) + body + lineEndIf(gapBelow),
  };
}

/** A semicolon for each statement that could run into its new predecessor. `openArrival` is code that arrives without one at its end. */
function guardsFor(
  { text, parts }: ScriptOutline,
  edits: readonly Edit[],
  openArrival: Range | undefined,
): Edit[] {
  const guards: Edit[] = [];
  for (const { parser } of parts) {
    let [previousEnd, isPreviousOpen, isPreviousNew] = [0, false, false];
    for (const statement of parser.outermost) {
      const { start, end } = statement;
      if (edits.some((edit) => edit.start <= start && end <= edit.end)) {
        isPreviousNew = true;
        continue;
      }
      const followsArrival =
        openArrival !== undefined && previousEnd <= openArrival.start && openArrival.start <= start;
      if ((followsArrival || (isPreviousNew && isPreviousOpen)) && isUnguarded(text, statement))
        guards.push({ start, end: start, text: ';' });
      [previousEnd, isPreviousOpen, isPreviousNew] = [end, !isClosed(text, statement), false];
    }
  }
  return guards;
}

/** Edits that touch become one, as editors differ on the order of two at one place. */
function merged(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const previous = result.at(-1);
    if (previous?.end === edit.start)
      result[result.length - 1] = { start: previous.start, end: edit.end, text: previous.text + edit.text };
    else result.push(edit);
  }
  return result;
}
