// What tells one text of a source file from the next.
import type { BodyEdit, Draft, Scan } from '../../languages/language';
import type { TextChange } from './text-change';

/** What reading a file again has shown. */
export interface Revision {
  /** `moved`: they are the same, with the same kinds, in other places. */
  readonly imports: 'same' | 'moved' | 'changed';
  /** Present if the old text was known and differs. */
  readonly change?: TextChange;
  /** Present if that change was inside a function. */
  readonly edit?: BodyEdit;
}

export const withoutPlaces = (scan: Scan): string =>
  JSON.stringify(scan, (key, value: unknown) => (key === 'line' || key === 'column' ? undefined : value));

/** Takes the draft of the old text on to the new one, if the change lies inside a function. */
export function absorbed(draft: Draft | undefined, change: TextChange): BodyEdit | undefined {
  try {
    return draft?.absorb(change.after, change);
  } catch (error) {
    // Functions that nest too deeply for the call stack are read anew, and then reported.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
