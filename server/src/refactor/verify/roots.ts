// The ways in which loading can start and reach a tangle.
import type { Declarations } from '../../analysis/declarations/declarations';
import { entryPoints } from '../../analysis/loading/entries';
import { LoadGraph } from '../../analysis/loading/load-tangles';
import { Sources } from '../../analysis/loading/sources';
import type { Project } from '../../analysis/project/project';
import { memoize } from '../../common/memoize';
import { isTest } from '../../languages/entry';

/** Of the roots that are no entry points, only so many of the nearest are followed. */
const MAX_OTHERS = 40;

export interface Root {
  /** What a message names. */
  readonly file: string;
  readonly loads: readonly string[];
  /** `other`: nothing imports it, as with a route or a script. */
  readonly kind: 'entry' | 'other' | 'test';
}

export interface WaysIn {
  readonly roots: readonly Root[];
  /** The members that are loaded from outside the tangle, or else all. */
  readonly gates: readonly string[];
  /** The files that lead to it. */
  readonly upstream: ReadonlySet<string>;
}

export class Roots {
  private readonly sources: Sources;
  private readonly graphs;

  constructor(
    private readonly project: Project,
    private readonly declarations: Declarations,
    files: readonly string[],
  ) {
    this.sources = new Sources(project);
    this.graphs = LoadGraph.of(
      files.map((file) => declarations.module(file)),
      project.modules,
    );
  }

  of(files: readonly string[]): WaysIn {
    const { project, declarations, sources, graphs } = this;
    const members = new Set(files.map((file) => declarations.module(file)));
    const upstream = graphs.atLoad.loadersOf(members);
    const entries = entryPoints(project, graphs, upstream, sources).map(
      ({ entry: { file }, modules }): Root => ({
        file,
        loads: modules.map(({ path }) => path),
        kind: 'entry',
      }),
    );
    const isEntry = new Set(entries.flatMap(({ loads }) => loads));
    const others = [...upstream]
      .filter((module) => !isEntry.has(module.path) && this.loadersOf(module.path).length === 0)
      .filter((module) => entries.length === 0 || sources.importersOf(module).length === 0)
      .map(({ path }): Root => ({
        file: path,
        loads: [path],
        kind: isTest(project.root, path) ? 'test' : 'other',
      }));
    const nearest = (kind: Root['kind']): Root[] =>
      others.filter((root) => root.kind === kind).slice(0, MAX_OTHERS);
    const outer = [...members]
      .filter(
        (module) =>
          isEntry.has(module.path) || sources.importersOf(module).some((importer) => !members.has(importer)),
      )
      .map(({ path }) => path);
    const gates = outer.length > 0 ? outer : files;
    const roots = [...entries, ...nearest('other')];
    // With no sign of how a tangle is entered, any member may come first.
    const guessed =
      roots.length > 0
        ? []
        : gates.slice(0, MAX_OTHERS).map((file): Root => ({ file, loads: [file], kind: 'other' }));
    return {
      roots: [...roots, ...guessed, ...nearest('test')],
      gates,
      upstream: new Set(Array.from(upstream, ({ path }) => path)),
    };
  }

  private readonly loadersOf = memoize((file: string) =>
    this.sources
      .importersOf(this.declarations.module(file))
      .filter((importer) => this.sources.loads(importer).some(({ target }) => target.path === file)),
  );
}
