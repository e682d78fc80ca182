// Tells the statements that only build a value from those that may do more. Any call, attribute or operator can run
// code in Python, so each is opaque unless the sorts of its operands are known.
import { memoize, once } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import type { Effect } from '../../effect';
import type { Statement } from '../../load-program';
import type { Meaning, Names } from '../declarations/names';
import type { PythonPiece } from '../declarations/pieces';
import type { PythonModules } from '../modules';
import { Evaluation, type Sort, type Surroundings } from './evaluation';

interface Evaluated {
  readonly effect?: Effect;
  /** Of what it declares. */
  readonly sort: Sort;
}

export class Effects {
  /** A piece is unknown to those that it needs itself. */
  private readonly evaluated = new Map<PythonPiece, Evaluated>();

  constructor(
    private readonly modules: PythonModules,
    private readonly names: Names,
    private readonly pure: ReadonlySet<string>,
  ) {}

  ofStatement(file: string, statement: Statement): Effect | undefined {
    if (statement.isImport) return this.ofImport(file, statement);
    const piece = this.piecesByStart(file).get(statement.start);
    const effect = piece && this.evaluate(piece).effect;
    return effect?.kind === 'opaque'
      ? { ...effect, runsOwnCode: piece && this.mentionsOwnCode(piece) }
      : effect;
  }

  evaluate(piece: PythonPiece): Evaluated {
    const known = this.evaluated.get(piece);
    if (known) return known;
    const opaque: Evaluated = {
      effect: { kind: 'opaque', at: piece.block.nodes[0] ?? piece },
      sort: 'unknown',
    };
    this.evaluated.set(piece, opaque);
    try {
      this.evaluated.set(piece, new Evaluation(this.surroundingsOf(piece.file)).of(piece.block));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    return this.evaluated.get(piece) as Evaluated;
  }

  /** An import keeps the value that a variable has at that moment. */
  private ofImport(file: string, { declares: [local], start, end }: Statement): Effect | undefined {
    const binder = this.modules.sources.attributes
      .bindersOf(file, local)
      .find((each) => each.start === start);
    const isOfVariable = binder?.statement?.link && binder.imported?.name !== '*';
    const at: Range = { start, end };
    const mayChange = isOfVariable
      ? this.names.mayChangeAtLoad(binder.statement.link.target, binder.imported?.name ?? local)
      : local === '*';
    return mayChange ? { kind: 'reads', at } : undefined;
  }

  private mentionsOwnCode(piece: PythonPiece): boolean {
    const isOwn = (name: string): boolean => this.names.meaningOf(piece.file, name).kind !== 'foreign';
    return piece.kind !== 'statement' && piece.kind !== 'variable'
      ? true
      : piece.mentions().some(({ name }) => isOwn(name));
  }

  private readonly piecesByStart = memoize(
    (file: string) =>
      new Map(this.modules.topLevel(file)?.pieces.map((piece) => [piece.block.codeStart, piece])),
  );

  private readonly surroundingsOf = memoize((file: string): Surroundings => ({
    text: this.modules.text(file),
    meaningOf: (words) => this.names.pathOf(file, words),
    mayChange: (name) => this.names.mayChangeAtLoad(file, name),
    sortOf: (piece) => this.evaluate(piece).sort,
    entriesFor: (meaning) => this.entriesFor(meaning),
    pure: this.pure,
    listsSubclasses: this.listsSubclasses,
  }));

  /** The entries of `pure` that would vouch for calling something, narrowest first. */
  private entriesFor(meaning: Meaning): string[] {
    if (meaning.kind === 'declared')
      return [`${this.modules.naming.nameOfModule(meaning.piece.file)}#${meaning.piece.names[0]}`];
    return meaning.kind === 'foreign'
      ? [meaning.name.replace(/\.(?=\w+$)/, '#'), meaning.name.split('.')[0]]
      : [];
  }

  private readonly listsSubclasses = once(() =>
    this.modules.files.some((file) => this.modules.text(file).includes('__subclasses__')),
  );
}
