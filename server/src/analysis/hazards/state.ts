import type { Span } from '../../readers/edge';
import { ANY_BODY } from '../../readers/languages/language';
import { Lines } from '../../readers/lines';
import type { Finding } from '../findings/findings';
import type { Hazards } from '../findings/report';
import type { Place } from '../graphs/named-graph';
import type { Revision } from '../modules/modules';
import type { TextChange } from '../modules/text-change';

/** By file whose text a search looked at: where the function bodies start that it followed. */
export type Basis = Map<string, ReadonlySet<number>>;

/** A project's load hazards as last found, and whether they still hold. */
export class HazardState {
  /** Outdated ones stand until the next search is done, so that they do not flicker. */
  found?: Hazards;
  isStale = true;
  /** Goes up with every change that a search which is under way would not have seen. */
  version = 0;
  private basis: Basis = new Map();

  accept(found: Hazards, basis: Basis): void {
    [this.found, this.basis, this.isStale] = [found, basis, false];
  }

  outdate(): void {
    this.isStale = true;
    this.version++;
  }

  /** Something has happened to a file that is no module. */
  touch(file: string): void {
    if (this.isStale || this.basis.has(file)) this.outdate();
  }

  /** An edit in a function that was not followed only moves them. */
  follow(file: string, { imports, change, edit }: Revision): void {
    if (imports === 'changed' || (change && this.isStale)) this.outdate();
    const entered = this.basis.get(file);
    if (!change || !entered) return;
    if (!edit || entered.has(ANY_BODY) || (edit.body !== undefined && entered.has(edit.body))) this.outdate();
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

    const [from, oldEnd] = [change.start, change.oldEnd].map((at) => positionIn(change.before, at));
    const newEnd = positionIn(change.after, change.newEnd);
    const isAfter = ({ line, column }: Span): boolean =>
      line > oldEnd.line || (line === oldEnd.line && column >= oldEnd.column);
    const isBefore = ({ line, column, length }: Span): boolean =>
      line < from.line || (line === from.line && column + length < from.column);
    if (!spans.every((span) => isAfter(span) || isBefore(span))) this.outdate();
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

const positionIn = (text: string, at: number): Span => new Lines(text.slice(0, at)).span(at, at);
