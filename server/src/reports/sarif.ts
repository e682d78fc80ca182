import type { Location, Log, Result } from 'sarif';
import { version } from '../../../package.json';
import { type Code, type Finding, relatedTo } from '../analysis/findings/findings';
import type { Place } from '../analysis/graphs/named-graph';
import type { Report } from '../analysis/findings/report';
import { isAbsolute } from '../readers/paths';
import { pathFrom } from './text';

const RULES: Record<Code, string> = {
  cycle: 'This edge lies on a dependency cycle.',
  'load-crash': 'Loading from a known entry point, or in any order, throws here.',
  'load-order': 'A binding is read before it is initialised, or would be in another order of loading.',
  unresolved: 'A local-looking import was not found, so a cycle could be hidden.',
  unreadable: 'A graph file, manifest or configuration could not be read.',
  'stale-suppression': 'An ignore comment or baseline entry no longer matches a cycle.',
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
    message: text(finding.message),
    locations: [location(finding, folder)],
    relatedLocations: relatedTo(finding, folder).map((hop, id) => ({
      id,
      ...location(hop, folder),
      message: text(hop.message),
    })),
  };
}

export function sarif({ findings, skipped, notices }: Report, folder: string): Log {
  const rules = Object.entries(RULES).map(([id, description]) => ({
    id,
    shortDescription: { text: description },
  }));
  const toolExecutionNotifications = [
    ...skipped.map(({ file, reason }) => ({
      level: 'warning' as const,
      message: text(`Skipped: ${reason}`),
      locations: [{ physicalLocation: { artifactLocation: artifact(file, folder) } }],
    })),
    ...notices.map((notice) => ({ level: 'note' as const, message: text(notice) })),
  ];
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Roundtrip', version, rules } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        columnKind: 'utf16CodeUnits',
        results: findings.map((finding) => result(finding, folder)),
      },
    ],
  };
}
