// Where each name that a file mentions is declared, through barrels, re-exports and namespaces.
import { bisect } from '../../common/bisect';
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import { Attributes, type Binder } from '../../languages/attributes';
import type { Taking } from '../../languages/exports-object';
import { MAX_PARSED_SIZE, type TopLevels } from '../../languages/language';
import {
  ANY_EXPORT,
  type Hop,
  type ImportedName,
  type ImportStatement,
  membersAfter,
  type Mention,
  type Piece,
  type TopLevel,
} from '../../languages/top-level';
import type { Wiring } from '../../languages/wiring';
import { exportFinder, type ExportTable, type Passing } from '../loading/exports';
import { linksOf, type Module } from '../modules/module';
import type { ModuleIndex } from '../modules/modules';

/** What a file exports as `name`, where it is declared. For `*`, the file as a whole, and no pieces. */
export interface Definition {
  readonly file: string;
  readonly name: string;
  readonly pieces: readonly Piece[];
  readonly route: readonly Hop[];
}

export interface Binding {
  readonly statement: ImportStatement;
  readonly imported: ImportedName;
}

/** A mention, followed to its end. */
export interface Reference {
  readonly mention: Mention;
  /** Absent if the name is declared in the same file. */
  readonly binding?: Binding;
  /** Empty if it leads out of the workspace. */
  readonly pieces: readonly Piece[];
  readonly isValue: boolean;
  /** The member of `pieces` that is meant. */
  readonly member?: string;
  /** The `a` of `m.a`, if `m` is imported as a whole. */
  readonly throughNamespace?: string;
}

export const isValue = ({ kind }: Piece): boolean => kind !== 'type';

/** It reads a file when first asked about it, and holds until the project next changes. */
export class Declarations implements TopLevels {
  /** The files that were wanted but did not parse. */
  readonly unparsed = new Set<string>();

  /** What `other` knows of a module that is in both is not worked out again. */
  constructor(
    readonly modules: ModuleIndex,
    private readonly other?: Declarations,
  ) {}

  get files(): string[] {
    return Array.from(this.modules.all(), ({ path }) => path);
  }

  module(file: string): Module {
    return this.modules.get(file) as Module;
  }

  readonly text: TopLevels['text'] = (file) => this.modules.text(this.module(file));
  readonly outline: TopLevels['outline'] = (file) => this.modules.outline(this.module(file));
  readonly shortName: TopLevels['shortName'] = (file) => this.modules.shortName(file);
  readonly links: TopLevels['links'] = (file) => linksOf(this.module(file)).links;

  /** Its imports have their final kinds. */
  readonly settledLinks = memoize((file: string) => {
    if (this.links(file).some(({ unsettled }) => unsettled))
      this.modules.settle(this.module(file), () => true);
    return this.links(file);
  });

  readonly topLevel = memoize((file: string): TopLevel | undefined => {
    const module = this.modules.get(file);
    if (this.other && this.other.modules.get(file) === module) return this.other.topLevel(file);
    const linker = module && this.modules.linker(module);
    if (!module?.linked || module.skipped || !linker?.topLevel) return undefined;
    const outline = this.text(file).length > MAX_PARSED_SIZE ? undefined : this.outline(file);
    const found = outline && linker.topLevel(file, outline, this.settledLinks(file));
    if (!found) this.unparsed.add(file);
    return found;
  });

  piecesOf(file: string): readonly Piece[] {
    return this.topLevel(file)?.pieces ?? [];
  }

  /** The piece that holds an offset. */
  pieceAt(file: string, offset: number): Piece | undefined {
    const pieces = this.piecesInOrder(file);
    const piece = pieces.at(bisect(pieces, ({ end }) => end > offset));
    return piece && piece.start <= offset ? piece : undefined;
  }

  private readonly piecesInOrder = memoize((file: string) =>
    this.piecesOf(file).toSorted((a, b) => a.end - b.end),
  );

  /** The variables of a file that some code gives another value. */
  readonly assignedIn = memoize((file: string): ReadonlySet<string> => {
    const mentions = this.piecesOf(file).flatMap((piece) =>
      this.references(piece).map(({ mention }) => mention),
    );
    return new Set(mentions.flatMap(({ name, changes }) => (changes === 'variable' ? name : [])));
  });

