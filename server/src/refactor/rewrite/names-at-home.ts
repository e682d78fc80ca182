// The names under which a piece is exported by the file that holds it after a change.
import type { Piece } from '../../languages/top-level';
import type { Layout } from '../plan/layout';

/** For what its old file exports as `exportedAs`. What has moved has its own name, even after `export { a as b }`. */
export function nameAtHome(layout: Layout, piece: Piece, exportedAs: string): string {
  if (!layout.moved.has(piece) || exportedAs === mainExportOf(layout, piece)) return exportedAs;
  return layout.needs.declarations.topLevel(piece.file)?.exports.get(exportedAs) ?? exportedAs;
}

/** For what its old file knows as `local`. */
export function localAtHome(layout: Layout, piece: Piece, local: string): string {
  const [only, ...others] = layout.needs.exportedAs.get(piece) ?? [];
  return others.length === 0 && only !== undefined && only === mainExportOf(layout, piece) ? only : local;
}

/** `export default` goes where its statement goes, but `export { a as default }` stays behind. */
const mainExportOf = ({ needs }: Layout, { file }: Piece): string | undefined =>
  needs.declarations.piecesOf(file).find(({ mainExport }) => mainExport)?.mainExport;
