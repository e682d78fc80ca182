import { counted } from '../../analysis/findings/wording';
import { resolvePath } from '../../common/paths';
import { plain } from '../../reports/text';
import { exists, fromNative, realPath } from '../../workspace/disk';
import { undoLastRunIn } from '../../workspace/writing/undo';
import type { Command } from '../command';
import { HERE, pathOperand, shownPath } from '../input';
import { print, printJson, UsageError } from '../terminal';

/** What a command that has written files says last. `path` is as the user typed it. */
export const undoHint = (path: string): string => `To take it back, run: roundtrip undo${pathOperand(path)}`;

export const command: Command = {
  operands: 'PATH',
  flags: {},
  run(args) {
    const path = realPath(resolvePath(HERE, fromNative(args.paths[0])));
    if (!exists(path)) throw new UsageError(`${args.paths[0]} does not exist.`);
    const undone = undoLastRunIn(path);
    const restored = undone?.restored.map(shownPath) ?? [];
    const deleted = undone?.deleted.map(shownPath) ?? [];
    if (args.format === 'json') printJson({ undone: undone !== undefined, restored, deleted });
    else if (!undone) print('There is nothing to undo here.');
    else if (restored.length + deleted.length === 0)
      print('The files of the last run are as they were before it.');
    else {
      const lines = [
        ...restored.map((file) => `restored  ${file}`),
        ...deleted.map((file) => `deleted   ${file}`),
        `Restored ${counted(restored.length, 'file')}${deleted.length > 0 ? ` and deleted ${counted(deleted.length, 'new file')}` : ''}.`,
      ];
      print(lines.map(plain).join('\n'));
    }
    return 0;
  },
};
