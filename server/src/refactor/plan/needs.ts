// Why each file of a tangle imports what it does, declaration by declaration.
import {
  type Declarations,
  type Definition,
  isValue,
  type Reference,
} from '../../analysis/declarations/declarations';
import type { Linkage } from '../../analysis/declarations/linkage';
import { parentsLoaded } from '../../analysis/modules/parents';
import { addNew } from '../../common/add-new';
import { groupBy } from '../../common/group-by';
import type { Rearranger } from '../../languages/rearrangement';
import type { ImportedName, ImportStatement, Piece, TopLevel } from '../../languages/top-level';
import type { Today } from '../verify/today';
import { type Member, Namespaces } from './namespaces';
import { OldNames } from './old-names';
import { TypeVisibility } from './type-visibility';

/** One reason for a file to import another, now or once something has moved. */
export interface Need {
  /** Where it is written. */
  readonly file: string;
  /** Absent if the file has it whatever moves, as with a re-export. */
  readonly user?: Piece;
  /** Absent if `piece` is in the same file. */
  readonly statement?: ImportStatement;
  readonly imported?: ImportedName;
  /** If `imported` is a namespace: the one member that is meant, as it would be imported by itself. */
  readonly member?: ImportedName;
  /** Where the name could be taken from directly. Absent if it must go on coming through `statement`. */
  readonly definition?: Definition;
  /** Absent if `definition` is a whole file, as after `export * as m`. */
  readonly piece?: Piece;
  /** Which of its names is meant, if `piece` is in the same file. */
  readonly name?: string;
  readonly isValue: boolean;
  /** It is only there because `statement` is not marked as one of types. */
  readonly isForTypes?: boolean;
  /** Present if it is for a package that `statement` loads on the way to its file. */
  readonly parent?: string;
}

/** A piece that cannot move. `why` completes "it …". */
export interface Anchor {
  readonly piece: Piece;
  readonly why: string;
}

/** What a need leads to if its name is taken from where it is declared. */
export const sourceOf = ({ piece, definition }: Need): Piece | string | undefined =>
  piece ?? definition?.file;

/** The file that a need's statement loads for it today. */
export const viaOf = ({ parent, statement }: Need): string | undefined => parent ?? statement?.link?.target;

/** A tangle's files as they are today, and what can be done to them. */
export class Needs {
  readonly all: Need[] = [];
  /** Those that can lie on a cycle. */
  readonly inner: readonly Need[];
  /** By piece: those of its file that cannot stay behind if it moves. */
  readonly ties = new Map<Piece, Set<Piece>>();
  readonly movable = new Set<Piece>();
  /** By piece that cannot leave a file which can be split: what holds it there, perhaps itself. */
  readonly anchors = new Map<Piece, Anchor>();
  /** By file: why a step that would have freed it was given up. Planning fills this in. */
  readonly setbacks = new Map<string, string>();
  /** By piece: the names under which its file exports it. */
  readonly exportedAs = new Map<Piece, string[]>();
  readonly byUser: ReadonlyMap<Piece | undefined, readonly Need[]>;
  readonly byPiece: ReadonlyMap<Piece | undefined, readonly Need[]>;
  readonly members: ReadonlySet<string>;
  readonly editable: ReadonlySet<string>;
  readonly declarations: Declarations;
  readonly linkage: Linkage;
  readonly types: TypeVisibility;
  readonly oldNames: OldNames;
  private readonly namespaces: Namespaces;

  /** `changedBy` gives the pieces of its own file that a statement changes. */
  constructor(
    readonly files: readonly string[],
    mayEdit: (file: string) => boolean,
    private readonly today: Today,
    private readonly changedBy: (piece: Piece) => readonly Piece[],
    readonly rearranger: Rearranger,
  ) {
    const { declarations } = today;
    this.declarations = declarations;
    this.linkage = today.linkage;
    this.members = new Set(files);
    this.editable = new Set(files.filter(mayEdit));
    this.namespaces = new Namespaces(declarations, this.members, rearranger);
    this.oldNames = new OldNames(today, rearranger, mayEdit, (file, piece) =>
      (this.byPiece.get(piece) ?? []).some((need) => need.file === file && need.member),
    );
    this.types = new TypeVisibility(declarations, rearranger);
    for (const file of files) {
      const top = declarations.topLevel(file);
      for (const piece of top?.pieces ?? []) declarations.references(piece);
      if (top && !declarations.unparsed.has(file)) this.read(file, top);
      else this.readLinks(file);
    }
    this.inner = [...this.all, ...this.all.flatMap((need) => this.parentsOf(need))].filter(
      (need) =>
        need.isValue &&
        (!need.statement || (this.members.has(viaOf(need) ?? '') && !need.statement.link?.ignoredBy)),
    );
    this.byPiece = groupBy(this.all, ({ piece }) => piece);
    this.byUser = groupBy(this.all, ({ user }) => user);
  }

