// `--diff`: what a command would write, as a patch.
import { isUtf8 } from 'node:buffer';
import type { Target } from '../analysis/project/paths-to-projects';
import { ancestorsOf, folderOf, isInside } from '../common/paths';
import type { SourceChange } from '../common/source-change';
import { patchOf } from '../reports/patch';
import { encodeChange } from '../workspace/writing/encode-change';
import type { Flags } from './command';
import { HERE, repositoryTop, shownPath } from './input';
import { notice } from './terminal';

export const DIFF_FLAG: Flags = {
  diff: { help: 'Print what would be written as a patch for "git apply", and write nothing' },
};

/** Files are named from the top of the repository, as `git diff` names them and as `git apply` expects in any folder. */
export function patchFor(change: SourceChange, target: Target): Buffer {
  const replacements = encodeChange(change);
  const holdsAll = (folder: string): boolean => replacements.every(({ file }) => isInside(file, folder));
  const named = target.kind === 'folder' ? target.path : folderOf(target.path);
  const top = [repositoryTop([target]), ...ancestorsOf(named)].find(holdsAll) ?? HERE;
  // Git would pass over the files that lie outside the working folder, and say nothing.
  if (!holdsAll(HERE)) notice(`The patch reaches outside this folder, so apply it in ${shownPath(top)}`);
  return patchOf(replacements, top);
}

/** A JSON string cannot hold bytes that are not UTF-8. */
export function patchJson(patch: Buffer): object {
  const diffEncoding = isUtf8(patch) ? 'utf8' : 'base64';
  return { diff: patch.toString(diffEncoding), diffEncoding };
}
