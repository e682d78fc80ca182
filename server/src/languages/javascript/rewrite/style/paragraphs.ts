// Where blank lines go between imports, once some have been put in their places.
import type { Line } from './import-lines';
import type { ImportOrder } from './import-order';

/**
 * For each of `arranged`, a number that differs from the next one's where a blank line is to part them. A newcomer joins the
 * paragraph of the neighbour that is most like it, or starts one if the project parts it from both. `before` is the order
 * in which they were written.
 */
export function paragraphsOf(
  arranged: readonly Line[],
  before: readonly Line[],
  order: ImportOrder,
  isSettled: (line: Line) => boolean,
): (number | undefined)[] {
  const paragraphs = arranged.map((line) => (isSettled(line) ? line.paragraph : undefined));
  for (const [index, line] of arranged.entries()) {
    if (paragraphs[index] !== undefined) continue;
    const nextSettled = paragraphs.findIndex((paragraph, at) => at > index && paragraph !== undefined);
    const closest = [index - 1, nextSettled]
      .filter((at) => at >= 0)
      .map((at) => ({
        paragraph: paragraphs[at],
        isOwn: arranged[at].paragraph === line.paragraph,
        ...order.gapBetween(line, arranged[at]),
      }))
      .filter(({ isParted }) => !isParted)
      .sort((a, b) => b.likeness - a.likeness || Number(b.isOwn) - Number(a.isOwn))
      .at(0);
    // One that stays in a paragraph of its own keeps that, unless the project is known to have no blank line there.
    const hasMoved = before[before.indexOf(line) - 1] !== arranged[index - 1];
    const joins = closest && (hasMoved || closest.isOwn || closest.isParted === false);
    paragraphs[index] = joins ? closest.paragraph : -1 - index;
  }
  return paragraphs;
}
