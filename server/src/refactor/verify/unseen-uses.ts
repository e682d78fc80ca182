// Whether an export may be taken by something other than the imports that were read: a package's users, a tool that is
// given the file's path, an import of a computed path, a document, or an excluded file.
import type { Sources } from '../../analysis/loading/sources';
import { linksOf } from '../../analysis/modules/module';
import type { Project } from '../../analysis/project/project';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import { ancestorsOf, childOf, folderOf, nameOf, resolvePath } from '../../common/paths';
import { LANGUAGES } from '../../languages/languages';
import type { Rearranger } from '../../languages/rearrangement';
import { ENVIRONMENT_MARKERS } from '../../workspace/listing/visibility';

/** `a/b`, or a bare `a.js` or `a.handler`. */
const PATH = String.raw`([\w@~#$.-]*(?:\/[\w@$.()[\]-]+)+|[\w@$-]+\.[\w.-]+)`;
const PATH_IN_CODE = new RegExp(`['"\`]${PATH}`, 'g');
/** Also as a value in YAML. */
const PATH_IN_DOCUMENT = new RegExp(`(?:['"\`]|: )${PATH}`, 'g');
const TOOL_FOLDERS = new Set(LANGUAGES.flatMap(({ toolFolders = [] }) => toolFolders));
const OUTPUT_FOLDER =
  /^(dist|build|out|output|lib|es|esm|cjs|umd|types|target|coverage|te?mp)\b|-(dist|static|report)$/;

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
    if (this.rearranger.mayTakeByComputedPath?.(file, name)) return true;
    const stems = stemOf(file) === 'index' ? ['index', nameOf(folderOf(file))] : [stemOf(file)];
    return stems
      .flatMap((stem) => this.pathsIn(folder).get(stem) ?? [])
      .some((written) => this.mayBeTakenThrough(written, file, name));
  }

  private mayBeTakenThrough({ holder, path }: WrittenPath, file: string, name: string): boolean {
    // A bundler's configuration names its entry points from its own folder, or from one above.
    const meant = ancestorsOf(folderOf(holder)).map((folder) => resolvePath(folder, path));
    const isGivenToTool =
      this.project.modules.get(holder) !== undefined &&
      meant.some((full) => full === file || file.startsWith(`${full}.`));
    // A path with a folder in it may start with an alias, so it can mean a file anywhere.
    const mayMeanFile = path.includes('/') || meant.some((full) => folderOf(full) === folderOf(file));
    return isGivenToTool || (mayMeanFile && (name === 'default' || this.sources.read(holder).includes(name)));
  }

  /** By the stem of their last segment. */
  private readonly pathsIn = memoize((folder: string) =>
    groupBy(
      this.textFilesIn(folder).flatMap((holder) => this.pathsWrittenIn(holder)),
      ({ path }) => stemOf(path),
    ),
  );

  /** A path that is written more often than it is imported counts, as with `import('./a').B` in a comment. */
  private pathsWrittenIn(holder: string): WrittenPath[] {
    const module = this.project.modules.get(holder);
    const followed = groupBy(module ? linksOf(module).links : [], ({ specifier }) => specifier);
    const matches = this.sources.read(holder).matchAll(module ? PATH_IN_CODE : PATH_IN_DOCUMENT);
    return [...groupBy(matches, ([, path]) => path)]
      .filter(([path, { length }]) => length > (followed.get(path)?.length ?? 0))
      .map(([path]) => ({ holder, path }));
  }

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
      ENVIRONMENT_MARKERS.some((marker) => tree.exists(childOf(path, marker))) ||
      (OUTPUT_FOLDER.test(name) &&
        this.rearranger.isPackageFolder?.(folder) === true &&
        !tree.isExcluded(path))
    );
  }
}
