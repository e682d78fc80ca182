// Whether an import may name the file that declares a name, instead of the one that it names today.
// Untangling and the quick fixes both ask this.
import type { FileTree } from '../../../common/file-tree';
import { memoize, once } from '../../../common/memoize';
import { childOf, folderOf } from '../../../common/paths';
import { objectOr } from '../../../readers/jsonc';
import type { Link, TopLevels } from '../../language';
import type { Repointing } from '../../rearrangement';
import type { Hop } from '../../top-level';
import { directivesOf } from '../declarations/pieces';
import { isDeclarationFile, isTypeScript } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import type { Package } from '../resolve/packages';
import { hasQuery } from '../resolve/marks';
import type { Resolver } from '../resolve/resolver';
import { Variants } from '../resolve/variants';
import { reloadedFiles } from './commonjs/reloads';
import { Mocks } from './mocks';
import { EXTENSION, specifierFor } from './specifiers';

export type Sources = Pick<TopLevels, 'files' | 'text' | 'outline' | 'links' | 'shortName'>;

const SCRIPT = /\.([cm]?)jsx?$/;
const REPLACED = 'a test replaces it or spies on it';

/** Whether its `exports` have a pattern that gives more than types. */
function offersInnerFiles(owner: Package | undefined): boolean {
  const offered = objectOr(owner?.manifest.exports)['./*'];
  return (
    typeof offered === 'string' || Object.keys(objectOr(offered)).some((condition) => condition !== 'types')
  );
}

export class BypassRule {
  readonly variants: Variants;
  readonly mocks = once(() => new Mocks(this.sources, this.tree, this.resolver));
  readonly reloaded = once(() => reloadedFiles(this.sources, this.resolver));

  constructor(
    private readonly sources: Sources,
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {
    this.variants = new Variants(tree, resolver);
  }

  allows(repointing: Repointing): boolean {
    return this.objectionTo(repointing) === undefined;
  }

  /** Every file and statement on the way must pass the name on and do nothing else to it. Completes "as …". */
  objectionTo({ file, link, name, definition }: Repointing): string | undefined {
    const { file: target, route } = definition;
    if (isDeclarationFile(target)) return 'it is only in a declaration file';
    if (this.variants.isSwapped(target) || !this.isDirect(file, link))
      return 'the import has a query, or leads to other files on other platforms';
    if (this.mocks().replaces(link.target, name)) return REPLACED;
    if (this.losesTypes(file, [link.target, ...route.map((hop) => hop.file)], target))
      return 'its types would be lost';
    let nameHere = name;
    for (const hop of route) {
      if (!this.isTransparent(hop, file))
        return `${this.sources.shortName(hop.file)} does more than pass it on`;
      if (this.isBoundary(hop.file, file, target))
        return `a directive makes ${this.sources.shortName(hop.file)} a boundary`;
      if (this.mocks().replaces(hop.file, nameHere)) return REPLACED;
      nameHere = this.nameBeyond(hop, nameHere);
    }
    return this.canName(file, link, target) ? undefined : 'its package offers no inner files';
  }

  /** Whether an import means its target as it is, and on every platform. */
  private isDirect(importer: string, { specifier, target }: Pick<Link, 'specifier' | 'target'>): boolean {
    return (
      !hasQuery(specifier) &&
      !this.variants.isSwapped(target) &&
      !this.variants.isConditional(specifier, importer, target)
    );
  }

  private isTransparent({ file, statement, isCopy, hasOwnType }: Hop, importer: string): boolean {
    const { specifier, link, start } = statement;
    const clause = this.outlineOf(file).clauses.find((each) => each.start === start);
    // An ES module sees only those exports of CommonJS that Node can tell from the text.
    const isPlain = clause
      ? !clause.hasAttributes && !clause.isUnusual
      : this.outlineOf(importer).clauses.length === 0;
    return (
      isPlain &&
      !isCopy &&
      !hasOwnType &&
      link !== undefined &&
      this.isDirect(file, { specifier, target: link.target })
    );
  }

  /** A directive such as `'use client'` marks a boundary, unless the importer or the target is on that side of it too. */
  private isBoundary(barrel: string, importer: string, target: string): boolean {
    return this.directivesIn(barrel).some(
      (directive) =>
        directive !== 'use strict' &&
        ![importer, target].some((file) => this.directivesIn(file).includes(directive)),
    );
  }

  /**
   * A type checker reads `a.d.ts` instead of `a.js`, and the files behind `a.js` may have no such description.
   * Without `allowJs` it reads no JavaScript at all, and only the barrel may have a comment that hides this.
   */
  private losesTypes(importer: string, way: readonly string[], target: string): boolean {
    const { checkJs, allowJs = checkJs } = this.resolver.originOf(importer).config?.options ?? {};
    if (!isTypeScript(importer) && checkJs !== true) return false;
    return (
      way.some((file) => this.isDescribed(file)) ||
      (allowJs !== true && SCRIPT.test(target) && !this.isDescribed(target) && way.some(isTypeScript))
    );
  }

  isDescribed(file: string): boolean {
    return SCRIPT.test(file) && this.tree.exists(file.replace(SCRIPT, '.d.$1ts'));
  }

  /** What a barrel asks the next file for, when it is asked for `name`. */
  private nameBeyond({ file, statement }: Hop, name: string): string {
    const lists = this.outlineOf(file).clauses.filter(({ keyword, from }) => keyword === 'export' && !from);
    const variable = lists.flatMap(({ names }) => names).find(({ after }) => after === name)?.before;
    const passed = statement.names.find(
      ({ local, exportedAs }) => exportedAs === name || (local !== undefined && local === variable),
    );
    return passed?.name ?? name;
  }

  /** Whether there is a specifier for the target, and for a new file beside it. Another package may hide its inner files. */
  private canName(file: string, link: Repointing['link'], target: string): boolean {
    const owner = this.packageOf(target);
    if (owner === this.packageOf(file) || link.specifier.startsWith('.')) return true;
    const isOpen = !this.resolver.ownerOf(link.specifier, folderOf(file)) || offersInnerFiles(owner);
    const naming = { importer: file, like: link, links: this.sources.links(file) };
    const neighbour = childOf(folderOf(target), `new${EXTENSION.exec(target)?.[0] ?? ''}`);
    return isOpen && specifierFor(naming, neighbour, this.resolver, target) !== undefined;
  }

  packageOf(file: string): Package | undefined {
    return this.resolver.packages.around(folderOf(file))[0];
  }

  readonly directivesIn = memoize((file: string): string[] =>
    this.outlineOf(file)
      .parts.flatMap(directivesOf)
      .map(({ node }) => String(node?.type === 'literal' && node.value)),
  );

  private outlineOf(file: string): ScriptOutline {
    return this.sources.outline(file) as ScriptOutline;
  }
}
