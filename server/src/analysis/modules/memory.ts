import type { FileTree } from '../../common/file-tree';
import type { Steps } from '../../common/steps';
import type { Language, Link, Links, Scan } from '../../languages/language';
import type { Unread } from '../../workspace/disk';
import type { Search } from '../hazards/state';
import type { Module } from './module';

/** Gives a module's `wanted` links their final kinds, and tells `consult` of each other file that it looks at. */
export type Settle = (wanted: (link: Link) => boolean, consult?: (file: string) => void) => readonly Link[];

/**
 * What a project that is analysed once may take from an earlier run. It is handed each piece of work, and gives the
 * same result as that work would, so the analysis takes the same course with it as without.
 */
export interface Memory {
  /** The tree for the linker of a language to ask. */
  treeFor(language: Language, tree: FileTree): FileTree;
  /** It is asked once of each module, before that is read. */
  scanOf(module: Module): Scan | undefined;
  bytes(read: () => Buffer | Unread): Buffer | Unread;
  /** It is asked each time that more than a module's imports is wanted. */
  text(module: Module, read: () => string): string;
  links(module: Module, link: () => Links): Links;
  /** `restOn` is told of the other files that the kinds which it remembers rest on. */
  settled(
    module: Module,
    wanted: (link: Link) => boolean,
    settle: Settle,
    restOn: (file: string) => void,
  ): readonly Link[];
  hazards(search: () => Steps<Search | undefined>): Steps<Search | undefined>;
}
