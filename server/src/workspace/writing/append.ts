import fs from 'node:fs';
import { reasonFor } from '../disk';

/** Adds a report to a file that the user has named for it. Nothing is overwritten, so there is nothing to undo. */
export function appendReport(file: string, text: string): void {
  try {
    fs.appendFileSync(file, `${text}\n\n`);
  } catch (error) {
    throw new Error(`${file} could not be written: ${reasonFor(error).reason}`, { cause: error });
  }
}
