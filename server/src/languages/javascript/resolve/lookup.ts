// What some candidate paths come to: a source file, or the reason that there is none.
import type { FileTree } from '../../../common/file-tree';
import { ancestorsOf, childOf, isInside, resolvePath } from '../../../common/paths';
import { isJavaScriptSource } from '../dialect';
import { hasMarks } from './marks';
import { isInstalled } from './packages';
import type { Prober } from './probe';
import { firstDefined, IGNORED, isCode, type Origin, OUTSIDE, type Resolution, UNBUILT } from './resolution';

export class Lookup {
  constructor(
    private readonly tree: FileTree,
    private readonly prober: Prober,
  ) {}

  firstOf(paths: readonly string[], origin: Origin): Resolution {
    const isUnbuilt = (path: string): boolean => this.prober.isUnbuilt(path, origin.preference);
    return this.existing(paths, origin) ?? (paths.some(isUnbuilt) ? UNBUILT : undefined);
  }

  /** Any specifier may be looked for in a base folder, so only one whose first folder is there can be unbuilt. */
  within(base: string, specifier: string, origin: Origin): Resolution {
    const paths = [resolvePath(base, specifier)];
    return this.tree.exists(childOf(base, specifier.split('/')[0]))
      ? this.firstOf(paths, origin)
      : this.existing(paths, origin);
  }

  existing(paths: readonly string[], origin: Origin): Resolution {
    const { prober } = this;
    const found =
      firstDefined(paths, (path) => prober.code(path, origin)) ??
      firstDefined(paths, (path) => prober.substitute(path));
    if (found) return found;
    if (paths.some((path) => isInstalled(path, this.tree.root))) return OUTSIDE;
    const hidden = firstDefined(paths, (path) => prober.hidden(path));
    return hidden && (isJavaScriptSource(hidden) ? IGNORED : OUTSIDE);
  }

  /** Another file that a bare specifier would name if some folder above the importer, or its src/, were a root. */
  fromAbove(specifier: string, file: string, origin: Origin): Resolution {
    const folders = specifier.startsWith('.') || hasMarks(specifier) ? [] : ancestorsOf(origin.folder);
    const bases = folders
      .filter((each) => isInside(each, this.tree.root))
      .flatMap((each) => [each, childOf(each, 'src')]);
    const name = isJavaScriptSource(specifier) ? specifier : `${specifier}.js`;
    const found = bases.map((base) => this.within(base, name, origin)).filter((each) => each !== file);
    return found.find(isCode) ?? found.find(Boolean);
  }
}
