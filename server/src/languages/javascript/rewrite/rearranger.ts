import { isBuiltin } from 'node:module';
import type { FileTree } from '../../../common/file-tree';
import { groupBy } from '../../../common/group-by';
import { memoize } from '../../../common/memoize';
import { childOf, folderOf } from '../../../common/paths';
import type { Edit, FileEdit } from '../../../common/source-change';
import type { TopLevels } from '../../language';
import type {
  FileChange,
  Meanings,
  PublishedTypes,
  Rearranger,
  Repointing,
  WantedName,
} from '../../rearrangement';
import type { ImportStatement, Piece } from '../../top-level';
import { commonJsOf, isEsModule } from '../commonjs/module';
import { hidesUses } from '../declarations/mentions';
import type { ScriptPiece } from '../declarations/pieces';
import { topCommentsOf } from '../declarations/standing-comments';
import { namesTheFile } from '../declarations/tool-comments';
import { isComponent, isJavaScriptSource } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import type { Resolver } from '../resolve/resolver';
import { usersFolderOf } from '../resolve/users';
import { BypassRule } from './bypass';
import { objectionToChosenName } from './chosen-names';
import { commonJsEdits } from './commonjs/edits';
import { existingFileEdits } from './existing-file';
import { FileLists } from './file-lists';
import { endingsFor, pathsFor } from './file-names';
import { appendedLines, IgnoreFiles } from './ignore-files';
import { specifierOf } from './import-names';
import { inseparableIn } from './inseparable';
import { listEdits } from './list-edits';
import { localFor } from './members';
import { readsTheSameIn } from './neighbours';
import { newFileText } from './new-file';
import { Routes } from './routes';
import { inEnforcedOrder } from './style/enforced-order';
import { type Styles, stylesOf } from './style/styles';
import { isTaken } from './taken-names';
import { UsesOfFiles } from './uses-of-files';
import type { Writing } from './writing';

/** Stands for whatever name a new file may get, in asking what would become of such a file. */
const ANY_NAME = 'new-file';
/** A pattern may rule out every name that a subject gives. After this many, the name no longer says what the file holds. */
const MAX_UNFIT_NAMES = 20;

/** Files that are not read as source, but can hold an import, or name a handler as `src/jobs.nightly`. */
const DOCUMENT = /(?<!-lock)\.(mdx?|svx|html?|ya?ml|toml|jsonc|marko|riot|g[jt]s|coffee|civet|pug|ejs|tf)$/;
/** Shell scripts, files with no extension such as `bin/tool`, and the manifests that hold commands or handlers. */
const RUNS_CODE = /\.(sh|bash|bat|cmd|ps1)$|^[^.]+$|^(package|deno|serverless|function)\.json$/;

/** Node's modules and React are known to export the types of what they return. */
const mayHideTypes = (specifier: string): boolean => !isBuiltin(specifier) && specifier !== 'react';

/** It holds until the project next changes. */
export class ScriptRearranger implements Rearranger {
  private readonly rule: BypassRule;
  private readonly uses: UsesOfFiles;
  private readonly routes: Routes;
  private readonly styles: Styles;
  private readonly lists: FileLists;
  private readonly ignoreFiles: IgnoreFiles;

