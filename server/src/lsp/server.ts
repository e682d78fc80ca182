import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Finding } from '../analysis/findings/findings';
import { EMPTY_REPORT } from '../analysis/findings/report';
import { Project } from '../analysis/project/project';
import { addNew } from '../common/add-new';
import { folderOf, isInside } from '../common/paths';
import type { Progress } from '../common/steps';
import { Outdated } from '../jobs/advice/outdated';
import { SinceFollower } from '../jobs/since';
import { inSlices } from '../jobs/slices';
import type { Status } from '../protocol/workspace';
import type { Config } from '../workspace/config';
import { nearestConfigured } from '../workspace/config-files';
import type { Buffers } from '../workspace/contents';
import { kindAt } from '../workspace/disk';
import { OpenFiles } from '../workspace/open-files';
import { Advisor } from './advisor';
import type { Background, Folder } from './background';
import { Publisher } from './diagnostics';
import { GirthRefiner } from './girth-refiner';
import { GraphFileRunner } from './graph-file-runner';
import { HazardRunner } from './hazard-runner';
import { HoistRunner } from './hoist-runner';
import { KeptAdvice } from './kept-advice';
import { problemsByFile } from './problems';
import { statusOf } from './status';
import { Uris } from './uris';

/** What the server needs of the editor. */
export interface Editor {
  publish(params: PublishDiagnosticsParams): void;
  showStatus(status: Status): void;
  /** `undefined` ends it. */
  showProgress(progress: Progress | undefined): void;
  log(line: string): void;
  showError(message: string): void;
}

/** Long enough to gather the events of one keystroke or save, too short to notice. */
const DEBOUNCE_MS = 5;
const MAX_LAG_MS = 3000;
/** How long finished background work may wait for more to be published with. */
const BATCH_MS = 100;

/** Keeps the editor's diagnostics in step with its folders. One analysis runs at a time, and changes queue up behind it. */
export class Server {
  readonly uris = new Uris();
  readonly advisor: Advisor = new Advisor(this);
  readonly advice: KeptAdvice = new KeptAdvice(this);
  folders: Folder[] = [];
  isStopped = false;
  /** Is replaced whenever a file or a setting may have changed, so that it can be the key to what holds until then. */
  epoch = {};
  /** Whether git may be run. */
  isTrusted = true;
  /** The client's own, for what neither its settings nor the settings file say. */
  defaults: Partial<Config> = {};

  private readonly openFiles = new OpenFiles();
  private readonly versions = new Map<string, number>();
  private readonly publisher: Publisher;
  private readonly hoisting = new HoistRunner(this);
  private readonly backgrounds: Background[] = [new GraphFileRunner(), new HazardRunner(), this.hoisting];
  private readonly busyBackgrounds = new Map<Background, Promise<void>>();
  private readonly refiner = new GirthRefiner(
    () => this.schedule(),
    (line) => this.editor.log(line),
  );
  private byFile = new Map<string, readonly Finding[]>();
  private readonly failures = new Set<string>();
  private touched = new Set<string>();
  /** The folders that `byFile` was built from. */
  private reported?: Folder[];
  private updating?: Promise<void>;
  private isBehind = false;
  /** When every file's diagnostics were last sent. */
  private wholeAt = 0;
  /** Whether the editor has all of `byFile`, under the right URIs. */
  private isPublished = false;
  private hasScanned = false;
  /** While changes are held back: those that have come. */
  private held?: (() => void)[];

  constructor(private readonly editor: Editor) {
    this.publisher = new Publisher(this.uris, (params) => editor.publish(params));
  }

  setFolders(uris: readonly string[]): void {
    if (this.isStopped) return;
    this.folders = [...new Set(this.uris.useFolders(uris))].map(
      (path) => this.folders.find((known) => known.path === path) ?? this.newFolder(path),
    );
    this.epoch = {};
    this.advisor.touch();
    this.hasScanned &&= this.folders.every(({ report }) => report !== EMPTY_REPORT);
    this.schedule();
  }

  configure(folder: Folder, overrides: Partial<Config>): void {
    folder.project.configure(overrides, this.defaults);
    folder.overrides = overrides;
    this.epoch = {};
    this.advisor.touch();
    this.schedule();
  }

