// From what a user calls a file or package to the vertices that it may mean.
import { childOf, folderOf, nameOf } from '../../common/paths';
import { isIndexFile } from '../../languages/index-files';
import { linksOf, type Module } from '../modules/module';
import type { NamedGraph } from './named-graph';

export interface Wanted {
  readonly written: string;
  /** Its real path, if there is such a file or folder. */
  readonly path?: string;
}

const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '');

/** The first of some ways to look that finds anything. */
const firstFound = <Item>(...ways: (() => Item[])[]): Item[] => {
  for (const way of ways) {
    const found = way();
    if (found.length > 0) return found;
  }
  return [];
};

/** A path; a folder, for its index file; an end of a path; a dotted module name; or a specifier that some file imports. */
export function filesCalled({ written, path }: Wanted, modules: readonly Module[], here: string): string[] {
  const files = modules.map((module) => module.path);
  const endingIn = (ending: string): string[] => {
    const spellingsOf = (file: string): string[] => [
      file,
      withoutExtension(file),
      ...(isIndexFile(nameOf(file)) ? [folderOf(file)] : []),
    ];
    const found = files.filter((file) => spellingsOf(file).some((each) => each.endsWith(`/${ending}`)));
    const exact = found.filter((file) => spellingsOf(file).includes(childOf(here, ending)));
    return exact.length > 0 ? exact : found;
  };
  const imported = (): string[] => [
    ...new Set(
      modules.flatMap((module) =>
        linksOf(module).links.flatMap(({ specifier, target }) =>
          specifier === written && !written.startsWith('.') && files.includes(target) ? target : [],
        ),
      ),
    ),
  ];
  const asPath = written.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '');
  const byEnding = (): string[] =>
    firstFound(
      () => endingIn(asPath),
      () => endingIn(asPath.replaceAll('.', '/')),
    );
  return firstFound(
    () => files.filter((file) => file === path || (folderOf(file) === path && isIndexFile(nameOf(file)))),
    () => (path !== undefined && /[\\/]/.test(written) ? [] : preferring(imported(), byEnding())),
  );
}

/** What the workspace's own imports mean by a name settles a doubt about it. */
const preferring = (imported: string[], found: string[]): string[] =>
  found.length === 0 || (found.length > 1 && imported.length === 1) ? imported : found;

/** `modules` are the files that the graph is made from. In a graph of packages or folders, a file stands for its own. */
export function verticesCalled(
  wanted: Wanted,
  graph: NamedGraph,
  modules: readonly Module[],
  here: string,
): number[] {
  const { written, path } = wanted;
  const where = (test: (name: string, vertex: number) => boolean): number[] =>
    graph.names.flatMap((name, vertex) => (test(name, vertex) ? vertex : []));
  const holding = (files: readonly string[]): number[] =>
    where((name, vertex) => files.some((file) => graph.grouping?.holds(vertex, file) ?? name === file));
  if (graph.id === 'modules') return holding(filesCalled(wanted, modules, here));
  if (graph.id === 'folders')
    return firstFound(
      () => where((name) => path !== undefined && [path, childOf(path, '')].includes(name)),
      () => where((name) => name.replace(/\/$/, '').endsWith(`/${written.replace(/\/$/, '')}`)),
    );
  // A module may follow a package's name, in brackets.
  const bare = (name: string): string => name.replace(/ \(.*\)$/, '');
  return firstFound(
    () => where((name) => name === written || bare(name) === written),
    () => holding(modules.flatMap((module) => (folderOf(module.path) === path ? module.path : []))),
    () => where((name) => ['.', '/'].some((separator) => bare(name).endsWith(separator + written))),
    () => holding(filesCalled(wanted, modules, here)),
  );
}
