// The files of a commit, read from the disk where it has them unchanged, and from git otherwise.
import { createHash } from 'node:crypto';
import { kindAt, readBriefly } from './disk';
import { type Git, lacking, type StoredFile } from './git';

interface CommitFile extends StoredFile {
  isUnchanged?: boolean;
  fetched?: Buffer;
}

export class Commit {
  readonly files: ReadonlyMap<string, CommitFile>;

  constructor(
    readonly git: Git,
    readonly id: string,
  ) {
    this.files = new Map(git.filesOf(id).map((file) => [file.path, file]));
  }

  /** Takes note of a file that someone has just read, which spares reading it again to compare it. */
  compare(path: string, bytes: Buffer): void {
    const file = this.files.get(path);
    if (file && isStoredAs(file, bytes)) file.isUnchanged = true;
  }

  /** Whether the disk had the file as the commit has it, when first asked. */
  isUnchanged(path: string): boolean {
    const file = this.files.get(path);
    return file !== undefined && (file.isUnchanged ??= fromDisk(file) !== undefined);
  }

  /** Reads those that have changed with one run of git, rather than one for each. */
  prefetch(paths: readonly string[]): void {
    const changed = paths.flatMap((path) => (this.isUnchanged(path) ? [] : (this.files.get(path) ?? [])));
    this.fetch(changed.filter(({ fetched }) => !fetched));
  }

  /** Valid until the next read. A link's are its target. */
  bytesOf(path: string): Buffer | undefined {
    const file = this.files.get(path);
    return file && (file.fetched ?? fromDisk(file) ?? this.fetch([file])[0]);
  }

  private fetch(files: readonly CommitFile[]): Buffer[] {
    const ids = files.map(({ id }) => id);
    const contents = this.git.contentsOf(ids, this.id);
    return files.map((file, index) => {
      // Without its old text, a file's old cycles would pass for new. One that the disk lacks too has none.
      if (!contents[index] && kindAt(file.path)) throw lacking(this.id);
      return (file.fetched = contents[index] ?? Buffer.alloc(0));
    });
  }
}

/** Asking git what differs would have it run the repository's filters, and trust its index. */
function fromDisk(file: StoredFile): Buffer | undefined {
  const bytes = !file.isLink && kindAt(file.path) === 'file' && readBriefly(file.path);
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
