// The edits to a file's imports and re-exports.
import { groupBy } from '../../../common/group-by';
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { lineStartBefore } from '../../fix';
import type { FileChange, WantedName } from '../../rearrangement';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import { commentsOf, declarationsFor, type Listed, type Style } from './import-style';

export interface Writing {
  /** The file, or the one that a new file is split from. */
  readonly outline: ScriptOutline;
  styleOf(like?: Clause): Style;
  specifierOf(name: WantedName): string;
}

/** Imports that can only be copied as they are. */
export const UNUSUAL = /^import\s+((defer|source|typeof)\s+(?!from\b)|(type\s+)?[\w$]+\s*=)/m;
const INSTRUCTION =
  /@ts-(ignore|expect-error)|lint-disable-(next-)?line|(biome|prettier|roundtrip)-ignore(?!-)/;
const REST_OF_LINE = /[ \t]*(\/\/.*)?(?=[\r\n]|$)/y;
const ENTRY = /\/\/.*|\/\*[^]*?\*\/|(^[ \t]*)?(?:type\s+)?(?:[\w$]+\s+as\s+)?([\w$]+)\s*?,[ \t]*(\r?\n)?/gm;

const listed = ({ name, local, exportedAs, isType }: WantedName): Listed => ({
  before: name,
  after: local ?? exportedAs ?? name,
  isType,
});

/** One declaration for each file, and another for its types unless the file marks those one by one. */
export function declarationsOf(names: readonly WantedName[], writing: Writing, like?: Clause): string[] {
  const { text, clauses, isTypeScript } = writing.outline;
  const marksEach = clauses.some((clause) => clause.names.some(({ isType }) => isType));
  const hasTypeSyntax =
    isTypeScript || marksEach || clauses.some(({ onlyTypes }) => onlyTypes) || text.includes('@flow');
  const style = writing.styleOf(like);
  const groups = groupBy(names, (name) => `${name.local === undefined} ${writing.specifierOf(name)}`);
  return [...groups.values()].flatMap((group) => {
    const keyword = group[0].local === undefined ? 'export' : 'import';
    const specifier = writing.specifierOf(group[0]);
    const isApart = ({ isType, name }: WantedName): boolean =>
      isType && (!marksEach || name === '*' || group.every((each) => each.isType));
    const [values, types] = [false, true].map((apart) =>
      group.filter((name) => isApart(name) === apart).map(listed),
    );
    const [{ origin, target, beside }] = group;
    const source =
      origin?.file === writing.outline.file
        ? clauses.find(({ start }) => start === origin.statement.start)
        : undefined;
    const written = text.slice(source?.start, source?.end ?? 0);
    if (UNUSUAL.test(written)) return [written];
    const attributes = source?.hasAttributes
      ? text.slice(source.from?.end, source.end).replace(/;$/, '')
      : '';
    const ofTypes = { specifier, names: types, onlyTypes: true };
    const lines = [
      ...declarationsFor(keyword, { specifier, names: values, attributes }, style),
      ...(hasTypeSyntax
        ? declarationsFor(keyword, ofTypes, style)
        : declarationsFor(keyword, ofTypes, { ...style, semicolon: '', wrapping: undefined }).map(
            (each) => `/** ${each.replace('import type', '@import')} */`,
          )),
    ];
    const isCopied = source && !like && !beside && target === undefined;
    const { above, after } = isCopied ? instructionsFor(text, source) : { above: '', after: '' };
    return lines.map((line) => above + line + after);
  });
}

/** The comments by which an import tells a tool to look away: the line above it, and the rest of its own. */
function instructionsFor(text: string, { start, end }: Range): { above: string; after: string } {
  const lineStart = lineStartBefore(text, start);
  const above = text.slice(lineStartBefore(text, Math.max(0, lineStart - 2)), start);
  const after = text.slice(end, endOfLine(text, end));
  return {
    above: /^\s*\/\//.test(above) && INSTRUCTION.test(above) ? above : '',
    after: INSTRUCTION.test(after) ? after : '',
  };
}

