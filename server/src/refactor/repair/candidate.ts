// A change that might stop a fault, and what its makers are given.
import type { Declarations } from '../../analysis/declarations/declarations';
import { parentsLoaded } from '../../analysis/modules/parents';
import type { SourceChange } from '../../common/source-change';
import type { ImportStatement } from '../../languages/top-level';
import type { Written } from '../plan/layout';
import type { Planner } from '../plan/plan';
import type { StepKind } from '../plan/wording';
import type { Verified } from '../verify/verifier';
import { chainTo, type Fault } from './survey';
import type { Loader } from './wary-loading';

/** What a repair does to one place. */
export interface Action {
  readonly kind: StepKind | 'defer' | 'reorder';
  /** The old file of a move, the barrel of a bypass, or the importer. */
  readonly file: string;
  readonly declarations: readonly string[];
  readonly into?: string;
  readonly linesMoved: number;
  /** Absent for a move. */
  readonly importers?: readonly string[];
  readonly title: string;
}

export interface Candidate {
  readonly action: Action;
  readonly change: SourceChange;
  /** Costs far more than loading the change does. */
  verify(): Verified;
}

/** A fault in a version of the program. */
export interface Scene {
  readonly fault: Fault;
  readonly planner: Planner;
  /** The files that can be loading one another with the fault's. */
  readonly tangle: readonly string[];
  /** The shortest end of a file's path that tells it apart. */
  readonly name: (file: string) => string;
  /** Whether an import is one of those that the change is to be about. */
  readonly mayChange: (written: Written) => boolean;
  /** Is told why something that would be the usual repair cannot be tried. */
  readonly noteObstacle: (words: string) => void;
}

export function statementOf(
  { file, target }: Loader,
  declarations: Declarations,
): ImportStatement | undefined {
  const loads = (imported: string): boolean =>
    imported === target ||
    parentsLoaded(declarations.modules, declarations.module(file), imported).includes(target);
  return declarations.topLevel(file)?.imports.find(({ link }) => link?.kind === 'load' && loads(link.target));
}

/** The imports of the tangle by which loading gets to the fault, innermost first. Without any one of them it would not. */
export function leadingImports({ fault, planner, tangle }: Scene): Written[] {
  return chainTo(fault)
    .filter(({ file }) => tangle.includes(file))
    .reverse()
    .flatMap((loader) => {
      const statement = statementOf(loader, planner.declarations);
      return statement ? { file: loader.file, statement } : [];
    });
}

/** The imports through which the early reads get their values, or by which the function that makes them is called. */
export function readingImports({ fault, planner: { declarations } }: Scene): Written[] {
  const owner = fault.hazards[0].owner.path;
  const readers = new Set(fault.hazards.map(({ origin, module }) => (origin?.module ?? module).path));
  readers.add(chainTo(fault).at(-1)?.target ?? fault.hazards[0].module.path);
  const leadsToOwner = (statement: ImportStatement): boolean =>
    statement.link?.target === owner ||
    statement.names.some((imported) => {
      const found = declarations.definitionOf({ statement, imported });
      return found?.name === '*'
        ? declarations.everythingIn(found.file).some(({ file }) => file === owner)
        : found?.file === owner;
    });
  return [...readers].flatMap((file) =>
    (declarations.topLevel(file)?.imports ?? [])
      .filter((statement) => statement.link?.kind === 'load' && leadsToOwner(statement))
      .map((statement) => ({ file, statement })),
  );
}
