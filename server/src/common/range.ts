/** Offsets into a file's text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}
