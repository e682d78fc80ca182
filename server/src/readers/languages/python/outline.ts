import type { BodyEdit, Change, Draft, Outline } from '../language';
import { type Gap, gapsIn } from './gaps';

/** The lines that a program is told of wherever they stand. */
const READ_ANYWHERE = /(?:global |__all__|TYPE_CHECKING|__lazy_modules__|__future__).*/g;

/** A Python file's imports need no settling, so nothing is parsed until its program is wanted. */
export class PythonOutline implements Outline {
  readonly entered = new Set<number>();

  constructor(readonly text: string) {}

  draft(): Draft {
    return new PythonDraft(this.text);
  }
}

/** An edit changes nothing if the parser would be given the same text as before. */
class PythonDraft implements Draft {
  private gaps: Gap[];
  private readonly parsed: string;

  constructor(private text: string) {
    this.gaps = gapsIn(text, 0, text.length);
    this.parsed = withoutGaps(text, this.gaps);
  }

  absorb(text: string, { start, oldEnd, newEnd }: Change): BodyEdit | undefined {
    const gaps = gapsIn(text, 0, text.length);
    const linesAround = (whole: string, end: number): string =>
      String(
        whole
          .slice(whole.lastIndexOf('\n', start - 1) + 1, whole.indexOf('\n', end) >>> 0)
          .match(READ_ANYWHERE),
      );
    if (
      withoutGaps(text, gaps) !== this.parsed ||
      linesAround(this.text, oldEnd) !== linesAround(text, newEnd)
    )
      return undefined;
    // The same text has the same bodies, and one may have grown into the blank lines after it.
    const [before, after] = [this.gaps, gaps].map((all) => all.filter(({ isBody }) => isBody));
    const edited = before.filter(
      ({ from, to }, index) =>
        (from <= oldEnd && start <= to) || (after[index].from <= newEnd && start <= after[index].to),
    );
    [this.text, this.gaps] = [text, gaps];
    return edited.length > 1 ? undefined : { body: edited[0]?.from, keepsKinds: true };
  }
}

function withoutGaps(text: string, gaps: readonly Gap[]): string {
  const kept = gaps.map(
    ({ from, isBody }, index) => text.slice(gaps[index - 1]?.to ?? 0, from) + (isBody ? '\0' : ''),
  );
  return kept.join('') + text.slice(gaps.at(-1)?.to ?? 0);
}
