// Which attribute of a file's edges is their weight. Tangles do not depend on it, so a bad weight spoils only the weights.
import type { Problem } from '../../common/edge';
import { Lines } from '../../common/lines';
import { NOWHERE, quote, type Range } from '../refusal';
import { isNumber, parseWeight, WEIGHT_NAMES } from './weight';

/** As the name of a weight, it makes every edge weigh 1. */
export const NO_WEIGHT = 'none';

/** Names, numbers of things and dates measure no edge. */
const NO_MEASURE =
  /^(?:|source|target|from|to|key|index|idx|no|nr|row|year|date|timestamp|unnamed.*|.*\bid)$/i;
/** The words in a heading that show its numbers to be lengths of some kind. */
const MEASURES =
  /\b(latency|delay|duration|minutes|mins|seconds|secs|hours|days|ms|km|miles|met(er|re)s|price|fare|weight|cost|length|distance)\b/i;
const MAX_CHOICES = 50;

export interface Weights {
  /** The columns or attributes that hold numbers. */
  readonly choices: readonly string[];
  readonly chosen?: string;
  /** Why the weights cannot be used, so that the graph has none. */
  readonly problem?: Problem;
  /** Says so if the user may have meant another choice. */
  readonly doubt?: Problem;
}

export class Weighing {
  private readonly choices = new Map<string, Range>();
  private chosen?: string;
  private fault?: { message: string; range: Range };

  constructor(readonly wanted?: string) {}

  /** The attributes to weigh by, best first and in lower case. */
  names(usual: readonly string[] = WEIGHT_NAMES): readonly string[] {
    return this.wanted === undefined ? usual : [this.wanted.toLowerCase()];
  }

  /** Notes an attribute that could be chosen, unless it has a value that is no number. */
  offer(name: string, { start, end }: Range, value = '1'): void {
    const { choices } = this;
    if (choices.has(name) || choices.size === MAX_CHOICES || !isNumber(value)) return;
    if (!NO_MEASURE.test(name.replace(/_|(?<=[a-z])(?=I[dD])/g, ' '))) choices.set(name, { start, end });
  }

  choose(name: string): void {
    this.chosen ??= name;
  }

  /** The weight that an attribute gives. */
  parse(name: string, written: string, range: Range): number {
    this.choose(name);
    const weight = this.fault ? 1 : parseWeight(written);
    if (typeof weight === 'number') return weight;
    this.spoil(`The weight ${quote(written)} ${weight}`, range);
    return 1;
  }

  get isSpoilt(): boolean {
    return this.fault !== undefined;
  }

  spoil(message: string, { start, end }: Range): void {
    this.fault ??= { message, range: { start, end } };
  }

  /** What there is to say once `text` has been read. */
  outcome(text: string): Weights {
    const { wanted, chosen, fault } = this;
    const choices = [...new Set([...(chosen === undefined ? [] : [chosen]), ...this.choices.keys()])];
    const listed = choices.map(quote).join(', ');
    const at = (message: string, { start, end }: Range = NOWHERE): Problem => ({
      message,
      span: new Lines(text).span(start, end),
    });
    if (wanted === NO_WEIGHT) return { choices };
    // Numbers that only their position makes weights are called "weight".
    if (wanted !== undefined && (chosen === undefined || plainName(chosen) !== plainName(wanted))) {
      const others = listed ? `; there are numbers under ${listed}` : '';
      return { choices, problem: at(`No column or attribute is called ${quote(wanted)}${others}`) };
    }
    if (fault) return { choices, chosen, problem: at(fault.message, fault.range) };
    const [first] = choices;
    if (wanted !== undefined || first === undefined || WEIGHT_NAMES.includes(plainName(chosen ?? '')))
      return { choices, chosen };
    const message =
      chosen === undefined
        ? `Every edge weighs 1, as no weight has a usual name. To use the numbers under ${listed}, give --weight ${quote(first)}`
        : `The numbers under ${quote(chosen)} are taken as weights. To count hops instead, give --weight ${NO_WEIGHT}`;
    return { choices, chosen, doubt: at(message, this.choices.get(first)) };
  }
}

export const isMeasure = (heading: string): boolean =>
  MEASURES.test(heading.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' '));

/** "Source ID", "source_id" and "Weight (km)" as "source" and "weight". */
export const plainName = (heading: string): string =>
  heading
    .slice(0, 100)
    .toLowerCase()
    .replace(/[([].*|[^a-z0-9]/g, '')
    .replace(/(?<=.)(?:node|vertex)?(?:id|name)?$/, '');
