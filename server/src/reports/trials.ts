// What `--verify` has found.
import { stripVTControlCharacters } from 'node:util';
import { counted } from '../analysis/findings/wording';
import type { Agenda, Judged } from '../refactor/agenda';
import type { Drop } from '../refactor/steer/try-out';
import type { Ended } from '../workspace/run-command';
import { numberOf, stepsNumbered } from './step-numbers';
import { plain } from './text';

const MAX_LINES = 20;
const MAX_LINE_LENGTH = 400;

export interface Tried<Step> {
  readonly command: string;
  /** How often it was started. */
  readonly runs: number;
  readonly dropped: ReadonlyMap<Step, Drop<Step, Ended>>;
  /** The signal that stopped the run early. */
  readonly interruptedBy?: NodeJS.Signals;
}

/** The last lines, without colours, and each as a terminal would have left it. */
function lastLines({ output }: Ended): string[] {
  const text = stripVTControlCharacters(output).trimEnd();
  return (text === '' ? [] : text.split(/\r*\n/).slice(-MAX_LINES))
    .map((line) => line.slice(line.lastIndexOf('\r') + 1))
    .map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line));
}

/** Marked off from our own words, and with no character that a terminal would obey. */
export const quotedOutput = (ended: Ended): string[] =>
  lastLines(ended).map((line) => plain(`  | ${line.replaceAll('\t', '  ')}`).trimEnd());

export const howItFailed = ({ status }: Ended): string =>
  status === null ? 'is killed' : `fails with status ${status}`;

/** Completes "because …". */
export function reasonForDrop<Step extends Judged>(drop: Drop<Step, Ended>, agenda: Agenda<Step>): string {
  return drop.kind === 'failed'
    ? `the command ${howItFailed(drop.failure)} once it is taken`
    : `it is of no use without ${stepsNumbered(drop.by, agenda)}`;
}

/** A paragraph for each step that was dropped. */
export function droppedText<Step extends Judged>({ dropped }: Tried<Step>, agenda: Agenda<Step>): string[] {
  return Array.from(dropped, ([step, drop]) =>
    [
      plain(`Dropped ${stepsNumbered([step], agenda)}: ${agenda.titleOf(step)}`),
      `  Because ${reasonForDrop(drop, agenda)}.`,
      ...(drop.kind === 'failed' ? quotedOutput(drop.failure) : []),
    ].join('\n'),
  );
}

export function trialSummary<Step>({ runs, dropped, interruptedBy }: Tried<Step>): string[] {
  if (interruptedBy) return ['Interrupted. The files are as they were when the command last passed.'];
  const lost = dropped.size > 0 ? `, and ${counted(dropped.size, 'step was', 'steps were')} dropped` : '';
  return runs === 0 ? [] : [`The command passes. It was run ${counted(runs, 'time')}${lost}.`];
}

export function trialsJson<Step extends Judged>(tried: Tried<Step>, agenda: Agenda<Step>): object {
  const { command, runs, dropped, interruptedBy } = tried;
  return {
    verify: { command, runs, interrupted: interruptedBy !== undefined },
    dropped: Array.from(dropped, ([step, drop]) => ({
      number: numberOf(step, agenda),
      text: agenda.titleOf(step),
      reason: reasonForDrop(drop, agenda),
      status: drop.kind === 'failed' ? drop.failure.status : null,
      output: drop.kind === 'failed' ? lastLines(drop.failure).join('\n') : null,
      needs: drop.kind === 'stranded' ? drop.by.map((each) => numberOf(each, agenda)) : [],
    })),
  };
}
