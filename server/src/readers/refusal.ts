import type { Problem } from '../common/edge';
import { Lines } from '../common/lines';

/** A stretch of a text, by offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export const NOWHERE: Range = { start: 0, end: 0 };

/** How deep brackets, elements or subgraphs may nest in any file. */
export const MAX_NESTING = 500;

/**
 * How a parser gives up from deep inside. It never leaves readers/: `attempt` turns it into a problem.
 * `other-format` is for a file that only shares a name or an extension with the format.
 */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly range: Range = NOWHERE,
    readonly outcome: 'unreadable' | 'undirected' | 'other-format' = 'unreadable',
  ) {
    super(message);
  }
}

export interface Refused {
  readonly outcome: Refusal['outcome'];
  readonly problem: Problem;
}

/** Runs a parser over `text`. */
export function attempt<Result>(text: string, parse: () => Result): Result | Refused {
  try {
    return parse();
  } catch (error) {
    // A RangeError is the engine's way to say that a string, an array or the stack is too large.
    const refusal =
      error instanceof RangeError ? new Refusal(`The file is too large to read: ${error.message}`) : error;
    if (!(refusal instanceof Refusal)) throw error;
    const { outcome, message, range } = refusal;
    return { outcome, problem: { message, span: new Lines(text).span(range.start, range.end) } };
  }
}

export const tooDeep = (start: number): Refusal =>
  new Refusal(`Nesting is deeper than the limit of ${MAX_NESTING} levels`, { start, end: start + 1 });

export const undirected = (evidence: string, range: Range): Refusal =>
  new Refusal(
    `This graph is undirected (${evidence}), and Roundtrip analyses directed graphs`,
    range,
    'undirected',
  );

export const otherFormat = (message: string, range?: Range): Refusal =>
  new Refusal(message, range, 'other-format');

/** A user's text as a message shows it: quoted, on one line, and short. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
