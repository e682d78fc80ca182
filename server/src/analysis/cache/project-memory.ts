// Spares one project the work that an earlier run has done, and notes what this run does for the next.
import { Cell } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { unobserved } from '../../common/observed';
import type { Steps } from '../../common/steps';
import type { Language, Link, Links, Scan } from '../../languages/language';
import { LANGUAGES } from '../../languages/languages';
import type { Blobs } from '../../workspace/cache/cache-file';
import { digestOf } from '../../workspace/cache/digest';
import { giveSameAnswers, NO_QUESTIONS, QuestionedTree } from '../../workspace/cache/questioned-tree';
import { type Stamp, stampOf } from '../../workspace/cache/stamp';
import type { Unread } from '../../workspace/disk';
import type { Search } from '../hazards/state';
import type { Memory, Settle } from '../modules/memory';
import { linksOf, type Module } from '../modules/module';
import type { Project } from '../project/project';
import type { PastProject } from './past-project';
import type { PastSource } from './past-source';
import { parsed, type Settled, type StoredProject, type StoredSearch, type StoredSource } from './stored';

/** What this run knows of a source file. */
interface Notes {
  readonly stamp?: Stamp;
  /** Present if its scan is of use. */
  readonly past?: PastSource;
  /** Before any was settled: as they were worked out, or as the JSON that they were remembered in. */
  links?: Links | Buffer;
  settled?: Settled;
  isReadWhole?: boolean;
}

/** How the disk compares with what the earlier run read of it. */
export interface Disk {
  /** Nothing but the text of source files has changed. */
  readonly isTreeSame: boolean;
  /** For files that are no stored sources. */
  hasSameBytes(files: ReadonlySet<string>): boolean;
}

export class ProjectMemory implements Memory {
  private readonly notes = new Map<Module, Notes>();
  /** Present if imports lead where they did: it stands for all that they had asked of the tree. */
  private oldQuestions?: Cell | null;
  private tree?: QuestionedTree;
  private search?: StoredSearch;
  /** Settling and the search for hazards keep their own record of what they read. */
  private isRecordingReads = false;

  constructor(
    private readonly project: Project,
    private readonly past: PastProject | undefined,
    private readonly disk: Disk,
  ) {}

  treeFor(language: Language, tree: FileTree): FileTree {
    return hasStoredLinks(language) ? (this.tree ??= new QuestionedTree(tree)) : tree;
  }

  scanOf(module: Module): Scan | undefined {
    const past = this.project.buffers.has(module.path) ? undefined : this.past?.sources.get(module.path);
    const scan = past && LANGUAGES[past.stored.language] === module.entry ? past.scan : undefined;
    this.notes.set(module, { stamp: past ? past.stamp : stampOf(module.path), past: scan && past });
    return scan && parsed(scan);
  }

  bytes(read: () => Buffer | Unread): Buffer | Unread {
    const bytes = unobserved(read);
    // A file without a scan is not stored, so the log of reads has to answer for it.
    return Buffer.isBuffer(bytes) ? bytes : read();
  }

  text(module: Module, read: () => string): string {
    const notes = this.notesOn(module);
    notes.isReadWhole ||= !this.isRecordingReads;
    return module.text ?? notes.past?.text?.toString() ?? (isStored(module) ? unobserved(read) : read());
  }

  links(module: Module, link: () => Links): Links {
    if (!hasStoredLinks(module.language)) return link();
    const notes = this.notesOn(module);
    const { past } = notes;
    const questions = this.questionsIfSame();
    if (questions && past && this.past?.keepsSettled(past)) notes.settled = past.stored.settled;
    const known = questions && past?.links;
    if (!known) return (notes.links = link());
    questions.read();
    return parsed((notes.links = known));
  }

  settled(
    module: Module,
    wanted: (link: Link) => boolean,
    settle: Settle,
    restOn: (file: string) => void,
  ): readonly Link[] {
    const { links } = linksOf(module);
    const { patches, consulted } = (this.notesOn(module).settled ??= { patches: {}, consulted: [] });
    const chosen = new Set(links.filter((link) => link.unsettled && wanted(link)));
    const unknown = new Set(links.filter((link, index) => chosen.has(link) && !patches[index]));
    const consult = (file: string): void => void (consulted.includes(file) || consulted.push(file));
    if (unknown.size > 0) {
      const wasRecording = this.isRecordingReads;
      this.isRecordingReads = true;
      settle((link) => unknown.has(link), consult).forEach((link, index) => {
        if (unknown.has(links[index])) patches[index] = changedFields(links[index], link);
      });
      this.isRecordingReads = wasRecording;
    }
    consulted.forEach(restOn);
    return links.map((link, index) => (chosen.has(link) ? { ...link, ...patches[index] } : link));
  }

