// What a declaration does at load, with all that it calls.
import { memoize } from '../../common/memoize';
import { membersAfter, type Mention, type Piece, type Run } from '../../languages/top-level';
import { type Declarations, isValue } from './declarations';

/** Through these, code can see what any other has done. */
const GLOBAL_OBJECTS = /^(globalThis|window|global|self|document|process)$/;

const BUILT_IN =
  /^(undefined|NaN|Infinity|this|new|import|arguments|console|Object|Array|String|Number|Boolean|Symbol|Math|JSON|Date|RegExp|\w*Error|(Weak)?(Map|Set)|Promise|navigator|location|URL)$/;

export const ANY_GLOBAL = '*';

export interface Loading {
  /** The other declarations that it reads. */
  readonly reads: ReadonlySet<Piece>;
  /** Where it first does more than build a value. */
  readonly effect?: number;
  /** The globals that it reads or sets, by a bare name or on the global object. `ANY_GLOBAL` if it passes that on. */
  readonly globals: ReadonlySet<string>;
}

/** `typeof window` asks about the platform alone. */
const globalMeantBy = (text: string, read: Mention): string =>
  membersAfter(text, read)[0] ?? (text.endsWith('typeof ', read.start) ? read.name : ANY_GLOBAL);

export class Effects {
  constructor(private readonly declarations: Declarations) {}

  readonly of = memoize((piece: Piece): Loading => {
    const reads = new Set<Piece>();
    let effect: number | undefined;
    const globals = new Set<string>();
    /** With its file, and the place in `piece` that leads to it. */
    const runs = new Map<Run | undefined, [string, number?]>([[piece.atLoad?.(), [piece.file]]]);
    // Which object a method is called on is not followed, so it may be an instance of any class that is constructed.
    const [constructed, methods] = [new Set<Piece>(), new Set<string>()];
    for (const [run, [file, cause]] of runs) {
      const call = (other: Piece, member: string | undefined, at: number): void => {
        const called = other.whenCalled?.(member);
        if (!runs.has(called)) runs.set(called, [other.file, cause ?? at]);
      };
      if (run?.effect !== undefined) effect ??= cause ?? run.effect;
      for (const method of run?.methods ?? [])
        if (methods.size < methods.add(method).size)
          for (const each of constructed) call(each, method, piece.start);
      for (const read of run?.reads ?? []) {
        const reference = this.declarations.follow(file, read);
        const { pieces = [], member } = reference ?? {};
        if (!reference && GLOBAL_OBJECTS.test(read.name))
          globals.add(globalMeantBy(this.declarations.text(file), read));
        else if (!reference && !BUILT_IN.test(read.name)) globals.add(read.name);
        for (const other of pieces.filter(isValue)) {
          if (other !== piece) reads.add(other);
          if (!read.isCalled) continue;
          call(other, member, read.start);
          if (other.kind === 'class' && constructed.size < constructed.add(other).size)
            for (const method of methods) call(other, method, read.start);
        }
      }
    }
    return { reads, effect, globals };
  });

  /** Where a file first does something at load that could be noticed without using its exports, or `unknown`. */
  readonly firstIn = memoize((file: string): number | 'unknown' | undefined => {
    if (this.isPromisedPure(file)) return undefined;
    const top = this.declarations.topLevel(file);
    if (!top) return 'unknown';
    const bare = top.imports.find(
      ({ link, names, isStar, onlyTypes }) => !link && names.length === 0 && !isStar && !onlyTypes,
    );
    const acting = top.pieces.find((piece) => this.of(piece).effect !== undefined);
    const first = Math.min(bare?.start ?? Infinity, (acting && this.of(acting).effect) ?? Infinity);
    return first < Infinity ? first : undefined;
  });

  isPromisedPure(file: string): boolean {
    const { declarations } = this;
    return declarations.modules.linker(declarations.module(file)).promisesNoEffects?.(file) === true;
  }

  /** Whether a variable can hold one thing now and another later, as far as its own file shows. */
  isState(piece: Piece): boolean {
    if (piece.kind !== 'variable') return piece.kind === 'container';
    return piece.names.some((name) => this.changedIn(piece.file).has(name));
  }

  private readonly changedIn = memoize(
    (file: string) =>
      new Set(
        this.declarations
          .piecesOf(file)
          .flatMap((piece) => piece.mentions().flatMap(({ name, changes }) => (changes ? name : []))),
      ),
  );
}