  /** Those that a file lists itself, without what its stars pass on. */
  exportedNames(file: string): Set<string> {
    const top = this.topLevel(file);
    if (top?.attributes) return new Set(this.attributes.bindersIn(file).keys());
    return new Set([...(top?.exports.keys() ?? []), ...this.passedOnBy(file).keys()]);
  }

  /** By name. */
  readonly declaredIn = memoize((file: string): ReadonlyMap<string, readonly Piece[]> => {
    const pairs = this.piecesOf(file).flatMap((piece) => piece.names.map((name) => ({ name, piece })));
    return new Map(
      Array.from(
        groupBy(pairs, ({ name }) => name),
        ([name, each]) => [name, each.map(({ piece }) => piece)],
      ),
    );
  });

  /** By local name. */
  readonly importedIn = memoize((file: string): ReadonlyMap<string, Binding> =>
    this.bindingsBy('local', file),
  );
  private readonly passedOnBy = memoize((file: string) => this.bindingsBy('exportedAs', file));

  private bindingsBy(key: 'local' | 'exportedAs', file: string): Map<string, Binding> {
    const bindings = new Map<string, Binding>();
    for (const statement of this.topLevel(file)?.imports ?? [])
      for (const imported of statement.names)
        if (imported[key]) bindings.set(imported[key], { statement, imported });
    return bindings;
  }

  definitionOf({ statement, imported }: Binding): Definition | undefined {
    return statement.link && this.exportsOf(statement.link.target)(imported.name);
  }

  readonly exportsOf = memoize((start: string) =>
    memoize((wanted: string): Definition | undefined => {
      const found = this.findExport(start)(wanted);
      if (typeof found?.local !== 'string') return undefined;
      const route = found.route.map(({ file, name, via }) => ({
        file,
        statement: via,
        isCopy: this.topLevel(file)?.copies?.has(name) === true,
        hasOwnType: this.declaredIn(file).has(name),
      }));
      const pieces = this.declaredIn(found.file).get(found.local) ?? [];
      return { file: found.file, name: found.name, pieces, route };
    }),
  );

  /** Unlike `exportsOf`, it also finds the names that come from outside the workspace. */
  readonly findExport = exportFinder((file) => this.exportTable(file), this.text);

  private readonly exportTable = memoize((file: string): ExportTable<ImportStatement> | undefined => {
    const top = this.topLevel(file);
    if (!top) return undefined;
    if (top.attributes) return { named: (name) => this.attributeOf(file, name), stars: [] };
    return {
      named: (name) => {
        const local = top.exports.get(name) ?? top.exports.get(ANY_EXPORT);
        if (local !== undefined && this.declaredIn(file).has(local)) return local;
        const binding = this.passedOnBy(file).get(name) ?? this.importedIn(file).get(local ?? '');
        if (!binding) return undefined;
        return {
          via: binding.statement,
          target: binding.statement.link?.target,
          name: binding.imported.name,
        };
      },
      stars: top.imports.filter(({ isStar }) => isStar).map((via) => ({ via, target: via.link?.target })),
    };
  });

  readonly attributes = new Attributes(this.topLevel);

  /** A name that only a type checker sees counts if there is no other. */
  private attributeOf(file: string, name: string): string | Passing<ImportStatement> | undefined {
    const binders = this.attributes.bindersOf(file, name);
    // `import a.b` gives `a` the value that `import a` does.
    const isPlainModule = ({ statement, imported }: Binder): boolean =>
      imported?.name === '*' && statement?.specifier === imported.local;
    const plain = binders.every(isPlainModule)
      ? binders.find(({ imported }) => imported?.local === name)
      : undefined;
    const last = plain ?? binders.at(-1);
    if (last?.piece) return name;
    const { statement: via, imported } = last ?? this.importedIn(file).get(name) ?? {};
    // The `a` of `import a.b` is not the file that the statement leads to.
    const isOuterPackage = imported !== undefined && imported.local !== name;
    return via && !isOuterPackage
      ? { via, target: via.link?.target, name: imported?.name ?? name }
      : undefined;
  }

  /** The files that some import takes as a whole, or without saying what of them. */
  readonly takenWhole = once(
    () =>
      new Set(
        this.files.flatMap((file) =>
          this.links(file).flatMap(({ target, bindingCount }) => (bindingCount === undefined ? target : [])),
        ),
      ),
  );

