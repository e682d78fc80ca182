// Which file declares each name of each package. It goes by what the files say, as Kotlin's folders need not match.
import type { FileTree } from '../../common/file-tree';
import { memoize } from '../../common/memoize';
import { childOf, folderOf, nearest } from '../../common/paths';
import type { Namespace, ScanOf } from '../language';
import type { Layout, Placement } from './layout';
import { areBuiltTogether } from './source-sets';

/** The files that declare each name. */
type Names = Map<string, Unit[]>;

export interface Unit extends Pick<Placement, 'isTest' | 'top' | 'builds'> {
  readonly file: string;
  readonly part: Part;
}

/** What one module has of a package. */
export interface Part {
  readonly packageName: string;
  readonly namespace: Namespace;
  readonly files: string[];
  readonly names: Names;
  /** Some of its files are no tests. */
  hasCode: boolean;
}

/** No package has more steps. */
const DEEPEST = 40;

const isSource = (name: string, isFolder = false): boolean => !isFolder && /\.(java|kt)$/.test(name);
const isAnyFolder = (_name: string, isFolder: boolean): boolean => isFolder;

export class Packages {
  /** By package, over all modules. */
  readonly names = new Map<string, Names>();
  private readonly units = new Map<string, Unit>();
  /** By module, then by package. */
  private readonly parts = memoize((_home: string | undefined) => new Map<string, Part>());
  /** What the packages' names start with. */
  private readonly firstSteps = new Set<string>();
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

  hasCode(packageName: string, home: string | undefined): boolean {
    return this.parts(home).get(packageName)?.hasCode === true;
  }

  /** Those that `user` can see. Only those of its own module, if that has any. */
  declarersOf(user: Unit, packageName: string, name: string): readonly Unit[] {
    const everywhere = this.names.get(packageName)?.get(name);
    if (!everywhere) return [];
    const own = visibleTo(user, this.parts(user.part.namespace.home).get(packageName)?.names.get(name));
    return own.length > 0 ? own : visibleTo(user, everywhere);
  }

  /** Where a dotted name leads: the longest package that it starts with, and a name of that. `steps` start with that name. */
  find(dotted: string, user: Unit): { unit: Unit; steps: string[] } | undefined {
    if (!this.firstSteps.has(dotted.slice(0, dotted.indexOf('.')))) return undefined;
    const steps = dotted.split('.', DEEPEST);
    for (let at = steps.length - 1; at > 0; at--) {
      const unit = chosen(user, this.declarersOf(user, steps.slice(0, at).join('.'), steps[at]));
      if (unit) return { unit, steps: steps.slice(at) };
    }
    return undefined;
  }

  unitOf(file: string): Unit {
    const known = this.units.get(file);
    if (known) return known;
    const [packageName, ...declared] = (this.scanOf(file, 'declares').declares ?? '').split('\n');
    const { home, isTest, sources, top, builds } = this.placeOf(folderOf(file))(packageName);
    if (sources) this.sourceFolders.add(sources);
    const namespace = { name: packageName || '(default package)', home };
    const part: Part = this.parts(home).get(packageName) ?? {
      packageName,
      namespace,
      files: [],
      names: new Map(),
      hasCode: false,
    };
    const unit = { file, isTest, top, builds, part };
    const names = this.names.get(packageName) ?? new Map<string, Unit[]>();
    for (const name of declared)
      for (const index of [names, part.names]) if (!index.get(name)?.push(unit)) index.set(name, [unit]);
    part.files.push(file);
    part.hasCode ||= !isTest;
    this.firstSteps.add(packageName.split('.')[0]);
    this.parts(home).set(packageName, part);
    this.names.set(packageName, names);
    this.units.set(file, unit);
    return unit;
  }

  private readonly placeOf = memoize((folder: string) =>
    memoize((packageName: string) => this.layout.place(folder, packageName)),
  );
}

/** Only tests can see tests, and no file sees one that is never built with it. */
export const visibleTo = (user: Unit, declarers: readonly Unit[] = []): readonly Unit[] =>
  declarers.filter(
    ({ isTest, builds }) =>
      (user.isTest || !isTest) && (builds.size === 0 || areBuiltTogether(user.builds, builds)),
  );

/** Of several with one name, the nearest. */
export function chosen(user: Unit, declarers: readonly Unit[] | undefined): Unit | undefined {
  if (!declarers) return undefined;
  const visible = visibleTo(user, declarers);
  if (visible.length < 2) return visible.at(0);
  const file = nearest(
    user.file,
    visible.map((unit) => unit.file),
  );
  return visible.find((unit) => unit.file === file);
}
