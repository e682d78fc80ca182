import type { FileTree } from '../../../common/file-tree';
import { memoize, once } from '../../../common/memoize';
import { childOf, folderOf } from '../../../common/paths';
import type { Edit } from '../../../common/source-change';
import { objectOr } from '../../../readers/jsonc';
import { isNamedLikeProgram } from '../../entry';
import type { Link, TopLevels } from '../../language';
import type { FileChange, Rearranger, WantedName } from '../../rearrangement';
import type { ImportStatement, Piece } from '../../top-level';
import { definesTypes, namesInDocs } from '../declarations/jsdoc';
import { directivesOf, type ScriptPiece } from '../declarations/pieces';
import { isComponent, isDeclarationFile, isTypeScript } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import type { Package } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';
import { pathsFor } from './file-names';
import { styleIn } from './formatting';
import { UNUSUAL } from './imports';
import { Mocks } from './mocks';
import { newFileText, oldFileEdits } from './moves';
import { isRoute } from './routes';
import { EXTENSION, specifierFor } from './specifiers';

/** Whether its `exports` have a pattern that gives more than types. */
function offersInnerFiles(owner: Package | undefined): boolean {
  const offered = objectOr(owner?.manifest.exports)['./*'];
  return (
    typeof offered === 'string' || Object.keys(objectOr(offered)).some((condition) => condition !== 'types')
  );
}

export class ScriptRearranger implements Rearranger {
  constructor(
    private readonly sources: TopLevels,
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  private readonly mocks = once(() => new Mocks(this.sources, this.tree, this.resolver));

  /** The files that an import finds by a pattern or picks by platform. A new neighbour could be found too, or lack a twin. */
  private readonly matched = once(
    () =>
      new Set(
        this.sources.files.flatMap((file) =>
          this.sources.links(file).flatMap((link) => (link.isUnfollowed ? link.target : [])),
        ),
      ),
  );

  readonly whyKeptWhole = memoize((file: string): string | undefined => {
    if (isComponent(file)) return 'a component';
    if (isRoute(file, this.tree.root, this.resolver)) return "a framework's route";
    if (this.mocks().mocks(file)) return 'mocked by a test';
    if (this.matched().has(file)) return 'found by a pattern';
    // Such a file may export nothing but async functions, and each becomes an endpoint.
    return this.directivesIn(file).includes('use server') ? 'a file of server actions' : undefined;
  });

  isReplaced(file: string, name: string): boolean {
    return this.mocks().replaces(file, name);
  }

  /** A directive marks a boundary that must not be skipped, and another package may hide its inner files. */
  canRepoint(file: string, { specifier, link }: ImportStatement, target: string): boolean {
    const via = link?.target ?? target;
    const skipsBoundary = this.directivesIn(via).some(
      (each) =>
        each !== 'use strict' && ![file, target].some((other) => this.directivesIn(other).includes(each)),
    );
    if (skipsBoundary || isDeclarationFile(target)) return false;
    const owner = this.packageOf(target);
    if (owner === this.packageOf(file) || specifier.startsWith('.')) return true;
    const isOpen = !this.resolver.ownerOf(specifier, folderOf(file)) || offersInnerFiles(owner);
    const naming = { importer: file, like: { specifier, target: via }, links: this.sources.links(file) };
    const neighbour = childOf(folderOf(target), `new${EXTENSION.exec(target)?.[0] ?? ''}`);
    return isOpen && specifierFor(naming, neighbour, this.resolver, target) !== undefined;
  }

  entersPackage(file: string, { specifier }: ImportStatement, target: string): boolean {
    return (
      this.packageOf(file) !== this.packageOf(target) &&
      this.resolver.ownerOf(specifier, folderOf(file)) !== undefined
    );
  }

  private packageOf(file: string): Package | undefined {
    return this.resolver.packages.around(folderOf(file))[0];
  }

  fitsIn(pieces: readonly Piece[], home: string): boolean {
    const [{ file }] = pieces;
    const extension = (path: string): string => EXTENSION.exec(path)?.[0] ?? '';
    const isSameDialect =
      extension(file) === extension(home) ||
      (isTypeScript(file) &&
        extension(file) === `${extension(home)}x` &&
        !(pieces as ScriptPiece[]).some(({ hasJsx }) => hasJsx));
    const { text, clauses } = this.outlineOf(file);
    if (UNUSUAL.test(text) || clauses.some(({ hasAttributes }) => hasAttributes)) return false;
    // Only a new file is given the types that comments import.
    if (
      !isTypeScript(file) &&
      definesTypes(text) &&
      pieces.some((piece) => namesInDocs(text, piece).length > 0)
    )
      return false;
    // What an entry point exports is public.
    return (
      isSameDialect &&
      !isNamedLikeProgram(home) &&
      String(this.directivesIn(file)) === String(this.directivesIn(home))
    );
  }

  pathsFor(pieces: readonly Piece[], names: readonly string[]): Iterable<string> {
    return pathsFor(pieces as ScriptPiece[], names, this.tree);
  }

  edits(change: FileChange, besideWhat: (file: string) => string): Edit[] {
    const file = besideWhat(change.file);
    const outline = this.outlineOf(file);
    const writing = {
      outline,
      styleOf: memoize((like?: Clause) => styleIn(outline, like, this.tree)),
      specifierOf: memoize((name: WantedName) => this.specifierOf(name, file, besideWhat)),
    };
    if (change.isNew) return [{ start: 0, end: 0, text: newFileText(change, writing) }];
    return oldFileEdits(change, writing, this.sources.text(change.arriving[0]?.file ?? file));
  }

  private specifierOf(
    { target, origin }: WantedName,
    importer: string,
    besideWhat: (file: string) => string,
  ): string {
    if (target === undefined) return origin?.statement.specifier ?? '';
    const links = this.sources.links(importer);
    const neighbourly = links.find(
      (link) => folderOf(link.target) === folderOf(target) && !link.isUnfollowed,
    );
    const relative = { specifier: `./${EXTENSION.exec(links[0]?.specifier ?? '')?.[0] ?? ''}`, target };
    const written = origin?.statement.link && {
      specifier: origin.statement.specifier,
      target: origin.statement.link.target,
    };
    const named = (like?: Pick<Link, 'specifier' | 'target'>): string | undefined =>
      like && specifierFor({ importer, like, links }, target, this.resolver, besideWhat(target));
    const specifier = named(written ?? neighbourly) ?? named(relative);
    if (specifier === undefined) throw new Error(`No import in ${importer} could name ${target}.`);
    return specifier;
  }

  private outlineOf(file: string): ScriptOutline {
    return this.sources.outline(file) as ScriptOutline;
  }

  private readonly directivesIn = memoize((file: string): string[] => {
    const { text, parts } = this.outlineOf(file);
    return parts.flatMap(directivesOf).map(({ start, end }) => text.slice(start, end).replace(/['";]/g, ''));
  });
}
