/** All that is left if it fits, or else up to a comma, or else as many words as fit. */
const LINE = /\S.{0,69}$|\S.{19,68},(?=\s)|\S.{0,69}(?=\s)|\S+/g;

/** A sentence as a comment that stays within 80 columns inside a method. */
export const commentLines = (marker: '//' | '#', words: string): string[] =>
  Array.from(words.matchAll(LINE), ([line]) => `${marker} ${line}`);
