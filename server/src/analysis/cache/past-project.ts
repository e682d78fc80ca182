// A project that an earlier run analysed: which of its results still hold, as far as its source files go.
import type { Blob } from '../../workspace/cache/cache-file';
import { HazardState, type Search } from '../hazards/state';
import { PastSource } from './past-source';
import { parsed, type StoredProject, type StoredSearch } from './stored';

/** Comparing more files than this is worth a whole run, which stores them as they are now. */
const MOST_TO_COMPARE = 16;

export class PastProject {
  readonly sources = new Map<string, PastSource>();
  /** Those that may have changed. */
  readonly touched: PastSource[] = [];

  constructor(
    readonly stored: StoredProject,
    private readonly bytesOf: (blob: Blob) => Buffer,
  ) {
    for (const each of stored.sources) {
      const source = new PastSource(each, bytesOf);
      this.sources.set(each.path, source);
      if (!source.isUntouched) this.touched.push(source);
    }
  }

  /** As JSON. */
  get questions(): Buffer {
    return this.bytesOf(this.stored.questions);
  }

  /** Whether the kinds that a file's links were settled to are known to hold. */
  keepsSettled(source: PastSource): boolean {
    const { settled } = source.stored;
    return (
      !settled ||
      (source.edits?.every(({ edit }) => edit.keepsKinds) === true &&
        settled.consulted.every((file) => this.sources.get(file)?.edits))
    );
  }

  /** Whether `check` would say just what it said, if only source files have changed. */
  keepsAnswer(): boolean {
    const { touched, sources } = this;
    const isHarmless = (source: PastSource): boolean =>
      source.keepsShownPlaces && !(source.stored.isReadWhole && source.hasNewText);
    if (touched.length > MOST_TO_COMPARE || !touched.every(isHarmless)) return false;
    for (const source of sources.values()) if (!this.keepsSettled(source)) return false;
    return !this.stored.search || this.followedSearch()?.hasMoved === false;
  }

  /** The search for hazards with today's places. Nothing if an edit could change its outcome other than by the kinds of links. */
  followedSearch(): { search: Search; modules: string; hasMoved: boolean } | undefined {
    if (!this.stored.search || this.touched.some(({ imports }) => imports === 'changed')) return undefined;
    const { modules, basis, ...rest } = parsed<StoredSearch>(this.bytesOf(this.stored.search));
    const search = { ...rest, basis: new Map(basis.map(([file, entered]) => [file, new Set(entered)])) };
    const state = new HazardState();
    state.accept(search);
    for (const source of this.touched.filter(({ stored }) => search.basis.has(stored.path))) {
      const { edits, imports, stored } = source;
      if (!edits) return undefined;
      for (const edited of edits) state.follow(stored.path, { ...edited, imports });
    }
    const { isStale, found: hazards = search.hazards } = state;
    return isStale
      ? undefined
      : { search: { ...search, hazards }, modules, hasMoved: hazards !== search.hazards };
  }
}
