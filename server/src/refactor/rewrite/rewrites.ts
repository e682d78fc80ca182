// From layouts to the edits that bring them about.
import { groupBy } from '../../common/group-by';
import type { FileEdit, SourceChange } from '../../common/source-change';
import type { Layout } from '../plan/layout';
import { fileChangesFor } from './file-changes';
import { withHandovers } from './handovers';
import { inWritingOrder } from './writing-order';

/** Each layout must be of another tangle. A configuration that lists files of several gets one entry. */
export function changeFor(layouts: readonly Layout[]): SourceChange {
  const byRearranger = groupBy(layouts, ({ needs }) => needs.rearranger);
  return [...byRearranger].flatMap(([rearranger, own]) => {
    const sources = sourceEditsFor(own);
    const newFiles = sources.filter(({ before }) => before === undefined);
    return [
      ...(rearranger.listEdits?.(newFiles) ?? []),
      ...newFiles,
      ...sources.filter(({ before }) => before !== undefined),
    ];
  });
}

function sourceEditsFor(layouts: readonly Layout[]): FileEdit[] {
  const { declarations, rearranger } = layouts[0].needs;
  const changes = withHandovers(layouts.flatMap(fileChangesFor), layouts);
  const splitFrom = new Map(
    changes.filter(({ isNew }) => isNew).map(({ file, arriving }) => [file, arriving[0].file]),
  );
  const besideWhat = (file: string): string => splitFrom.get(file) ?? file;
  return inWritingOrder(changes).flatMap((change) => {
    const { file, isNew, wanted, unexported } = change;
    const edits = rearranger.edits(change, besideWhat);
    if (edits.length === 0) return [];
    const reexporting = { ...change, wanted: [...wanted, ...unexported], unexported: [] };
    const interim = unexported.length > 0 ? rearranger.edits(reexporting, besideWhat) : undefined;
    return {
      file,
      before: isNew ? undefined : declarations.text(file),
      like: besideWhat(file),
      edits,
      interim,
    };
  });
}
