// The program as a change would leave it. Its statements are today's, found again by their text, so that the two
// versions can be compared one operation at a time.
import { Declarations } from '../../analysis/declarations/declarations';
import { Linkage } from '../../analysis/declarations/linkage';
import { isImport, type Operation } from '../../analysis/loading/footprints/footprint';
import { Sources } from '../../analysis/loading/sources';
import {
  type Loadable,
  loadedBy,
  Order,
  type Script,
  type Stretch,
  traceFrom,
  type Variant,
} from '../../analysis/loading/trace';
import type { ModuleIndex } from '../../analysis/modules/modules';
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import type { Range } from '../../common/range';
import { type SourceChange, textAfter } from '../../common/source-change';
import type { Statement } from '../../languages/load-program';
import type { RewrittenFiles } from './rewritten';
import { shapeOf } from './shapes';
import { importersAmong } from './takers';
import type { Today } from './today';

export class Changed {
  readonly modules: ModuleIndex;
  readonly sources: Sources;
  readonly declarations: Declarations;
  /** The source files that it edits or creates, and those of them that are there today. */
  readonly files: ReadonlySet<string>;
  readonly edited: readonly string[];
  /** Today's statements that are in no file any more. */
  readonly dropped: Operation[] = [];
  /** The statements that were in no file, each with its place in the new text. */
  readonly added: { readonly file: string; readonly at: Range }[] = [];
  private readonly homes = new Map<Operation, string>();
  private readonly places = new Map<Operation, Range>();
  /** By file and statement. */
  private readonly operations = new Map<string, readonly (Operation | undefined)[]>();

  /** With `isRetiming`, imports have moved into functions or out of them, and the statements are otherwise where they were. */
  constructor(
    readonly change: SourceChange,
    private readonly today: Today,
    rewritten: RewrittenFiles,
    readonly isRetiming = false,
  ) {
    this.modules = rewritten.with(new Map(change.map((edit) => [edit.file, textAfter(edit)])));
    this.files = new Set(change.map(({ file }) => file).filter((file) => this.modules.get(file)));
    this.edited = [...this.files].filter((file) => !this.isNew(file));
    this.sources = new Sources({ modules: this.modules, buffers: today.project.buffers });
    this.declarations = new Declarations(this.modules, today.declarations);
    this.findStatements();
  }

  isNew(file: string): boolean {
    return this.today.project.modules.get(file) === undefined;
  }

  /** The files from which code in a file is likely to have come: the one that it is split from, or those that it imports. */
  likelyGivers(file: string): string[] {
    if (this.isNew(file)) return this.change.flatMap((edit) => (edit.file === file ? edit.like : []));
    return this.today.declarations.links(file).map(({ target }) => target);
  }

  importersOf(file: string): string[] {
    const untouched = this.today.importersOf(file).filter((importer) => !this.files.has(importer));
    return [...untouched, ...(this.touchedImporters().get(file) ?? [])];
  }

  private readonly touchedImporters = once(() => importersAmong(this.files, this.declarations));

  /** The file that one of today's operations would be in. */
  homeOf(operation: Operation): string {
    return this.homes.get(operation) ?? operation.file;
  }

  /** Where it would be in that file. */
  placeOf(operation: Operation): Range {
    return this.places.get(operation) ?? operation.at;
  }

  traceOf(files: readonly string[], variant?: Variant): Stretch[] {
    return traceFrom(files, this.today.scripts, this.scriptOf, variant);
  }

  /** What would run when some files are loaded in turn. */
  orderOf(files: readonly string[], variant?: Variant): Order {
    return this.orders(variant)(files.join('\0'));
  }

  private readonly orders = memoize((variant?: Variant) =>
    memoize((files: string) => new Order(this.traceOf(files.split('\0'), variant))),
  );

  /** Some files and all that they would load. */
  loadedBy(files: readonly string[]): Set<string> {
    return loadedBy(this.today.scripts.startsOf(files), this.scriptOf);
  }

  private readonly scriptOf = (loadable: Loadable): Script =>
    this.files.has(loadable.id) ? this.newScriptOf(loadable.id) : this.today.scripts.today(loadable);

  private readonly newScriptOf = memoize((file: string) =>
    this.today.scripts.scriptIn(this.sources, file, this.operations.get(file) ?? []),
  );

  /** A statement is looked for in its own file first, as another file may have one that is written the same. */
  private findStatements(): void {
    const { scripts } = this.today;
    const written = new Map<string, readonly Statement[]>();
    const found = new Map<Statement, Operation>();
    const leaving: Operation[] = [];
    for (const file of this.files) {
      const own = this.isNew(file) ? [] : scripts.operationsOf(file);
      const statements = this.sources.program(this.sources.module(file))?.statements?.();
      if (statements) {
        written.set(file, statements);
        leaving.push(...this.pair(file, statements, own, found).filter((each) => !isImport(each)));
      } else this.operations.set(file, own);
    }
    const left = groupBy(leaving, ({ file }) => file);
    const takeFrom = (givers: (file: string) => readonly string[]): void => {
      for (const [file, statements] of written)
        for (const giver of givers(file)) {
          const arriving = statements.filter((statement) => !found.has(statement));
          if (arriving.length > 0) left.set(giver, this.pair(file, arriving, left.get(giver) ?? [], found));
        }
    };
    takeFrom((file) => this.likelyGivers(file).filter((giver) => left.has(giver)));
    takeFrom(() => [...left.keys()]);
    this.dropped.push(...[...left.values()].flat());

    // A new `require` is no new code if its variable is only another name for an export.
    const linkage = new Linkage(this.declarations, (file) => [
      ...this.today.importersOf(file),
      ...this.files,
    ]);
    for (const [file, statements] of written) {
      this.operations.set(
        file,
        statements.map((statement) => found.get(statement)),
      );
      for (const at of statements) {
        const operation = found.get(at);
        if (operation) {
          this.homes.set(operation, file);
          this.places.set(operation, at);
        } else if (!at.isImport || !linkage.isLinked(file, at.declares[0])) this.added.push({ file, at });
      }
    }
  }

  /** Adds to `pairs`, and gives the operations that are left over. `statements` are of `file`. */
  private pair(
    file: string,
    statements: readonly Statement[],
    operations: readonly Operation[],
    pairs: Map<Statement, Operation>,
  ): Operation[] {
    const left = pairBy((statement) => statement.source(), statements, operations, pairs);
    const unpaired = statements.filter((statement) => !pairs.has(statement));
    if (left.length === 0 || unpaired.length === 0) return left;
    if (this.isRetiming)
      return pairBy(({ declares, isImport }) => `${isImport} ${String(declares)}`, unpaired, left, pairs);
    const shape: Key = (statement, old) =>
      shapeOf(statement, old ?? file, old ? this.today.declarations : this.declarations);
    return pairBy(shape, unpaired, left, pairs);
  }
}

/** `old` is the statement's file, if it is one of today's. */
type Key = (statement: Statement, old?: string) => string;

function pairBy(
  keyOf: Key,
  statements: readonly Statement[],
  operations: readonly Operation[],
  pairs: Map<Statement, Operation>,
): Operation[] {
  const byKey = groupBy(
    operations.toReversed(),
    (each) => each.kind === 'statement' && keyOf(each.statement, each.file),
  );
  const paired = new Set<Operation>();
  for (const statement of statements) {
    const operation = byKey.get(keyOf(statement))?.pop();
    if (!operation) continue;
    pairs.set(statement, operation);
    paired.add(operation);
  }
  return operations.filter((operation) => !paired.has(operation));
}
