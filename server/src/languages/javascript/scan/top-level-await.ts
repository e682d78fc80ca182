// Tells by indentation alone which files may await at their top level, so that no others need to be parsed for that.
import { memoize } from '../../../common/memoize';

const KEYWORD = /\ba(?:sync|wait)\b/g;
/** The rest of a line, as in `async function load() {} await load();`. */
const AWAITS_AFTER_FUNCTION = /[^\r\n};]{0,500}[};].{0,500}\bawait\b/y;
const DEEPEST = 80;

/** Finds the next line that is indented no further, and does not go on with a statement as `) {` does. */
const nextStatement = memoize(
  (indent: number) => new RegExp(String.raw`[\r\n][ \t]{0,${indent}}(?=[^\s)\]}>{])`, 'g'),
);

/** Whether an `await` stands outside all that is indented below an `async`. A comment may pass for one. */
export function mayAwaitAtTopLevel(text: string): boolean {
  if (!text.includes('wait')) return false;
  KEYWORD.lastIndex = 0;
  for (let found; (found = KEYWORD.exec(text));) {
    AWAITS_AFTER_FUNCTION.lastIndex = found.index;
    if (found[0] === 'await' || AWAITS_AFTER_FUNCTION.test(text)) return true;
    const lineStart = text.lastIndexOf('\n', found.index) + 1;
    const end = nextStatement(Math.max(0, text.slice(lineStart, lineStart + DEEPEST).search(/\S/)));
    end.lastIndex = found.index;
    if (!end.test(text)) return false;
    KEYWORD.lastIndex = end.lastIndex;
  }
  return false;
}
