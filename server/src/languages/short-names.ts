// The one way to name a file in a sentence or a label. A place to jump to is written as a whole path instead.
import { groupBy } from '../common/group-by';
import { memoize, once } from '../common/memoize';
import { nameOf, relativePath } from '../common/paths';
import { isIndexFile } from './index-files';

export type Namer = (file: string) => string;

/**
 * Names a file by the shortest end of its path that no other of `files` has: `user.ts`, or `api/user.ts` if there is
 * a `db/user.ts` too. An `index.ts` keeps its folder. No name is longer than the path from `root`.
 */
export function shortNamer(files: () => Iterable<string>, root: string): Namer {
  const byName = once(() => groupBy(new Set(files()), nameOf));
  const endingsOf = (file: string): string[] =>
    relativePath(root, file)
      .split('/')
      .map((_, at, parts) => parts.slice(-1 - at).join('/'));
  const ownersByEnding = memoize((name: string) =>
    groupBy(
      (byName().get(name) ?? []).flatMap((file) => endingsOf(file).map((ending) => ({ file, ending }))),
      ({ ending }) => ending,
    ),
  );
  return memoize((file: string) => {
    const name = nameOf(file);
    const endings = endingsOf(file);
    const isOwn = (ending: string): boolean =>
      !ownersByEnding(name)
        .get(ending)
        ?.some((owner) => owner.file !== file);
    return endings.slice(isIndexFile(name) ? 1 : 0).find(isOwn) ?? endings[endings.length - 1];
  });
}
