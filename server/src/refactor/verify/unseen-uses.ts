// Whether an export may be taken by something other than the imports that were read: a package's users, a tool that is
// given the file's path, a document, or an excluded file.
import type { Sources } from '../../analysis/loading/sources';
import { linksOf } from '../../analysis/modules/module';
import type { Project } from '../../analysis/project/project';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import { ancestorsOf, childOf, folderOf, nameOf, resolvePath } from '../../common/paths';
import { LANGUAGES } from '../../languages/languages';
import type { Rearranger } from '../../languages/rearrangement';

/** In quotes, or as a value in YAML. */
const PATH = /(?:['"`]|: )([\w@~#$.-]*(?:\/[\w@$.()[\]-]+)+)/g;
const TOOL_FOLDERS = new Set(LANGUAGES.flatMap(({ toolFolders = [] }) => toolFolders));

/** A path that is written in a file, other than in an import that was followed. */
interface WrittenPath {
  readonly holder: string;
  readonly path: string;
}

const stemOf = (path: string): string => nameOf(path).replace(/(?<=.)\..*/, '');

export class UnseenUses {
  constructor(
    private readonly project: Project,
    private readonly sources: Sources,
    private readonly rearranger: Rearranger,
  ) {}

  mayTake(file: string, name: string): boolean {
    const folder = this.rearranger.usersFolderOf?.(file);
    if (folder === undefined || !this.project.tree.covers(folder)) return true;
    const stems = stemOf(file) === 'index' ? ['index', nameOf(folderOf(file))] : [stemOf(file)];
    return stems
      .flatMap((stem) => this.pathsIn(folder).get(stem) ?? [])
      .some(
        (written) =>
          this.isGivenToTool(written, file) ||
          name === 'default' ||
          this.sources.read(written.holder).includes(name),
      );
  }

  /** As a bundler's configuration names its entry points: from its own folder, or from one above. */
  private isGivenToTool({ holder, path }: WrittenPath, file: string): boolean {
    const isFile = (full: string): boolean => full === file || file.startsWith(`${full}.`);
    return (
      this.project.modules.get(holder) !== undefined &&
      ancestorsOf(folderOf(holder)).some((folder) => isFile(resolvePath(folder, path)))
    );
  }

  /** By the stem of their last segment. */
  private readonly pathsIn = memoize((folder: string) => {
    const written = this.textFilesIn(folder).flatMap((holder): WrittenPath[] => {
      const module = this.project.modules.get(holder);
      const followed = new Set(module ? linksOf(module).links.map(({ specifier }) => specifier) : []);
      const paths = new Set(Array.from(this.sources.read(holder).matchAll(PATH), ([, path]) => path));
      return [...paths].filter((path) => !followed.has(path)).map((path) => ({ holder, path }));
    });
    return groupBy(written, ({ path }) => stemOf(path));
  });

  /** Excluded and ignored files too, but for build output, which lies at the top of a package. */
  private textFilesIn(top: string): string[] {
    const { tree } = this.project;
    const files: string[] = [];
    const folders = [top];
    for (const folder of folders)
      tree.listAll(folder, (name, kind, isVisible) => {
        const path = childOf(folder, name);
        if (!isVisible && this.isOutput(path)) return;
        if (kind === 'folder') folders.push(path);
        else if (kind === 'file' && this.rearranger.mayNameExports?.(name)) files.push(path);
      });
    return files;
  }

  private isOutput(path: string): boolean {
    const { tree } = this.project;
    const [folder, name] = [folderOf(path), nameOf(path)];
    return (
      name.startsWith('.') ||
      TOOL_FOLDERS.has(name) ||
      (this.rearranger.isPackageFolder?.(folder) === true && !tree.isExcluded(path))
    );
  }
}
