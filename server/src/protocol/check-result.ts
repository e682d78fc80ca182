// What `check` answers. The library's types lead here, so it must import nothing that needs Node's.
import type { Code, Severity } from './codes';

export interface CheckResult {
  readonly files: number;
  readonly tangles: {
    graph: string;
    members: string[];
    girth: number;
    cycle: string[];
    /** For a tangle of folders: whether a cycle of files lies underneath. */
    fileCycle?: boolean;
    /** The `allow` setting accepts it. */
    allowed?: true;
  }[];
  /** Present if there are any: the tangles that `parent` edges make or enlarge, while those do not count. */
  readonly parentTangles?: { members: string[] }[];
  readonly diagnostics: CheckDiagnostic[];
  readonly unresolved: (CheckImport & { prefix?: string; advice?: string })[];
  /** The imports of source files that are ignored or excluded. */
  readonly ignored: CheckImport[];
  /** How many imports lead to output that has not been built. */
  readonly unbuilt: number;
  /** The source files in languages that are not read. */
  readonly unread: readonly { language: string; files: number }[];
  readonly skipped: { file: string; reason: string }[];
  /** How many edges on cycles have no diagnostic, because a budget ran out. */
  readonly omitted: number;
  /** How many diagnostics the baseline accepts. */
  readonly baselined: number;
  readonly notices: readonly string[];
  /** Present if only what is new since a git ref has a diagnostic. */
  readonly since?: {
    ref: string;
    /** The merge base. */
    commit: string;
    /** How many diagnostics were left out for being there already. */
    old: number;
    /** By their names at the merge base. */
    removed: {
      edges: { graph: string; from: string; to: string }[];
      files: string[];
      hazards: CheckDiagnostic[];
    };
  };
}

export interface CheckImport {
  file: string;
  line: number;
  column: number;
  specifier: string;
}

export interface CheckDiagnostic {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly from: string | null;
  readonly to: string | null;
  readonly cycle: string[] | null;
  readonly entry?: string;
  /** It is one of the fewest edges that made the new cycles. */
  readonly culprit?: true;
}
