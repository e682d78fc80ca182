// Whether declarations would be compiled, checked and linted the same in another file of their folder.
import type { Range } from '../../../common/range';
import { definesTypes, namesInDocs } from '../declarations/jsdoc';
import type { ScriptPiece } from '../declarations/pieces';
import { licencesOf, standingCommentsOf, switchesAt } from '../declarations/standing-comments';
import { isTypeScript } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import { placeForAdditions } from './existing-file';
import { hasExtras } from './import-declarations';
import { EXTENSION } from './specifiers';

export function readsTheSameIn(
  pieces: readonly ScriptPiece[],
  source: ScriptOutline,
  home: ScriptOutline,
): boolean {
  const mentioned = new Set(pieces.flatMap((piece) => piece.mentions().map(({ name }) => name)));
  const imports = source.clauses.filter(
    ({ keyword, names }) => keyword === 'import' && names.some(({ after }) => mentioned.has(after)),
  );
  // Only a new file is given the types that comments import, and copies of imports with more than names.
  const usesDocTypes =
    !source.isTypeScript &&
    definesTypes(source.text) &&
    pieces.some((piece) => namesInDocs(source.text, piece).length > 0);
  return (
    isSameDialect(pieces, source.file, home.file) &&
    !usesDocTypes &&
    !imports.some((clause) => hasExtras(source, clause)) &&
    pragmasOf(source) === pragmasOf(home) &&
    [...imports, ...pieces].every((range) => isUnderSameSwitches(range, source, home)) &&
    licencesOf(source).every(({ words }) => home.text.includes(words))
  );
}

/** Code without JSX may go from a .tsx file to a .ts file. The other way, a cast like `<T>a` would not parse. */
function isSameDialect(pieces: readonly ScriptPiece[], file: string, home: string): boolean {
  const [from, to] = [file, home].map((path) => EXTENSION.exec(path)?.[0] ?? '');
  return from === to || (isTypeScript(file) && from === `${to}x` && !pieces.some(({ hasJsx }) => hasJsx));
}

const pragmasOf = (outline: ScriptOutline): string =>
  standingCommentsOf(outline)
    .filter((comment) => !comment.switch)
    .map(({ words }) => words)
    .sort()
    .join();

function isUnderSameSwitches({ start, end }: Range, source: ScriptOutline, home: ScriptOutline): boolean {
  const inForce = (outline: ScriptOutline, at: number): string =>
    switchesAt(outline, at)
      .map(({ words }) => words)
      .join();
  const there = inForce(home, placeForAdditions(home));
  return inForce(source, start) === there && inForce(source, end) === there;
}
