/** The last line of what the spanner view exports, in a comment. Its cycles are those of another graph, and must not count twice. */
export const PICTURE_MARK =
  'A picture from the spanner view. Roundtrip analyses this file only when asked to.';

export const isPicture = (text: string): boolean =>
  text
    .slice(-2 * PICTURE_MARK.length)
    .trimEnd()
    .endsWith(PICTURE_MARK);
