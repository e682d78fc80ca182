import type { Location, Log, Result } from 'sarif';
import { version } from '../../../package.json';
import { coverageLine } from '../analysis/findings/coverage';
import { type Finding, fullMessage, relatedTo } from '../analysis/findings/findings';
import { folded } from '../analysis/findings/focus';
import type { Report } from '../analysis/findings/report';
import type { Place } from '../analysis/graphs/named-graph';
import { isAbsolute } from '../common/paths';
import { type Code } from '../protocol/codes';
import { pathFrom } from './text';

/** GitHub shows all three, and refuses a rule that lacks one. Only the editor hints at late imports. */
const RULES: Record<Exclude<Code, 'needless-late-import'>, [short: string, full: string, help: string]> = {
  cycle: [
    'This edge lies on a dependency cycle.',
    'The import or dependency leads, through others, back to where it starts. The message gives the shortest such cycle.',
    'Remove any one edge of the cycle; "roundtrip cut" finds the fewest. To accept it, add a roundtrip-ignore comment or run "roundtrip baseline".',
  ],
  'folder-cycle': [
    'This import is one of the fewest that close a cycle between folders.',
    'Folders that lie side by side depend on one another. The message says how many imports run each way.',
    'Move what is imported, or the code that needs it, so that the imports run one way. To accept it, add a roundtrip-ignore comment or run "roundtrip baseline --folders".',
  ],
  'load-crash': [
    'Loading from a known entry point, or in any order, throws here.',
    'A cycle makes this code run before the module that it reads from has been initialised, and the read throws.',
    'Move the declaration to a file outside the cycle, or read it inside a function that runs later. The related locations give the order of loading.',
  ],
  'load-order': [
    'A binding is read before it is initialised, or would be in another order of loading.',
    'A cycle lets this code run before the module that it reads from has been initialised, so it may get undefined or throw.',
    'Move the declaration to a file outside the cycle, or read it inside a function that runs later.',
  ],
  unresolved: [
    'An import was not found, so a cycle could be hidden.',
    'The import leads to no file of the workspace, and no manifest declares a package of that name.',
    'If it is an alias, name it under "aliases" in the settings of Roundtrip. If it is a package, declare it as a dependency.',
  ],
  unreadable: [
    'A graph file, manifest or configuration could not be read.',
    'The file, or a part of it, was not understood, so a cycle could be hidden.',
    'Mend the place that the message names, or list the file under "exclude" in the settings of Roundtrip.',
  ],
  'stale-suppression': [
    'An ignore comment or baseline entry no longer matches a cycle.',
    'What it accepted is gone, and it would hide that cycle if it came back.',
    'Delete the comment, or run "roundtrip baseline --prune".',
  ],
};
const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const;

/** SARIF reads brackets as links and braces as placeholders. */
const text = (message: string): { text: string } => ({
  text: message.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&'),
});

function artifact(file: string, folder: string): { uri: string } {
  const path = pathFrom(folder, file);
  const uri = path
    .split('/')
    .map((part) => encodeURIComponent(Buffer.from(part).toString()))
    .join('/');
  return { uri: isAbsolute(path) ? `file:///${uri}` : uri };
}

function location({ file, span: { line, column, length } }: Place, folder: string): Location {
  return {
    physicalLocation: {
      artifactLocation: artifact(file, folder),
      region: { startLine: line + 1, startColumn: column + 1, endColumn: column + length + 1 },
    },
  };
}

function result(finding: Finding, folder: string): Result {
  return {
    ruleId: finding.code,
    level: LEVELS[finding.severity],
    message: text(fullMessage(finding)),
    locations: [location(finding, folder)],
    relatedLocations: relatedTo(finding).map((hop, id) => ({
      id,
      ...location(hop, folder),
      message: text(hop.message),
    })),
  };
}

/** `folder` must be the top of the repository. */
export function sarif(report: Report, folder: string): Log {
  const { findings, skipped, notices } = report;
  const rules = Object.entries(RULES).map(([id, [short, full, help]]) => ({
    id,
    shortDescription: { text: short },
    fullDescription: { text: full },
    help: { text: help },
  }));
  const toolExecutionNotifications = [
    ...skipped.map(({ file, reason }) => ({
      level: 'warning' as const,
      message: text(`Skipped: ${reason}`),
      locations: [{ physicalLocation: { artifactLocation: artifact(file, folder) } }],
    })),
    ...[...notices, ...(report.files === 0 || report.unread.length > 0 ? [coverageLine(report)] : [])].map(
      (notice) => ({ level: 'note' as const, message: text(notice) }),
    ),
  ];
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Roundtrip', version, rules } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        columnKind: 'utf16CodeUnits',
        results: folded(findings).map((finding) => result(finding, folder)),
      },
    ],
  };
}
