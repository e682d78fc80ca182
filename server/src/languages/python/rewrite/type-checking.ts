// The quick fix that puts one import under `if TYPE_CHECKING:`.
import type { Fix } from '../../fix';
import type { Site } from '../../language';
import { unchanged } from '../../rearrangement';
import type { Workspace } from '../workspace';
import { FileEdits } from './file-edits';

/** Nothing unless only annotations use it, and no program evaluates those. */
export function typeCheckingFix(
  { file, link }: Site,
  { modules, uses, reflection }: Workspace,
): Fix | undefined {
  const top = modules.topLevel(file);
  const statement = top?.imports.find((each) => each.link === link);
  if (!top || !statement?.isPlain || statement.onlyTypes) return undefined;
  const isOnlyType = (local = ''): boolean => {
    const mentions = top.pieces.flatMap((piece) =>
      piece.mentions().flatMap((mention) => (mention.name === local ? { piece, mention } : [])),
    );
    return (
      mentions.length > 0 &&
      mentions.every(
        ({ piece, mention }) => mention.as === 'type' && !reflection.isEvaluated(piece, mention),
      ) &&
      !uses.mayBeTaken(file, local)
    );
  };
  if (!statement.names.every(({ local }) => isOnlyType(local))) return undefined;
  const wanted = statement.names.map((name) => ({ ...name, isType: true, origin: { file, statement } }));
  const change = { ...unchanged(file), revised: new Set([statement]), wanted };
  const edits = new FileEdits(change, (each) => each, modules).edits();
  return { kind: 'type-checking', title: 'Move it under "if TYPE_CHECKING:"', edits, loads: [] };
}