  *hazards(find: () => Steps<Search | undefined>): Steps<Search | undefined> {
    const all = Array.from(this.project.modules.all(), (module) => `${module.path} ${isStored(module)}`);
    const modules = digestOf(all.sort().join('\0'));
    this.isRecordingReads = true;
    const old = this.questionsIfSame() ? this.past?.followedSearch() : undefined;
    const search =
      old?.modules === modules && this.hasSameTexts(old.search) && this.hasSameKinds()
        ? old.search
        : yield* find();
    this.isRecordingReads = false;
    this.search = search && {
      ...search,
      modules,
      basis: Array.from(search.basis, ([file, entered]) => [file, [...entered]]),
    };
    return search;
  }

  /** What the next run is to know. */
  stored(blobs: Blobs): StoredProject {
    const { root, problems, tree, kinds } = this.project;
    return {
      root,
      settings: this.settings,
      sources: [...this.notes.keys()]
        .filter(isStored)
        .map((module) => this.storedSource(module, kinds, blobs)),
      hasProblems: problems.size + tree.unread.size > 0,
      questions: blobs.add(this.allQuestions()),
      search: this.search && blobs.add(JSON.stringify(this.search)),
    };
  }

  private allQuestions(): Buffer | string {
    const old = this.oldQuestions ? this.past?.questions : undefined;
    if (!this.tree?.wasAsked) return old ?? JSON.stringify(NO_QUESTIONS);
    return JSON.stringify(this.tree.questionsWith(old ? parsed(old) : NO_QUESTIONS));
  }

  private storedSource(module: Module, kinds: Project['kinds'], blobs: Blobs): StoredSource {
    const { stamp, past, links, settled, isReadWhole } = this.notesOn(module);
    const text = past?.text ?? module.text;
    return {
      path: module.path,
      language: LANGUAGES.indexOf(module.entry),
      stamp,
      scan: blobs.add(past?.scan ?? JSON.stringify(module.scan)),
      links: links && blobs.add(Buffer.isBuffer(links) ? links : JSON.stringify(links)),
      settled,
      text: text === undefined ? undefined : blobs.add(text),
      lastShownLine: lastShownLine(module, kinds),
      isReadWhole: isReadWhole || undefined,
    };
  }

  /** A plan makes modules of its own for the texts that it rewrites. Nothing is kept of those. */
  private notesOn(module: Module): Notes {
    return this.notes.get(module) ?? {};
  }

  private get settings(): string {
    return JSON.stringify({ ...this.project.config, since: this.project.config.since !== '' });
  }

  private questionsIfSame(): Cell | null {
    if (this.oldQuestions !== undefined) return this.oldQuestions;
    const { past, project, disk } = this;
    if (!past || past.stored.hasProblems || past.stored.settings !== this.settings)
      return (this.oldQuestions = null);
    const questions = new Cell();
    // A comparison with a commit has to know the questions, to tell whether their answers held then too.
    const holds =
      (disk.isTreeSame && !project.config.since) ||
      questions.track((tree) => giveSameAnswers(tree, parsed(past.questions)), project.tree);
    return (this.oldQuestions = holds ? questions : null);
  }

  /** Of the files that a search read but did not scan, such as pages that name entry points. */
  private hasSameTexts({ basis }: Search): boolean {
    const files = [...basis.keys()].filter((file) => !this.past?.sources.has(file));
    return !files.some((file) => this.project.buffers.has(file)) && this.disk.hasSameBytes(new Set(files));
  }

  /** Settles again the links whose kinds are in doubt, and says whether they come out as they did. */
  private hasSameKinds(): boolean {
    const { modules } = this.project;
    for (const [module, notes] of this.notes) {
      const old = notes.past?.stored.settled;
      if (!old || old === notes.settled) continue;
      const { linked } = module;
      const wasSettled = new Set(linked?.links.filter((_, index) => old.patches[index]));
      modules.settle(module, (link) => wasSettled.has(link));
      // A search that starts with more links settled could take another course.
      module.linked = linked;
      if (JSON.stringify(notes.settled?.patches) !== JSON.stringify(old.patches)) return false;
    }
    return true;
  }
}

/** In a language without outlines, links rest on the scans of other files too. */
const hasStoredLinks = (language: Language): boolean => language.outline !== undefined;

const isStored = ({ scan, skipped }: Module): boolean => scan !== undefined && !skipped;

const changedFields = (before: Link, after: Link): Partial<Link> =>
  Object.fromEntries(Object.entries(after).filter(([key, value]) => before[key as keyof Link] !== value));

/** A report points to imports that make an edge or lead to no file. Hazards keep track of their own places. */
function lastShownLine(module: Module, kinds: Project['kinds']): number {
  const { links, unresolved, ignored = [], unbuilt = [] } = linksOf(module);
  const shown = [...links.filter(({ kind }) => kinds.has(kind)), ...unresolved, ...ignored, ...unbuilt];
  return shown.reduce((last, { span }) => Math.max(last, span.line), -1);
}