  private parentsOf({ file, user, statement, isValue, isForTypes }: Need): Need[] {
    const parents = statement?.link?.kind === 'load' ? this.parentsLoaded(file, statement.link.target) : [];
    return parents.map((parent) => ({ file, user, statement, isValue, isForTypes, parent }));
  }

  /** Those in the tangle. */
  private parentsLoaded(file: string, target: string): string[] {
    const { declarations, members } = this;
    return parentsLoaded(declarations.modules, declarations.module(file), target).filter((each) =>
      members.has(each),
    );
  }

  /** All that is known of a file that does not parse. */
  private readLinks(file: string): void {
    this.declarations.links(file).forEach((link, start) => {
      const { specifier, kind } = link;
      const statement = {
        start,
        end: start,
        specifier,
        link,
        names: [],
        isStar: false,
        onlyTypes: false,
        isPlain: false,
      };
      if (kind === 'load') this.all.push({ file, statement, isValue: true });
    });
  }

  private read(file: string, top: TopLevel): void {
    const { declarations } = this;
    const first = this.all.length;
    for (const [name, local] of top.exports)
      for (const piece of declarations.declaredIn(file).get(local) ?? [])
        this.exportedAs.set(piece, [...(this.exportedAs.get(piece) ?? []), name]);
    for (const piece of top.pieces) this.ties.set(piece, new Set());
    for (const piece of top.pieces) this.readPiece(piece);

    const exported = new Set(top.exports.values());
    const used = new Set(this.all.slice(first).map(({ imported }) => imported));
    for (const statement of top.imports)
      for (const imported of statement.names) {
        const { local = '', exportedAs } = imported;
        const isPassedOn =
          exportedAs !== undefined ||
          (top.attributes ? this.today.mayBeTakenUnseen(file, local) : exported.has(local));
        const staysUnused = !used.has(imported) && (top.attributes !== undefined || !top.hasTypeImports);
        const pieces = declarations.definitionOf({ statement, imported })?.pieces ?? [];
        if (isPassedOn || staysUnused)
          this.addImport(
            file,
            undefined,
            statement,
            imported,
            !imported.isType && (pieces.length === 0 || pieces.some(isValue)),
          );
      }

    const needed = new Set(
      this.all.slice(first).flatMap(({ statement, isValue }) => (isValue ? statement : [])),
    );
    for (const statement of top.imports) {
      const { link, names, isStar, onlyTypes, isPlain } = statement;
      const loads = link ? link.kind === 'load' : names.length === 0 && !onlyTypes;
      if (!loads || (needed.has(statement) && !isStar)) continue;
      const isForTypes = isPlain && top.hasTypeImports && this.editable.has(file);
      this.all.push({ file, statement, isValue: true, isForTypes });
    }
    if (this.editable.has(file) && !this.rearranger.whyKeptWhole(file)) this.findMovable(file, top.pieces);
  }

  private readPiece(user: Piece): void {
    const { declarations, ties } = this;
    const { file } = user;
    const tie = (one: Piece, other: Piece): void =>
      void (ties.get(one)?.add(other), ties.get(other)?.add(one));
    for (const name of user.names)
      for (const namesake of declarations.declaredIn(file).get(name) ?? []) tie(user, namesake);
    const seen = new Set<string>();
    for (const reference of declarations.references(user)) {
      const { mention, binding, pieces } = reference;
      const { name, changes } = mention;
      const isUsed = reference.isValue || this.isNeededAnyway(user, reference);
      // A variable moves only with what assigns it, and a statement with what it completes or exports.
      if (!binding && (changes === 'variable' || (changes && user.kind === 'statement') || user.alias))
        for (const each of pieces) tie(user, each);
      // CommonJS would export a copy, which misses later assignments.
      if (!binding && declarations.topLevel(file)?.exportsObject && declarations.assignedIn(file).has(name))
        for (const each of pieces) tie(user, each);
      const member = this.namespaces.memberOf(file, reference);
      const use = `${isUsed} ${name} ${member?.definition.file} ${member?.definition.name}`;
      if (seen.has(use)) continue;
      seen.add(use);
      if (binding) this.addImport(file, user, binding.statement, binding.imported, isUsed, member);
      for (const piece of binding ? [] : pieces) {
        if (piece !== user) this.all.push({ file, user, piece, name, isValue: isUsed && isValue(piece) });
        if (this.types.staysPrivate(piece) || this.types.sharesKey(user, piece)) tie(user, piece);
        // What is exported can be imported back as a type.
        const isImportable = mention.as === 'type' && !isUsed && this.exportedAs.get(piece)?.includes(name);
        if (!isImportable || this.types.mustTakeAlong(user, piece)) ties.get(user)?.add(piece);
      }
    }
    if (user.kind === 'statement') for (const changed of this.changedBy(user)) tie(user, changed);
  }

