import type { Span } from '../../common/edge';
import { nameOf } from '../../common/paths';
import { ANY_BODY } from '../../languages/language';
import type { Finding } from '../findings/findings';
import type { Hazards } from '../findings/report';
import type { Place } from '../graphs/named-graph';
import type { Revision } from '../modules/revision';
import type { TextChange } from '../modules/text-change';

/** By file whose text a search looked at: where the function bodies start that it followed. */
export type Basis = Map<string, ReadonlySet<number>>;

export interface Search {
  readonly hazards: Hazards;
  readonly basis: Basis;
  /** The tangles, the ways into them and the entry points, as text to compare. */
  readonly plan: string;
  /** Some tangle may go wrong in some order, so that it matters which entry points there are. */
  readonly isFragile: boolean;
}

/** A project's load hazards as last found, and whether they still hold. */
export class HazardState {
  /** Outdated ones stand until the next search is done, so that they do not flicker. */
  found?: Hazards;
  isStale = true;
  /** Goes up with every change that a search which is under way would not have seen. */
  version = 0;
  private basis: Basis = new Map();
  /** Present while a search by the same plan would find the same. */
  plan?: string;

  /** Without a search, what was found before has been seen to hold. */
  accept(search?: Search): void {
    if (search) [this.found, this.basis, this.plan] = [search.hazards, search.basis, search.plan];
    this.isStale = false;
  }

  /** A new file that nothing imports matters only if it is a new way in, or has the name of one that a message names. */
  add(files: readonly string[]): void {
    const names = new Set(files.map(nameOf));
    const entries = this.found?.findings.flatMap(({ hazard }) => hazard?.entry ?? []) ?? [];
    if (entries.length > 0 && [...entries, ...this.basis.keys()].some((file) => names.has(nameOf(file))))
      this.outdate();
    else this.doubt();
  }

  /** An outdated hazard stays on show, but not if one of its files has gone. */
  dropMissing(exists: (file: string) => boolean): void {
    const isWhole = ({ file, hazard }: Finding): boolean =>
      [file, hazard?.target ?? file, ...(hazard?.order ?? []).map((step) => step.file)].every(exists);
    if (this.isStale && this.found && !this.found.findings.every(isWhole))
      this.found = { ...this.found, findings: this.found.findings.filter(isWhole) };
  }

  private doubt(): void {
    this.isStale = true;
    this.version++;
  }

  outdate(): void {
    this.doubt();
    this.plan = undefined;
  }

  /** Something has happened to a file that is no module. */
  touch(file: string): void {
    if (this.basis.has(file)) this.outdate();
    else if (this.isStale) this.doubt();
  }

  /** An edit in a function that was not followed only moves them. */
  follow(file: string, { imports, change, edit }: Revision): void {
    if (imports === 'changed') this.outdate();
    else if ((change || imports === 'moved') && this.isStale) this.doubt();
    const entered = this.basis.get(file);
    if (!change || !entered) return;
    if (!edit || entered.has(ANY_BODY) || entered.has(edit.body)) this.outdate();
    const growth = change.newEnd - change.oldEnd;
    this.basis.set(
      file,
      new Set(Array.from(entered, (start) => (start >= change.oldEnd ? start + growth : start))),
    );
    this.move(file, change);
  }

  private move(file: string, change: TextChange): void {
    const placesOf = (finding: Finding): Place[] => [finding, ...(finding.hazard?.order ?? [])];
    const spans = this.found?.findings
      .flatMap(placesOf)
      .flatMap((place) => (place.file === file ? place.span : []));
    if (!this.found || !spans?.length) return;

    const from = advanced({ line: 0, column: 0 }, change.before.slice(0, change.start));
    const oldEnd = advanced(from, change.before.slice(change.start, change.oldEnd));
    const newEnd = advanced(from, change.after.slice(change.start, change.newEnd));
    const isAfter = ({ line, column }: Span): boolean =>
      line > oldEnd.line || (line === oldEnd.line && column >= oldEnd.column);
    const isBefore = ({ line, column, length }: Span): boolean =>
      line < from.line || (line === from.line && column + length < from.column);
    // An edit between the two characters of a line break has no position.
    if (change.before[change.start - 1] === '\r' || !spans.every((span) => isAfter(span) || isBefore(span)))
      this.outdate();
    const moves = (span: Span): boolean =>
      isAfter(span) && (newEnd.line !== oldEnd.line || span.line === oldEnd.line);
    if (!spans.some(moves)) return;

    const moved = <Each extends Place>(place: Each): Each => {
      const { line, column, length } = place.span;
      if (place.file !== file || !moves(place.span)) return place;
      const shift = line === oldEnd.line ? newEnd.column - oldEnd.column : 0;
      return { ...place, span: { line: line + newEnd.line - oldEnd.line, column: column + shift, length } };
    };
    const findings = this.found.findings.map(({ hazard, ...finding }) => ({
      ...moved(finding),
      hazard: hazard && { ...hazard, order: hazard.order.map(moved) },
    }));
    this.found = { ...this.found, findings };
  }
}

type Position = Pick<Span, 'line' | 'column'>;

/** Where a text that starts at a position ends. */
function advanced({ line, column }: Position, text: string): Position {
  const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
  return {
    line: line + lines.length - 1,
    column: (lines.length > 1 ? 0 : column) + lines[lines.length - 1].length,
  };
}
