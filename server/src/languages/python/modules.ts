import type { FileTree } from '../../common/file-tree';
import type { TopLevels } from '../language';
import type { PythonTopLevel } from './declarations/top-level';
import type { PythonLink } from './imports';
import type { PythonOutline } from './outline/outline';

/** What the linker knows of modules' names. */
export interface Naming {
  /** A file's absolute, dotted name. */
  nameOfModule(file: string): string;
  moduleNamed(file: string, specifier: string): string | null | undefined;
  packagesAbove(file: string): readonly string[];
}

/** The workspace's Python files. It holds until the project next changes. */
export class PythonModules {
  constructor(
    readonly sources: TopLevels,
    readonly naming: Naming,
    readonly tree: FileTree,
  ) {}

  private pythonFiles?: readonly string[];

  get files(): readonly string[] {
    return (this.pythonFiles ??= this.sources.files.filter((file) => /\.py[iw]?$/.test(file)));
  }

  text(file: string): string {
    return this.sources.text(file);
  }

  shortName(file: string): string {
    return this.sources.shortName(file);
  }

  outline(file: string): PythonOutline {
    return this.sources.outline(file) as PythonOutline;
  }

  links(file: string): readonly PythonLink[] {
    return this.sources.links(file) as readonly PythonLink[];
  }

  /** Nothing if it does not parse. */
  topLevel(file: string): PythonTopLevel | undefined {
    return this.sources.topLevel(file) as PythonTopLevel | undefined;
  }
}
