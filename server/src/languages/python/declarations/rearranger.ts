import { childOf, folderOf } from '../../../common/paths';
import type { Rearranger } from '../../rearrangement';
import { numbered, subjectsOf } from '../../subjects';

/** Python's plan is given in words, so all that it takes is a name for each new module. */
export const rearranger: Rearranger = {
  whyKeptWhole: (file) => (/\/migrations\/|_pb2(_grpc)?\.py$/.test(file) ? 'generated' : undefined),
  isReplaced: () => false,
  whyNotRepointed: () => undefined,
  fitsIn: () => true,
  pathsFor(pieces, names) {
    const [{ file }] = pieces;
    return numbered(subjectsOf(pieces, names), (words) => childOf(folderOf(file), `${words.join('_')}.py`));
  },
};
