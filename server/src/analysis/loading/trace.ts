// A trace is what loading does from one way in: every operation, in order.
import { bisect } from '../../common/bisect';
import { groupBy } from '../../common/group-by';
import { Lines } from '../../common/lines';
import { memoize, once } from '../../common/memoize';
import { folderOf, resolvePath } from '../../common/paths';
import type { Link } from '../../languages/language';
import type { Request } from '../../languages/load-program';
import type { Platform } from '../../languages/platform';
import { linksOf, type Module } from '../modules/module';
import type { ModuleIndex } from '../modules/modules';
import type { Operation } from './footprints/footprint';
import type { Load, Sources } from './sources';

/** Operations of one file with no load between them. */
export interface Stretch {
  readonly file: string;
  readonly operations: readonly Operation[];
  /** The offset of the `require` that interrupts it, if one does. */
  readonly until?: number;
}

/** A file, a package or a style sheet. Each loads once. */
export class Loadable {
  /** The last walk that began it. */
  walk = 0;
  script?: Script;

  /** With `isBranch`, it only stands for an import that may not run. */
  constructor(
    readonly id: string,
    readonly isBranch = false,
  ) {}
}

/** What something does when it loads. */
export type Script = readonly (Loadable | Stretch)[];

/** Starts the id of anything but a source file. */
const OUTSIDER = '\0';

let walks = 0;

/** The stretches in the order in which they run. A module that has begun to load is not begun again. */
export function traceOf(starts: Script, scriptOf: (loadable: Loadable) => Script): Stretch[] {
  const walk = ++walks;
  const trace: Stretch[] = [];
  const [scripts, places] = [[starts], [0]];
  for (let depth = 0; depth >= 0;) {
    const step = scripts[depth][places[depth]++] as Script[number] | undefined;
    if (!step) depth--;
    else if (!(step instanceof Loadable)) trace.push(step);
    else if (step.walk !== walk) {
      step.walk = walk;
      scripts[++depth] = scriptOf(step);
      places[depth] = 0;
    }
  }
  return trace;
}

/**
 * Another course that a way in may take. `no branches`: no import on a branch runs. `script`: its last file is run as a
 * copy that nothing can import, so an import of that file loads it anew.
 */
export type Variant = 'no branches' | 'script';

/** The trace of loading some files in turn, each after its packages. */
export function traceFrom(
  files: readonly string[],
  scripts: Scripts,
  scriptOf: (loadable: Loadable) => Script,
  variant?: Variant,
): Stretch[] {
  const starts = scripts.startsOf(variant === 'script' ? files.slice(0, -1) : files);
  const copy = variant === 'script' ? scriptOf(scripts.loadable(files[files.length - 1])) : [];
  return traceOf([...starts, ...copy.filter((step) => step instanceof Loadable)], (loadable) =>
    variant === 'no branches' && loadable.isBranch ? [] : scriptOf(loadable),
  );
}

/** The operations of a trace, and where each is among them. */
export class Order {
  readonly operations: Operation[];
  /** By id: one more than the rank. */
  private readonly ranks: Int32Array;

  constructor(trace: readonly Stretch[]) {
    // A large tangle has thousands of orders of thousands of operations, so both arrays are made at their final size.
    let [count, highestId] = [0, 0];
    for (const { operations } of trace) {
      count += operations.length;
      for (let at = 0; at < operations.length; at++) highestId = Math.max(highestId, operations[at].id);
    }
    const [all, ranks] = [new Array<Operation>(count), new Int32Array(highestId + 1)];
    let rank = 0;
    for (const { operations } of trace)
      for (let at = 0; at < operations.length; at++) {
        all[rank] = operations[at];
        ranks[operations[at].id] = ++rank;
      }
    [this.operations, this.ranks] = [all, ranks];
  }

  has({ id }: Operation): boolean {
    return id < this.ranks.length && this.ranks[id] > 0;
  }

