const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const NOT_FINITE = /^[-+]?(?:nan|inf|infinity)$/i;

/** Attributes and columns that hold an edge's length, best first. */
export const WEIGHT_NAMES = ['weight', 'length', 'len', 'distance', 'dist', 'cost', 'value'];

export const isNumber = (written: string): boolean => DECIMAL.test(written) || NOT_FINITE.test(written);

/** A weight in the notation of programming languages, or what is wrong with it. */
export function parseWeight(written: string): number | string {
  const plain = written.trim().replace('−', '-');
  if (!isNumber(plain)) return 'is not a number';
  const weight = Number(plain);
  if (!Number.isFinite(weight)) return 'is not a finite number';
  if (weight < 0) return 'is negative; a weight is a length, so it must be 0 or more';
  return Math.abs(weight); // "-0"
}
