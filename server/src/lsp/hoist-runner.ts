import { setTimeout as sleep } from 'node:timers/promises';
import type { Finding } from '../analysis/findings/findings';
import { linksOf } from '../analysis/modules/module';
import type { Project } from '../analysis/project/project';
import { nameOf } from '../common/paths';
import type { JudgedImport } from '../jobs/advice/hoists';
import { Outdated } from '../jobs/advice/outdated';
import { mayHaveLateImports } from '../refactor/hoist/plan';
import type { Advised } from './advisor';
import type { Background, Folder } from './background';
import { lateImportsIn } from './late-imports';

/** Verifying reads much of a project, so it waits for a pause in the typing. */
const QUIET_MS = 300;

interface Judged {
  readonly text: unknown;
  readonly graph: object;
  readonly free: readonly JudgedImport[];
}

/** Finds the imports in functions that can go to the top, in open files only. */
export class HoistRunner implements Background {
  private readonly judged = new Map<string, Judged>();
  /** Whether there are hints that `hints` has not given yet. */
  hasNews = false;

  constructor(private readonly server: Advised) {}

  async step(folder: Folder, ready: () => Promise<void>): Promise<boolean> {
    const { server } = this;
    while (this.dueIn(folder) !== undefined) {
      const { epoch } = server;
      await sleep(QUIET_MS);
      await ready();
      for (let file; server.epoch === epoch && (file = this.dueIn(folder));) await this.judge(folder, file);
      if (server.epoch === epoch) return true;
    }
    return false;
  }

  private dueIn(folder: Folder): string | undefined {
    const { server } = this;
    const { project } = folder;
    if (!server.folders.includes(folder) || severityIn(project) === 'off') return undefined;
    return [...server.buffers.keys()].find((file) => {
      if (server.folderOf(file) !== folder || !mayHaveLateImports(project, file)) return false;
      const known = this.judged.get(file);
      return !known || known.text !== server.buffers.get(file) || known.graph !== project.sources.version;
    });
  }

  private async judge(folder: Folder, file: string): Promise<void> {
    const state = { text: this.server.buffers.get(file), graph: folder.project.sources.version };
    const imports = await lateImportsIn(this.server, folder, file).catch((error: Error) => {
      if (error instanceof Outdated) return undefined;
      // The same text would only fail again.
      this.judged.set(file, { ...state, free: [] });
      throw error;
    });
    if (!imports) return;
    this.judged.set(file, { ...state, free: imports.filter(({ verdict }) => verdict === 'free') });
    this.hasNews = true;
  }

  onChange(): void {
    for (const [file, { text, free }] of this.judged) {
      this.hasNews ||= free.length > 0 && text !== this.server.buffers.get(file);
      if (!this.server.buffers.has(file)) this.judged.delete(file);
    }
  }

  /** Until an edited file is judged again, it keeps the hints whose imports have not moved. */
  hints(folder: Folder): Finding[] {
    const { project } = folder;
    const severity = severityIn(project);
    this.hasNews = false;
    if (severity === 'off') return [];
    return [...this.judged].flatMap(([file, { free }]) => {
      const module = this.server.folderOf(file) === folder ? project.modules.get(file) : undefined;
      const links = module ? linksOf(module).links : [];
      return free.flatMap(({ links: [{ span, target }] }): Finding[] => {
        const isThere = links.some(
          (link) =>
            link.kind === 'lazy' &&
            link.target === target &&
            link.span.line === span.line &&
            link.span.column === span.column,
        );
        const message = `This import of ${nameOf(target)} can go to the top of the file: it closes no cycle there.`;
        return isThere ? [{ code: 'needless-late-import', severity, message, file, span }] : [];
      });
    });
  }

  stop(): void {
    this.judged.clear();
  }
}

const severityIn = ({ config }: Project): Finding['severity'] | 'off' =>
  config.severity['needless-late-import'] ?? 'hint';
