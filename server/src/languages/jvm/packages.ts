// Which file declares each name of each package. It goes by what the files say, as Kotlin's folders need not match.
import type { FileTree } from '../../common/file-tree';
import { memoize } from '../../common/memoize';
import { childOf, folderOf, nearest } from '../../common/paths';
import type { Namespace, ScanOf } from '../language';
import type { Layout } from './layout';

/** The files that declare each name. */
type Names = Map<string, Unit[]>;

export interface Unit {
  readonly file: string;
  readonly isTest: boolean;
  readonly part: Part;
}

/** What one module has of a package. */
export interface Part {
  readonly packageName: string;
  readonly namespace: Namespace;
  readonly files: string[];
  readonly names: Names;
}

const isSource = (name: string, isFolder = false): boolean => !isFolder && /\.(java|kt)$/.test(name);
const isAnyFolder = (_name: string, isFolder: boolean): boolean => isFolder;

export class Packages {
  /** By package, over all modules. */
  readonly names = new Map<string, Names>();
  private readonly units = new Map<string, Unit>();
  /** By module, then by package. */
  private readonly parts = memoize((_home: string | undefined) => new Map<string, Part>());
  private readonly sourceFolders = new Set<string>();

  constructor(
    tree: FileTree,
    private readonly layout: Layout,
    private readonly scanOf: ScanOf,
  ) {
    for (const file of tree.files(isSource)) this.unitOf(file);
    // When only a part is analysed, its names still lead to the rest.
    const folders = new Set(this.sourceFolders);
    for (const folder of folders) {
      for (const name of tree.list(folder, isSource)) this.unitOf(childOf(folder, name));
      for (const name of tree.list(folder, isAnyFolder))
        if (tree.folder(childOf(folder, name)) === childOf(folder, name)) folders.add(childOf(folder, name));
    }
  }

  has(packageName: string, home: string | undefined): boolean {
    return this.parts(home).has(packageName);
  }

  /** In the user's own module if it is there. */
  declarerOf(user: Unit, packageName: string, name: string): Unit | undefined {
    const everywhere = this.names.get(packageName)?.get(name);
    if (!everywhere) return undefined;
    const own = this.parts(user.part.namespace.home).get(packageName)?.names.get(name);
    return chosen(user, own) ?? chosen(user, everywhere);
  }

  unitOf(file: string): Unit {
    const known = this.units.get(file);
    if (known) return known;
    const [packageName, ...declared] = (this.scanOf(file).declares ?? '').split('\n');
    const { home, isTest, sources } = this.placeOf(folderOf(file))(packageName);
    if (sources) this.sourceFolders.add(sources);
    const namespace = { name: packageName || '(default package)', home };
    const part = this.parts(home).get(packageName) ?? {
      packageName,
      namespace,
      files: [],
      names: new Map<string, Unit[]>(),
    };
    const unit = { file, isTest, part };
    const names = this.names.get(packageName) ?? new Map<string, Unit[]>();
    for (const name of declared)
      for (const index of [names, part.names]) if (!index.get(name)?.push(unit)) index.set(name, [unit]);
    part.files.push(file);
    this.parts(home).set(packageName, part);
    this.names.set(packageName, names);
    this.units.set(file, unit);
    return unit;
  }

  private readonly placeOf = memoize((folder: string) =>
    memoize((packageName: string) => this.layout.place(folder, packageName)),
  );
}

/** Of several with one name, the nearest. Only tests can see tests. */
export function chosen(user: Unit, declarers: readonly Unit[] | undefined): Unit | undefined {
  const visible = user.isTest ? declarers : declarers?.filter(({ isTest }) => !isTest);
  if (!visible || visible.length < 2) return visible?.[0];
  const file = nearest(
    user.file,
    visible.map((unit) => unit.file),
  );
  return visible.find((unit) => unit.file === file);
}
