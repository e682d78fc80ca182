// The repairs that are steps of untangling: `import type`, a bypass, and a move.
import { addNew } from '../../common/add-new';
import { once } from '../../common/memoize';
import { membersAfter, type Piece } from '../../languages/top-level';
import { type Change, Layout, type Written } from '../plan/layout';
import type { Need, Needs } from '../plan/needs';
import { linesMovedBy } from '../plan/steps';
import { usedNames } from '../plan/users';
import { whyAnchored } from '../plan/why-left';
import { actionOf, kindOf, namesIn } from '../plan/wording';
import { changeFor } from '../rewrite/rewrites';
import { type Candidate, leadingImports, readingImports, type Scene } from './candidate';
import { detached } from './detached';
import { asIntended } from './intended';

/** A move of more lines is tried only when nothing else helps. */
const MAX_SMALL_MOVE = 100;

export class Rearrangements {
  private readonly start: Layout;
  /** The reader's own imports, and then each that leads to it. */
  private readonly imports: readonly (readonly Written[])[];

  constructor(
    private readonly scene: Scene,
    private readonly needs: Needs,
  ) {
    this.start = new Layout(needs);
    this.imports = [readingImports(scene), ...leadingImports(scene).map((each) => [each])].map((each) =>
      each.filter(scene.mayChange),
    );
  }

  *ofImports(): Iterable<Candidate> {
    for (const imports of this.imports) {
      const typed = imports.filter((each) => this.needsOf(each).some(({ isForTypes }) => isForTypes));
      if (typed.length > 0)
        yield this.candidate([{ kind: 'import-type', file: typed[0].file, imports: typed }]);
      const bypass = this.bypassOf(imports);
      if (bypass) yield this.candidate([bypass]);
    }
  }

  /** A `slight` one is of a few lines, to a file beside theirs. */
  *moves(size: 'slight' | 'drastic'): Iterable<Candidate> {
    for (const { pieces, imports } of this.movable()) {
      const isSmall = linesIn(pieces) <= MAX_SMALL_MOVE && !this.isWholeFile(pieces);
      const homes = this.homesFor(pieces);
      const slight = homes.slice(0, Number(isSmall));
      for (const paths of size === 'slight' ? slight : homes.slice(slight.length))
        yield this.move(pieces, imports, paths);
    }
  }

  /** Each goes as far out of its packages as it can, since those may load the cycle too. */
  *detachedMoves(): Iterable<Candidate> {
    for (const { pieces, imports } of this.movable()) {
      if (pieces.some((piece) => piece.kind === 'class' || this.readsMemberAtLoad(piece))) continue;
      const [paths] = this.homesFor(pieces).slice(-1);
      const candidate = detached(this.move(pieces, imports, paths), this.scene);
      if (candidate) yield candidate;
    }
  }

  /** It is about to load much sooner, and code that is not followed may add that member later, as to a registry. */
  private readsMemberAtLoad({ file, mentions }: Piece): boolean {
    const { declarations } = this.needs;
    return mentions().some(
      (mention) =>
        mention.isAtLoad &&
        declarations.bindingOf(file, mention.name)?.statement.link &&
        membersAfter(declarations.text(file), mention).length > 0,
    );
  }

  private move(pieces: readonly Piece[], imports: readonly Written[], paths: Iterable<string>): Candidate {
    const bypass = this.bypassOf(imports);
    return this.candidate([
      { kind: 'move', file: pieces[0].file, pieces, into: this.firstFree(paths) },
      ...(bypass ? [bypass] : []),
    ]);
  }

  /** The paths to choose from for each folder, its own first. A whole file gains nothing by moving within its own. */
  private homesFor(pieces: readonly Piece[]): Iterable<string>[] {
    const { rearranger } = this.needs;
    const names = usedNames(this.start.needs, pieces);
    // A file at which loading starts can become a front that loads the others in a working order.
    const mayBeBeside =
      !this.isWholeFile(pieces) || this.scene.fault.survey.way.loads.includes(pieces[0].file);
    return [
      ...(mayBeBeside ? [rearranger.pathsFor(pieces, names)] : []),
      ...(rearranger.pathsOutside?.(pieces, names, this.scene.tangle) ?? []),
    ];
  }

