// Where a Java or Kotlin file stands in its build, from its path alone.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { childOf, folderOf, isInside, relativePath } from '../../common/paths';

export interface Placement {
  /** The folder of its Maven or Gradle module. */
  readonly home?: string;
  readonly isTest: boolean;
  /** The folder that holds what is compiled with it, as far as that can be told. */
  readonly sources?: string;
}

/** A module's folder, then one of its source sets. */
const CONVENTIONAL = /^(.*)\/src\/([^/]+)(?=\/(java|kotlin)(\/|$))/;
const TEST_SET = /^test|Test|^it$/;
const TEST_FOLDER = /(^|\/)(tests?|javatests|src\/it)(\/|$)/;
const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];

export class Layout {
  constructor(private readonly tree: FileTree) {}

  /** For the files of one package in one folder. */
  place(folder: string, packageName: string): Placement {
    const { root } = this.tree;
    const isInTests = (path: string): boolean =>
      isInside(path, root) && TEST_FOLDER.test(relativePath(root, path));
    const [sourceSet, home, setName] = CONVENTIONAL.exec(folder) ?? [];
    if (sourceSet) return { home, isTest: TEST_SET.test(setName) || isInTests(home), sources: sourceSet };

    const steps = packageName === '' ? [] : packageName.split('.');
    const ending = steps.map((step) => `/${step}`).join('');
    const top = folder.endsWith(ending) ? folder.slice(0, folder.length - ending.length) : undefined;
    // Above the root lie other people's files too, so only the package's own top folder is taken.
    const sources =
      top !== undefined &&
      (isInside(top, root) || top.endsWith('/src') ? top : steps[0] && `${top}/${steps[0]}`);
    return { home: this.homeOf(folder), isTest: isInTests(top ?? folder), sources: sources || undefined };
  }

  private readonly homeOf: (folder: string) => string | undefined = derived((folder: string) => {
    if (BUILD_FILES.some((name) => this.tree.exists(childOf(folder, name)))) return folder;
    return folderOf(folder) === folder ? undefined : this.homeOf(folderOf(folder));
  });
}