  /** Infinity for one that does not run. */
  rankOf(operation: Operation): number {
    return this.has(operation) ? this.ranks[operation.id] - 1 : Infinity;
  }
}

/** Some files and all that they load. */
export function loadedBy(starts: Script, scriptOf: (loadable: Loadable) => Script): Set<string> {
  const loaded = new Set<string>();
  traceOf(starts, (loadable) => {
    if (!loadable.id.startsWith(OUTSIDER)) loaded.add(loadable.id);
    return scriptOf(loadable);
  });
  return loaded;
}

function branchTo(loaded: Script): Loadable {
  const branch = new Loadable(OUTSIDER, true);
  branch.script = loaded;
  return branch;
}

/** The scripts of a workspace's files, from the same programs and imports that the search for hazards runs. */
export class Scripts {
  readonly loadable = memoize((id: string) => new Loadable(id));
  private operationCount = 0;
  private readonly packages = new Map<string, Operation>();

  constructor(
    private readonly sources: Sources,
    private readonly modules: ModuleIndex,
  ) {}

  readonly today = (loadable: Loadable): Script =>
    (loadable.script ??= this.scriptIn(this.sources, loadable.id, this.operationsOf(loadable.id)));

  startsOf(files: readonly string[]): Loadable[] {
    return files.flatMap((file) => {
      const module = this.modules.get(file);
      const packages = module ? this.sources.packagesAbove(module) : [];
      return [...packages.map(({ path }) => path), file].map(this.loadable);
    });
  }

  readonly operationsOf = memoize((file: string): readonly Operation[] => {
    const program = this.sources.program(this.sources.module(file));
    const statements = program?.statements?.();
    if (statements)
      return statements.map((statement) => ({
        id: this.operationCount++,
        kind: 'statement',
        file,
        at: statement,
        statement,
      }));
    // Its code may run both before and after its imports.
    const isEmpty = program?.main.code().length === 0;
    return isEmpty
      ? []
      : [0, 1].map(() => ({ id: this.operationCount++, kind: 'unread', file, at: { start: 0, end: 0 } }));
  });

  /** What gives a file's imports from a package their values. Nothing if no script loads it. */
  loadingOfPackage(specifier: string): Operation | undefined {
    return this.packages.get(specifier);
  }

