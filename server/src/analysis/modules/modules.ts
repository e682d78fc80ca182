import { addNew } from '../../common/add-new';
import { Cell } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import type {
  Link,
  Linker,
  LinkerOptions,
  Links,
  Outline,
  Scan,
  ScanOf,
  SharedPart,
} from '../../languages/language';
import { type LanguageEntry, languageOf, loaded, type SourceGraphId } from '../../languages/languages';
import { type Namer, shortNamer } from '../../languages/short-names';
import { type Buffers, readSource, readSourceText } from '../../workspace/contents';
import type { Unread } from '../../workspace/disk';
import type { Tree, TreeChange } from '../../workspace/tree';
import type { Memory, Settle } from './memory';
import { linksOf, Module } from './module';
import { absorbed, type Revision, withoutPlaces } from './revision';
import { changeBetween } from './text-change';

/**
 * Offers to scan some of the files elsewhere. If it does, it returns a function to call now and then with how far
 * the caller has got; that hands over the scans made so far, by index.
 */
export type ScanAhead = (
  paths: readonly string[],
) => ((reached: number, accept: (index: number, scan: Scan) => void) => void) | undefined;

/** The source files, as they are or as a change would leave them. */
export type ModuleIndex = Pick<
  Modules,
  'all' | 'get' | 'linker' | 'text' | 'outline' | 'settle' | 'shortName'
>;

const SHARED_PARTS: readonly SharedPart[] = ['declares', 'details'];
const NOTHING: Scan = { imports: [], ignoreComments: [] };

/** Keeps each source file's imports and outline, and reads or resolves again only what a change outdates. */
export class Modules {
  private byPath = new Map<string, Module>();
  private inScope = new Set<Module>();
  private isSorted = true;
  /** Is shown the bytes of each file that this thread scans. */
  onRead?: (path: string, bytes: Buffer) => void;
  memory?: Memory;
  /** Tells a file from all those that were in the graphs when they were last read. */
  shortName!: Namer;
  private readonly lastReached = new Map<SourceGraphId, readonly Module[]>();
  private root!: string;
  private options!: LinkerOptions;
  private linkerFor!: (entry: LanguageEntry) => Linker;

  constructor(
    private readonly buffers: Buffers,
    private readonly scanAhead?: ScanAhead,
    /** Another project's module that has the same text, and so the same scan and outline. */
    private readonly twinOf?: (path: string) => Module | undefined,
  ) {}

  /** Starts on a new tree. Scans and outlines are kept; where imports lead is worked out again. */
  use(tree: Tree, options: LinkerOptions): void {
    this.options = options;
    this.root = tree.root;
    this.lastReached.clear();
    this.linkerFor = memoize((entry: LanguageEntry) => {
      const language = loaded(entry);
      return language.linker(this.memory?.treeFor(language, tree) ?? tree, options, this.scansFor(entry));
    });
    this.byPath = new Map([...this.byPath].filter(([path]) => tree.covers(path) && tree.file(path) === path));
    for (const module of this.byPath.values()) module.linked = undefined;
    this.inScope = new Set(tree.files((name) => languageOf(name) !== undefined).map((path) => this.at(path)));
    this.isSorted = true;
    this.renewNames();
  }

  /** Linkers with the same settings for another tree. They report nothing. */
  linkersOn(tree: FileTree): (entry: LanguageEntry) => Linker {
    const options = { ...this.options, report: (): void => {} };
    return memoize((entry: LanguageEntry) => loaded(entry).linker(tree, options, this.scansFor(entry)));
  }

  /** Takes over the links of twins, but for those that have been outdated. */
  adoptLinks(): void {
    for (const module of this.byPath.values()) {
      const { linked, linking, skipped } = this.twinOf?.(module.path) ?? {};
      if (!linked || linking?.isStale || skipped) continue;
      module.linked = linked;
      module.targets = linked.links.map(({ target }) => this.at(target, module.entry));
    }
  }

  /** Takes in the files that have come and gone. `added`: there are new modules, and the others are as they were. */
  follow({ added, removed, outdatesAnswers }: TreeChange): 'same' | 'added' | 'changed' {
    const [come, gone] = [added, removed].map((paths) => paths.filter((path) => languageOf(path)));
    for (const path of gone) {
      this.inScope.delete(this.at(path));
      this.byPath.delete(path);
    }
    for (const path of come) this.inScope.add(this.at(path));
    this.isSorted &&= come.length === 0;
    if (gone.length > 0 || (outdatesAnswers && [...this.all()].some(({ linking }) => linking.isStale)))
      return 'changed';
    return come.length > 0 ? 'added' : 'same';
  }

