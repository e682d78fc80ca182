// How the rest of a workspace uses a file, other than by importing names from it.
import type { FileTree } from '../../../common/file-tree';
import { groupBy } from '../../../common/group-by';
import { memoize, once } from '../../../common/memoize';
import { folderOf } from '../../../common/paths';
import { isNamedLikeProgram } from '../../entry';
import type { Link, TopLevels } from '../../language';
import { isJavaScriptSource } from '../dialect';
import type { Package } from '../resolve/packages';
import { isNamedInManifest } from '../resolve/published';
import type { Resolver } from '../resolve/resolver';
import { hasQuery } from '../resolve/marks';
import { Listings } from './listings';

export class UsesOfFiles {
  constructor(
    private readonly sources: TopLevels,
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  private readonly byTarget = once(() =>
    groupBy(
      this.sources.files.flatMap((importer) =>
        this.sources.links(importer).map((link) => ({ importer, link })),
      ),
      ({ link }) => link.target,
    ),
  );

  /** By package: the listings in its own scripts. Reading every file of a large workspace for them would take too long. */
  private readonly listingsIn = memoize(
    (owner: Package | undefined) =>
      new Listings(
        this.scriptsByPackage().get(owner) ?? [],
        this.sources,
        (file) => this.importersOf(file),
        this.tree,
        this.resolver,
      ),
  );

  private readonly scriptsByPackage = once(() =>
    groupBy(this.sources.files.filter(isJavaScriptSource), (file) =>
      this.resolver.packages.around(folderOf(file)).at(0),
    ),
  );

  /** Those of the packages that hold a path, and of the scripts outside any package. */
  private listingsAround(path: string): Listings[] {
    return [...this.resolver.packages.around(folderOf(path)), undefined].map(this.listingsIn);
  }

  /** Whether the program would load a file at `path`, which need not be there, just for being in that place. */
  isListed(path: string): boolean {
    return this.listingsAround(path).some((listings) => listings.finds(path));
  }

  mayTakeByComputedPath(file: string, name: string): boolean {
    return this.listingsAround(file).some((listings) => listings.mayTake(file, name));
  }

  private linksTo(file: string): Link[] {
    return (this.byTarget().get(file) ?? []).map(({ link }) => link);
  }

  private importersOf(file: string): string[] {
    return (this.byTarget().get(file) ?? []).map(({ importer }) => importer);
  }

  /** Whether an import finds it by a pattern or picks it by platform, or the program finds it by listing its folder. */
  isFoundByPattern(file: string): boolean {
    return this.linksTo(file).some(({ isUnfollowed }) => isUnfollowed) || this.isListed(file);
  }

  /** Each query makes an instance with its own variables, but all of them would share a file that is split off. */
  isLoadedWithQuery(file: string): boolean {
    return this.linksTo(file).some(({ specifier }) => hasQuery(specifier));
  }

  /** Whether one more export could be noticed, by code that goes through them all or by a package's users. */
  showsItsExports(file: string): boolean {
    const takesNamespace = (importer: string): boolean =>
      this.sources
        .topLevel(importer)
        ?.imports.some(
          ({ link, names }) => link?.target === file && names.some(({ name }) => name === '*'),
        ) ?? true;
    return (
      isNamedLikeProgram(file) ||
      // These are `export *`, `import()` and `require`.
      this.linksTo(file).some(({ bindingCount }) => bindingCount === undefined) ||
      this.importersOf(file).some(takesNamespace) ||
      this.listingsAround(file).some((listings) => listings.mayLoad(file)) ||
      isNamedInManifest(file, this.resolver)
    );
  }
}
