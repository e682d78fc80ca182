// Gives a change the style of the project's imports, as far as that costs it nothing.
import { editBetween } from '../../analysis/modules/text-change';
import { type Edit, editsInTurn, type SourceChange, textAfter } from '../../common/source-change';
import { languageOf } from '../../languages/languages';
import type { Mend } from '../verify/mends';
import type { Today } from '../verify/today';
import { gravityOf } from '../verify/verdict';
import type { Verified, Verifier } from '../verify/verifier';

export const verifiedInStyle = (
  proposed: SourceChange,
  verifier: Verifier,
  mends: readonly Mend[] = [],
): Verified => inStyle(proposed, verifier.today, (styled) => verifier.verify(styled, mends));

/**
 * Sorting imports changes the order of loading. If that makes the verdict worse, they are left unsorted, but only where
 * no linter would object: its next run would sort them, and nothing would verify that.
 */
export function inStyle(
  proposed: SourceChange,
  today: Today,
  verify: (change: SourceChange) => Verified,
): Verified {
  const sorted = restyled(proposed, today, false);
  const verified = verify(sorted);
  if (verified.verdict.kind === 'safe') return verified;
  const unsorted = restyled(proposed, today, true);
  if (unsorted.every((edit, index) => textAfter(edit) === textAfter(sorted[index]))) return verified;
  const other = verify(unsorted);
  return gravityOf(other.verdict) < gravityOf(verified.verdict) ? other : verified;
}

function restyled(
  change: SourceChange,
  { project, sources, declarations }: Today,
  keepsOrder: boolean,
): SourceChange {
  return change.map((edit) => {
    if (!languageOf(edit.like)) return edit;
    const text = textAfter(edit);
    const linker = project.modules.linker(sources.module(edit.like));
    const edits =
      linker.restyle?.({ file: edit.file, like: edit.like, text, keepsOrder }, declarations) ?? [];
    if (edits.length === 0) return edit;
    return {
      ...edit,
      edits: editsInTurn(
        edit.before ?? '',
        edit.edits,
        edits.map((each) => narrowed(text, each)),
      ),
    };
  });
}

/** Without the lines that it leaves as they are. */
function narrowed(text: string, { start, end, text: written }: Edit): Edit {
  const inner = editBetween(text.slice(start, end), written);
  return { ...inner, start: start + inner.start, end: start + inner.end };
}
