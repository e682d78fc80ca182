// The text of a file that is split from another.
import { groupBy } from '../../../common/group-by';
import { lineEndOf } from '../../fix';
import type { FileChange, WantedName } from '../../rearrangement';
import type { Comment } from '../declarations/comments';
import { directivesOf } from '../declarations/pieces';
import {
  affects,
  licencesOf,
  netCommentsIn,
  standingCommentsOf,
  switchesAt,
} from '../declarations/standing-comments';
import type { ScriptOutline } from '../outline/outline';
import { docImportsFor } from './doc-imports';
import { declarationsOf } from './import-declarations';
import { movedCode } from './moved-code';
import { namesToWrite } from './names-to-write';
import type { Writing } from './writing';

/** What differs between module systems. */
export interface Contents {
  readonly names: readonly WantedName[];
  declarationsOf(names: readonly WantedName[]): string[];
  /** `linesBetween` gives what has to stand in for the code that lay between two pieces. */
  code(linesBetween: (start: number, end: number) => string[]): string;
}

const moduleContents = (change: FileChange, writing: Writing): Contents => ({
  names: namesToWrite(change),
  declarationsOf: (names) => declarationsOf(names, writing),
  code: (linesBetween) =>
    movedCode(
      change,
      writing.outline.text,
      { ...writing.styleOf(), lineEnd: lineEndOf(writing.outline.text) },
      linesBetween,
    ),
});

/** Lines of the new file, and the place in the old one whose pragmas and switches they need. */
interface Section {
  readonly at: number;
  readonly lines: readonly string[];
}

/**
 * The new file has its parts in the old file's order. Wherever code of the old file is left out, the pragmas and switches
 * in that code are written in its place, so each part is under the same ones as before.
 */
export function newFileText(
  change: FileChange,
  writing: Writing,
  contents = moduleContents(change, writing),
): string {
  const { outline } = writing;
  const { text, parts } = outline;
  const lineEnd = lineEndOf(text);
  const commentsBetween = (start: number, end: number): string[] =>
    netCommentsIn(outline, { start, end }).map(({ words }) => words);
  const { arriving } = change;
  const [codeStart, codeEnd] = [arriving[0].start, arriving[arriving.length - 1].end];
  const imports = importSections(change, writing, contents, codeStart);

  const firstStatement = parts[0].parser.outermost[0].start;
  const opening = netCommentsIn(outline, { start: 0, end: imports[0]?.at ?? codeStart });
  const atTop = [...licencesOf(outline), ...opening].filter(
    ({ start }) => start < Math.min(firstStatement, codeStart),
  );
  const belowDirectives = opening.filter(({ start }) => start >= firstStatement).map(({ words }) => words);
  const importLines = imports.flatMap(({ at, lines }, index) => [
    ...lines,
    ...commentsBetween(at, imports[index + 1]?.at ?? codeStart),
  ]);
  const body = [...belowDirectives, ...importLines];
  const code = [contents.code(commentsBetween), ...closingComments(outline, codeEnd)];
  const paragraphs = [
    headerLines(atTop),
    directivesOf(parts[0]).map(({ start, end }) => text.slice(start, end)),
    ...(imports.length > 0 ? [body, code] : [[...body, ...code]]),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join(lineEnd) + lineEnd)
    .join(lineEnd);
}

/** The imports, cut wherever a pragma or switch stood between two of them. */
function importSections(
  change: FileChange,
  writing: Writing,
  contents: Contents,
  codeStart: number,
): Section[] {
  const standing = standingCommentsOf(writing.outline);
  const { names } = contents;
  let at = Math.min(names[0]?.origin?.statement.start ?? codeStart, codeStart);
  const placed = names.map((name) => {
    at = Math.max(at, Math.min(name.origin?.statement.start ?? at, codeStart));
    return { name, at };
  });
  const runs = groupBy(placed, (each) => standing.filter(({ start }) => start < each.at).length);
  const sections = Array.from(runs.values(), (run) => ({
    at: run[0].at,
    lines: contents.declarationsOf(run.map(({ name }) => name)),
  }));
  const inDocs = docImportsFor(change, writing);
  return inDocs.length > 0 ? [{ at: sections[0]?.at ?? codeStart, lines: inDocs }, ...sections] : sections;
}

/** Each comment once, in its order. */
function headerLines(comments: readonly Comment[]): string[] {
  const byPlace = new Map(
    comments.toSorted((a, b) => a.start - b.start).map(({ start, words }) => [start, words]),
  );
  return [...byPlace.values()];
}

/** Of what follows the last piece in the old file: its pragmas, and the comments that end the ranges which are open. */
function closingComments(outline: ScriptOutline, codeEnd: number): string[] {
  const open = switchesAt(outline, codeEnd).flatMap((comment) =>
    comment.switch?.opens ? comment.switch : [],
  );
  return netCommentsIn(outline, { start: codeEnd, end: outline.text.length })
    .filter(
      ({ switch: toggle }) => !toggle || (!toggle.opens && open.some((opener) => affects(toggle, opener))),
    )
    .map(({ words }) => words);
}
