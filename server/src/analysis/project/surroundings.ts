// An entry point usually lies above the files that it loads, so following imports out of a few files does not find it.
import { ancestorsOf, childOf, folderOf, isInside } from '../../common/paths';
import { languageOf } from '../../languages/languages';
import type { Project } from './project';

/** The folders of the projects that the source files in scope belong to, where the scope leaves them out. */
export function surroundingsOf({ root, options: { scope = [] }, tree }: Project): string[] {
  const homes = scope.flatMap((file) => {
    const names = languageOf(file)?.projectFiles;
    if (!names || !tree.file(file) || !isInside(file, root)) return [];
    const isTop = (folder: string): boolean =>
      folder === root || [...names, '.git'].some((name) => tree.exists(childOf(folder, name)));
    return ancestorsOf(folderOf(file)).find(isTop) ?? [];
  });
  return [...new Set(homes)].filter((home) => !tree.covers(home));
}
