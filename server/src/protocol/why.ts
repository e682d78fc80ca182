import type { Answer, Request } from './message';

/** Why a file, or its package, is on a cycle, and what would free it. */
export const WhyOnCycle: Request<{ file: string }, Answer> = { method: 'roundtrip/why' };
