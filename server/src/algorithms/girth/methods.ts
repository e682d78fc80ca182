/** Apart from the algorithms, so that a front can list them without loading any. */
export const GIRTH_METHODS = [
  'auto',
  'exact',
  'factor-two',
  'multiplicative',
  'additive',
  'deterministic',
] as const;
export type GirthMethod = (typeof GIRTH_METHODS)[number];

export const DEFAULT_EXPONENT = 0.5;
export const DEFAULT_EPSILON = 0.25;
