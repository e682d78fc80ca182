// A file's imports and re-exports as linters sort them: in runs of lines that nothing else interrupts.
import { memoizeWeakly } from '../../../../common/memoize';
import type { Range } from '../../../../common/range';
import { endOfLine, hasBlankLine, withComments } from '../../declarations/comments';
import { withInstructions } from '../../declarations/import-comments';
import { standingCommentsOf } from '../../declarations/standing-comments';
import type { ScriptOutline } from '../../outline/outline';
import type { Clause } from '../../outline/syntax';
import type { Listed } from '../import-style';

/** What the place of an import or a re-export may depend on. */
export interface Sortable {
  readonly specifier: string;
  readonly onlyTypes: boolean;
  readonly names: readonly Listed[];
  /** As in `import './a'`. */
  readonly isForEffect: boolean;
}

/** A declaration with its comments. */
export interface Entry extends Sortable, Range {
  readonly clause: Clause;
  /** Entries with no blank line between them have the same. */
  readonly paragraph: number;
}

/** Each run has one keyword, and only line ends between its entries. */
export const runsIn = memoizeWeakly((outline: ScriptOutline): Entry[][] => {
  const { text, clauses } = outline;
  const standing = standingCommentsOf(outline);
  const runs: Entry[][] = [];
  for (const clause of clauses) {
    const { keyword, from, onlyTypes, names } = clause;
    if (!from) continue;
    const last = runs.at(-1)?.at(-1);
    const mayFollow = last?.clause.keyword === keyword && follows(outline, last.clause, clause);
    const commented = mayFollow ? withComments(text, clause, last.end, false).start : clause.start;
    const goesOn =
      mayFollow &&
      /^\s*[\r\n]\s*$/.test(text.slice(last.end, commented)) &&
      !standing.some(({ start }) => last.start <= start && start < clause.start);
    // The comments above a run may be about all of it, or about the file.
    const start = goesOn ? commented : withInstructions(outline, clause).start;
    if (!goesOn) runs.push([]);
    runs[runs.length - 1].push({
      start,
      end: text.slice(0, endOfLine(text, clause.end)).trimEnd().length,
      clause,
      paragraph: last ? last.paragraph + Number(hasBlankLine(text, last.end, start)) : 0,
      specifier: from.specifier,
      onlyTypes,
      names,
      isForEffect: keyword === 'import' && names.length === 0,
    });
  }
  return runs;
});

export const runsOf = (outlines: readonly ScriptOutline[], keyword: Clause['keyword']): Entry[][] =>
  outlines.flatMap(runsIn).filter(([{ clause }]) => clause.keyword === keyword);

/** Whether one clause is the statement right after another. */
function follows({ parts }: ScriptOutline, previous: Clause, clause: Clause): boolean {
  return parts.some(({ parser: { outermost } }) => {
    const index = outermost.findIndex(({ start }) => start === previous.start);
    return index >= 0 && outermost.at(index + 1)?.start === clause.start;
  });
}

/** Hardly a tool sorts imports for effect, as their order is their meaning. */
export const areSortable = ([a, b]: readonly [Sortable, Sortable]): boolean =>
  !a.isForEffect && !b.isForEffect;