  /** Where an import for types alone takes a guard and quotes, it is made only to open a cycle, and if nothing reads the type. */
  private isNeededAnyway(user: Piece, { mention, binding }: Reference): boolean {
    if (!this.declarations.topLevel(user.file)?.attributes || binding?.imported.isType) return false;
    const link = binding?.statement.link;
    const isOnCycle =
      !binding ||
      (link &&
        [link.target, ...this.parentsLoaded(user.file, link.target)].some((each) => this.members.has(each)));
    return (
      !isOnCycle ||
      binding?.statement.isPlain === false ||
      this.rearranger.isEvaluated?.(user, mention) === true
    );
  }

  private addImport(
    file: string,
    user: Piece | undefined,
    statement: ImportStatement,
    imported: ImportedName,
    isUsed: boolean,
    member?: Member,
  ): void {
    const { declarations, rearranger } = this;
    const { link } = statement;
    const isInner = link !== undefined && this.members.has(link.target);
    const found =
      member?.definition ?? (isInner ? declarations.definitionOf({ statement, imported }) : undefined);
    const piece = found?.pieces.find(isValue) ?? (isUsed ? undefined : found?.pieces[0]);
    const isPassedOnWhole = found?.name === '*' && found.route.length > 0;
    const canRepoint =
      link &&
      found &&
      (piece ?? isPassedOnWhole) &&
      statement.isPlain &&
      found.file !== file &&
      this.editable.has(file) &&
      this.parentsLoaded(file, found.file).every((each) =>
        this.parentsLoaded(file, link.target).includes(each),
      ) &&
      !this.linkage.whyNotRepointed(file, link.target, (member?.imported ?? imported).name) &&
      !rearranger.whyNotRepointed({
        file,
        link: { specifier: statement.specifier, target: link.target },
        name: (member?.imported ?? imported).name,
        definition: found,
      });
    // An import of a file that has only a declaration file is one of types to the graph, but still brings in values.
    const isDropped = link?.kind === 'type' && isInner;
    const need = { file, user, statement, imported, isValue: isUsed && !isDropped };
    this.all.push(canRepoint ? { ...need, member: member?.imported, definition: found, piece } : need);
  }

  /** A piece can move if all that it is tied to can. */
  private findMovable(file: string, pieces: readonly Piece[]): void {
    const isReplaced = (piece: Piece): boolean =>
      this.exportedAs.get(piece)?.some((name) => this.rearranger.isReplaced(file, name)) === true;
    const whyPinned = (piece: Piece): string | undefined =>
      this.exportedAs
        .get(piece)
        ?.map((name) => this.linkage.whyNotRepointed(file, file, name)?.why)
        .find(Boolean);
    // One name for a type and for a value, of which one is imported, cannot be taken apart by name.
    const doubled = [...this.declarations.declaredIn(file).keys()].filter((name) =>
      this.declarations.importedIn(file).has(name),
    );
    const isDoubled = (piece: Piece): boolean =>
      doubled.length > 0 && piece.mentions().some(({ name }) => doubled.includes(name));
    for (const group of this.types.inseparableIn(file))
      for (const piece of group) for (const other of group) this.ties.get(piece)?.add(other);
    const fixed = new Set<Piece>();
    for (const piece of pieces) {
      const why =
        piece.whyFixed ??
        this.rearranger.whyFixed?.(piece) ??
        (isReplaced(piece) ? 'is replaced or spied on by a test' : undefined) ??
        whyPinned(piece) ??
        (isDoubled(piece) ? 'uses a name that is both imported and declared' : undefined);
      if (why === undefined) continue;
      fixed.add(piece);
      this.anchors.set(piece, { piece, why });
    }
    const pairs = pieces.flatMap((piece) =>
      Array.from(this.ties.get(piece) ?? [], (tied) => ({ piece, tied })),
    );
    const holders = groupBy(pairs, ({ tied }) => tied);
    for (const each of fixed)
      for (const { piece } of holders.get(each) ?? [])
        if (addNew(fixed, piece)) this.anchors.set(piece, this.anchors.get(each) as Anchor);
    for (const piece of pieces) if (!fixed.has(piece)) this.movable.add(piece);
  }
}
