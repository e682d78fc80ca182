// The rows of the Tangles view that list hazards and culprits.
import { type Finding, fullMessage, relatedTo } from '../analysis/findings/findings';
import { folded } from '../analysis/findings/focus';
import { numeral } from '../analysis/findings/wording';
import { isAsGrave, SEVERITIES } from '../protocol/codes';
import type { FindingsPath, TreeRow } from '../protocol/tangle-tree';
import type { Folder } from './background';
import { toHop } from './graphs';
import type { Server } from './server';

type List = FindingsPath['list'];

const LISTS: Record<List, { label: string; holds: (finding: Finding) => boolean }> = {
  hazards: {
    label: 'Load hazards',
    holds: ({ hazard, severity }) => !!hazard && isAsGrave(severity, 'warning'),
  },
  culprits: { label: 'New cycles', holds: ({ culprit }) => !!culprit },
  orders: {
    label: 'Hazards in other load orders',
    holds: ({ hazard, severity }) => !!hazard && !isAsGrave(severity, 'warning'),
  },
};

/** Gravest first, by place. */
function findingsOf({ folders }: Server, list: List): Map<string, { finding: Finding; folder: Folder }> {
  const rank = ({ finding }: { finding: Finding }): number => SEVERITIES.indexOf(finding.severity);
  const all = folders.flatMap((folder) =>
    folded(folder.report.findings)
      .filter(LISTS[list].holds)
      .map((finding) => ({ finding, folder })),
  );
  return new Map(
    all
      .sort((a, b) => rank(a) - rank(b))
      .map((each) => [`${each.finding.file}:${each.finding.span.line}:${each.finding.span.column}`, each]),
  );
}

/** No row for an empty list. */
export function listRows(server: Server, ...lists: List[]): TreeRow[] {
  return lists.flatMap((list) => {
    const { size } = findingsOf(server, list);
    const kind = list === 'orders' ? 'quiet-list' : 'list';
    return size > 0
      ? { id: list, kind, label: LISTS[list].label, description: numeral(size), path: { list } }
      : [];
  });
}

/** A list's findings, or the places that lead to one of them. */
export function findingRows(server: Server, { list, finding: wanted }: FindingsPath): TreeRow[] {
  const findings = findingsOf(server, list);
  if (wanted !== undefined) {
    const { finding, folder } = findings.get(wanted) ?? {};
    if (!finding || !folder) return [];
    return relatedTo(finding).map((related, index) => {
      const { label, place, ...location } = toHop(server, folder, related);
      return { id: String(index), kind: 'hop', label, description: place, location };
    });
  }
  return Array.from(findings, ([id, { finding, folder }]) => ({
    id,
    kind: finding.severity,
    label: `${folder.project.modules.shortName(finding.file)}:${finding.span.line + 1}`,
    description: finding.culprit?.effect ?? finding.message,
    tooltip: fullMessage(finding),
    location: server.uris.location(finding),
    path: { list, finding: id },
  }));
}
