// What was read and what was not, without which "no cycles" would mean nothing.
import { groupBy } from '../../common/group-by';
import { sumOfUnread, type Unread } from '../../languages/unread';
import type { Place } from '../graphs/named-graph';
import type { Finding } from './findings';
import { counted, numeral } from './wording';

export interface Missed extends Place {
  readonly specifier: string;
  readonly reason?: string;
  readonly isPackage?: boolean;
}

export interface Unresolved extends Missed {
  /** Those with one prefix are likely to have one cause. */
  readonly prefix?: string;
  readonly advice?: string;
}

export interface Skipped {
  readonly file: string;
  readonly reason: string;
  /** It was named, but the settings leave it out. */
  readonly isLeftOut?: boolean;
}

export interface Coverage {
  readonly files: number;
  readonly unresolved: readonly Unresolved[];
  readonly skipped: readonly Skipped[];
  /** The imports of source files that are ignored or excluded. */
  readonly ignored: readonly Missed[];
  /** The imports of what a build has yet to make. */
  readonly unbuilt: readonly Missed[];
  /** The source files in other languages. */
  readonly unread: readonly Unread[];
}

export const NOTHING_READ: Coverage = {
  files: 0,
  unresolved: [],
  skipped: [],
  ignored: [],
  unbuilt: [],
  unread: [],
};

export function mergedCoverage(parts: readonly Coverage[]): Coverage {
  return {
    files: parts.reduce((sum, { files }) => sum + files, 0),
    unresolved: parts.flatMap(({ unresolved }) => unresolved),
    skipped: parts.flatMap(({ skipped }) => skipped),
    ignored: parts.flatMap(({ ignored }) => ignored),
    unbuilt: parts.flatMap(({ unbuilt }) => unbuilt),
    unread: sumOfUnread(parts.flatMap(({ unread }) => unread)),
  };
}

export const isWhole = ({ files, unresolved, skipped, ignored, unbuilt, unread }: Coverage): boolean =>
  files > 0 && [unresolved, skipped, ignored, unbuilt, unread].every(({ length }) => length === 0);

export const unreadFiles = ({ unread }: Coverage): number =>
  unread.reduce((sum, { files }) => sum + files, 0);

const MAX_LANGUAGES = 3;

/** "Java", or "Java 260, Kotlin 2". */
function unreadLanguages({ unread }: Coverage): string {
  if (unread.length === 1) return unread[0].language;
  const named = unread.slice(0, MAX_LANGUAGES).map(({ language, files }) => `${language} ${numeral(files)}`);
  return [...named, ...(unread.length > MAX_LANGUAGES ? ['…'] : [])].join(', ');
}

export function coverageLine(coverage: Coverage): string {
  const { files, skipped, unresolved, ignored, unbuilt, unread } = coverage;
  return [
    `${counted(files, 'file')} read`,
    `${numeral(skipped.length)} skipped`,
    unread.length > 0 && `${numeral(unreadFiles(coverage))} unread (${unreadLanguages(coverage)})`,
    `${counted(unresolved.length, 'import')} unresolved`,
    ignored.length > 0 && `${numeral(ignored.length)} of ignored or excluded files`,
    unbuilt.length > 0 && `${numeral(unbuilt.length)} of unbuilt output`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What the counts alone leave to be guessed. */
export function coverageNotices({ ignored, unbuilt }: Coverage): string[] {
  const such = (imports: readonly Missed[]): string => {
    const example = JSON.stringify(imports[0].specifier);
    return imports.length === 1
      ? `The import of ${example} leads to a file that is`
      : `${counted(imports.length, 'import')}, such as ${example}, lead to files that are`;
  };
  return [
    ...(ignored.length > 0
      ? [`${such(ignored)} ignored or excluded, so a cycle through there would be missed`]
      : []),
    ...(unbuilt.length > 0 ? [`${such(unbuilt)} not yet built or generated`] : []),
  ];
}

/** The largest group first. An import without a prefix is a group of its own. */
export function byPrefix(imports: readonly Unresolved[]): Unresolved[][] {
  const groups = groupBy(imports, (each) => each.prefix ?? each);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

export function unresolvedFinding({ file, span, specifier, reason, advice }: Unresolved): Finding {
  return {
    code: 'unresolved',
    severity: 'hint',
    message: `Cannot find ${JSON.stringify(specifier)}${reason ? ` (${reason})` : ''}, so a cycle through it would be missed${advice ? `. ${advice}` : ''}`,
    file,
    span,
  };
}
