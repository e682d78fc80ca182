// Other names for the files that a plan would create.
import { groupBy } from '../../common/group-by';
import { folderOf, nameOf } from '../../common/paths';
import type { Piece } from '../../languages/top-level';
import type { Change, Layout } from '../plan/layout';
import type { Needs } from '../plan/needs';
import { type Planner, withoutExtension } from '../plan/plan';

export interface NewFile {
  /** As it is planned. */
  readonly path: string;
  /** They all come from one file. */
  readonly pieces: readonly Piece[];
  readonly needs: Needs;
}

/** By planned path, the path to be used instead. */
export type NewNames = ReadonlyMap<string, string>;

export const newFilesIn = ({ moved, needs }: Layout): NewFile[] =>
  [...groupBy(moved.keys(), (piece) => moved.get(piece) as string)]
    .filter(([path]) => !needs.members.has(path))
    .map(([path, pieces]) => ({ path, pieces, needs }));

/** The other names that are being chosen. */
export interface Rivals {
  /** Planned paths that are given up. */
  readonly vacated: readonly string[];
  readonly claimed: readonly string[];
}

/** Why a new file cannot have that path, by the planner's rules for its own names. Completes "…, as …". */
export function objectionToName(
  { pieces, needs }: Omit<NewFile, 'path'>,
  path: string,
  { vacated, claimed }: Rivals,
  planner: Planner,
): string | undefined {
  const [{ file }] = pieces;
  if (folderOf(path) !== folderOf(file))
    return `a new file must be in the folder of ${nameOf(file)}, where the code's imports and settings mean what they do today`;
  const unfit = needs.rearranger.whyUnfit?.(path, pieces);
  if (unfit) return unfit;
  if (planner.refactoring.verifier.today.project.tree.wouldIgnore(path))
    return 'it would be ignored or excluded';
  const isAlike = (other: string): boolean => withoutExtension(other) === withoutExtension(path);
  const isFree = !claimed.some(isAlike) && (vacated.some(isAlike) || planner.isFree(path));
  return isFree
    ? undefined
    : 'a file, a folder or another step has that name (case and extension do not count)';
}

export function renamedChange(change: Change, names: NewNames): Change {
  const renamed = (file: string): string => names.get(file) ?? file;
  return change.kind === 'move'
    ? { ...change, file: renamed(change.file), into: renamed(change.into) }
    : change;
}

export const renamedLayout = (layout: Layout, names: NewNames): Layout =>
  layout.with(
    ...newFilesIn(layout).map(({ path, pieces }): Change => ({
      kind: 'move',
      file: path,
      pieces,
      into: names.get(path) ?? path,
    })),
  );
