// The aliases that bundlers, compilers, frameworks and test runners are given, or have of their own.
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { childOf, isAbsolute, resolvePath } from '../../../common/paths';
import { type JsonObject, objectOr, stringsIn } from '../../../readers/jsonc';
import type { LinkerOptions } from '../../language';
import type { Node } from '../outline/syntax';
import { type Alias, prefixAliases, regexAliases, rootAliases } from './alias';
import { withOriginal } from './built-output';
import { ConfigFile, type Key } from './config-file';
import { declaredRange, isInstalled } from './packages';

const jsWorkspacesModule = lazy<typeof import('../../../readers/packages/js-workspaces')>(() =>
  require('../../../readers/packages/js-workspaces'),
);

const BUNDLER_FILE =
  /^((vite|vitest|electron\.vite|rspack|rsbuild|vue|craco|svelte|astro|nuxt|next)\.config|webpack)(\.[\w-]+)*\.[cm]?[jt]s$/;
const BABEL_FILE = /^(babel\.config|\.babelrc)(\.([cm]?[jt]s|json))?$/;
const JEST_FILE = /^jest[\w.-]*\.([cm]?[jt]s|json)$/;
/** Where webpack configurations are kept, besides the project's own folder. */
const CONFIG_FOLDERS = ['config', 'build', 'webpack'];
/** What makes Nuxt 4 take app/ for the source folder. In Nuxt 3 that folder holds only a few settings. */
const NUXT_SOURCE = /^(?!router\.options\b|spa-loading-template\b)/;

const isBundlerFile = (name: string): boolean => BUNDLER_FILE.test(name);