  /** A document was opened or edited. */
  edit(uri: string, text: string, version: number): void {
    const path = this.uris.path(uri);
    if (!path) return;
    const isOpen = this.openFiles.buffers.has(path);
    if (this.held) {
      // The edit may be saved before the disk has been read.
      if (!isOpen) this.openFiles.openAsSaved(path);
      return void this.held.push(() => this.edit(uri, text, version));
    }
    this.isPublished &&= isOpen && this.uris.uri(path) === uri;
    this.uris.opened(path, uri);
    this.openFiles.set(path, text);
    this.versions.set(path, version);
    this.touch(path);
  }

  close(uri: string): void {
    if (this.held) return void this.held.push(() => this.close(uri));
    const path = this.uris.path(uri);
    if (!path) return;
    this.uris.closed(path);
    this.isPublished = false;
    this.openFiles.close(path);
    this.versions.delete(path);
    this.touch(path);
  }

  /** Something on disk was created, changed or deleted. */
  diskChanged(uri: string): void {
    if (this.held) return void this.held.push(() => this.diskChanged(uri));
    for (const path of this.uris.pathsOfEvent(uri)) {
      for (const dropped of this.openFiles.diskChanged(path)) this.touch(dropped);
      this.touch(path);
    }
  }

  /** Runs `work` on the workspace as it is now. The changes that come meanwhile wait until it ends. */
  async holdingChanges<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.held) throw new Error('That is already under way.');
    const held: (() => void)[] = (this.held = []);
    try {
      return await work();
    } finally {
      this.held = undefined;
      this.isPublished = false;
      for (const change of held) change();
    }
  }

  /** Resolves when cycle diagnostics are up to date. Until the caller next awaits, it may use the projects. */
  async ready(): Promise<void> {
    while (this.updating) await this.updating;
  }

  /** Runs `work` when `ready`, and again whenever the workspace changes while it waits for the advisor. */
  async untilCurrent<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      await this.ready();
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof Outdated) || this.isStopped) throw error;
      }
    }
  }

  /** Resolves when the background work is done too. */
  async idle(): Promise<void> {
    while (this.updating || this.busyBackgrounds.size > 0)
      await Promise.all([this.updating, ...this.busyBackgrounds.values()]);
  }

  get buffers(): Buffers {
    return this.openFiles.buffers;
  }

  /** The editor's version of the text in `buffers`, if the file is open. */
  versionOf(path: string): number | undefined {
    return this.versions.get(path);
  }

  get isScanning(): boolean {
    return !this.hasScanned;
  }

  /** The innermost folder that a file belongs to. */
  folderOf(path: string): Folder | undefined {
    const holders = this.folders.filter(
      (folder) => isInside(path, folder.path) || folder.project.tree?.covers(path),
    );
    return holders.sort((a, b) => b.path.length - a.path.length)[0];
  }

  findingsIn(path: string): readonly Finding[] {
    return this.byFile.get(path) ?? [];
  }

  /** For work that nobody asked for by name, and that may fail at every keystroke. Each failure is told once. */
  reportFailure(what: string, error: Error): Error {
    const message = `${what}: ${error.message}`;
    if (addNew(this.failures, message)) {
      this.editor.log(error.stack ?? message);
      this.editor.showError(`Roundtrip: ${message}`);
    }
    return new Error(message);
  }

  status(): Status {
    return statusOf(this.folders, !this.hasScanned);
  }

  stop(): void {
    this.isStopped = true;
    this.folders = [];
    this.refiner.follow([]);
    this.advisor.stop();
    for (const background of this.backgrounds) background.stop();
  }

  /** Analyses whatever has changed, shortly. */
  schedule(): void {
    if (this.isStopped) return;
    this.isBehind = true;
    this.updating ??= this.catchUp();
  }

  private newFolder(path: string): Folder {
    const home = kindAt(path) === 'folder' ? path : folderOf(path);
    const project = new Project({
      root: nearestConfigured(home) ?? home,
      scope: [path],
      buffers: this.openFiles.buffers,
      originals: this.openFiles.originals,
      isWatched: true,
    });
    project.configure({}, this.defaults);
    const since = new SinceFollower(project, this.isTrusted, (message) => this.editor.showError(message));
    return { path, project, since, overrides: {}, report: EMPTY_REPORT };
  }

  private touch(path: string): void {
    this.touched.add(path);
    this.epoch = {};
    this.advisor.touch(path);
    this.advice.touch(path);
    this.schedule();
  }

  private async catchUp(): Promise<void> {
    while (this.isBehind) {
      await new Promise((resolve) => setTimeout(resolve, DEBOUNCE_MS));
      this.isBehind = false;
      await this.update().catch((error: Error) => this.fail(error));
    }
    this.updating = undefined;
    this.refiner.follow(this.folders);
    for (const background of this.backgrounds) {
      if (!this.busyBackgrounds.has(background))
        this.busyBackgrounds.set(
          background,
          this.drain(background).finally(() => this.busyBackgrounds.delete(background)),
        );
    }
  }

  private async update(): Promise<void> {
    const { editor, touched, folders } = this;
    this.touched = new Set();
    for (const { project } of folders) for (const path of touched) project.touch(path);
    for (const background of this.backgrounds) background.onChange?.();

    const started = Date.now();
    const isFirstScan = !this.hasScanned;
    if (isFirstScan) editor.showProgress({ done: 0, total: 0 });
    const showIfSlow = (progress: Progress): void =>
      void ((isFirstScan || Date.now() - started > 500) && editor.showProgress(progress));
    let changed = isFirstScan || folders !== this.reported;
    try {
      for (const folder of folders) {
        await inSlices(folder.project.refresh(), { onProgress: showIfSlow });
        await inSlices(folder.since.refresh(touched));
        const report = folder.project.report();
        changed ||= report !== folder.report;
        for (const notice of report.notices)
          if (!folder.report.notices.includes(notice)) editor.log(`${notice}.`);
        folder.report = report;
      }
    } finally {
      editor.showProgress(undefined);
      this.hasScanned = this.folders.every((folder) => folders.includes(folder));
    }

    this.reported = folders;
    this.isPublished &&= !this.hoisting.hasNews;
    // What a file shows depends on whether it is open.
    if (changed || !this.isPublished)
      this.byFile = problemsByFile(
        folders,
        (file) => this.folderOf(file),
        (folder) => this.hoisting.hints(folder),
      );
    // Typing that never pauses must not keep the other files waiting for ever.
    const mayYield = Date.now() - this.wholeAt < MAX_LAG_MS;
    if (changed || !this.isPublished)
      await inSlices(this.publisher.publish(this.byFile, touched, () => mayYield && this.isBehind));
    // A file may have been opened or closed meanwhile.
    this.isPublished = !this.isBehind;
    if (!mayYield || !this.isBehind) this.wholeAt = Date.now();
    if (changed) editor.showStatus(this.status());
    if (isFirstScan) this.logScan(folders, Date.now() - started);
  }

  private async drain(background: Background): Promise<void> {
    let unpublishedSince: number | undefined;
    try {
      for (let worked = true; worked;) {
        worked = false;
        for (const folder of this.folders) {
          await this.ready();
          worked = (await background.step(folder, () => this.ready())) || worked;
        }
        if (worked) unpublishedSince ??= Date.now();
        if (unpublishedSince === undefined || (worked && Date.now() - unpublishedSince < BATCH_MS)) continue;
        unpublishedSince = undefined;
        this.schedule();
      }
    } catch (error) {
      this.fail(error as Error);
    }
  }

  private logScan(folders: readonly Folder[], milliseconds: number): void {
    const { files, tangles, unresolved, skipped } = this.status();
    this.editor.log(
      `Scanned in ${milliseconds} ms. Files read: ${files}, skipped: ${skipped}. Tangles: ${tangles}. Unresolved imports: ${unresolved}.`,
    );
    for (const { file, reason } of folders.flatMap(({ report }) => report.skipped))
      this.editor.log(`Skipped ${file}: ${reason}`);
  }

  private fail(error: Error): void {
    this.editor.log(error.stack ?? error.message);
    this.editor.showError(`Roundtrip could not finish its analysis: ${error.message}`);
  }
}
