// Files that resolve alike share an origin, and so their answers.
import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { folderOf, nameOf } from '../../../common/paths';
import { isTypeScript } from '../dialect';
import type { Preference, Prober } from './probe';
import type { Origin } from './resolution';
import { NO_SUFFIXES, PLATFORM_ENDING, VARIANT_ENDING, type Runtimes, type Suffixes, WEB } from './runtimes';
import type { Tsconfig, Tsconfigs } from './tsconfig';

const isVariant = namesLike(VARIANT_ENDING);

export class Origins {
  constructor(
    private readonly tree: FileTree,
    private readonly tsconfigs: Tsconfigs,
    private readonly runtimes: Runtimes,
    private readonly prober: Prober,
  ) {}

  /** One, or in React Native one for each platform on which the file is used. */
  of(file: string): Origin[] {
    const [folder, config] = [folderOf(file), this.tsconfigs.governing(file)];
    const preference = isTypeScript(file) ? 'typescript' : 'javascript';
    const at = (suffixes: Suffixes): Origin => this.shared(config)(suffixes)(preference)(folder);
    const { platforms } = this.runtimes.of(folder);
    if (!platforms) return [at(config?.suffixes ?? NO_SUFFIXES)];
    if (!this.mayHaveVariants(file)) return platforms.map(at);
    const stem = file.replace(PLATFORM_ENDING, '');
    const own = platforms.map(at).filter((origin) => this.prober.code(stem, origin) === file);
    return own.length > 0 ? own : [at(WEB)];
  }

  /** Whether another file could stand in for this one on some platform. */
  mayHaveVariants(file: string): boolean {
    const folder = folderOf(file);
    return (
      this.holdsVariants(folder) ||
      (nameOf(file).startsWith('index.') && this.holdsVariants(folderOf(folder)))
    );
  }

  private readonly holdsVariants = derived((folder: string) => this.tree.list(folder, isVariant).length > 0);

  /** The same origin, in another folder. */
  movedTo(folder: string, { config, suffixes, preference }: Origin): Origin {
    return this.shared(config)(suffixes)(preference)(folder);
  }

  private readonly shared = derived((config: Tsconfig | undefined) =>
    derived((suffixes: Suffixes) =>
      derived((preference: Preference) =>
        derived((folder: string): Origin => ({ folder, preference, suffixes, config })),
      ),
    ),
  );
}
