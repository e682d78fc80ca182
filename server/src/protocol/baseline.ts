import type { Request } from './message';

/** Writes each folder's baseline as of this request, unless it is cancelled, and says for each what it now holds. */
export const SaveBaseline: Request<object, { uri: string; summary: string }[]> = {
  method: 'roundtrip/saveBaseline',
};
