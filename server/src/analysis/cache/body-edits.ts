// Whether a file has changed only inside its functions. Between two runs, several of them may have been edited.
import { lazy } from '../../common/lazy';
import { type BodyEdit, type Language, MAX_PARSED_SIZE, type Outline } from '../../languages/language';
import { absorbed } from '../modules/revision';
import { changeBetween, type TextChange } from '../modules/text-change';

const diffModule = lazy<typeof import('diff')>(() => require('diff'));

/** More changed lines than this are unlikely to lie in functions alone, and are slow to match up. */
const MOST_LINES = 200;

export interface EditedBody {
  readonly change: TextChange;
  readonly edit: BodyEdit;
}

/** Edits that lead from one text to the other, in turn. Nothing if some of the change lies outside every function. */
export function bodyEdits(
  language: Language,
  file: string,
  before: string,
  after: string,
): EditedBody[] | undefined {
  if (Math.max(before.length, after.length) > MAX_PARSED_SIZE) return undefined;
  const outline = language.outline?.(before, file);
  const whole = outline && through([before, after], outline);
  if (!outline || whole) return whole;
  const texts = textsBetween(before, after);
  return texts.length > 2 ? through(texts, outline) : undefined;
}

function through(texts: readonly string[], outline: Outline): EditedBody[] | undefined {
  const draft = outline.draft();
  const edits: EditedBody[] = [];
  for (let index = 1; index < texts.length; index++) {
    const change = changeBetween(texts[index - 1], texts[index]);
    const edit = absorbed(draft, change);
    if (!edit) return undefined;
    edits.push({ change, edit });
  }
  return edits;
}

/** From `before` to `after`, each with one more run of changed lines than the last. */
function textsBetween(before: string, after: string): string[] {
  const parts = diffModule().diffLines(before, after, { maxEditLength: MOST_LINES }) ?? [];
  const texts = [before];
  let [oldEnd, newEnd] = [0, 0];
  parts.forEach(({ value, added, removed }, index) => {
    if (!added) oldEnd += value.length;
    if (!removed) newEnd += value.length;
    const goesOn = parts.at(index + 1)?.added || parts.at(index + 1)?.removed;
    if ((added || removed) && !goesOn) texts.push(after.slice(0, newEnd) + before.slice(oldEnd));
  });
  return texts;
}
