// The names under which a piece is exported by the file that holds it after a change.
import type { Piece } from '../../languages/top-level';
import type { Layout } from '../plan/layout';

/** For what its old file exports as `exportedAs`. What has moved has its own name, even after `export { a as b }`. */
export function nameAtHome(layout: Layout, piece: Piece, exportedAs: string): string {
  if (!layout.moved.has(piece)) return exportedAs;
  const local = layout.needs.declarations.topLevel(piece.file)?.exports.get(exportedAs) ?? exportedAs;
  return exportedAs === 'default' && takesDefaultAlong(layout, piece)
    ? exportedAs
    : localAtHome(layout, piece, local);
}

/** For what its old file knows as `local`. */
export function localAtHome(layout: Layout, piece: Piece, local: string): string {
  const isOnlyDefault = String(layout.needs.exportedAs.get(piece)) === 'default';
  return isOnlyDefault && takesDefaultAlong(layout, piece) ? 'default' : local;
}

/** `export default` goes where its statement goes, but `export { a as default }` stays behind. */
const takesDefaultAlong = ({ needs }: Layout, { file }: Piece): boolean =>
  needs.declarations.piecesOf(file).some(({ exportsAs }) => exportsAs === 'default');
