import { coverageLine } from '../../analysis/findings/coverage';
import { analyseWhole } from '../../analysis/project/run-once';
import { saveBaseline } from '../../analysis/project/save-baseline';
import { counted } from '../../analysis/findings/wording';
import type { Command } from '../command';
import { FOLDERS_FLAG } from '../flags';
import {
  baselineFlag,
  demandBaseline,
  demandRead,
  foldersFlag,
  openProjects,
  shownPath,
  targetsOf,
  withProgress,
} from '../input';
import { plain } from '../../reports/text';
import { notice, print, printJson } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: {
    prune: { help: 'Only drop the entries that no longer match; accept nothing new' },
    ...FOLDERS_FLAG,
    baseline: { value: 'FILE', help: 'Write this file instead of the nearest roundtrip-baseline.json' },
  },
  run(args) {
    const targets = targetsOf(args);
    const [project] = openProjects(args, targets, {
      baseline: baselineFlag(args),
      overrides: { folders: foldersFlag(args) },
    });
    demandBaseline(project);
    withProgress(analyseWhole(project));
    const report = project.wholeReport();
    demandRead(targets, report);
    const { before, after } = saveBaseline(project, args.has('prune'));

    const [file, edges, hazards] = [
      shownPath(after.file),
      after.entries.edges.length,
      after.entries.hazards.length,
    ];
    const pruned = args.has('prune')
      ? before.entries.edges.length + before.entries.hazards.length - edges - hazards
      : undefined;
    notice(`${coverageLine(report)}.`);
    if (args.format === 'json') printJson({ file, edges, hazards, pruned });
    else
      print(
        `${pruned === undefined ? '' : `Dropped ${counted(pruned, 'stale entry', 'stale entries')}. `}${plain(file)} ${after.summary}.`,
      );
    return 0;
  },
};
