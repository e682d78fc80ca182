// Mends a change that would lose an effect, with an import for effect in a file where that closes no cycle.
import type { Operation } from '../../analysis/loading/footprints/footprint';
import { Loadable, type Script } from '../../analysis/loading/trace';
import { editBetween } from '../../analysis/modules/text-change';
import { applyEdits, type FileEdit, type SourceChange } from '../../common/source-change';
import type { Changed } from './changed';
import type { Evidence, Objection } from './objection';
import type { WayIn } from './ways-in';

export interface Mend {
  /** The file that gains the import. */
  readonly file: string;
  readonly target: string;
}

/** One that answers the last of the objections, whose file often loads those of the others. */
export function mendFor(
  objections: readonly Objection[],
  evidence: Evidence,
  mayEdit: (file: string) => boolean,
): Mend | undefined {
  const unprovided = objections.find((objection) => objection.kind === 'unprovided');
  const lost = objections.filter(({ kind, way }) => kind === 'lost' && way === objections[0].way).at(-1);
  const objection = unprovided ?? lost;
  if (!objection || objections.some(({ kind }) => kind === 'early-use')) return undefined;

  const { today, changed, waysIn } = evidence;
  const { way, code } = objection;
  const wanted = unprovided ? unprovided.provider : code.operation;
  const source = sourceOf(wanted, way, evidence);
  const target = wanted.kind === 'import' ? source : changed.homeOf(wanted);
  const [loaded, downstream] = [changed.loadedBy(way.loads), changed.loadedBy([target])];
  // The nearer to the lost code, the more ways in it serves.
  const formerLoaders = Array.from(waysIn.upstreamOf([today.sources.module(source)]), ({ path }) => path);
  const file = (unprovided ? [changed.homeOf(code.operation)] : formerLoaders).find(
    (holder) => loaded.has(holder) && !downstream.has(holder) && (changed.isNew(holder) || mayEdit(holder)),
  );
  return file === undefined ? undefined : { file, target };
}

/** The file that holds an operation today. For a package or a style sheet, one that imports it on this way in. */
function sourceOf(operation: Operation, way: WayIn, { today }: Evidence): string {
  const { loadable, today: scriptOf } = today.scripts;
  const isIt = (step: Script[number]): boolean =>
    step instanceof Loadable &&
    scriptOf(step).some((each) => 'operations' in each && each.operations[0] === operation);
  const importers = operation.kind === 'import' ? [...today.loadedBy(way.loads)] : [];
  return importers.find((file) => scriptOf(loadable(file)).some(isIt)) ?? operation.file;
}

/** Nothing if the language cannot write the import. */
export function withMend(changed: Changed, { file, target }: Mend): SourceChange | undefined {
  const { modules, sources, declarations, change } = changed;
  const edit = modules.linker(sources.module(file)).importForEffect?.(file, target, declarations);
  if (!edit) return undefined;
  const text = declarations.text(file);
  const earlier = change.find((each) => each.file === file);
  // A file that gains nothing but this import is written first, so that the effect is never missing.
  if (!earlier) return inPlace({ file, like: file, before: text, edits: [edit] }, changed);
  const edits = [editBetween(earlier.before ?? '', applyEdits(text, [edit]))];
  return change.map((each) => (each === earlier ? { ...earlier, edits } : each));
}

/** After the new files, which it may import. */
function inPlace(edit: FileEdit, { change }: Changed): SourceChange {
  return change.toSpliced(change.findLastIndex(({ before }) => before === undefined) + 1, 0, edit);
}
