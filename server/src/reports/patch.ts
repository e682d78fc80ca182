// A change as a patch for `git apply`.
import { lazy } from '../common/lazy';
import { relativePath } from '../common/paths';
import type { Replacement } from '../workspace/writing/replacement';

const diffModule = lazy<typeof import('diff')>(() => require('diff'));

/** Git compares bytes. Read as Latin-1, each byte is one character, so a file in any encoding comes through whole. */
export function patchOf(replacements: readonly Replacement[], top: string): Buffer {
  const { formatPatch, structuredPatch } = diffModule();
  const byName = new Map(replacements.map((each) => [relativePath(top, each.file), each]));
  const patches = [...byName.keys()].sort().map((name) => {
    const { from, to } = byName.get(name) as Replacement;
    const [before, after] = [from, to].map((bytes) => bytes?.toString('latin1') ?? '');
    const oldName = from ? `a/${name}` : '/dev/null';
    const patch = structuredPatch(oldName, `b/${name}`, before, after, undefined, undefined, { context: 3 });
    return patch.hunks.length > 0 ? formatPatch({ ...patch, isGit: true, isCreate: !from }) : '';
  });
  return Buffer.from(patches.join(''), 'latin1');
}
