import type { Edit } from '../../../../common/source-change';
import type { FileChange } from '../../../rearrangement';
import type { Piece } from '../../../top-level';
import type { CommonJs } from '../../commonjs/module';
import { newFileText } from '../new-file';
import type { Writing } from '../writing';
import { existingCommonJsEdits } from './existing-file';
import { Manner } from './manner';
import { commonJsContents } from './new-file';

/** `module` and `pieces` are of the file that changes, or of the one that a new file is split from. */
export function commonJsEdits(
  change: FileChange,
  module: CommonJs,
  writing: Writing,
  pieces: readonly Piece[],
): Edit[] {
  const manner = new Manner(module, writing);
  if (!change.isNew) return existingCommonJsEdits(change, manner, writing.outline, pieces);
  return [
    {
      start: 0,
      end: 0,
      text: newFileText(change, writing, commonJsContents(change, manner, writing.outline)),
    },
  ];
}
