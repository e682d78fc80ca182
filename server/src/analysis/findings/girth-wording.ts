// What is known of a girth, in words, for the editor and the command line alike.
import type { GirthProgress } from '../../algorithms/girth/bounds';
import type { Girth, GirthOptions } from '../../algorithms/girth/girth';
import { DEFAULT_EPSILON, DEFAULT_EXPONENT } from '../../algorithms/girth/methods';
import type { NamedGraph } from '../graphs/named-graph';
import type { Tangle } from '../graphs/tangles';
import { numeral } from './wording';

/** `Girth 3, exact` or `Girth between 2 and 5`. */
export function girthBounds({ cycle, lowerBound }: GirthProgress): string {
  if (!cycle) return `Girth at least ${numeral(lowerBound)}`;
  return lowerBound >= cycle.length
    ? `Girth ${numeral(cycle.length)}, exact`
    : `Girth between ${numeral(lowerBound)} and ${numeral(cycle.length)}`;
}

/** Only those who work with graph files can be expected to know the word "girth". */
export const girthWord = ({ kind }: NamedGraph): string => (kind.label ? 'shortest cycle' : 'girth');

/** Of some tangles of a graph together: `shortest cycle 3`, or `girth 12 to 17, refining`. */
export function girthSoFar(graph: NamedGraph, tangles: readonly Tangle[]): string {
  const upper = tangles.reduce((least, { shortest }) => Math.min(least, shortest.length), Infinity);
  const open = tangles.flatMap(({ girthSearch }) =>
    girthSearch && girthSearch.lowerBound < upper ? girthSearch : [],
  );
  if (open.length === 0) return `${girthWord(graph)} ${numeral(upper)}`;
  const lower = open.reduce((least, { lowerBound }) => Math.min(least, lowerBound), upper);
  return `${girthWord(graph)} ${numeral(lower)} to ${numeral(upper)}${open.some(({ isRefining }) => isRefining) ? ', refining' : ''}`;
}

/** What an answer that is not exact promises besides its two bounds, as a sentence. */
export function girthGuarantee(
  { method, stopped }: Pick<Girth, 'method' | 'stopped'>,
  vertexCount: number,
  { constants, exponent = DEFAULT_EXPONENT, epsilon = DEFAULT_EPSILON }: GirthOptions = {},
): string {
  if (stopped) return 'The search was stopped early; both bounds are proved.';
  if (method === 'factor-two') return 'The cycle is proved no longer than twice the girth.';
  if (method === 'deterministic') {
    const span = Math.ceil(epsilon * vertexCount ** exponent);
    return `The cycle is proved no longer than ${numeral(10 * span + 2)} or ${numeral(1 + epsilon)} × girth + ${numeral(6 * epsilon * span)}, whichever is more.`;
  }
  if (constants !== 'paper') return 'Only these bounds are proved; the exact method closes the gap.';
  return method === 'additive'
    ? `With high probability the cycle exceeds the girth by O(k·n^${exponent}).`
    : 'With high probability the cycle is within O(k log n) times the girth.';
}
