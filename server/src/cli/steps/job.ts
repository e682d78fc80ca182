import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import type { Agenda, Judged, Outcome, Taken } from '../../refactor/agenda';
import type { Tried } from '../../reports/trials';
import type { Arguments } from '../command';
import type { Choice } from './choice';

/** A command line, with the project that it is about. */
export interface Run {
  readonly args: Arguments;
  readonly project: Project;
  readonly target: Target;
  readonly choice: Choice;
}

/** What one kind of plan supplies. Choosing steps, patches, trials, writing and the hints at the end are common to all. */
export interface Job<Step extends Judged> {
  readonly agenda: Agenda<Step>;
  /** The command and flags that make this plan, without a path. */
  readonly command: string;
  /** For the hints, if it does not speak of taking safe steps. */
  readonly words?: Words;
  /** If the outcome has `applied`, the project holds the new texts by now. */
  report(outcome: Outcome<Step>): Report;
}

export type Words = Readonly<Record<'take' | 'safe' | 'step', string>>;

/** Plans for the project as it is now. */
export type Planning<Step extends Judged> = (run: Run) => Job<Step>;

export interface Report {
  /** Ends with the summary. A step is shown under its number in the agenda. */
  text(): string;
  json(): object;
  /** Sentences about flags that only this kind of plan has. They come last. */
  readonly hints?: readonly string[];
}

/** What a run has put on disk. */
export interface Written<Step extends Judged> {
  readonly job: Job<Step>;
  readonly steps: readonly Step[];
  /** With the edits to baselines. */
  readonly taken: Taken<Step>;
  readonly tried?: Tried<Step>;
}
