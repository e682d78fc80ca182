import { Cell } from '../../common/derived';
import type { Draft, Language, Links, Outline, Scan, SharedPart } from '../../languages/language';
import { type LanguageEntry, loaded, type SourceGraphId } from '../../languages/languages';

/** A source file, and what is known of it so far. */
export class Module {
  readonly graph: SourceGraphId;
  readonly onlyTypes: boolean;
  scan?: Scan = undefined;
  /** Why it could not be read. */
  skipped?: string = undefined;
  linked?: Links = undefined;
  /** What its links rest on: the tree, and the outlines of other files. */
  readonly linking = new Cell();
  /** By link. */
  targets: Module[] = [];
  /** Its vertex in the graph that was last built, or -1. */
  vertex = -1;

  /** Present once more than its imports has been wanted. */
  text?: string = undefined;
  outline?: Outline = undefined;
  /** Stands in for the outline from the first edit of a function's body until an outline is wanted again. */
  draft?: Draft = undefined;
  /** What others have worked out from its top level rests on this. */
  topLevel?: Cell = undefined;
  /** What others have worked out from a part of its scan rests on these. */
  shared?: Partial<Record<SharedPart, Cell>> = undefined;

  constructor(
    readonly path: string,
    readonly entry: LanguageEntry,
  ) {
    this.graph = entry.graph ?? 'modules';
    this.onlyTypes = entry.onlyTypes?.test(path) === true;
  }

  get language(): Language {
    return loaded(this.entry);
  }
}

const NO_LINKS: Links = { links: [], unresolved: [] };

export const linksOf = (module: Module): Links => module.linked ?? NO_LINKS;
