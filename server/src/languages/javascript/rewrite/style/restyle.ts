// Puts the imports that a change has written into the project's style: merged, wrapped, sorted and in their groups.
// It works on the rewritten text, so that every kind of change gets the same. The imports that were there stay as they are.
import { memoize, memoizeWeakly } from '../../../../common/memoize';
import type { Edit } from '../../../../common/source-change';
import { indentAt, lineEndOf } from '../../../fix';
import type { RewrittenText } from '../../../language';
import { commentsIn } from '../../declarations/comments';
import { ScriptOutline } from '../../outline/outline';
import type { Clause } from '../../outline/syntax';
import { declarationsFor } from '../import-style';
import { type Line, rewrittenLines } from './import-lines';
import { type Entry, runsIn, runsOf } from './import-runs';
import { paragraphsOf } from './paragraphs';
import type { Styles } from './styles';

export function restyled({ file, like, text, keepsOrder }: RewrittenText, styles: Styles): readonly Edit[] {
  return editsBy(styles)(like)(file)(text)[keepsOrder ? 'unsorted' : 'sorted'];
}

/** The changes of one plan have many texts in common, and each is read once. */
const editsBy = memoizeWeakly((styles: Styles) =>
  memoize((like: string) =>
    memoize((file: string) =>
      memoize((text: string) => {
        const [old, outline] = [styles.outlineOf(like), new ScriptOutline(text, file)];
        return {
          sorted: editsFor(old, outline, styles, false),
          unsorted: editsFor(old, outline, styles, true),
        };
      }),
    ),
  ),
);

function editsFor(old: ScriptOutline, outline: ScriptOutline, styles: Styles, keepsOrder: boolean): Edit[] {
  const { text, file, hasErrors } = outline;
  if (hasErrors) return [];
  const written = new Set(old.clauses.map(({ start, end }) => old.text.slice(start, end)));
  const isChanged = ({ start, end }: Clause): boolean => !written.has(text.slice(start, end));
  const rewriting = { old, outline, styles, keepsOrder, isChanged };
  const runs = runsIn(outline).filter(
    (run) => file !== old.file || run.some(({ clause }) => isChanged(clause)),
  );
  const lists = outline.clauses.filter(
    (clause) => clause.keyword === 'export' && !clause.from && isChanged(clause),
  );
  return [
    ...runs.map((run) => runEdit(run, rewriting)),
    ...lists.flatMap((list) => listEdit(list, rewriting) ?? []),
  ].filter((edit) => edit.text !== text.slice(edit.start, edit.end));
}

interface Rewriting {
  /** The file as it is, or the one that it is split from. */
  readonly old: ScriptOutline;
  readonly outline: ScriptOutline;
  readonly styles: Styles;
  readonly keepsOrder: boolean;
  isChanged(clause: Clause): boolean;
}

/** For an `export { a, b }` of the file's own names. Where no tool has a say, its layout is its author's. */
function listEdit(list: Clause, { old, outline, styles }: Rewriting): Edit | undefined {
  if (
    !styles.styleOf(old.file).limitsWidth ||
    list.names.length === 0 ||
    commentsIn(outline.text, list).length > 0
  )
    return undefined;
  const former = old.clauses.find(
    ({ keyword, from, names }) =>
      keyword === 'export' && !from && names.some(({ after }) => after === list.names[0].after),
  );
  const names = styles.nameSorterOf(old.file)('export', list.names, former?.names);
  const [text] = declarationsFor(
    'export',
    { names, onlyTypes: list.onlyTypes },
    styles.styleOf(old.file, former),
  );
  return { start: list.start, end: list.end, text };
}

function runEdit(run: readonly Entry[], { old, outline, styles, keepsOrder, isChanged }: Rewriting): Edit {
  const { text } = outline;
  const { keyword } = run[0].clause;
  const former = runsOf([old], keyword).flat();
  const { order, isEnforced, startsAfresh } = styles.orderOf(old.file, keyword, outline.file !== old.file);
  const mayMove = isEnforced || !keepsOrder;
  const style = {
    ...styles.styleOf(old.file),
    lineEnd: lineEndOf(text) + indentAt(text, run[0].clause.start),
  };
  const merged = rewrittenLines(run, {
    outline,
    former,
    style,
    sortNames: styles.nameSorterOf(old.file),
    marksEachType: keyword === 'import' && styles.marksEachType(old.file),
    keepsOrder: !mayMove,
    isChanged: ({ clause }) => isChanged(clause),
  });
  const lines = outline.file === old.file ? merged : inFormerPlaces(merged, former, mayMove);
  const kept = new Set(run.map(({ clause }) => text.slice(clause.start, clause.end)));
  const replaced = former.filter(({ clause }) => !kept.has(old.text.slice(clause.start, clause.end)));
  const isSettled = (line: Line): boolean =>
    !mayMove ||
    (isChanged(line.entry.clause) ? replaced : former).some(
      (entry) =>
        (!startsAfresh || line.isForEffect) && isSameImport(entry, line) && order.compare(entry, line) === 0,
    );
  const arranged = order.arranged(lines, isSettled);
  const paragraphs = paragraphsOf(arranged, lines, order, isSettled);

  const gapBefore = (index: number): string => {
    const [above, below] = [arranged[index - 1].entry, arranged[index].entry];
    const isParted = paragraphs[index - 1] !== paragraphs[index];
    const isAsWritten =
      run[run.indexOf(above) + 1] === below && isParted === (above.paragraph !== below.paragraph);
    return isAsWritten
      ? text.slice(above.end, below.start)
      : (isParted ? lineEndOf(text) : '') + style.lineEnd;
  };
  return {
    start: run[0].start,
    end: run[run.length - 1].end,
    text: arranged.map((line, index) => (index > 0 ? gapBefore(index) : '') + line.text).join(''),
  };
}

const isSameImport = (entry: Entry, line: Line): boolean =>
  entry.specifier === line.specifier && entry.isForEffect === line.isForEffect;

/** A new file has the order and the blank lines of the old one. What that did not import stays behind its predecessor. */
function inFormerPlaces(lines: readonly Line[], former: readonly Entry[], mayMove: boolean): Line[] {
  let model: Entry | undefined;
  const placed = lines.map((line) => {
    const same = former.filter((entry) => isSameImport(entry, line));
    model = same.find(({ onlyTypes }) => onlyTypes === line.onlyTypes) ?? same.at(0) ?? model;
    return { line: { ...line, paragraph: model?.paragraph ?? 0 }, place: mayMove ? (model?.start ?? 0) : 0 };
  });
  return placed.sort((a, b) => a.place - b.place).map(({ line }) => line);
}