/** The project in one folder. */
export class ToolAliases {
  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
    private readonly folder: string,
    /** The names in it that may be those of a configuration. */
    private readonly names: readonly string[],
    private readonly manifest: JsonObject = {},
  ) {}

  /** Those that the program itself is built or run with. */
  ofProgram(): Alias[] {
    return [...this.ofBabel(), ...this.ofModuleAlias(), ...this.ofBundlers(), ...this.ofFrameworks()];
  }

  /** Those that hold only for tests, or after installed packages. */
  lastResorts(): Alias[] {
    const scripts = stringsIn(Object.values(objectOr(this.manifest.scripts))).join('\n');
    const nodePath = [...scripts.matchAll(/\bNODE_PATH=["']?([^\s"'&]+)/g)].flatMap(([, list]) =>
      list.split(/[:;]/),
    );
    const roots = nodePath.map((path) =>
      resolvePath(this.folder, path.replace(/^\$(\(pwd\)|\{?PWD\}?)/, '.')),
    );
    return [...this.ofJest(), ...rootAliases(roots)];
  }

  private ofBundlers(): Alias[] {
    const { tree, folder } = this;
    const folders = CONFIG_FOLDERS.filter((name) => this.names.includes(name)).map((name) =>
      childOf(folder, name),
    );
    const files = [
      ...this.filesLike(BUNDLER_FILE),
      ...folders.flatMap((each) => tree.list(each, isBundlerFile).map((name) => childOf(each, name))),
    ];
    // A test runner's aliases point at mocks, so they come last.
    const isForTests = (file: string): number => Number(/test[^/]*$/.test(file));
    const sorted = files.toSorted((a, b) => isForTests(a) - isForTests(b));
    return this.read(sorted, /\b(alias|modules)\b/).flatMap((config) => {
      const targetsOf = (node: Node): string[] =>
        config.texts(node).flatMap((text) => withOriginal(config.located(text), folder));
      const aliases = config.settings
        .flatMap(({ name, value, owner }): [Key, Node][] =>
          name === 'alias' ? config.entriesOf(value) : name && owner === 'alias' ? [[name, value]] : [],
        )
        .flatMap(([find, target]) =>
          typeof find === 'string'
            ? prefixAliases(find, targetsOf(target))
            : regexAliases(find.pattern, targetsOf(target), 'match'),
        );
      const roots = config
        .valuesOf('resolve')
        .flatMap((value) => config.propertiesOf(value))
        .flatMap(([key, list]) => (key === 'modules' ? config.texts(list) : []))
        .filter((root) => !isInstalled(resolvePath(folder, root), folder))
        .flatMap((root) =>
          withOriginal(isAbsolute(root) ? config.located(root) : resolvePath(folder, root), folder),
        );
      return [...aliases, ...rootAliases(roots)];
    });
  }

  /** The plug-in module-resolver. */
  private ofBabel(): Alias[] {
    return this.read(this.filesLike(BABEL_FILE), /module-resolver/, 'babel').flatMap((config) => {
      const aliases = config
        .valuesOf('alias')
        .flatMap((value) => config.propertiesOf(value))
        .flatMap(([key, node]) => {
          const targets = config.texts(node).map((text) => config.located(text.replace(/\\(?=\d)/g, '$')));
          return /^\^|\$$/.test(key) ? regexAliases(key, targets, 'all') : prefixAliases(key, targets);
        });
      const { foldersMatching } = jsWorkspacesModule();
      const roots = config
        .valuesOf('root')
        .flatMap((value) => config.texts(value))
        .flatMap((root) =>
          root.includes('*') ? foldersMatching(this.tree, this.folder, root) : resolvePath(this.folder, root),
        );
      return [...aliases, ...rootAliases(roots)];
    });
  }

  /** The package module-alias. */
  private ofModuleAlias(): Alias[] {
    const { _moduleAliases: aliases, _moduleDirectories: roots } = this.manifest;
    const pathsIn = (value: unknown): string[] =>
      stringsIn(value).map((path) => resolvePath(this.folder, path));
    return [
      ...Object.entries(objectOr(aliases)).flatMap(([prefix, path]) => prefixAliases(prefix, pathsIn(path))),
      ...rootAliases(pathsIn(roots)),
    ];
  }

  private ofJest(): Alias[] {
    const keys = /\bmodule(NameMapper|Paths|Directories)\b/;
    return this.read(this.filesLike(JEST_FILE), keys, 'jest').flatMap((config) => {
      const [rootDir = '.'] = config.valuesOf('rootDir').flatMap((value) => config.texts(value));
      const top = resolvePath(this.folder, rootDir);
      const textsOf = (node: Node): string[] =>
        config.texts(node).map((text) => text.replace('<rootDir>', () => top));
      const roots = config.valuesOf('modulePaths', 'moduleDirectories').flatMap(textsOf);
      return [
        ...config
          .valuesOf('moduleNameMapper')
          .flatMap((value) => config.propertiesOf(value))
          .flatMap(([key, node]) => regexAliases(key, textsOf(node), 'all')),
        ...rootAliases(
          roots.filter((root) => !root.includes('node_modules')).map((root) => resolvePath(top, root)),
        ),
      ];
    });
  }

  private ofFrameworks(): Alias[] {
    const isFor = (tool: string): boolean => this.names.some((name) => name.startsWith(`${tool}.config.`));
    const folders = {
      ...(isFor('svelte') && { $lib: 'src/lib' }),
      ...(isFor('docusaurus') && { '@site': '.' }),
      ...((isFor('nuxt') || (declaredRange(this.manifest, 'nuxt') && !this.manifest.exports)) &&
        this.nuxtFolders()),
    };
    return Object.entries(folders).flatMap(([prefix, path]) =>
      prefixAliases(prefix, [resolvePath(this.folder, path)]),
    );
  }

  /** What Nuxt writes to .nuxt/tsconfig.json, which is not there before a first run. */
  private nuxtFolders(): Record<string, string> {
    const { tree, folder } = this;
    const files = this.filesLike(/^nuxt\.config\./);
    const [srcDir] = this.read(files, /\bsrcDir\b/).flatMap((config) =>
      config.valuesOf('srcDir').flatMap((value) => config.texts(value)),
    );
    const isOlder =
      /^\D*[23]\b/.test(declaredRange(this.manifest, 'nuxt') ?? '') &&
      !files.some((file) => /compatibilityVersion:\s*[4-9]/.test(tree.text(file) ?? ''));
    const hasApp = !isOlder && tree.list(childOf(folder, 'app'), (name) => NUXT_SOURCE.test(name)).length > 0;
    const source = srcDir ?? (hasApp ? 'app' : '.');
    return {
      '~': source,
      '@': source,
      '~~': '.',
      '@@': '.',
      '#shared': 'shared',
      '#server': 'server',
      '#layers': 'layers',
    };
  }

  private filesLike(names: RegExp): string[] {
    return this.names.filter((name) => names.test(name)).map((name) => childOf(this.folder, name));
  }

  /** Those of the files, and the manifest's `field`, that are worth parsing as they have the `words`. */
  private read(files: readonly string[], words: RegExp, field = ''): ConfigFile[] {
    const texts = files.map((file) => [file, this.tree.text(file) ?? '']);
    if (this.manifest[field])
      texts.push([childOf(this.folder, 'package.json'), JSON.stringify(this.manifest[field])]);
    return texts
      .filter(([, text]) => words.test(text))
      .map(([file, text]) => {
        const config = new ConfigFile(this.tree, file, text, this.folder);
        const message = 'Its aliases were not read, because it has a syntax error';
        if (config.hasErrors) this.options.report(file, { message, span: { line: 0, column: 0, length: 0 } });
        return config;
      });
  }
}
