import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import type { Agenda, Judged, Outcome } from '../../refactor/agenda';
import type { Arguments } from '../command';

/** A command line, with the project that it is about. */
export interface Run {
  readonly args: Arguments;
  readonly project: Project;
  readonly target: Target;
}

/** What one kind of plan supplies. Choosing steps, patches, trials, writing and the hints at the end are common to all. */
export interface Job<Step extends Judged> {
  readonly agenda: Agenda<Step>;
  /** The command and flags that make this plan, without a path. */
  readonly command: string;
  /** If the outcome has `applied`, the project holds the new texts by now. */
  report(outcome: Outcome<Step>): Report;
}

export interface Report {
  /** Ends with the summary. A step is shown under its number in the agenda. */
  text(): string;
  json(): object;
}
