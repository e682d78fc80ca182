// Compares a project with the merge base of its `since` ref.
import type { Steps } from '../../common/steps';
import { languageOf } from '../../languages/languages';
import { isManifest } from '../../readers/packages/ecosystems';
import { Commit } from '../../workspace/commit';
import { readText } from '../../workspace/contents';
import { Git, type StoredFile } from '../../workspace/git';
import { Snapshot } from '../../workspace/snapshot';
import { findRenames } from '../changes/renames';
import { analyseBase } from './analyse-base';
import type { Project } from './project';
import { analyseWhole } from './run-once';

const endingOf = (file: string): string => (languageOf(file) ? 'source' : file.slice(file.lastIndexOf('.')));

/** Analyses an open project and its merge base, for a single run. */
export function* compareOnce(project: Project): Steps {
  const git = new Git(project.root);
  const commit = new Commit(git, git.mergeBase(project.config.since));
  // After a change to a manifest, no link of today's is known to have held then.
  if (!project.tree.files(isManifest).every((file) => commit.isUnchanged(file))) project.tree.stopWatching();
  project.modules.onRead = (file, bytes) => commit.compare(file, bytes);
  yield* analyseWhole(project);
  yield* new History(project).startAt(commit);
}

/** Keeps `project.base` in step. The project must be up to date. Its methods throw a message for the user. */
export class History {
  private snapshot?: Snapshot;
  /** The settings that the base was analysed with. */
  private settings = '';
  /** The added and deleted files that its renames were found among. */
  private moved = '';
  /** Of the graphs that they were found for. */
  private version?: object;

  constructor(private readonly project: Project) {}

  *startAt(commit: Commit): Steps {
    const { project } = this;
    const snapshot = (this.snapshot = new Snapshot(commit, () => project.tree));
    [this.settings, this.moved] = [JSON.stringify(project.config), ''];
    commit.prefetch(likelyRead(commit, project));
    project.base = yield* analyseBase(project, snapshot, this.newRenames(snapshot) ?? new Map());
    this.version = project.sources.version;
  }

  /** Git is asked for the merge base again only if that `mayHaveMoved`. */
  *refresh(mayHaveMoved: boolean): Steps {
    const { project } = this;
    const isOutdated = JSON.stringify(project.config) !== this.settings || !project.base;
    if (mayHaveMoved || isOutdated) {
      const git = new Git(project.root);
      const id = git.mergeBase(project.config.since);
      if (isOutdated || id !== this.snapshot?.commit.id) return yield* this.startAt(new Commit(git, id));
    }
    const renames =
      (mayHaveMoved || project.sources.version !== this.version) &&
      this.newRenames(this.snapshot as Snapshot);
    this.version = project.sources.version;
    if (renames && project.base) project.base = { ...project.base, renames };
  }

  /** Nothing if they are as before. */
  private newRenames(snapshot: Snapshot): Map<string, string> | undefined {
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