/** Where the line ends that a statement ends on, if no more code follows there. */
export function endOfLine(text: string, end: number): number {
  REST_OF_LINE.lastIndex = end;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : end;
}

export function importEdits({ wanted, revised }: FileChange, writing: Writing): Edit[] {
  const { text, clauses } = writing.outline;
  const byStatement = groupBy(wanted, ({ beside }) => beside);
  return [...new Set([...revised, ...byStatement.keys()])].flatMap((statement): Edit[] => {
    const clause = clauses.find(({ start }) => start === statement?.start);
    if (!statement || !clause) return [];
    const { start, end } = clause;
    const names = byStatement.get(statement) ?? [];
    const isOwn = ({ target }: WantedName): boolean =>
      target === undefined || target === statement.link?.target;
    const own = [...(revised.has(statement) ? [] : statement.names), ...names.filter(isOwn)];
    const { lineEnd } = writing.styleOf(clause);
    const kept = own.map((name) => ({
      ...name,
      target: undefined,
      origin: { file: writing.outline.file, statement },
    }));
    const inPlace = editedInPlace(text, clause, kept.map(listed));
    const lines = [
      ...(inPlace === undefined
        ? [...commentsOf(text, clause), ...declarationsOf(inTheirOrder(kept, clause), writing, clause)]
        : [inPlace]),
      ...declarationsOf(
        names.filter((name) => !isOwn(name)),
        writing,
        clause,
      ),
    ];
    return [lines.length > 0 ? { start, end, text: lines.join(lineEnd) } : removalOf(text, clause)];
  });
}

/** It takes its line along, and the blank line after a paragraph that is left empty. */
function removalOf(text: string, clause: Clause): Edit {
  const { above, after } = instructionsFor(text, clause);
  const [start, end] = [clause.start - above.length, clause.end + after.length];
  const lineStart = lineStartBefore(text, start);
  const rest = /^[ \t]*(\r\n?|\n)(\r?\n)?/.exec(text.slice(end, end + 200));
  if (!rest || text.slice(lineStart, start).trim() !== '') return { start, end, text: '' };
  return {
    start: lineStart,
    end: end + rest[0].length - (startsParagraph(text, lineStart) ? 0 : (rest[2] ?? '').length),
    text: '',
  };
}

/** New names go to the end of a list, or to their places if it is sorted. */
function inTheirOrder(names: readonly WantedName[], clause: Clause): WantedName[] {
  const key = (name: string): string => name.toLowerCase();
  const written = clause.names.filter(({ isInBraces }) => isInBraces).map(({ before }) => key(before));
  const isSorted = written.every((name, index) => index === 0 || written[index - 1] <= name);
  return isSorted
    ? names.toSorted((a, b) => Number(key(a.name) > key(b.name)) - Number(key(a.name) < key(b.name)))
    : [...names];
}

/** A declaration that only loses lines keeps its comments where they are. Nothing if it takes more than that. */
function editedInPlace(text: string, clause: Clause, names: readonly Listed[]): string | undefined {
  const written = text.slice(clause.start, clause.end);
  const isAsWritten = ({ after, isType }: Listed): boolean =>
    clause.names.some((each) => each.after === after && (each.isType || clause.onlyTypes) === isType);
  // Marking each name does not keep the file from loading.
  const needsMark = !clause.onlyTypes && names.every(({ isType }) => isType);
  if (names.length === 0 || needsMark || !names.every(isAsWritten)) return undefined;
  const going = new Set(
    clause.names.map(({ after }) => after).filter((name) => !names.some(({ after }) => after === name)),
  );
  if (going.size > 0 && commentsOf(text, clause).length === 0) return undefined;
  const edited = written.replace(
    ENTRY,
    (entry, indent: string | undefined, name: string, lineEnd: string = '') =>
      going.delete(name) ? (indent === undefined ? lineEnd : lineEnd ? '' : indent) : entry,
  );
  return going.size === 0 ? edited : undefined;
}

/** Whether a place is the start of the text, or comes right after a blank line. */
export function startsParagraph(text: string, at: number): boolean {
  return /(^|\n\r?\n)$/.test(text.slice(Math.max(0, at - 3), at));
}
