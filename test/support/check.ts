import { buildModuleGraph } from '../../server/src/analysis/graphs/module-graph';
import { checkProject } from '../../server/src/analysis/project/check';
import { Project } from '../../server/src/analysis/project/project';
import { relativePath } from '../../server/src/common/paths';
import { finish } from '../../server/src/common/steps';
import { checkResult } from '../../server/src/reports/check-json';
import type { Config } from '../../server/src/workspace/config';
import { type Files, workspace } from './workspace';

/** What `check --format json` gives for a folder, in this process. */
export function checkFolder(root: string, overrides: Partial<Config> = {}) {
  return checkResult(finish(checkProject(new Project({ root, overrides }))), root);
}

export const check = (files: string | Files, overrides?: Partial<Config>) =>
  checkFolder(workspace(files), overrides);

/** Each diagnostic as `file:line code severity`. */
export const diagnosticsIn = (files: string | Files, overrides?: Partial<Config>) =>
  check(files, overrides).diagnostics.map(
    ({ file, line, code, severity }) => `${file}:${line} ${code} ${severity}`,
  );

/** The members of each tangle, sorted. */
export const tanglesIn = (files: string | Files, overrides?: Partial<Config>) =>
  check(files, overrides)
    .tangles.map(({ members }) => members)
    .sort();

/** Every edge as `from -> to`, with its kind unless that is `load`, and each unresolved import as `from -> ?specifier`. */
export function edgesIn(files: string | Files) {
  const root = workspace(files);
  const project = new Project({ root });
  finish(project.open());
  const graph = finish(buildModuleGraph(project.modules, new Set(['load', 'lazy', 'type']), true));
  const name = (vertex: number) => relativePath(root, graph.names[vertex]);
  const edges = Array.from(graph.edges.from, (from, edge) =>
    `${name(from)} -> ${name(graph.edges.to[edge])} ${graph.kindOf(edge)}`.replace(/ load$/, ''),
  );
  const unresolved = graph.modules.flatMap(
    ({ linked, vertex }) =>
      linked?.unresolved.map(({ specifier }) => `${name(vertex)} -> ?${specifier}`) ?? [],
  );
  return [...edges, ...unresolved];
}
