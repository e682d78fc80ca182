/**
 * `safe`: loading does the same as before. `review`: it does so only if some code that is not followed is harmless,
 * or effects change their order. `broken`: something would throw, not compile, change a public name or no longer run.
 */
export type Verdict =
  { readonly kind: 'safe' } | { readonly kind: 'review' | 'broken'; readonly reason: string };

export const SAFE: Verdict = { kind: 'safe' };

export const doubtIn = (verdict: Verdict): string | undefined =>
  verdict.kind === 'safe' ? undefined : verdict.reason;

/** 0 for a safe change, and more for a worse one. */
export const gravityOf = ({ kind }: Verdict): number => ['safe', 'review', 'broken'].indexOf(kind);
