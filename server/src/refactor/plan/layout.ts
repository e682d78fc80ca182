// Where a tangle's declarations would be after some steps, and which files would then load which.
import { groupBy } from '../../common/group-by';
import type { ImportStatement, Piece } from '../../languages/top-level';
import { CycleFinder, type Cycles } from './cycle-finder';
import { type Need, type Needs, viaOf } from './needs';
import type { OldName } from './old-names';

/** An import statement with its file. */
export interface Written {
  readonly file: string;
  readonly statement: ImportStatement;
}

export interface Move {
  readonly kind: 'move';
  readonly file: string;
  readonly pieces: readonly Piece[];
  readonly into: string;
  /** The pieces of its old file that it leaves there, and imports. */
  readonly importsBack?: ReadonlySet<Piece>;
}

export type Change =
  | Move
  /** `file` is the barrel. */
  | { readonly kind: 'bypass'; readonly file: string; readonly imports: readonly Written[] }
  | { readonly kind: 'import-type'; readonly file: string; readonly imports: readonly Written[] };

const finders = new WeakMap<Needs, CycleFinder>();

export class Layout {
  private found?: Cycles;

  constructor(
    readonly needs: Needs,
    readonly moved: ReadonlyMap<Piece, string> = new Map(),
    readonly bypassed: ReadonlySet<ImportStatement> = new Set(),
    readonly typed: ReadonlySet<ImportStatement> = new Set(),
    /** The moved pieces that their old files go on exporting, although they could hand them over. */
    readonly reexported: ReadonlySet<Piece> = new Set(),
  ) {}

  with(...changes: readonly Change[]): Layout {
    const [moved, bypassed, typed] = [new Map(this.moved), new Set(this.bypassed), new Set(this.typed)];
    for (const change of changes) {
      if (change.kind === 'move') for (const piece of change.pieces) moved.set(piece, change.into);
      else
        for (const { statement } of change.imports)
          (change.kind === 'bypass' ? bypassed : typed).add(statement);
    }
    return new Layout(this.needs, moved, bypassed, typed, this.reexported);
  }

  reexporting(pieces: readonly Piece[]): Layout {
    const { needs, moved, bypassed, typed, reexported } = this;
    return new Layout(needs, moved, bypassed, typed, new Set([...reexported, ...pieces]));
  }

  /** Of a piece that has moved. */
  oldNamesOf(piece: Piece): OldName[] {
    const names = this.needs.oldNames.of(piece);
    return this.reexported.has(piece) ? names.map((each) => ({ ...each, handover: undefined })) : names;
  }

  /** The re-exports of what has moved that load something: in its old file, or beside a star of that file. */
  get reexports(): Need[] {
    return [...this.moved.keys()].flatMap((piece) =>
      (piece.kind === 'type' ? [] : this.oldNamesOf(piece))
        .flatMap(({ handover }) => (handover ? handover.stars.map(({ file }) => file) : piece.file))
        .filter((file) => this.needs.members.has(file))
        .map((file): Need => ({ file, piece, isValue: true })),
    );
  }

  /** A move must find its pieces where it expects them, and leave nothing behind that they cannot reach. */
  allows(change: Change): boolean {
    if (change.kind !== 'move') return true;
    const moving = new Set(change.pieces);
    const isAtHand = (tied: Piece): boolean =>
      moving.has(tied) ||
      change.importsBack?.has(tied) === true ||
      ![change.file, tied.file].includes(this.homeOf(tied));
    return change.pieces.every(
      (piece) =>
        this.homeOf(piece) === change.file && [...(this.needs.ties.get(piece) ?? [])].every(isAtHand),
    );
  }

  homeOf(piece: Piece): string {
    return this.moved.get(piece) ?? piece.file;
  }

  /** The file that has the need. */
  holderOf({ user, file }: Need): string {
    return user ? this.homeOf(user) : file;
  }

  /** Whether the name is taken from where it is declared, and so follows it. */
  isDirect({ statement, piece, definition }: Need): boolean {
    const declarer = (piece ?? definition)?.file;
    return (
      declarer !== undefined &&
      (!statement || statement.link?.target === declarer || this.bypassed.has(statement))
    );
  }

  /** Absent if it is no source file. */
  targetOf(need: Need): string | undefined {
    if (!this.isDirect(need)) return viaOf(need);
    return need.piece ? this.homeOf(need.piece) : need.definition?.file;
  }

  /** Whether it makes its holder load something. */
  loads(need: Need): boolean {
    if (!need.isValue || (need.isForTypes && this.typed.has(need.statement as ImportStatement))) return false;
    return !this.isDirect(need) || this.targetOf(need) !== this.holderOf(need);
  }

  isOnCycle(need: Need): boolean {
    const [holder, target] = [this.holderOf(need), this.targetOf(need) ?? ''];
    return this.loads(need) && this.tangles.some((files) => files.includes(holder) && files.includes(target));
  }

  /** Those of the needs that load something, and the `reexports`. */
  loadingAmong(needs: readonly Need[]): Need[] {
    return [...needs, ...this.reexports].filter((need) => this.loads(need));
  }

  /** The tangle's files that load one, directly or not, and that file. */
  upstreamOf(target: string): Set<string> {
    const byTarget = groupBy(this.loadingAmong(this.needs.inner), (need) => this.targetOf(need));
    const upstream = new Set([target]);
    for (const file of upstream)
      for (const need of byTarget.get(file) ?? []) upstream.add(this.holderOf(need));
    return upstream;
  }

  get files(): string[] {
    return [...new Set([...this.needs.files, ...this.moved.values()])];
  }

  get piecesByFile(): Map<string, Piece[]> {
    return groupBy(this.needs.ties.keys(), (piece) => this.homeOf(piece));
  }

  /** Largest first. */
  get tangles(): readonly (readonly string[])[] {
    return this.cycles.tangles;
  }

  get needsOnCycles(): number {
    return this.cycles.needs;
  }

  private get cycles(): Cycles {
    const finder = finders.get(this.needs) ?? new CycleFinder(this.needs);
    finders.set(this.needs, finder);
    return (this.found ??= finder.find(
      this.files,
      this.moved,
      [...this.bypassed, ...this.typed],
      this.reexports,
    ));
  }

  get filesOnCycles(): number {
    return this.tangles.reduce((sum, { length }) => sum + length, 0);
  }
}