  /** Reads a file again, and works out no more than it takes to tell what is different. */
  revise(module: Module): Revision {
    if (!module.language.outline) return this.reviseWhole(module);
    const { scan, linked, skipped } = module;
    const { change, edit } = this.reviseText(module);
    if (edit?.keepsScan && edit.keepsKinds) return { imports: 'same', change, edit };
    const outdatesOthers = change !== undefined && !edit && module.topLevel?.outdate() === true;
    module.scan = module.linked = undefined;
    if (!scan || !linked || module.linking.isStale || outdatesOthers)
      return { imports: 'changed', change, edit };

    const now = this.scan(module);
    const hasMoved = JSON.stringify(now) !== JSON.stringify(scan);
    if (module.skipped !== skipped || (hasMoved && withoutPlaces(now) !== withoutPlaces(scan)))
      return { imports: 'changed', change, edit };
    const keepsKinds = change ? edit?.keepsKinds === true : !hasMoved;
    if (keepsKinds && !hasMoved) module.linked = linked;
    else {
      const fresh = this.link(module);
      const old = new Map(fresh.map((link, index) => [link, linked.links[index]]));
      const wasSettled = (link: Link): boolean => link.unsettled === true && !old.get(link)?.unsettled;
      const settled = (link: Link): Link => ({
        ...old.get(link),
        ...link,
        unsettled: false,
        kind: old.get(link)?.kind ?? link.kind,
      });
      if (keepsKinds)
        module.linked = {
          ...linksOf(module),
          links: fresh.map((link) => (wasSettled(link) ? settled(link) : link)),
        };
      else if (fresh.some(wasSettled)) this.settle(module, wasSettled);
      if (linksOf(module).links.some(({ kind }, index) => kind !== linked.links[index].kind))
        return { imports: 'changed', change, edit };
      // The graph goes on holding the links that it was built from.
      if (!hasMoved) module.linked = linked;
    }
    return { imports: hasMoved ? 'moved' : 'same', change, edit };
  }

  /** Without outlines, a file's links are all that there is to compare. */
  private reviseWhole(module: Module): Revision {
    const { scan, linked } = module;
    const state = (): string => JSON.stringify([module.linked, module.scan?.ignoreComments, module.skipped]);
    const before = state();
    module.text = undefined;
    const now = this.scan(module);
    const outdated = SHARED_PARTS.filter(
      (part) => now[part] !== scan?.[part] && module.shared?.[part]?.outdate(),
    );
    module.linked = undefined;
    if (outdated.length > 0 || !linked || module.linking.isStale) return { imports: 'changed' };
    this.link(module);
    if (state() !== before) return { imports: 'changed' };
    // The graph goes on holding the links that it was built from.
    module.linked = linked;
    return { imports: 'same' };
  }

  private reviseText(module: Module): Omit<Revision, 'imports'> {
    const { text: before, path, language } = module;
    if (before === undefined) return {};
    const after = readSourceText(path, this.buffers) ?? '';
    if (after === before) return {};
    const change = changeBetween(before, after);
    const draft = module.outline?.draft() ?? module.draft ?? language.outline?.(before, path).draft();
    const edit = absorbed(draft, change);
    [module.text, module.outline, module.draft] = [after, undefined, edit && draft];
    return { change, edit };
  }

  all(): Iterable<Module> {
    return this.byPath.values();
  }

  get(path: string): Module | undefined {
    return this.byPath.get(path);
  }

  linker({ entry }: Module): Linker {
    return this.linkerFor(entry);
  }

  text(module: Module): string {
    const read = (): string => readSourceText(module.path, this.buffers) ?? '';
    return (module.text = this.memory?.text(module, read) ?? module.text ?? read());
  }

  outline(module: Module): Outline | undefined {
    const { language, path } = module;
    if (!language.outline) return undefined;
    const text = this.text(module);
    return (module.outline ??= language.outline(text, path));
  }