  constructor(
    private readonly sources: TopLevels,
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {
    this.rule = new BypassRule(sources, tree, resolver);
    this.uses = new UsesOfFiles(sources, tree, resolver);
    this.routes = new Routes(sources, tree, resolver);
    this.styles = stylesOf(sources, tree, resolver);
    this.lists = new FileLists(tree, resolver);
    this.ignoreFiles = new IgnoreFiles(tree);
  }

  readonly whyKeptWhole = memoize((file: string): string | undefined => {
    const { rule, uses } = this;
    if (isComponent(file)) return 'a component';
    if (this.routes.has(file)) return "a framework's route";
    if (rule.mocks().mocks(file)) return 'mocked by a test';
    if (rule.reloaded().has(file)) return 'loaded afresh, or rewired, by its path';
    if (uses.isFoundByPattern(file)) return 'found by a pattern';
    if (rule.variants.isSwapped(file)) return 'one of several for different platforms';
    if (uses.isLoadedWithQuery(file)) return 'imported with a query';
    // Such a file may export nothing but async functions, and each becomes an endpoint.
    if (rule.directivesIn(file).includes('use server')) return 'a file of server actions';
    if (topCommentsOf(this.outlineOf(file)).some(({ words }) => namesTheFile(words)))
      return 'named by a comment';
    if (hidesUses(this.outlineOf(file))) return 'written with eval or escaped names';
    return this.fitEndings(file).includes(endingsFor(file).own)
      ? undefined
      : 'in a place where a new file would be treated differently';
  });

  inseparableIn(file: string, meaningOf: Meanings): Piece[][] {
    return inseparableIn(file, this.sources, this.resolver.originOf(file).config?.options ?? {}, meaningOf);
  }

  isReplaced(file: string, name: string): boolean {
    return this.rule.mocks().replaces(file, name);
  }

  whyNotRepointed(repointing: Repointing): string | undefined {
    return this.rule.objectionTo(repointing);
  }

  localFor(file: string, namespace: string, member: string): string | undefined {
    const top = this.sources.topLevel(file);
    // A component's markup is not rewritten.
    return top && !isComponent(file) ? localFor(namespace, member, top, this.outlineOf(file)) : undefined;
  }

  entersPackage(file: string, { specifier }: Pick<ImportStatement, 'specifier'>, target: string): boolean {
    return (
      this.rule.packageOf(file) !== this.rule.packageOf(target) &&
      this.resolver.ownerOf(specifier, folderOf(file)) !== undefined
    );
  }

  usersFolderOf(file: string): string | undefined {
    // A declaration file beside it would go on promising an export that has gone.
    return this.whyKeptWhole(file) || this.rule.isDescribed(file)
      ? undefined
      : usersFolderOf(file, this.resolver);
  }

  mayTakeByComputedPath(file: string, name: string): boolean {
    return this.uses.mayTakeByComputedPath(file, name);
  }

  isPackageFolder(folder: string): boolean {
    return folder === this.tree.root || this.resolver.packages.at(folder) !== undefined;
  }

  mayNameExports(name: string): boolean {
    return isJavaScriptSource(name) || DOCUMENT.test(name) || RUNS_CODE.test(name);
  }

  /** Any configuration that compiles the file counts, as a build often has its own. */
  readonly publishedTypes = memoize((file: string): PublishedTypes | undefined => {
    const governing = this.resolver.originOf(file).config;
    const configs = this.resolver.tsconfigs.all().filter((config) => config.includes(file));
    const isOn = (option: string): boolean =>
      [governing, ...configs].some((config) => config?.options[option] === true);
    if (!['declaration', 'composite', 'isolatedDeclarations', 'stripInternal'].some(isOn)) return undefined;
    return {
      mustBeWritten: isOn('isolatedDeclarations'),
      stripsInternal: isOn('stripInternal'),
      mayHideTypes,
    };
  });

  fitsIn(pieces: readonly Piece[], home: string): boolean {
    const [{ file }] = pieces;
    const { rule, resolver } = this;
    return (
      [file, home].every((each) => isEsModule(this.outlineOf(each))) &&
      readsTheSameIn(pieces as ScriptPiece[], this.outlineOf(file), this.outlineOf(home)) &&
      String(rule.directivesIn(file)) === String(rule.directivesIn(home)) &&
      resolver.originOf(file).config === resolver.originOf(home).config &&
      this.lists.treatAlike(file, home) &&
      this.ignoreFiles.treatAlike(file, home) &&
      !this.uses.showsItsExports(home) &&
      !pieces.some(({ names }) => names.some((name) => this.isReplaced(home, name)))
    );
  }

  *pathsFor(pieces: readonly Piece[], names: readonly string[]): Iterable<string> {
    const [{ file }] = pieces;
    const { own, withoutJsx } = endingsFor(file);
    const needsJsx = (pieces as ScriptPiece[]).some(({ hasJsx }) => hasJsx);
    const ending = !needsJsx && this.fitEndings(file).includes(withoutJsx) ? withoutJsx : own;
    let unfit = 0;
    for (const path of pathsFor(pieces, names, ending, this.tree)) {
      if (this.isFit(path, file)) yield path;
      else if (++unfit > MAX_UNFIT_NAMES) break;
    }
    for (let count = 1; ; count++)
      yield childOf(folderOf(file), `${ANY_NAME}${count > 1 ? count : ''}${ending}`);
  }

  private readonly fitEndings = memoize((file: string): string[] =>
    [...new Set(Object.values(endingsFor(file)))].filter((ending) =>
      this.isFit(childOf(folderOf(file), ANY_NAME + ending), file),
    ),
  );

  whyUnfit(path: string, pieces: readonly Piece[]): string | undefined {
    const [{ file }] = pieces;
    const needsJsx = (pieces as ScriptPiece[]).some(({ hasJsx }) => hasJsx);
    const endings = needsJsx ? [endingsFor(file).own] : this.fitEndings(file);
    const { suffixes } = this.resolver.originOf(file);
    return objectionToChosenName(path, endings, suffixes) ?? this.differenceAt(path, file);
  }

  private isFit(path: string, old: string): boolean {
    return this.differenceAt(path, old) === undefined;
  }

  /** How a new file at `path` would not be loaded, compiled and published just as the `old` one is. */
  private differenceAt(path: string, old: string): string | undefined {
    if (isTaken(path, old, this.tree, this.resolver))
      return 'that name is reserved, or would hide a package, or has a declaration file';
    if (this.uses.isListed(path)) return 'a pattern that loads files would find it';
    if (this.routes.has(path)) return 'a framework would take it for a route';
    const isListedAlike = this.lists.additionsFor(path, old) && this.ignoreFiles.linesFor(path, old);
    return isListedAlike
      ? undefined
      : 'a list of files would treat it differently from the file that the code leaves';
  }

  edits(change: FileChange, besideWhat: (file: string) => string): Edit[] {
    const file = besideWhat(change.file);
    const writing = {
      ...this.namingIn(file, besideWhat),
      stripsInternal: change.leaving.length > 0 && this.publishedTypes(file)?.stripsInternal === true,
      styleOf: (like?: Clause) => this.styles.styleOf(file, like),
    };
    const commonJs = commonJsOf(writing.outline);
    if (commonJs) return commonJsEdits(change, commonJs, writing, this.sources.topLevel(file)?.pieces ?? []);
    if (change.isNew) return [{ start: 0, end: 0, text: newFileText(change, writing) }];
    return existingFileEdits(change, writing, this.sources.text(change.arriving[0]?.file ?? file));
  }

  inEnforcedOrder<Name extends WantedName>(
    file: string,
    names: readonly Name[],
    besideWhat: (file: string) => string,
  ): readonly Name[] {
    return inEnforcedOrder(
      names,
      this.namingIn(besideWhat(file), besideWhat),
      this.styles,
      besideWhat(file) !== file,
    );
  }

  private namingIn(
    file: string,
    besideWhat: (file: string) => string,
  ): Pick<Writing, 'outline' | 'specifierOf'> {
    const links = this.sources.links(file);
    return {
      outline: this.outlineOf(file),
      specifierOf: (name: WantedName): string => {
        const key = [
          file,
          name.origin?.file,
          name.origin?.statement.start,
          name.target,
          name.target && besideWhat(name.target),
        ].join('\n');
        const specifier =
          this.specifiers.get(key) ?? specifierOf(name, file, links, this.resolver, besideWhat);
        this.specifiers.set(key, specifier);
        return specifier;
      },
    };
  }

  listEdits(newFiles: readonly Pick<FileEdit, 'file' | 'like'>[]): FileEdit[] {
    const additions = newFiles.flatMap(({ file, like }) => this.lists.additionsFor(file, like) ?? []);
    const lines = newFiles.flatMap(({ file, like }) => this.ignoreFiles.linesFor(file, like) ?? []);
    const edited = (file: string, editsFor: (text: string) => Edit[]): FileEdit => {
      const before = this.tree.text(file) ?? '';
      return { file, before, like: file, edits: editsFor(before) };
    };
    return [
      ...Array.from(
        groupBy(additions, ({ list }) => list.file),
        ([file, own]) => edited(file, (text) => listEdits(text, own)),
      ),
      ...Array.from(
        groupBy(lines, ({ file }) => file),
        ([file, own]) => edited(file, (text) => [appendedLines(text, own)]),
      ),
    ];
  }

  // The edits for one tangle are asked for again after each of its steps.
  private readonly specifiers = new Map<string, string>();

  private outlineOf(file: string): ScriptOutline {
    return this.sources.outline(file) as ScriptOutline;
  }
}