  /** For a file as `sources` has it, which may be as a change would leave it. `operations` are its statements, in order, with a gap for each that is new. */
  scriptIn(sources: Sources, file: string, operations: readonly (Operation | undefined)[]): Script {
    const module = sources.module(file);
    const program = sources.program(module);
    const loads = sources.loads(module).filter((load) => sources.isKept(module, load));
    const started = ({ target }: Load): Loadable[] =>
      [...sources.packagesAbove(target), target].map(({ path }) => this.loadable(path));
    const stretch = (some: readonly (Operation | undefined)[], until?: number): Stretch => ({
      file,
      operations: some.filter((each) => each !== undefined),
      until,
    });
    if (!program?.statements)
      return [stretch(operations.slice(0, 1)), ...loads.flatMap(started), stretch(operations.slice(1))];

    const { requests = [] } = program;
    const isInline = ({ link }: Load): boolean => link.isInline === true || !module.language.hoistsImports;
    const hoisted = loads.filter((load) => !isInline(load));
    const hoistedBySpecifier = groupBy(
      hoisted.toSorted(
        ({ link: a }, { link: b }) => a.span.line - b.span.line || a.span.column - b.span.column,
      ),
      ({ link }) => link.specifier,
    );
    const linksBySpecifier = groupBy(linksOf(module).links, ({ specifier }) => specifier);
    const requested = new Set(requests.map(({ specifier }) => specifier));
    const lines = once(() => new Lines(sources.text(module)));
    const offsetOf = ({ span }: Link): number => lines().startOf(span.line) + span.column;
    /** The files that a request loads. Nothing if it leads out of the workspace. */
    const loadsOf = ({ specifier, start, end }: Request): readonly Load[] | undefined => {
      const count = linksBySpecifier.get(specifier)?.length ?? 0;
      const named = hoistedBySpecifier.get(specifier) ?? [];
      if (count <= 1) return count === 0 ? undefined : named;
      // The compiler may drop one import of a file and keep another.
      const firstFrom = (offset: number): number => bisect(named, ({ link }) => offsetOf(link) >= offset);
      return named.slice(firstFrom(start), firstFrom(end));
    };
    const script: Script[number][] = [
      // A bundler puts the imports that it makes of a glob above those that are written.
      ...hoisted.filter(({ link }) => !requested.has(link.specifier)).flatMap(started),
      ...requests.flatMap((request) => {
        const own = loadsOf(request);
        return own ? own.flatMap(started) : this.outsider(module, request);
      }),
    ];

    // A `require` loads its file in the middle of a statement. Unless that only names the result, it is opaque for that reason.
    const isOutside = ({ specifier }: Request): boolean =>
      !linksBySpecifier.has(specifier) && !linksOf(module).links.some((link) => isSubmodule(link, specifier));
    const isSubmodule = (link: Link, specifier: string): boolean =>
      program.system === 'attributes' && link.specifier.startsWith(specifier.replace(/\.?$/, '.'));
    const inline = [
      ...loads.filter(isInline).map((load) => ({ at: offsetOf(load.link), loaded: started(load) })),
      ...(program.inlineRequests?.() ?? [])
        .filter(isOutside)
        .map((request) => ({ at: request.start, loaded: this.outsider(module, request) })),
    ];
    const statements = program.statements();
    let next = 0;
    for (const { at, loaded } of inline.sort((a, b) => a.at - b.at)) {
      const from = next;
      while (next < statements.length && (statements[next].isHoisted || statements[next].end <= at)) next++;
      const holder = statements.at(next);
      const isOnBranch = program.system === 'attributes' && holder && !holder.isImport && holder.start <= at;
      script.push(stretch(operations.slice(from, next), at), ...(isOnBranch ? [branchTo(loaded)] : loaded));
    }
    return [...script, stretch(operations.slice(next))];
  }

  /** Data does nothing when it loads. */
  private outsider(module: Module, request: Request): Loadable[] {
    const { specifier, isBare } = request;
    const { unresolved, ignored = [], unbuilt = [] } = linksOf(module);
    const written =
      request.loads ?? this.platformOf(this.modules.linker(module))?.outsiderKind(specifier) ?? 'code';
    const missed = [...unresolved, ...ignored, ...unbuilt].find((each) => each.specifier === specifier);
    const loads = written === 'package' && missed ? 'code' : written;
    if (loads === 'data' || (missed && missed.kind !== 'load')) return [];

    const file = module.path;
    const forNames = loads === 'package' ? [this.packageNamed(request, file)] : [];
    if (loads === 'package' && !isBare) return forNames;
    const loadable = this.loadable(
      OUTSIDER + (specifier.startsWith('.') ? resolvePath(folderOf(file), specifier) : specifier),
    );
    loadable.script ??= [
      {
        file: loadable.id,
        operations: [{ id: this.operationCount++, kind: 'import', file, at: request, specifier, loads }],
      },
    ];
    return [loadable, ...forNames];
  }

  private packageNamed(request: Request, file: string): Loadable {
    const { specifier } = request;
    const loadable = this.loadable(`${OUTSIDER}${OUTSIDER}${specifier}`);
    if (!loadable.script) {
      const operation: Operation = {
        id: this.operationCount++,
        kind: 'package',
        file,
        at: request,
        specifier,
      };
      this.packages.set(specifier, operation);
      loadable.script = [{ file: loadable.id, operations: [operation] }];
    }
    return loadable;
  }

  readonly platformOf = memoize((linker: ReturnType<ModuleIndex['linker']>): Platform | undefined =>
    linker.platform?.({
      files: Array.from(this.modules.all(), ({ path }) => path),
      text: (file) => this.sources.text(this.sources.module(file)),
    }),
  );
}
