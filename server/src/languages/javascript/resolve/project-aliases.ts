// Which project's aliases hold in a folder.
import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { folderOf, isInside } from '../../../common/paths';
import type { LinkerOptions } from '../../language';
import type { Alias } from './alias';
import type { Packages } from './packages';
import type { ToolAliases } from './tool-aliases';

const toolAliasesModule = lazy<typeof import('./tool-aliases')>(() => require('./tool-aliases'));

const CONFIGURES = /\.config\.|^(webpack|\.babelrc)/;
const configures = namesLike(CONFIGURES);
const configuresProject = namesLike(new RegExp(`${CONFIGURES.source}|^(jest|(config|build)$)`));
const NONE: readonly Alias[] = [];

export class ProjectAliases {
  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
    private readonly packages: Packages,
  ) {}

  /** Present for a folder that may have aliases of its own. */
  readonly toolsIn = derived((folder: string): ToolAliases | undefined => {
    const { tree } = this;
    const manifest = this.packages.at(folder)?.manifest;
    const isProject = manifest !== undefined || folder === tree.root;
    const names = tree.list(folder, isProject ? configuresProject : configures);
    if (!isProject && names.length === 0) return undefined;
    const { ToolAliases } = toolAliasesModule();
    return new ToolAliases(tree, this.options, folder, names, manifest);
  });

  /** Those of the nearest project that declares any. */
  readonly nearest = derived((folder: string): readonly Alias[] => {
    const own = this.toolsIn(folder)?.ofProgram() ?? NONE;
    return own.length > 0 || this.isTop(folder) ? own : this.nearest(folderOf(folder));
  });

  /** For an import that nothing else explains: those of tests and of the projects further out. */
  readonly lastResorts = derived((folder: string): readonly Alias[] => {
    const above = folderOf(folder);
    const outer = this.isTop(folder) ? NONE : [...this.nearest(above), ...this.lastResorts(above)];
    return [...new Set([...(this.toolsIn(folder)?.lastResorts() ?? NONE), ...outer])];
  });

  private isTop(folder: string): boolean {
    return (
      folderOf(folder) === folder ||
      (isInside(this.tree.root, folder) && this.packages.at(folder) !== undefined)
    );
  }
}
