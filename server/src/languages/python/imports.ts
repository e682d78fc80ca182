import type { Span } from '../../common/edge';
import type { Import, Link, Scan } from '../language';

/** One name of `from m import name as alias`. The name is `*` in a star import. */
export interface ImportedName {
  readonly name: string;
  readonly alias?: string;
  readonly span: Span;
  readonly ignoredBy?: Span;
}

/** One module of an `import` statement, or a whole `from` statement. The specifier keeps its leading dots. */
export interface PythonImport extends Import {
  /** Present for a `from` statement. */
  readonly names?: readonly ImportedName[];
  /** The `x` of `import a.b as x`. */
  readonly alias?: string;
  /** It is under `if __name__ == "__main__"`. */
  readonly isInScript?: boolean;
}

export interface PythonScan extends Scan<PythonImport> {
  /** It mentions `sys.path`. */
  readonly changesPath?: boolean;
}

export interface PythonLink extends Link {
  /** The absolute dotted name of the target. */
  readonly module: string;
  /**
   * `module`: `import a.b [as alias]`. `submodule`: `from a import b [as alias]`, where b is a module.
   * `names`: `from a.b import names`, where none of them is.
   */
  readonly form: 'module' | 'submodule' | 'names';
  /** Empty for `module`; the one submodule for `submodule`. */
  readonly names: readonly ImportedName[];
  readonly alias?: string;
}
