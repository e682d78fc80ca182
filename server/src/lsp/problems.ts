// Which findings each file shows in the editor.
import { amended, type Finding, fullMessage, withEffectLast } from '../analysis/findings/findings';
import { folded, highlights } from '../analysis/findings/focus';
import type { Folder } from './background';

function shownIn({ project, report: { findings } }: Folder): readonly Finding[] {
  if (project.config.problems === 'all')
    return findings.map((each) =>
      each.culprit ? amended(each, { message: withEffectLast(each), culprit: undefined }) : each,
    );
  const isOpen = ({ file }: Finding): boolean => project.buffers.has(file);
  return [
    ...folded(findings).filter((each) => each.culprit && isOpen(each)),
    ...findings.filter((each) => !each.culprit && isOpen(each)),
    ...highlights(findings).filter((each) => !isOpen(each)),
  ].map((each) => (each.culprit ? amended(each, { message: fullMessage(each) }) : each));
}

/** A file that several folders report on takes the findings of its own. */
export function problemsByFile(
  folders: readonly Folder[],
  folderOf: (file: string) => Folder | undefined,
  hintsIn: (folder: Folder) => readonly Finding[],
): Map<string, Finding[]> {
  const byFile = new Map<string, Finding[]>();
  for (const folder of folders) {
    const own = new Set<string>();
    for (const finding of [...shownIn(folder), ...hintsIn(folder)]) {
      const { file } = finding;
      if (!byFile.has(file) && (folders.length === 1 || (folderOf(file) ?? folder) === folder)) {
        byFile.set(file, []);
        own.add(file);
      }
      if (own.has(file)) byFile.get(file)?.push(finding);
    }
  }
  return byFile;
}
