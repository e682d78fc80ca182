// Where a JavaScript project starts loading: what its manifests and pages name, and files named like a program.
import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { childOf, folderOf, nameOf, relativePath, resolvePath } from '../../../common/paths';
import { isObject, objectOr, stringsIn } from '../../../readers/jsonc';
import { BY_NAME, type Entry, isNamedLikeProgram, isTest, LISTED } from '../../entry';
import type { EntrySearch } from '../../language';
import { isJavaScriptSource } from '../dialect';
import type { Package } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';

const RUNNER =
  /^(node|nodemon|tsx|ts-node(-dev|-esm)?|babel-node|vite-node|bun|deno|esno|jiti|electron|pm2(-runtime)?)$/;
const PRELOADS = /^(-r|--require|--import)$/;
/** Flags that are followed by a path which is not run. */
const TAKES_PATH = /^(-w|--watch|-i|--ignore|--config|--loader|--project|-P)$/;
const SCRIPT_TAG = /<!--[^]*?(?:-->|$)|<script\b([^<>]*)>([^<]*)/gi;

export class Entries {
  constructor(
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  find({ files, listed, read }: EntrySearch): Entry[] {
    const { tree, resolver } = this;
    const ownerOf = (file: string): Package | undefined => resolver.packages.around(folderOf(file))[0];
    const homeOf = (file: string): string => ownerOf(file)?.folder ?? tree.root;
    if (listed) {
      const usesVitest = (file: string): boolean =>
        resolver.packages
          .around(folderOf(file))
          .some(({ manifest }) => 'vitest' in objectOr(manifest.devDependencies));
      return listed.map((file) => ({
        file,
        evidence: LISTED,
        hasNoDeadZone: isTest(tree.root, file) && usesVitest(file),
      }));
    }

    const owners = new Set(files.flatMap((file) => resolver.packages.around(folderOf(file))));
    const homes = new Set(files.map(homeOf));
    const isAtTop = (file: string): boolean => /^(src\/)?[^/]+$/.test(relativePath(homeOf(file), file));
    const pages = this.pages().filter(
      (page) => homes.has(homeOf(page)) && (nameOf(page) === 'index.html' || isAtTop(page)),
    );
    return [
      ...[...owners]
        .filter(({ folder }) => !isTest(tree.root, childOf(folder, 'package.json')))
        .flatMap(this.inManifest),
      ...pages.flatMap((page) => this.inPage(page, read(page))),
      ...files
        .filter(
          (file) =>
            isNamedLikeProgram(file) && /[jt]sx?$/.test(file) && isAtTop(file) && !isTest(tree.root, file),
        )
        .map((file) => ({ file, evidence: BY_NAME, isGuess: true })),
    ];
  }

  private readonly pages = derived(() =>
    this.tree.files(namesLike(/\.html$/)).filter((page) => !isTest(this.tree.root, page)),
  );

  private readonly inManifest = derived((owner: Package): Entry[] => {
    const sourceOf = (path: string): string[] =>
      [this.resolver.entries.at(owner, path) ?? []].flat().filter(isJavaScriptSource);
    const named = ['main', 'module', 'exports', 'bin'].flatMap((field) =>
      pathsIn(owner.manifest[field])
        .flatMap(sourceOf)
        .map((file) => ({ file, evidence: `package.json ${field}` })),
    );
    const run = Object.entries(objectOr(owner.manifest.scripts)).flatMap(([name, command]) =>
      String(command)
        .split(/&&?|\|\|?|;/)
        .flatMap((part): Entry[] => {
          const { preloads, program } = programRunBy(part);
          const loads = [...preloads.filter((path) => path.startsWith('.')), ...program].flatMap(sourceOf);
          return program
            .flatMap(sourceOf)
            .flatMap((file) =>
              isTest(owner.folder, file) ? [] : { file, loads, evidence: `package.json script "${name}"` },
            );
        }),
    );
    return [...named, ...run];
  });

  /** A page's scripts share one set of modules. */
  private inPage(page: string, html: string): Entry[] {
    const specifiers = [...html.matchAll(SCRIPT_TAG)].flatMap(([, attributes = '', code = '']) => {
      const source = /\ssrc=["']?([^"'\s]+)/i.exec(attributes)?.[1];
      if (source) return /^(\w+:|\/\/|\.?\.?\/)/.test(source) ? source : `./${source}`;
      return Array.from(code.matchAll(/^\s*import\s[^'"(]*['"]([^'"]+)/gm), ([, specifier]) => specifier);
    });
    const loads = specifiers.flatMap((specifier) => this.scriptOf(page)(specifier));
    const evidence = `a script in ${relativePath(this.tree.root, page)}`;
    return loads.length > 0 ? [{ file: loads[loads.length - 1], loads, evidence }] : [];
  }

  private readonly scriptOf = derived((page: string) =>
    derived((specifier: string): string[] => {
      // A server's root is usually the page's own folder.
      const beside = specifier.startsWith('/')
        ? this.tree.file(resolvePath(folderOf(page), `.${specifier}`))
        : undefined;
      const found = beside ?? this.resolver.resolve(specifier, this.resolver.originOf(page), 'import');
      return typeof found === 'string' ? [found] : [];
    }),
  );
}

/** The file that a command such as `node -r ./setup.js dist/main.js` runs, if it runs one, and those it loads first. */
function programRunBy(command: string): { preloads: string[]; program: string[] } {
  const words = command.split(/[\s"']+/);
  const runner = words.findIndex((word) => RUNNER.test(word));
  const rest =
    runner < 0 || words.some((word) => /^(--test|--check|test|build)$/.test(word))
      ? []
      : words.slice(runner + 1);
  const isPreload = (index: number): boolean => PRELOADS.test(rest[index - 1] ?? '');
  // nodemon's `--watch` takes a path, and Node's does not.
  const isSkipped = (index: number): boolean =>
    TAKES_PATH.test(rest[index - 1] ?? '') && !/\.[cm]?[jt]sx?$/.test(rest[index]);
  const program = rest.filter(
    (word, index) =>
      /^(?!(run|watch|start)$)[\w.][\w./-]*$/.test(word) &&
      !RUNNER.test(word) &&
      !isPreload(index) &&
      !isSkipped(index),
  );
  return { preloads: rest.filter((_, index) => isPreload(index)), program: program.slice(0, 1) };
}

/** The paths in a field, under whatever conditions. A pattern with `*` names no one file. */
function pathsIn(field: unknown): string[] {
  const values = [field];
  for (const value of values)
    if (isObject(value) || Array.isArray(value))
      Object.values(value).forEach((inner: unknown) => values.push(inner));
  return stringsIn(values).filter((path) => !path.includes('*') && !/\.(d\.[cm]?ts|json)$/.test(path));
}
