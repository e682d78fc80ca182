// Compares a project with the merge bases of its `since` ref.
import type { Steps } from '../../common/steps';
import { languageOf } from '../../languages/languages';
import { isManifest } from '../../readers/packages/ecosystems';
import { Commit } from '../../workspace/commit';
import { readText } from '../../workspace/contents';
import { Git, type StoredFile } from '../../workspace/git';
import { Snapshot } from '../../workspace/snapshot';
import type { Base } from '../changes/base';
import { findRenames } from '../changes/renames';
import { analyseBase } from './analyse-base';
import type { Project } from './project';
import { analyseWhole } from './run-once';

const endingOf = (file: string): string => (languageOf(file) ? 'source' : file.slice(file.lastIndexOf('.')));

/** Analyses an open project and its merge bases, for a single run. */
export function* compareOnce(project: Project): Steps {
  const git = new Git(project.root);
  const today = project.options.staged?.index;
  const commits = git.basesOf(project.config.since).map((id) => new Commit(git, id, { today }));
  // After a change to a manifest, no link of today's is known to have held then.
  const manifests = project.tree.files(isManifest);
  if (!commits.some((commit) => manifests.every((file) => commit.isUnchanged(file))))
    project.tree.stopWatching();
  project.modules.onRead = (file, bytes) => commits.forEach((commit) => commit.compare(file, bytes));
  yield* analyseWhole(project);
  yield* new History(project).startAt(commits);
}

/** Keeps `project.bases` in step. The project must be up to date. Its methods throw a message for the user. */
export class History {
  /** One for each base. */
  private moves: readonly Moves[] = [];
  /** The settings that the bases were analysed with. */
  private settings = '';
  /** Of the graphs that their renames were found for. */
  private version?: object;

  constructor(private readonly project: Project) {}

  *startAt(commits: readonly Commit[]): Steps {
    const { project } = this;
    const bases: Base[] = [];
    this.settings = JSON.stringify(project.config);
    this.moves = commits.map((commit) => new Moves(project, new Snapshot(commit, () => project.tree)));
    for (const moves of this.moves) {
      const { snapshot } = moves;
      snapshot.commit.prefetch(likelyRead(snapshot.commit, project));
      bases.push(yield* analyseBase(project, snapshot, moves.newRenames() ?? new Map()));
    }
    project.bases = bases;
    this.version = project.sources.version;
  }

  /** Git is asked for the merge bases again only if they `mayHaveMoved`. */
  *refresh(mayHaveMoved: boolean): Steps {
    const { project } = this;
    const isOutdated = JSON.stringify(project.config) !== this.settings || project.bases.length === 0;
    if (mayHaveMoved || isOutdated) {
      const git = new Git(project.root);
      const ids = git.basesOf(project.config.since);
      if (isOutdated || ids.join() !== project.bases.map(({ commit }) => commit).join())
        return yield* this.startAt(ids.map((id) => new Commit(git, id)));
    }
    if (!mayHaveMoved && project.sources.version === this.version) return;
    this.version = project.sources.version;
    const renames = this.moves.map((each) => each.newRenames());
    if (renames.some(Boolean))
      project.bases = project.bases.map((base, index) => ({
        ...base,
        renames: renames[index] ?? base.renames,
      }));
  }
}

/** Finds the files that have moved since a commit. */
class Moves {
  /** The added and deleted files that they were last found among. */
  private moved = '';

  constructor(
    private readonly project: Project,
    readonly snapshot: Snapshot,
  ) {}

  /** Nothing if they are as before. */
  newRenames(): Map<string, string> | undefined {
    const { snapshot } = this;
    const { sources, graphFiles, problems, tree, buffers } = this.project;
    const added = [
      ...sources.modules.map(({ path }) => path),
      ...graphFiles.paths(),
      ...problems.keys(),
    ].filter((file) => snapshot.isAdded(file));
    const endings = new Set(added.map(endingOf));
    const deleted =
      added.length > 0
        ? [...snapshot.commit.files.keys()].filter(
            (file) => endings.has(endingOf(file)) && !tree.exists(file),
          )
        : [];
    const moved = deleted.length > 0 ? JSON.stringify([added, deleted]) : '';
    if (moved === this.moved) return undefined;
    this.moved = moved;
    snapshot.commit.prefetch(deleted);
    const texts = (files: readonly string[], read: (file: string) => unknown): Map<string, string> =>
      new Map(files.map((file) => [file, String(read(file))]));
    return findRenames(
      texts(added, (file) => readText(file, buffers)),
      texts(deleted, (file) => snapshot.text(file)),
    );
  }
}

/** Each run of git costs as much as scanning a hundred files, so all that may be wanted is fetched at once. */
function likelyRead({ files }: Commit, { modules, tree }: Project): string[] {
  const isRead = ({ path, isLink }: StoredFile): boolean =>
    modules.get(path)?.scan !== undefined ||
    tree.hasRead(path) ||
    (tree.covers(path) && (isLink || (languageOf(path) !== undefined && !tree.exists(path))));
  return [...files.values()].filter(isRead).map(({ path }) => path);
}