  /** All that a file exports, for whoever uses it as a whole. */
  readonly everythingIn = memoize((start: string): Piece[] => {
    const files = new Set([start]);
    const pieces = new Set<Piece>();
    for (const file of files) {
      const { imports = [] } = this.topLevel(file) ?? {};
      for (const { isStar, link } of imports) if (isStar && link) files.add(link.target);
      for (const name of this.exportedNames(file)) {
        const found = this.exportsOf(file)(name === ANY_EXPORT ? '' : name);
        if (found?.name === '*') files.add(found.file);
        for (const piece of found?.pieces ?? []) if (isValue(piece)) pieces.add(piece);
      }
    }
    return [...pieces];
  });

  /** What a piece mentions of the workspace and of its file's imports. */
  readonly references = memoize((piece: Piece): Reference[] => {
    const { file, start, end } = piece;
    const mentions = this.fromBodies(file, () => piece.mentions());
    if (!mentions) return [];
    // An import in the middle of a piece, such as a bare `require`, names nothing.
    const inline = this.namelessIn(file)
      .filter((statement) => start <= statement.start && statement.start < end)
      .map((statement): Reference => ({
        mention: { name: statement.specifier, start: statement.start, end: statement.end, as: 'value' },
        binding: { statement, imported: { name: '*', isType: false } },
        pieces: this.everythingIn(statement.link?.target ?? file),
        isValue: true,
      }));
    return [...mentions.flatMap((mention) => this.follow(file, mention) ?? []), ...inline];
  });

  readonly wiringOf = memoize((file: string): Wiring | undefined =>
    this.fromBodies(file, () => this.topLevel(file)?.wiring?.()),
  );

  takingsIn(file: string): readonly Taking[] | undefined {
    return this.fromBodies(file, () => this.topLevel(file)?.takings?.());
  }

  /** A function that nests too deeply for the call stack leaves its file unparsed. */
  private fromBodies<Found>(file: string, read: () => Found): Found | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.unparsed.add(file);
      return undefined;
    }
  }

  private readonly namelessIn = memoize((file: string) =>
    (this.topLevel(file)?.imports ?? []).filter(
      ({ names, isStar, link }) => names.length === 0 && !isStar && link,
    ),
  );

  /** Nothing for a global. */
  follow(file: string, mention: Mention): Reference | undefined {
    const { text, attributes } = this.topLevel(file) as TopLevel;
    const members = membersAfter(text, mention);
    const [first] = members;
    const reference = (pieces: readonly Piece[], binding?: Binding): Reference => ({
      mention,
      binding,
      pieces,
      member: members[0],
      throughNamespace: binding?.imported.name === '*' ? first : undefined,
      isValue:
        mention.as !== 'type' &&
        !binding?.imported.isType &&
        (pieces.length === 0 || pieces.some(isValue) || (mention.as === 'value' && binding !== undefined)),
    });
    const own = this.declaredIn(file).get(mention.name);
    const isShared =
      own &&
      !attributes &&
      this.importedIn(file).has(mention.name) &&
      own.some(isValue) === (mention.as === 'type');
    if (own && !isShared) return reference(own);

    const binding = this.bindingOf(file, mention.name);
    if (!binding) return undefined;
    let found = this.definitionOf(binding);
    while (found?.name === '*' && members.length > 0)
      found = this.exportsOf(found.file)(members.shift() as string);
    return reference(
      found?.name === '*'
        ? mention.as === 'type'
          ? []
          : this.everythingIn(found.file)
        : (found?.pieces ?? []),
      binding,
    );
  }

  /** The import that gives a file a name, which for one with attributes may be a star. */
  bindingOf(file: string, name: string): Binding | undefined {
    const named = this.importedIn(file).get(name);
    return named ?? (this.topLevel(file)?.attributes && this.starredIn(file)(name));
  }

  private readonly starredIn = memoize((file: string) =>
    memoize((name: string): Binding | undefined => {
      const { statement } = this.attributes.bindersOf(file, name).at(-1) ?? {};
      return statement?.isStar ? { statement, imported: { name, local: name, isType: false } } : undefined;
    }),
  );
}
