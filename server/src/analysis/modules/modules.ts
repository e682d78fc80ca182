import type { Link, Linker, LinkerOptions, Links, Scan } from '../../readers/languages/language';
import { type LanguageEntry, languageOf } from '../../readers/languages/languages';
import { memoize } from '../../readers/memoize';
import { type Buffers, readSource } from '../../workspace/contents';
import type { Tree } from '../../workspace/tree';
import type { Steps } from '../steps';

/** A source file, and what is known of it so far. */
export interface Module {
  readonly path: string;
  readonly language: LanguageEntry;
  readonly onlyTypes: boolean;
  scan?: Scan;
  /** Why it could not be read. */
  skipped?: string;
  linked?: Links;
  /** By link. */
  targets: Module[];
  /** Its vertex in the graph that was last built, or -1. */
  vertex: number;
}

/**
 * Offers to scan some of the files elsewhere. If it does, it returns a function to call now and then with how far
 * the caller has got; that hands over the scans made so far, by index.
 */
export type ScanAhead = (
  paths: readonly string[],
) => ((reached: number, accept: (index: number, scan: Scan) => void) => void) | undefined;

const NOTHING: Scan = { imports: [], ignoreComments: [] };

/** Keeps each source file's imports, and reads or resolves again only what a change outdates. */
export class Modules {
  private byPath = new Map<string, Module>();
  private inScope: Module[] = [];
  private linkerFor!: (language: LanguageEntry) => Linker;
  /** By file: the other modules whose kinds were settled with a look at its text. */
  private readonly dependents = new Map<string, Set<Module>>();

  constructor(
    private readonly buffers: Buffers,
    private readonly scanAhead?: ScanAhead,
  ) {}

  /** Starts on a new state of the tree. Scans are kept; where imports lead is worked out again. */
  use(tree: Tree, options: LinkerOptions): void {
    this.linkerFor = memoize((language: LanguageEntry) => language.load().linker(tree, options));
    this.byPath = new Map([...this.byPath].filter(([path]) => tree.covers(path) && tree.file(path) === path));
    for (const module of this.byPath.values()) module.linked = undefined;
    this.dependents.clear();
    this.inScope = tree.files((name) => languageOf(name) !== undefined).map((path) => this.at(path));
  }

  /** Drops what was read from a file. Says whether there was anything. */
  forget(path: string): boolean {
    const module = this.byPath.get(path);
    if (!module) return false;
    module.scan = module.linked = module.skipped = undefined;
    for (const dependent of this.dependents.get(path) ?? []) dependent.linked = undefined;
    this.dependents.delete(path);
    return true;
  }

  all(): Iterable<Module> {
    return this.byPath.values();
  }

  get(path: string): Module | undefined {
    return this.byPath.get(path);
  }

  linker(module: Module): Linker {
    return this.linkerFor(module.language);
  }

  /** The modules in scope and all that they lead to, each read and linked, sorted and numbered. */
  *reach(withTypes: boolean): Steps<Module[]> {
    for (const module of this.byPath.values()) module.vertex = -1;
    const reached: Module[] = [];
    const add = (module: Module): void => {
      if (module.vertex < 0 && (withTypes || !module.onlyTypes)) module.vertex = reached.push(module) - 1;
    };
    this.inScope.forEach(add);
    const sorted = reached.length;
    const isFirstRead =
      sorted > 0 && !reached[0].scan && !reached[sorted - 1].scan && this.buffers.size === 0;
    const collect = isFirstRead ? this.scanAhead?.(reached.map(({ path }) => path)) : undefined;
    for (let done = 0; done < reached.length; done++) {
      const module = reached[done];
      if (done % 8 === 0) collect?.(done, (index, scan) => (reached[index].scan ??= scan));
      if (!module.linked) {
        this.link(module);
        yield { done, total: reached.length };
      }
      module.targets.forEach(add);
    }
    if (reached.length > sorted)
      reached.sort((a, b) => (a.path < b.path ? -1 : 1)).forEach((module, index) => (module.vertex = index));
    return reached;
  }

  /** Gives the `wanted` links of a module their final kinds. */
  settle(module: Module, wanted: (link: Link) => boolean): void {
    const read = (path: string): Buffer | undefined => {
      if (path !== module.path)
        this.dependents.set(path, (this.dependents.get(path) ?? new Set<Module>()).add(module));
      const bytes = readSource(path, this.buffers);
      return Buffer.isBuffer(bytes) ? Buffer.from(bytes) : undefined;
    };
    const linked = linksOf(module);
    module.linked = {
      ...linked,
      links: this.linker(module).settle?.(module.path, linked.links, wanted, read) ?? linked.links,
    };
  }

  private at(path: string): Module {
    let module = this.byPath.get(path);
    if (!module) {
      const language = languageOf(path) as LanguageEntry;
      module = {
        path,
        language,
        onlyTypes: language.onlyTypes.test(path),
        scan: undefined,
        skipped: undefined,
        linked: undefined,
        targets: [],
        vertex: -1,
      };
      this.byPath.set(path, module);
    }
    return module;
  }

  private link(module: Module): void {
    if (!module.scan) {
      const bytes = readSource(module.path, this.buffers);
      module.skipped = Buffer.isBuffer(bytes) ? undefined : bytes.reason;
      module.scan = Buffer.isBuffer(bytes) ? module.language.load().scan(bytes, module.path) : NOTHING;
    }
    module.linked = this.linker(module).link(module.path, module.scan);
    module.targets = module.linked.links.map(({ target }) => this.at(target));
  }
}

const NO_LINKS: Links = { links: [], unresolved: [] };

export const linksOf = (module: Module): Links => module.linked ?? NO_LINKS;
