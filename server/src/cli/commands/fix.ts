import { coverageLine } from '../../analysis/findings/coverage';
import { byPlace } from '../../analysis/findings/findings';
import { counted, numeral } from '../../analysis/findings/wording';
import type { Project } from '../../analysis/project/project';
import { isInside } from '../../common/paths';
import { withBaselines } from '../../refactor/baseline';
import { fixAll, type Rewrite } from '../../refactor/fix-all';
import { plain } from '../../reports/text';
import { writeChange } from '../../workspace/writing/write-change';
import type { Command } from '../command';
import { demandRead, openProjects, shownPath, shownPlace, targetsOf, withProgress } from '../input';
import { DIFF_FLAG, patchFor, patchJson } from '../patch';
import { withItsPackage } from '../scope';
import { notice, print, printJson, printPatch, UsageError } from '../terminal';
import { undoHint } from './undo';

export const command: Command = {
  operands: 'PATH',
  flags: { 'dry-run': { help: 'Show the rewrites, but change no file' }, ...DIFF_FLAG },
  run(args) {
    const targets = targetsOf(args);
    if (targets[0].kind === 'graph')
      throw new UsageError(`${args.paths[0]} is not a folder or source file, so it has no imports to fix.`);
    const edited = new Map<string, string>();
    const [project] = openProjects(args, withItsPackage(targets[0]), { buffers: edited });
    withProgress(project.refresh());
    demandRead(targets, project.report());
    notice(`${coverageLine(project.report())}.`);

    const isNamed = (file: string): boolean => isInside(file, targets[0].path);
    const before = filesOnCycles(project, isNamed);
    const { applied, leftAlone, change } = fixAll(project, edited, isNamed);
    const dryRun = args.has('dry-run') || args.has('diff');
    const patch = args.has('diff') ? patchFor(withBaselines(project, change), targets[0]) : undefined;
    if (!dryRun) writeChange(withBaselines(project, change), targets[0].path);

    const after = filesOnCycles(project, isNamed);
    if (args.format === 'json') {
      const skipped = leftAlone.sort(byPlace).map((each) => ({ ...asJson(each), reason: each.reason }));
      printJson({
        dryRun,
        fixes: applied.sort(byPlace).map(asJson),
        skipped,
        filesOnCycles: { before, after },
        ...(patch && patchJson(patch)),
      });
      return 0;
    }
    const marked = (mark: string, text: string): string[] =>
      text.split(/\r\n?|\n/).map((line) => `  ${mark} ${line.replaceAll('\t', '  ')}`);
    const rewrites = applied
      .sort(byPlace)
      .flatMap((each) => [shownPlace(each), ...marked('-', each.before), ...marked('+', each.after)]);
    const summary = [
      ...leftAlone.sort(byPlace).map((each) => `${shownPlace(each)}  left alone: ${each.reason}`),
      `${dryRun ? 'Would rewrite' : 'Rewrote'} ${counted(applied.length, 'import')} in ${counted(edited.size, 'file')}. Files on cycles: ${numeral(before)} → ${numeral(after)}.`,
      ...(dryRun || applied.length === 0 ? [] : [undoHint(args.paths[0])]),
    ];
    if (patch) {
      printPatch(patch);
      for (const line of summary) notice(line);
    } else print([...rewrites, ...summary].map(plain).join('\n'));
    return 0;
  },
};

/** Those of the tangles with a file that is named. */
const filesOnCycles = ({ current }: Project, isNamed: (file: string) => boolean): number =>
  (current?.tangles ?? [])
    .filter(({ members }) => members.some((vertex) => isNamed(current?.graph.names[vertex] ?? '')))
    .reduce((sum, { members }) => sum + members.length, 0);

function asJson({ file, span, fix, before, after }: Rewrite): object {
  return {
    file: shownPath(file),
    line: span.line + 1,
    column: span.column + 1,
    kind: fix.kind,
    before,
    after,
  };
}
