// Which file declares each name of each package. It goes by what the files say, as Kotlin's folders need not match.
import { memoize } from '../../memoize';
import { childOf, folderOf } from '../../paths';
import type { FileTree, Namespace, ScanOf } from '../language';
import type { Layout } from './layout';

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
}

const isSource = (name: string, isFolder = false): boolean => !isFolder && /\.(java|kt)$/.test(name);
const isAnyFolder = (_name: string, isFolder: boolean): boolean => isFolder;

export class Packages {
  /** By package, then by name. */
  readonly names = new Map<string, Map<string, Unit[]>>();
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

  unitOf(file: string): Unit {
    const known = this.units.get(file);
    if (known) return known;
    const [packageName, ...declared] = (this.scanOf(file).declares ?? '').split('\n');
    const { home, isTest, sources } = this.placeOf(folderOf(file))(packageName);
    if (sources) this.sourceFolders.add(sources);
    const namespace = { name: packageName || '(default package)', home };
    const part = this.parts(home).get(packageName) ?? { packageName, namespace, files: [] };
    const unit = { file, isTest, part };
    const names = this.names.get(packageName) ?? new Map<string, Unit[]>();
    for (const name of declared) if (!names.get(name)?.push(unit)) names.set(name, [unit]);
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
