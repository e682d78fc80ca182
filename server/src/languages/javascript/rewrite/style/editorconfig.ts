// The properties that .editorconfig files give a file. The `editorconfig` package would read the disk by itself.
import type { FileTree } from '../../../../common/file-tree';
import { ancestorsOf, childOf, folderOf, isInside, relativePath } from '../../../../common/paths';
import { matchesGlob } from './settings-files';

export function editorConfigOf(file: string, tree: FileTree): Record<string, string | undefined> {
  let properties: Record<string, string> = {};
  for (const folder of ancestorsOf(folderOf(file)).filter((each) => isInside(each, tree.root))) {
    const own: Record<string, string> = {};
    let applies = true;
    for (const line of (tree.text(childOf(folder, '.editorconfig')) ?? '').split(/[\r\n]+/)) {
      const section = /^\s*\[(.*)\]\s*$/.exec(line);
      const property = /^\s*(\w+)\s*=\s*(\w+)/.exec(line.toLowerCase());
      if (section) applies = matchesGlob(relativePath(folder, file), section[1]);
      else if (property && applies) own[property[1]] = property[2];
    }
    properties = { ...own, ...properties };
    if (own.root === 'true') break;
  }
  return properties;
}
