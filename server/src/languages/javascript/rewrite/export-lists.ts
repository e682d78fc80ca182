// Takes names out of a file's `export { a, b }`.
import type { Edit } from '../../../common/source-change';
import type { FileChange } from '../../rearrangement';
import type { ScriptOutline } from '../outline/outline';
import type { Clause, ClauseName } from '../outline/syntax';

const COMMA = /\s*,\s*/y;

/** `emptied` are the lists that have no name left, and go as a whole. */
export function exportListEdits(
  { unexported }: FileChange,
  { text, clauses }: ScriptOutline,
): { edits: Edit[]; emptied: Clause[] } {
  const goes = ({ after }: ClauseName): boolean => unexported.some(({ exportedAs }) => exportedAs === after);
  const lists = clauses.filter(
    ({ keyword, from, names }) => keyword === 'export' && !from && names.some(goes),
  );
  const emptied = lists.filter(({ names }) => names.every(goes));
  const edits = lists
    .filter((list) => !emptied.includes(list))
    .flatMap(({ names }) => {
      const lastKept = names.findLastIndex((name) => !goes(name));
      const inner = names.slice(0, lastKept).filter(goes);
      const tail = { start: names[lastKept].end, end: names[names.length - 1].end };
      return [...inner.map(({ start, end }) => ({ start, end: afterComma(text, end) })), tail]
        .filter(({ start, end }) => start < end)
        .map((range) => ({ ...range, text: '' }));
    });
  return { edits, emptied };
}

function afterComma(text: string, at: number): number {
  COMMA.lastIndex = at;
  return COMMA.test(text) ? COMMA.lastIndex : text.indexOf(',', at) + 1;
}
