// Modules whose names are attributes, as Python's are. Statements bind them one after another, and the last one wins:
//
//     from .old import *      # rate
//     from .new import *      # rate again, which is the one that others get
import { memoize } from '../common/memoize';
import type { ImportedName, ImportStatement, Piece, TopLevel } from './top-level';

/** A statement that binds a name when its file loads. */
export type Binder = { readonly start: number; readonly end: number; readonly isSure: boolean } & (
  | { readonly piece: Piece; readonly statement?: undefined; readonly imported?: undefined }
  /** `imported` is absent for a star. */
  | { readonly piece?: undefined; readonly statement: ImportStatement; readonly imported?: ImportedName }
);

export class Attributes {
  constructor(private readonly topLevel: (file: string) => TopLevel | undefined) {}

  /** In the order in which they run. */
  bindersOf(file: string, name: string): readonly Binder[] {
    return this.bindersIn(file).get(name) ?? [];
  }

  /** By name. `import a.b` binds both `a` and `a.b`. */
  readonly bindersIn = memoize((file: string): ReadonlyMap<string, readonly Binder[]> => {
    const { pieces = [], imports = [] } = this.topLevel(file) ?? {};
    const all: [string, Binder][] = [];
    for (const piece of pieces)
      for (const name of piece.names)
        all.push([name, { start: piece.start, end: piece.end, isSure: true, piece }]);
    for (const statement of imports.filter(({ onlyTypes }) => !onlyTypes)) {
      const { start, end, link, isStar, isConditional } = statement;
      const place = { start, end, isSure: !isConditional, statement };
      for (const imported of statement.names)
        for (const name of new Set([imported.local, imported.local?.split('.')[0]]))
          all.push([name ?? '', { ...place, imported }]);
      if (!isStar || !link) continue;
      const isListKnown = this.topLevel(link.target)?.attributes?.publicNames !== 'unknown';
      for (const name of this.starredFrom(link.target))
        all.push([name, { ...place, isSure: place.isSure && isListKnown }]);
    }
    const byName = new Map<string, Binder[]>();
    for (const [name, binder] of all.sort(([, a], [, b]) => a.end - b.end))
      if (!byName.get(name)?.push(binder)) byName.set(name, [binder]);
    return byName;
  });

  /** The names that a star takes from a file once that has loaded. */
  readonly starredFrom = memoize((start: string): ReadonlySet<string> => {
    const names = new Set<string>();
    const files = new Set([start]);
    for (const file of files) {
      const { pieces = [], imports = [], attributes } = this.topLevel(file) ?? {};
      const listed = attributes?.publicNames;
      const loaded = typeof listed === 'object' ? [] : imports.filter(({ onlyTypes }) => !onlyTypes);
      const imported = loaded.flatMap((statement) =>
        statement.names.map(({ local = '' }) => local.split('.')[0]),
      );
      for (const name of typeof listed === 'object'
        ? listed
        : [...pieces.flatMap((piece) => piece.names), ...imported])
        if (!name.startsWith('_') || (file === start && listed)) names.add(name);
      for (const { isStar, link } of loaded) if (isStar && link) files.add(link.target);
    }
    return names;
  });

  /** Whether a star of a file, or of one that it leads to, takes names that cannot be listed. */
  readonly hasUnknownStar = memoize((start: string): boolean => {
    const files = new Set([start]);
    for (const file of files)
      for (const { isStar, link } of this.topLevel(file)?.imports ?? []) {
        if (!isStar) continue;
        const attributes = link && this.topLevel(link.target)?.attributes;
        if (typeof attributes?.publicNames === 'object') continue;
        if (!link || !attributes || attributes.isOpen) return true;
        files.add(link.target);
      }
    return false;
  });
}
