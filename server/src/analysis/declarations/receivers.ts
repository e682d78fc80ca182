// `m.f()` gives `f` the module's exports as its receiver, `this`. A plain `f()` does not.
import { memoize, memoizeWeakly } from '../../common/memoize';
import type { Piece } from '../../languages/top-level';
import type { Declarations } from './declarations';

/** The code that would notice. A wrapper such as `promisify(f)` passes its receiver on, so all that it is made from counts. */
export function receiverUsersIn(declarations: Declarations, pieces: readonly Piece[]): Piece[] {
  const made = new Set(pieces.filter(({ kind }) => kind === 'variable'));
  for (const piece of made)
    for (const part of declarations.references(piece).flatMap((reference) => reference.pieces))
      if (part.kind !== 'class' && part.kind !== 'type') made.add(part);
  return [...pieces, ...made].filter(({ usesReceiver }) => usesReceiver);
}

/** The name in `m.f(`, `m['f'](`, `(m.f)(`, `m.f?.(`, `m.f<T>(` and a tagged template. */
const MEMBER_CALL = /[.'"]([\w$\x80-\uffff]+)(?=(?:['"\])!\s]|\?\.|\/\*.*?\*\/)*[(`<])/g;

const calledIn = memoizeWeakly((declarations: Declarations) =>
  memoize(
    (file: string) => new Set(Array.from(declarations.text(file).matchAll(MEMBER_CALL), ([, name]) => name)),
  ),
);

/** Whether a file may call `start`'s export as a member, and that may then use its receiver. */
export function needsReceiver(
  declarations: Declarations,
  file: string,
  start: string,
  name: string,
): boolean {
  const pieces = declarations.exportsOf(start)(name)?.pieces ?? [];
  return calledIn(declarations)(file).has(name) && receiverUsersIn(declarations, pieces).length > 0;
}
