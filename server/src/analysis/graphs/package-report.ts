import type { EdgeKind } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import { lazy } from '../../common/lazy';
import type { Steps } from '../../common/steps';
import { isManifest } from '../../readers/packages/ecosystems';
import { unresolvedFinding } from '../findings/coverage';
import { type CycleRules, cycleFindings } from '../findings/findings';
import { EMPTY_REPORT, type Report } from '../findings/report';
import type { PackageGraph } from './package-graph';
import { findTangles } from './tangles';

const packageGraphModule = lazy<typeof import('./package-graph')>(() => require('./package-graph'));

export function readPackages(tree: FileTree, kinds: ReadonlySet<EdgeKind>): PackageGraph {
  return packageGraphModule().packageGraph(tree, kinds);
}

/** A lone JavaScript package has nothing to depend on, and resolving its imports reads its manifest anyway. */
export function hasLonePackage(tree: FileTree): boolean {
  const manifests = tree.files(isManifest);
  // A package.json without a name only marks its folder.
  const isPackage = (file: string): boolean => /"name"|ependencies"/.test(tree.text(file) ?? '');
  return (
    manifests.every((file) => file.endsWith('/package.json')) &&
    (manifests.length < 2 || manifests.filter(isPackage).length < 2)
  );
}

/** On the tangles that have a manifest in scope. */
export function* packageReport(
  { graph, manifests, files, problems, unresolved }: PackageGraph,
  inScope: (file: string) => boolean,
  rules: CycleRules,
): Steps<Report> {
  const tangles = (yield* findTangles(graph.edges)).filter(({ members }) =>
    members.some((vertex) => inScope(manifests[vertex])),
  );
  return {
    ...EMPTY_REPORT,
    files,
    graphs: manifests.length > 0 ? [{ graph, tangles }] : [],
    findings: [...cycleFindings(graph, tangles, rules), ...unresolved.map(unresolvedFinding)],
    unresolved,
    skipped: problems.map(({ file, problem }) => ({ file, reason: problem.message })),
  };
}
