// The graph of declarations: which of them mentions which as a value.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Range } from '../../common/range';
import { type EdgeList, edgesOfPairs } from '../../graph/graph';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import { membersAfter, type Piece } from '../../languages/top-level';
import { type Path, pathTo } from '../../languages/wiring';
import { type Declarations, isValue, type Reference } from './declarations';
import { Objects, type Slot } from './objects';

/** What a piece declares, or a member that it assigns, such as `User.create`. */
export interface Declaration {
  readonly file: string;
  readonly name: string;
  readonly start: number;
  /** The statement that holds it. */
  readonly piece: Piece;
}

export interface Mentioning {
  readonly from: Declaration;
  readonly to: Declaration;
  readonly references: readonly Reference[];
}

/** A mention of an export that no statement is known to give, or of a file that does not parse. */
export interface BlindSpot {
  readonly from: Declaration;
  readonly reference: Reference;
  /** The file that should have it. */
  readonly file: string;
  readonly member?: string;
}

/** Some files' declarations, and one edge for each that mentions another as a value. Recursion is no edge. */
export interface MentionGraph {
  readonly vertices: readonly Declaration[];
  readonly edges: EdgeList;
  readonly mentionings: readonly Mentioning[];
  readonly blindSpots: readonly BlindSpot[];
  /** By file with a mixin: the files that apply it. */
  readonly hosts: ReadonlyMap<string, ReadonlySet<string>>;
}

/** What a mention leads to. */
interface Targets {
  readonly found: readonly Declaration[];
  readonly unseen?: Pick<BlindSpot, 'file' | 'member'>;
}

export function mentionGraph(declarations: Declarations, files: readonly string[]): MentionGraph {
  const index = new DeclarationIndex(declarations, files);
  const { vertices } = index;
  const vertexOf = new Map(vertices.map((each, vertex) => [each, vertex]));
  const byPair = new Map<number, Mentioning & { references: Reference[] }>();
  const blindSpots: BlindSpot[] = [];
  for (const file of index.files)
    for (const { from, reference, found, unseen } of index.mentionsIn(file)) {
      if (unseen) blindSpots.push({ from, reference, ...unseen });
      for (const to of new Set(found)) {
        if (to === from) continue;
        const pair = (vertexOf.get(from) as number) * vertices.length + (vertexOf.get(to) as number);
        if (!byPair.get(pair)?.references.push(reference))
          byPair.set(pair, { from, to, references: [reference] });
      }
    }
  return {
    vertices,
    edges: edgesOfPairs([...byPair.keys()], vertices.length),
    mentionings: [...byPair.values()],
    blindSpots,
    hosts: index.objects.hosts,
  };
}

class DeclarationIndex {
  readonly vertices: Declaration[] = [];
  /** Those that were asked for, and those of their mixins. */
  readonly files: ReadonlySet<string>;
  readonly objects: Objects;
  /** By the piece, or the code of an assignment. */
  private readonly declared = new Map<Range, Declaration>();
  /** By piece: the code of the assignments in it, outermost first. */
  private readonly parts = new Map<Piece, Range[]>();

  constructor(
    private readonly declarations: Declarations,
    files: readonly string[],
  ) {
    this.objects = new Objects(declarations, files);
    this.files = new Set([...files, ...this.objects.hosts.keys()]);
    for (const file of this.files) this.declareAllIn(file);
  }

  /** A class and the namespace that merges with it are one declaration, and so are two assignments to one member. */
  private declareAllIn(file: string): void {
    const byName = new Map<string, Declaration>();
    const declare = (code: Range, names: readonly string[], piece: Piece): void => {
      const declaration = byName.get(names[0]) ?? { file, name: names[0], start: code.start, piece };
      if (!byName.has(names[0])) this.vertices.push(declaration);
      for (const name of names) if (!byName.has(name)) byName.set(name, declaration);
      this.declared.set(code, declaration);
    };
    for (const piece of this.declarations.piecesOf(file))
      if (isValue(piece) && piece.names.length > 0)
        declare(piece, piece.label ? [piece.label] : piece.names, piece);
    const assigned = (this.objects.wirings.get(file) ?? [])
      .flatMap(({ assignments }) => assignments.flatMap(({ code }) => code ?? []))
      .sort((a, b) => a.start - b.start);
    for (const [piece, parts] of groupBy(assigned, ({ start }) => this.declarations.pieceAt(file, start))) {
      if (!piece) continue;
      this.parts.set(piece, parts);
      for (const part of parts) declare(part, [part.name], piece);
    }
  }

