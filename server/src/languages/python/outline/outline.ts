import { Bodies } from '../../bodies';
import type { BodyEdit, ChangedRange, Draft, Outline } from '../../language';
import { constantsIn } from '../guards';
import { Parser } from './parser';
import type { Body, Suite } from './syntax';

/** The lines that a program is told of wherever they stand. */
const READ_ANYWHERE = /(?:global |__all__|TYPE_CHECKING as |__lazy_modules__|__future__|__path__).*/g;

/** A function that mentions one of these, or calls `globals()`, makes a condition at the top level uncertain. */
function constantsKnownIn(text: string): string {
  const names = text.match(/^\w+(?=[ \t]*(?::[^=\r\n]*)?=[ \t]*(?:True|False)\b)/gm) ?? [];
  return String(names.map(constantsIn(() => text)));
}

/** A file's top level and classes as syntax, and its functions' bodies only when they are wanted. */
export class PythonOutline implements Outline {
  readonly entered = new Set<number>();
  /** Absent if it has a syntax error. */
  readonly top?: Suite;
  readonly outermost: Parser['outermost'];

  constructor(readonly text: string) {
    const parser = new Parser(text);
    [this.top, this.outermost] = [parser.readModule(), parser.outermost];
  }

  draft(): Draft {
    return new PythonDraft(this.text, this.top?.bodies ?? []);
  }
}

type Stretch = Omit<Body, 'read'>;

const stretchesOf = (bodies: readonly Body[] = []): Stretch[] =>
  bodies.map(({ start, end, indent }) => ({ start, end, indent }));

class PythonDraft implements Draft {
  private readonly bodies: Bodies<Stretch>;

  constructor(
    private text: string,
    outermost: readonly Body[],
  ) {
    this.bodies = new Bodies(stretchesOf(outermost), ({ start, indent }) =>
      stretchesOf(new Parser(this.text).bodyAt(start, indent).read()?.bodies),
    );
  }

  absorb(text: string, change: ChangedRange): BodyEdit | undefined {
    const growth = change.newEnd - change.oldEnd;
    const told = (whole: string, start: number, end: number): string =>
      String(whole.slice(start, end).match(READ_ANYWHERE));
    for (const stretch of this.bodies.around(change)) {
      const { start, end, indent } = stretch;
      // Code after the colon would make it a function of one line.
      const isIndented = /^[ \t]*[#\r\n]/.test(text.slice(start, end + growth));
      if (!isIndented || new Parser(text).bodyAt(start, indent).end !== end + growth) continue;
      if (told(this.text, start, end) !== told(text, start, end + growth)) return undefined;
      if (constantsKnownIn(this.text) !== constantsKnownIn(text)) return undefined;
      this.text = text;
      this.bodies.resize(stretch, growth);
      return { body: start, keepsKinds: true };
    }
    return undefined;
  }
}
