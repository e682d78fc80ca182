// The files of a commit, read from the disk where it has them unchanged, and from git otherwise.
import { createHash } from 'node:crypto';
import { groupBy } from '../common/group-by';
import { unobserved } from '../common/observed';
import { childOf } from '../common/paths';
import { kindAt, readBriefly } from './disk';
import { Git, lacking, type StoredFile, type StoredTree } from './git';
import { submodulesOf } from './repository';

/** A commit of the repository, or of one of its submodules. */
interface Origin {
  readonly git: Git;
  readonly commit: string;
}

interface CommitFile extends StoredFile {
  readonly origin: Origin;
  isUnchanged?: boolean;
  fetched?: Buffer;
}

export class Commit {
  readonly files = new Map<string, CommitFile>();
  /** Today's work trees of which it knows all that they held then, which may be nothing: the main one, and submodules. */
  readonly tops = new Set<string>();

  /** What it is compared with, if that is not the disk. */
  private readonly today?: Commit;

  /** `tree` is for what is no commit yet. */
  constructor(
    readonly git: Git,
    readonly id: string,
    { tree = git.treeOf(id), today }: { tree?: StoredTree; today?: Commit } = {},
  ) {
    if (!tree) throw lacking(id);
    this.today = today;
    this.add(tree, { git, commit: id });
  }

  private add({ files, submodules }: StoredTree, origin: Origin): void {
    for (const { path, id, isLink } of files) this.files.set(path, { path, id, isLink, origin });
    const { top } = origin.git;
    const present = submodulesOf(top).filter(isWorkTree);
    const added = present.filter((folder) => !submodules.some(({ path }) => path === folder));
    for (const folder of [top, ...added]) this.tops.add(folder);
    // One that is no longer in its place may have moved.
    for (const { path, commit } of submodules)
      for (const git of (isWorkTree(path) ? [path] : added).map((folder) => new Git(folder))) {
        const tree = git.treeOf(commit, path);
        if (tree) this.add(tree, { git, commit });
      }
  }

  /** Takes note of a file that someone has just read, which spares reading it again to compare it. */
  compare(path: string, bytes: Buffer): void {
    const file = this.files.get(path);
    if (file && !this.today && isStoredAs(file, bytes)) file.isUnchanged = true;
  }

  /** Whether today's file was as the commit has it, when first asked. */
  isUnchanged(path: string): boolean {
    const file = this.files.get(path);
    if (!file) return false;
    return (file.isUnchanged ??= this.today
      ? this.today.files.get(path)?.id === file.id
      : fromDisk(file) !== undefined);
  }

  /** Reads those that have changed with one run of git, rather than one for each. */
  prefetch(paths: readonly string[]): void {
    const changed = paths.flatMap((path) => (this.isUnchanged(path) ? [] : (this.files.get(path) ?? [])));
    const wanted = changed.filter(({ fetched }) => !fetched);
    for (const [origin, files] of groupBy(wanted, (file) => file.origin)) fetch(files, origin);
  }

  /** Valid until the next read. A link's are its target. */
  bytesOf(path: string): Buffer | undefined {
    if (this.today && this.isUnchanged(path)) return this.today.bytesOf(path);
    const file = this.files.get(path);
    return file && (file.fetched ?? fromDisk(file) ?? fetch([file], file.origin)[0]);
  }
}

const isWorkTree = (folder: string): boolean => kindAt(childOf(folder, '.git')) !== undefined;

function fetch(files: readonly CommitFile[], { git, commit }: Origin): Buffer[] {
  const ids = files.map(({ id }) => id);
  const contents = git.contentsOf(ids, commit);
  return files.map((file, index) => {
    // Without its old text, a file's old cycles would pass for new. One that the disk lacks too has none.
    if (!contents[index] && kindAt(file.path)) throw lacking(commit);
    return (file.fetched = contents[index] ?? Buffer.alloc(0));
  });
}

/** Asking git what differs would have it run the repository's filters, and trust its index. */
function fromDisk(file: StoredFile): Buffer | undefined {
  // No comparison with a commit is cached, and an edit to one of its files must not outdate the rest.
  const bytes = unobserved(() => !file.isLink && kindAt(file.path) === 'file' && readBriefly(file.path));
  return Buffer.isBuffer(bytes) && isStoredAs(file, bytes) ? bytes : undefined;
}

function isStoredAs({ id }: StoredFile, bytes: Buffer): boolean {
  const hasId = (content: Buffer): boolean =>
    createHash(id.length > 40 ? 'sha256' : 'sha1')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex') === id;
  const withBareLineFeeds = (): Buffer =>
    Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  return hasId(bytes) || (bytes.includes('\r\n') && hasId(withBareLineFeeds()));
}