  /** Those of one graph's modules that are in scope, and all that loading them loads, each read and linked, sorted and numbered. */
  *reach(graph: SourceGraphId, withTypes: boolean): Steps<Module[]> {
    this.byPath.forEach((module) => module.graph === graph && (module.vertex = -1));
    const reached: Module[] = [];
    const add = (module: Module): void => {
      if (module.vertex < 0 && module.graph === graph && (withTypes || !module.onlyTypes))
        module.vertex = reached.push(module) - 1;
    };
    if (!this.isSorted) this.inScope = new Set([...this.inScope].sort(byPath));
    this.isSorted = true;
    this.inScope.forEach(add);
    const sorted = reached.length;
    const isFirstRead =
      sorted > 0 && !reached[0].scan && !reached[sorted - 1].scan && [...this.buffers.keys()].length === 0;
    const collect = isFirstRead ? this.scanAhead?.(reached.map(({ path }) => path)) : undefined;
    const accept = (index: number, scan: Scan): unknown => (reached[index].scan ??= scan);
    // Linking the first file of a package would read all the others without a pause.
    for (let done = 0; graph === 'namespaces' && done < sorted; done++) {
      if (done % 8 === 0) collect?.(done, accept);
      if (reached[done].scan) continue;
      this.scan(reached[done]);
      yield { done, total: sorted };
    }
    const seen = new Set<readonly string[]>();
    for (let done = 0; done < reached.length; done++) {
      const module = reached[done];
      if (done % 8 === 0 && graph === 'modules') collect?.(done, accept);
      if (!module.linked || module.linking.isStale) {
        this.link(module);
        yield graph === 'modules' ? { done, total: reached.length } : undefined;
      }
      module.targets.forEach(add);
      const linker = this.linker(module);
      for (const file of linker.packagesAbove?.(module.path) ?? []) add(this.at(file));
      const files = linker.filesWith?.(module.path);
      if (files && addNew(seen, files)) for (const file of files) add(this.at(file, module.entry));
    }
    if (reached.length > sorted) reached.sort(byPath).forEach((module, index) => (module.vertex = index));
    this.lastReached.set(graph, reached);
    this.renewNames();
    return reached;
  }

  private renewNames(): void {
    const known = [[...this.inScope], ...this.lastReached.values()];
    this.shortName = shortNamer(() => known.flat().map(({ path }) => path), this.root);
  }

  /** Gives the `wanted` links of a module their final kinds. */
  settle(module: Module, wanted: (link: Link) => boolean): void {
    const linked = linksOf(module);
    const restOn = (path: string): void => (this.at(path).topLevel ??= new Cell(true)).read();
    const settle: Settle = (chosen, consult = restOn) => {
      const outlineOf = (path: string): Outline | undefined => {
        if (path !== module.path) consult(path);
        return this.outline(this.at(path));
      };
      return this.linker(module).settle?.(module.path, linked.links, chosen, outlineOf) ?? linked.links;
    };
    const links = module.linking.track(
      (chosen) => this.memory?.settled(module, chosen, settle, restOn) ?? settle(chosen),
      wanted,
    );
    module.linked = { ...linked, links };
  }

  /** The links, with their final kinds, that a module would have with another text. */
  linksIn(module: Module, text: string): Links {
    const { path, language } = module;
    const linker = this.linker(module);
    const linked = linker.link(path, language.scan(Buffer.from(text), path));
    if (!linked.links.some(({ unsettled }) => unsettled)) return linked;
    const own = language.outline?.(text, path);
    const outlineOf = (file: string): Outline | undefined =>
      file === path ? own : this.outline(this.at(file));
    return { ...linked, links: linker.settle?.(path, linked.links, () => true, outlineOf) ?? linked.links };
  }

  private scansFor(asker: LanguageEntry): ScanOf {
    return (path, part) => {
      const module = this.at(path, asker);
      ((module.shared ??= {})[part] ??= new Cell(true)).read();
      return module.scan ?? this.scan(module);
    };
  }

  /** A file whose name tells no language, such as a header without an extension, is in that of its `importer`. */
  private at(path: string, importer?: LanguageEntry): Module {
    let module = this.byPath.get(path);
    if (module) return module;
    this.byPath.set(path, (module = new Module(path, languageOf(path) ?? (importer as LanguageEntry))));
    const twin = this.twinOf?.(path);
    if (twin) [module.scan, module.text, module.outline] = [twin.scan, twin.text, twin.outline];
    else module.scan = this.memory?.scanOf(module);
    return module;
  }

  private scan(module: Module): Scan {
    const read = (): Buffer | Unread => readSource(module.path, this.buffers);
    const bytes = this.memory?.bytes(read) ?? read();
    if (Buffer.isBuffer(bytes)) this.onRead?.(module.path, bytes);
    module.skipped = Buffer.isBuffer(bytes) ? undefined : bytes.reason;
    return (module.scan = Buffer.isBuffer(bytes) ? module.language.scan(bytes, module.path) : NOTHING);
  }

  private link(module: Module): readonly Link[] {
    const scan = module.scan ?? this.scan(module);
    module.linking.isStale = false;
    const linker = this.linker(module);
    const link = (): Links => linker.link(module.path, scan);
    module.linked = module.linking.track((memory) => memory?.links(module, link) ?? link(), this.memory);
    module.targets = module.linked.links.map(({ target }) => this.at(target, module.entry));
    return module.linked.links;
  }
}

const byPath = (a: Module, b: Module): number => (a.path < b.path ? -1 : 1);
