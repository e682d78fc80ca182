import type { WantedName } from '../../rearrangement';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import type { Style } from './import-style';

/** What it takes to write in the manner of one file. */
export interface Writing {
  /** The file, or the one that a new file is split from. */
  readonly outline: ScriptOutline;
  /** Whether its declaration file leaves out what is marked `@internal`. */
  readonly stripsInternal: boolean;
  styleOf(like?: Clause): Style;
  specifierOf(name: WantedName): string;
}
