import type { Comparison } from '../analysis/findings/report';
import { counted } from '../analysis/findings/wording';

export const shownBase = ({ ref, commit }: Comparison): string =>
  commit.startsWith(ref) ? ref.slice(0, 10) : `${ref} (${commit.slice(0, 10)})`;

/** What the change did for the better, if anything. */
export function removedLine(comparison: Comparison): string | undefined {
  const { removedEdges, freedFiles, removedHazards } = comparison;
  const noun = removedEdges.every(({ graph }) => graph.id === 'modules') ? 'import' : 'edge';
  const parts = [
    removedEdges.length > 0 && `${counted(removedEdges.length, noun)} on cycles`,
    freedFiles.length > 0 && `${counted(freedFiles.length, 'file')} from tangles`,
    removedHazards.length > 0 && counted(removedHazards.length, 'load hazard'),
  ].filter(Boolean);
  return parts.length > 0 ? `Removed since ${shownBase(comparison)}: ${parts.join(', ')}.` : undefined;
}
