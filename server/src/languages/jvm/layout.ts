// Where a Java or Kotlin file stands in its build, from its path and its module's build script.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { childOf, folderOf, isInside, relativePath } from '../../common/paths';
import { type Builds, buildsOf } from './source-sets';

export interface Placement {
  /** The folder of its Maven or Gradle module. */
  readonly home?: string;
  readonly isTest: boolean;
  /** The folder that holds what is compiled with it, as far as that can be told. */
  readonly sources?: string;
  /** Where the folders start that spell its package, if they do. */
  readonly top?: string;
  readonly builds: Builds;
}

/** A module's folder, then one of its source sets. */
const CONVENTIONAL = /^(.*)\/src\/([^/]+)(?=\/(java|kotlin)(\/|$))/;
const TEST_SET = /^test|Test|^it$/;
const TEST_FOLDER = /(^|\/)(tests?|javatests|src\/it)(\/|$)/;
/** The older layout of a multiplatform module: a folder for each platform, with a src of its own. */
const PLATFORM_FOLDER = /^(\w+)\/src(\/|$)/;
const EVERY_BUILD: Builds = new Map();
export const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];

export class Layout {
  constructor(private readonly tree: FileTree) {}

  /** For the files of one package in one folder. */
  place(folder: string, packageName: string): Placement {
    const { root } = this.tree;
    const isInTests = (path: string): boolean =>
      isInside(path, root) && TEST_FOLDER.test(relativePath(root, path));
    const steps = packageName === '' ? [] : packageName.split('.');
    const ending = steps.map((step) => `/${step}`).join('');
    const top = folder.endsWith(ending) ? folder.slice(0, folder.length - ending.length) : undefined;
    const [sourceSet, module, setName] = CONVENTIONAL.exec(folder) ?? [];
    if (sourceSet) {
      const builds = /^(main|test)$/.test(setName) ? EVERY_BUILD : buildsOf(setName, this.scriptOf(module));
      return {
        home: module,
        isTest: TEST_SET.test(setName) || isInTests(module),
        sources: sourceSet,
        top,
        builds,
      };
    }

    // Above the root lie other people's files too, so only the package's own top folder is taken.
    const sources =
      top !== undefined &&
      (isInside(top, root) || top.endsWith('/src') ? top : steps[0] && `${top}/${steps[0]}`);
    const home = this.homeOf(folder);
    const platform = home && PLATFORM_FOLDER.exec(relativePath(home, folder))?.[1];
    const script = platform ? this.scriptOf(home) : '';
    const builds = /multiplatform/i.test(script) ? buildsOf(`${platform}Main`, script) : EVERY_BUILD;
    return { home, isTest: isInTests(top ?? folder), sources: sources || undefined, top, builds };
  }

  private scriptOf(home: string): string {
    return BUILD_FILES.map((name) => this.tree.text(childOf(home, name)) ?? '').join('\n');
  }

  private readonly homeOf: (folder: string) => string | undefined = derived((folder: string) => {
    if (BUILD_FILES.some((name) => this.tree.exists(childOf(folder, name)))) return folder;
    return folderOf(folder) === folder ? undefined : this.homeOf(folderOf(folder));
  });
}