  mentionsIn(file: string): ({ from: Declaration; reference: Reference } & Targets)[] {
    const { declarations } = this;
    const ofVariables = declarations.piecesOf(file).flatMap((piece) =>
      isValue(piece) && (this.declared.has(piece) || this.parts.has(piece))
        ? declarations
            .references(piece)
            .filter(({ mention }) => !mention.exportedAs)
            .map((reference) => ({ piece, reference, path: undefined }))
        : [],
    );
    const wirings = this.objects.wirings.get(file) ?? [];
    const others = wirings
      .flatMap(({ uses }) => uses)
      .map(({ start, end, path }) => {
        const mention = { name: path.names[0], start, end, as: 'value' } as const;
        const reference: Reference = { mention, pieces: [], isValue: true };
        return { piece: declarations.pieceAt(file, start), reference, path };
      });
    return [...ofVariables, ...others].flatMap(({ piece, reference, path }) => {
      const from = piece && this.declarationAt(piece, reference.mention.start);
      if (!from || !reference.isValue || reference.binding?.statement.link?.ignoredBy) return [];
      if (wirings.some(({ targets }) => targets.has(reference.mention.start))) return [];
      return { from, reference, ...this.targetsOf(file, reference, path) };
    });
  }

  private declarationAt(piece: Piece, offset: number): Declaration | undefined {
    const part = this.parts.get(piece)?.findLast(({ start, end }) => start <= offset && offset < end);
    return this.declared.get(part ?? piece);
  }

  private targetsOf(file: string, reference: Reference, path?: Path): Targets {
    const { declarations } = this;
    const { mention, binding, pieces, member } = reference;
    const text = declarations.text(file);
    const follow = (start: Path): Targets => {
      const end = pathTo(start, ...membersAfter(text, mention));
      return isPlainCall(text, mention) ? this.targetsOfCall(end) : this.targetsAt(end);
    };
    const target = binding?.statement.link?.target;
    if (path) return follow(path);
    if (target && this.files.has(target) && declarations.unparsed.has(target))
      return { found: [], unseen: { file: target } };
    if (binding && !(target && this.files.has(target) && declarations.topLevel(target)?.exportsObject)) {
      const found = pieces.flatMap((piece) => {
        const path = { file: piece.file, names: [piece.names[0], ...(member ? [member] : [])] };
        const hasMembers = this.objects.wirings.has(piece.file);
        return [this.declared.get(piece) ?? [], hasMembers ? this.targetsAt(path).found : []].flat();
      });
      return { found };
    }
    // A `require` in the middle of a statement gives the other file's exports no name.
    const isInline = target && binding.imported.local === undefined;
    if (isInline) return this.targetsAt({ file: target, names: [WHOLE_EXPORTS] });
    return follow({ file, names: [mention.name] });
  }

  /** To call a function is not to use the members that were put on it, though it may make an instance of itself. */
  private targetsOfCall(path: Path): Targets {
    const { steps, missing } = this.objects.walk(path);
    const isDeclared =
      !missing &&
      steps[steps.length - 1].some((slot) => slot.sameAs.length === 0 && this.declaring(slot).length > 0);
    return this.targetsAt(isDeclared ? pathTo(path, 'prototype') : path);
  }

  private targetsAt(path: Path): Targets {
    return this.targetsIn(path.file)(path.names.join(' '));
  }

  private readonly targetsIn = memoize((file: string) =>
    memoize((names: string): Targets => {
      const { steps, missing } = this.objects.walk({ file, names: names.split(' ') });
      const last = steps[steps.length - 1];
      // An alias on the way mentions the whole object, of which only a part is meant.
      const owners = steps.flat().filter((slot) => slot.sameAs.length === 0 && !isListed(slot));
      const declaring = (slots: readonly Slot[]): Declaration[] =>
        slots.flatMap((slot) => this.declaring(slot));
      if (missing === undefined) return { found: declaring([...owners, ...this.objects.allWithin(last)]) };
      const exports = last.find(({ name }) => name === WHOLE_EXPORTS);
      const found = declaring(owners);
      const isUnseen =
        exports &&
        missing.owners.every((owner) => this.files.has(owner.file)) &&
        !(missing.name in Object.prototype) &&
        found.every(({ piece }) => piece.kind === 'container');
      if (isUnseen) return { found, unseen: { file: exports.file, member: missing.name } };
      // The members of anything but CommonJS exports are not followed, so the alias stands in for them.
      const isFollowed = exports && this.declarations.topLevel(exports.file)?.exportsObject;
      return { found: found.length > 0 || isFollowed ? found : declaring(last) };
    }),
  );

  private declaring({ file, name, assignments }: Slot): Declaration[] {
    const pieces = name === undefined ? [] : (this.declarations.declaredIn(file).get(name) ?? []);
    return [...pieces, ...assignments.flatMap(({ assignment }) => assignment.code ?? [])].flatMap(
      (code) => this.declared.get(code) ?? [],
    );
  }
}

const CALL = /(?:\s*\??\.\s*[\w$]+)*\(/y;

function isPlainCall(text: string, { start, end }: Range): boolean {
  CALL.lastIndex = end;
  return CALL.test(text) && !text.endsWith('new ', start);
}

const isListed = ({ assignments }: Slot): boolean =>
  assignments.some(({ assignment }) => assignment.isListed);
