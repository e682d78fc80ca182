import { quote, type Range } from '../refusal';
import type { Weighing } from './weighing';
import { isNumber } from './weight';

const ZERO = 48;
const POINT = 46;
const SPACED_THOUSANDS = /^[-+]?\d{1,3}(?:[ '’\u00a0\u202f]\d{3})+(?:[.,]\d+)?$/;
const COMMA_DECIMAL = /^[-+]?(?:\d*|\d{1,3}(?:\.\d{3})+),\d+(?:e[-+]?\d+)?$|^\d{1,3}(?:\.\d{3}){2,}$/i;
const COMMA_THOUSANDS = /^[-+]?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/;
/** A thousand and more, or one and a bit, depending on who wrote it. */
const EITHER = /^\+?[1-9]\d{0,2}[.,]\d{3}$/;

export const isLocalNumber = (written: string): boolean =>
  isNumber(written) || [SPACED_THOUSANDS, COMMA_DECIMAL, COMMA_THOUSANDS].some((form) => form.test(written));

/** Reads the weights of one table as a spreadsheet of any country writes them. */
export class LocalNumbers {
  private readonly decimalMarks = new Set<string>();
  private readonly firstDoubtful = new Map<string, Range & { written: string }>();

  constructor(private readonly weighing: Weighing) {}

  /** `text` holds the weight from `start` to `end`. */
  weight(text: string, start: number, end: number): number {
    let [digits, scale] = [0, 0];
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === POINT && scale === 0) {
        scale = 1;
      } else if (code >= ZERO && code <= ZERO + 9) {
        digits = digits * 10 + code - ZERO;
        scale *= 10;
      } else {
        return this.parse(text.slice(start, end), start, end);
      }
    }
    // Up to 15 digits, both numbers are exact and so the quotient is correctly rounded.
    if (end - start > 15 || scale === 1 || scale === 1000)
      return this.parse(text.slice(start, end), start, end);
    if (scale > 0) this.decimalMarks.add('.');
    return digits / (scale || 1);
  }

  /** Spoils the weights if the table never showed what "1,234" means in it. */
  checkDoubts(separator: string): void {
    const commaIsDecimal = !this.decimalMarks.has('.') && (this.decimalMarks.has(',') || separator === ';');
    const doubtful =
      (commaIsDecimal ? undefined : this.firstDoubtful.get(',')) ??
      (this.decimalMarks.has(',') || this.firstDoubtful.has(',') ? this.firstDoubtful.get('.') : undefined);
    if (!doubtful) return;
    const { written } = doubtful;
    this.weighing.spoil(
      `The weight ${quote(written)} is ambiguous: it could be ${written.replace(',', '.')} or ` +
        `${written.replace(/[.,]/, '')}. Write weights with one decimal mark and no thousands separator`,
      doubtful,
    );
  }

  private parse(written: string, start: number, end: number): number {
    let plain = SPACED_THOUSANDS.test(written) ? written.replace(/[^-+\d.,]/g, '') : written;
    if (EITHER.test(plain)) {
      const mark = plain[plain.length - 4];
      if (!this.firstDoubtful.has(mark)) this.firstDoubtful.set(mark, { written, start, end });
      plain = plain.replace(',', '.');
    } else if (COMMA_DECIMAL.test(plain)) {
      this.decimalMarks.add(',');
      plain = plain.replaceAll('.', '').replace(',', '.');
    } else if (COMMA_THOUSANDS.test(plain) || plain.includes('.')) {
      this.decimalMarks.add('.');
      if (COMMA_THOUSANDS.test(plain)) plain = plain.replaceAll(',', '');
    }
    return this.weighing.parse('weight', isNumber(plain) ? plain : written, { start, end });
  }
}
