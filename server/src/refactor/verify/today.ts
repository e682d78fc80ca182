// The program as it is, which every change is compared with.
import type { Declarations } from '../../analysis/declarations/declarations';
import { Linkage } from '../../analysis/declarations/linkage';
import { crashOf } from '../../analysis/loading/crash';
import type { Operation } from '../../analysis/loading/footprints/footprint';
import { Sources } from '../../analysis/loading/sources';
import {
  loadedBy,
  Order,
  Scripts,
  type Stretch,
  traceFrom,
  type Variant,
} from '../../analysis/loading/trace';
import type { ModuleIndex } from '../../analysis/modules/modules';
import type { Project } from '../../analysis/project/project';
import { memoize, once } from '../../common/memoize';
import type { Range } from '../../common/range';
import type { Linker } from '../../languages/language';
import type { Rearranger } from '../../languages/rearrangement';
import { importersAmong } from './takers';
import { UnseenUses } from './unseen-uses';

export class Today {
  readonly modules: ModuleIndex;
  readonly sources: Sources;
  readonly scripts: Scripts;
  readonly linkage: Linkage;

  constructor(
    readonly project: Project,
    readonly declarations: Declarations,
  ) {
    this.modules = project.modules;
    this.sources = new Sources(project);
    this.scripts = new Scripts(this.sources, project.modules);
    this.linkage = new Linkage(declarations, (file) => this.importersOf(file));
  }

  /** The files with an import of any kind that leads to a file. */
  importersOf(file: string): readonly string[] {
    return this.importers().get(file) ?? [];
  }

  private readonly importers = once(() => importersAmong(this.declarations.files, this.declarations));

  /** Nothing if the file's language is not untangled. */
  rearrangerOf(file: string): Rearranger | undefined {
    return this.rearrangers(this.modules.linker(this.sources.module(file)));
  }

  private readonly rearrangers = memoize((linker: Linker) => linker.rearranger?.(this.declarations));

  /** Whether something other than the imports that were read may take an export. */
  mayBeTakenUnseen(file: string, name: string): boolean {
    const rearranger = this.rearrangerOf(file);
    if (rearranger?.mayBeTaken) return rearranger.mayBeTaken(file, name);
    return (
      !rearranger ||
      this.unseenUses(rearranger).mayTake(file, name) ||
      this.linkage.mayBeReadThroughReceiver(file, name)
    );
  }

  private readonly unseenUses = memoize(
    (rearranger: Rearranger) => new UnseenUses(this.project, this.sources, rearranger),
  );

  /** What runs when some files are loaded in turn. */
  orderOf(files: readonly string[], variant?: Variant): Order {
    return this.orders(variant)(files.join('\0'));
  }

  traceOf(files: readonly string[], variant?: Variant): Stretch[] {
    return traceFrom(files, this.scripts, this.scripts.today, variant);
  }

  /** Some files and all that they load. */
  loadedBy(files: readonly string[]): Set<string> {
    return loadedBy(this.scripts.startsOf(files), this.scripts.today);
  }

  /** Whether loading some files in turn is certain to throw. */
  crashes(files: readonly string[]): boolean {
    return this.crashing(files.join('\0'));
  }

  private readonly crashing = memoize(
    (files: string) => crashOf(this.sources, files.split('\0')) !== undefined,
  );

  readonly operationsOf = (file: string): readonly Operation[] => this.scripts.operationsOf(file);

  /** A file's first statement with an `await` outside any function. */
  readonly awaitIn = memoize((file: string): Operation | undefined =>
    this.declarations.text(file).includes('await')
      ? this.operationsOf(file).find(
          (operation) =>
            operation.kind === 'statement' && operation.statement.code?.().some(({ op }) => op === 'await'),
        )
      : undefined,
  );

  /** Where a file runs a string as code. What that mentions cannot be seen. */
  readonly evaluationIn = memoize((file: string): Range | undefined => {
    const evaluator = this.scripts.platformOf(this.modules.linker(this.sources.module(file)))?.evaluator;
    if (evaluator === undefined || !this.declarations.text(file).includes(evaluator)) return undefined;
    return this.declarations
      .piecesOf(file)
      .flatMap((piece) => piece.mentions())
      .find(({ name }) => name === evaluator);
  });

  private readonly orders = memoize((variant?: Variant) =>
    memoize((files: string) => new Order(this.traceOf(files.split('\0'), variant))),
  );
}