  /** What is read too early, and what each import is there for. The smallest comes first. */
  private readonly movable = once((): { pieces: Piece[]; imports: readonly Written[] }[] => {
    const [reading] = this.imports;
    const takenBy = (imports: readonly Written[]): Piece[] =>
      imports.flatMap((each) => this.needsOf(each)).flatMap(({ piece }) => piece ?? []);
    const read = this.piecesRead();
    const seen = new Set<string>();
    return [
      ...(reading.length > 0 || readingImports(this.scene).length === 0
        ? [{ wanted: read, imports: reading }]
        : []),
      ...this.imports.map((imports) => ({ wanted: takenBy(imports), imports })),
    ]
      .flatMap(({ wanted, imports }) => {
        const pieces = this.withTies(wanted, wanted === read);
        return pieces ? { pieces, imports } : [];
      })
      .filter(({ pieces }) => addNew(seen, String([pieces[0].file, ...pieces.map(({ start }) => start)])))
      .sort((a, b) => linesIn(a.pieces) - linesIn(b.pieces));
  });

  private piecesRead(): Piece[] {
    const { declarations } = this.needs;
    return this.scene.fault.hazards.flatMap(({ owner: { path }, declaredAt, binding }) =>
      declaredAt
        ? (declarations.pieceAt(path, declaredAt.start) ?? [])
        : (declarations.exportsOf(path)(binding)?.pieces ?? []),
    );
  }

  /** Some pieces of one file with all that has to go with them, in the file's order. Nothing if they cannot leave it. */
  private withTies(wanted: readonly Piece[], tellsWhyNot: boolean): Piece[] | undefined {
    const { ties, members, declarations, rearranger } = this.needs;
    const file = wanted.at(0)?.file;
    if (file === undefined || !members.has(file) || wanted.some((piece) => piece.file !== file))
      return undefined;
    const moving = new Set(wanted);
    for (const piece of moving) for (const tied of ties.get(piece) ?? []) moving.add(tied);

    const pieces = declarations.piecesOf(file).filter((piece) => moving.has(piece));
    const keptWhole = rearranger.whyKeptWhole(file);
    const obstacle = keptWhole
      ? `it is ${keptWhole}`
      : this.homesFor(pieces).length === 0
        ? 'nothing else would be left'
        : this.whyFixed(wanted);
    if (obstacle && tellsWhyNot)
      this.scene.noteObstacle(`${wanted[0].names[0]} cannot leave ${this.scene.name(file)}, as ${obstacle}`);
    return obstacle ? undefined : pieces;
  }

  private whyFixed(pieces: readonly Piece[]): string | undefined {
    const fixed = pieces.find((piece) => !this.needs.movable.has(piece));
    return fixed && (whyAnchored(this.needs, fixed) ?? 'it, or something that it needs, only works there');
  }

  private isWholeFile(pieces: readonly Piece[]): boolean {
    return this.needs.declarations
      .piecesOf(pieces[0].file)
      .every((piece) => piece.kind === 'type' || pieces.includes(piece));
  }

  private bypassOf(imports: readonly Written[]): Change | undefined {
    const isRoundabout = (need: Need): boolean => need.definition !== undefined && !this.start.isDirect(need);
    const bypassed = imports.filter((each) => this.needsOf(each).some(isRoundabout));
    const barrel = bypassed.at(0)?.statement.link?.target;
    return barrel === undefined ? undefined : { kind: 'bypass', file: barrel, imports: bypassed };
  }

  private needsOf({ statement }: Written): Need[] {
    return this.needs.inner.filter((need) => need.statement === statement);
  }

  private firstFree(paths: Iterable<string>): string {
    for (const path of paths) if (this.scene.planner.isFree(path)) return path;
    throw new Error('A rearranger ran out of paths.');
  }

  /** It is named for its first change, which the others serve. */
  private candidate(changes: readonly Change[]): Candidate {
    const [change] = changes;
    const step = { change, before: this.start, after: this.start.with(...changes) };
    return {
      action: {
        kind: kindOf(step),
        file: change.file,
        declarations: namesIn(step),
        linesMoved: linesMovedBy(step),
        ...(change.kind === 'move'
          ? { into: change.into }
          : { importers: [...new Set(change.imports.map(({ file }) => file))] }),
        title: actionOf(step),
      },
      change: changeFor([step.after]),
      verify: () => asIntended(this.scene.planner.refactoring.of([step.after]), this.scene),
    };
  }
}

const linesIn = (pieces: readonly Piece[]): number => pieces.reduce((sum, { lines }) => sum + lines, 0);
