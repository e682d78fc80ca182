// Analyses a project as it was at the merge base of its `since` ref.
import { languageOf } from '../../readers/languages/languages';
import { isManifest } from '../../readers/packages/ecosystems';
import { type Config, loadConfig } from '../../workspace/config';
import { readText } from '../../workspace/contents';
import { Git } from '../../workspace/git';
import { Snapshot } from '../../workspace/snapshot';
import { Base } from '../changes/base';
import { findRenames } from '../changes/renames';
import { buildModuleGraph } from '../graphs/module-graph';
import type { GraphOutline } from '../graphs/named-graph';
import { componentsOf } from '../graphs/tangles';
import type { Module } from '../modules/module';
import type { Steps } from '../steps';
import { Project } from './project';
import { analyseWhole } from './run-once';

const endingOf = (file: string): string => (languageOf(file) ? 'source' : file.slice(file.lastIndexOf('.')));
const outlineOf = ({ id, kind, names, edges }: GraphOutline): GraphOutline => ({ id, kind, names, edges });

/** Keeps `project.base` in step. Its methods throw a message for the user. */
export class History {
  private snapshot?: Snapshot;
  /** The settings that the base was analysed with. */
  private settings = '';
  /** The added and deleted files that its renames were found among. */
  private moved = '';
  private graph?: Project['current'];

  constructor(private readonly project: Project) {}

  /** The project must be up to date. Git is asked for the merge base again only if that `mayHaveMoved`. */
  *refresh(mayHaveMoved = true): Steps {
    const { project } = this;
    const settings = JSON.stringify(project.config);
    if (mayHaveMoved || settings !== this.settings || !this.snapshot) {
      const git = new Git(project.root);
      const commit = git.mergeBase(project.config.since);
      if (commit !== this.snapshot?.commit || settings !== this.settings || !project.base) {
        [this.snapshot, this.settings, this.moved] = [
          new Snapshot(git, commit, () => project.tree),
          settings,
          '',
        ];
        project.base = yield* this.analyse(this.snapshot, this.newRenames(this.snapshot) ?? new Map());
        this.graph = project.current;
        return;
      }
    }
    const renames =
      (mayHaveMoved || project.current !== this.graph) && this.newRenames(this.snapshot as Snapshot);
    this.graph = project.current;
    if (renames) project.base = project.base?.withRenames(renames);
  }

  /** Nothing if they are as before. */
  private newRenames(snapshot: Snapshot): Map<string, string> | undefined {
    const { current, graphFiles, problems, tree, buffers } = this.project;
    const added = [...(current?.graph.names ?? []), ...graphFiles.paths(), ...problems.keys()].filter(
      (file) => snapshot.isAdded(file),
    );
    const endings = new Set(added.map(endingOf));
    const deleted =
      added.length > 0
        ? [...snapshot.files.keys()].filter((file) => endings.has(endingOf(file)) && !tree.exists(file))
        : [];
    const moved = deleted.length > 0 ? JSON.stringify([added, deleted]) : '';
    if (moved === this.moved) return undefined;
    this.moved = moved;
    snapshot.prefetch(deleted);
    const texts = (files: readonly string[], read: (file: string) => unknown): Map<string, string> =>
      new Map(files.map((file) => [file, String(read(file))]));
    return findRenames(
      texts(added, (file) => readText(file, buffers)),
      texts(deleted, (file) => snapshot.text(file)),
    );
  }

  private *analyse(snapshot: Snapshot, renames: ReadonlyMap<string, string>): Steps<Base> {
    const { project } = this;
    const { options, config, current, tree } = project;
    const before = (file: string): string => renames.get(file) ?? file;
    const tangled = (current?.tangles ?? []).flatMap(({ members }) =>
      Array.from(members, (vertex) => before(current?.graph.names[vertex] ?? '')),
    );
    // A watched file may have changed since it was scanned.
    const isAsBefore = (file: string): boolean => !options.isWatched && snapshot.isUnchanged(file);
    const old = new Project({
      ...options,
      // What is on a cycle today may have been out of reach then.
      scope: [
        ...(options.scope ?? [project.root]),
        ...[...tangled, ...renames.values()].filter((file) => !tree.covers(file)),
      ],
      named: options.named?.map(before).filter((file) => snapshot.files.has(file)),
      overrides: settingsAt(snapshot, project),
      buffers: snapshot.buffers,
      folders: snapshot,
      twinOf: (file): Module | undefined => (isAsBefore(file) ? project.modules.get(file) : undefined),
      baseline: false,
      scanAhead: undefined,
      originals: undefined,
      isWatched: false,
    });
    yield* old.open();
    const read = old.tree.files((name) => languageOf(name) !== undefined || isManifest(name));
    snapshot.prefetch(read.filter((file) => snapshot.files.has(file)));
    yield* analyseWhole(old, (file) => (isAsBefore(file) ? project.graphFiles.analysisOf(file) : undefined));

    // Off a cycle, an import that only types used was not told from one that loads.
    for (const module of tangled.flatMap((file) => old.modules.get(file) ?? []))
      if (!snapshot.isUnchanged(module.path) && module.linked?.links.some(({ unsettled }) => unsettled))
        old.modules.settle(module, () => true);
    const modules = yield* buildModuleGraph(old.modules, old.kinds);

    const { graphs, findings } = old.wholeReport();
    const wasInScope = new Set([...renames].flatMap(([now, was]) => (tree.covers(now) ? was : [])));
    const inScope = (file: string): boolean => tree.covers(file) || wasInScope.has(file);
    const outlines = graphs.map(({ graph }) => outlineOf(graph.id === modules.id ? modules : graph));
    const cyclicIn = ({ kind, names, edges }: GraphOutline): number[] =>
      componentsOf(edges)
        .flatMap((component) => [...component.edges])
        .filter((edge) => !kind.namesFiles || inScope(names[edges.from[edge]]));
    const past = {
      graphs: new Map(outlines.map((graph) => [graph.id, graph])),
      cyclic: new Map(outlines.map((graph) => [graph.id, cyclicIn(graph)])),
      findings: findings.filter(({ on, file }) => !on && (inScope(file) || old.problems.has(file))),
    };
    return new Base(config.since, snapshot.commit, past, renames);
  }
}

/** Today's, so that a stricter setting makes nothing new; but those that say where things are, as they were. */
function settingsAt(snapshot: Snapshot, { root, config }: Project): Config {
  const { aliases, pythonPaths = [], entries = config.entries } = loadConfig(root, snapshot.buffers).config;
  return {
    ...config,
    aliases: { ...config.aliases, ...aliases },
    pythonPaths: [...pythonPaths, ...config.pythonPaths],
    entries,
  };
}
