import { type Range, Refusal } from '../refusal';

const MAX_LENGTH = 500;
const MAX_WILDCARDS = 8;

/** A glob becomes a regular expression, whose worst time is exponential in the number of wildcards. */
export const isSafeGlob = (glob: string): boolean =>
  glob.length <= MAX_LENGTH && (glob.match(/\*+|[+(]/g)?.length ?? 0) <= MAX_WILDCARDS;

export function checkedGlob(glob: string, range: Range): string {
  if (isSafeGlob(glob)) return glob;
  throw new Refusal(`A glob may have at most ${MAX_LENGTH} characters and ${MAX_WILDCARDS} wildcards`, range);
}
