// The program as some changes would leave it, without touching the disk or the project that is open.
import { editBetween } from '../../analysis/modules/text-change';
import { Project } from '../../analysis/project/project';
import {
  type Edit,
  type FileEdit,
  meanwhile,
  type SourceChange,
  textAfter,
} from '../../common/source-change';
import type { Steps } from '../../common/steps';

export const textsAfter = (change: SourceChange): Map<string, string> =>
  new Map(change.map((edit) => [edit.file, textAfter(edit)]));

/** It shares the scans and outlines of the files that stay as they are. */
export function* projectAfter(project: Project, change: SourceChange): Steps<Project> {
  const texts = textsAfter(change);
  const { buffers } = project;
  const after = new Project({
    ...project.options,
    overrides: { ...project.config, since: '', folders: false, graphFiles: [] },
    buffers: {
      get: (file) => texts.get(file) ?? buffers.get(file),
      has: (file) => texts.has(file) || buffers.has(file),
      keys: () => new Set([...buffers.keys(), ...texts.keys()]),
    },
    twinOf: (file) => (texts.has(file) ? undefined : project.modules.get(file)),
    baseline: false,
    scanAhead: undefined,
    originals: undefined,
    isWatched: false,
  });
  yield* after.refresh();
  return after;
}

/** One change for several, each of which was made for the texts that the earlier ones leave. */
export function inSequence(changes: readonly SourceChange[]): SourceChange {
  const byFile = new Map<string, FileEdit>();
  for (const edit of changes.flat()) {
    const earlier = byFile.get(edit.file);
    // A file that is split from a new one takes after what that was split from.
    const like = byFile.get(edit.like)?.like ?? edit.like;
    byFile.set(edit.file, earlier ? joined(earlier, edit) : { ...edit, like });
  }
  const all = [...byFile.values()];
  return [
    ...all.filter(({ before }) => before === undefined),
    ...all.filter(({ before }) => before !== undefined),
  ];
}

function joined(earlier: FileEdit, later: FileEdit): FileEdit {
  const editsFor = (edit: FileEdit): Edit[] => [editBetween(earlier.before ?? '', textAfter(edit))];
  return {
    ...earlier,
    edits: editsFor(later),
    interim: later.interim ? editsFor(meanwhile(later)) : earlier.interim,
  };
}
