// The source files that a project holds or was given, but does not analyse.
import type { EdgeKind } from '../../common/edge';
import { languageOf } from '../../languages/languages';
import { countUnread, unreadLanguageOf } from '../../languages/unread';
import { isManifest } from '../../readers/packages/ecosystems';
import { kindAt } from '../../workspace/disk';
import type { Tree } from '../../workspace/tree';
import { type Coverage, NOTHING_READ } from '../findings/coverage';

export const isUnread = (file: string): boolean => unreadLanguageOf(file) !== undefined;

export function leftOut(tree: Tree, scope: readonly string[], kinds: ReadonlySet<EdgeKind>): Coverage {
  const reasonFor = (file: string): string | undefined => {
    if ((!languageOf(file) && !isManifest(file)) || kindAt(file) !== 'file') return undefined;
    if (!tree.file(file)) return 'it is ignored or excluded';
    return languageOf(file)?.onlyTypes?.test(file) && !kinds.has('type')
      ? 'it holds only types, and type edges do not count'
      : undefined;
  };
  return {
    ...NOTHING_READ,
    skipped: scope.flatMap((file) => {
      const reason = reasonFor(file);
      return reason ? { file, reason, isLeftOut: true } : [];
    }),
    unread: countUnread(tree.files(isUnread)),
  };
}
