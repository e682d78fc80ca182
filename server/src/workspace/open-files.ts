import { isInside } from '../common/paths';
import { readText } from './contents';
import { kindAt, sizeOf } from './disk';

function savedText(path: string): string | undefined {
  const text = kindAt(path) === 'file' && readText(path);
  return typeof text === 'string' ? text : undefined;
}

/** The files that are open in the editor. Their text wins over the disk. */
export class OpenFiles {
  readonly buffers = new Map<string, string>();
  /** By edited file, even if closed again: its text before the first edit. A change from outside, such as a checkout, starts it anew. */
  readonly originals = new Map<string, string>();
  /** The last text that both the editor and the disk had. */
  private readonly lastSaved = new Map<string, string>();
  /** Those whose text the disk had too, when last compared. */
  private readonly saved = new Set<string>();

  set(path: string, text: string): void {
    const known = this.lastSaved.get(path);
    this.buffers.set(path, text);
    this.compare(path, text);
    if (this.saved.has(path)) {
      // The editor has taken this text from the disk.
      if (text !== known) this.originals.delete(path);
    } else if (!this.originals.has(path)) {
      this.originals.set(path, known ?? savedText(path) ?? '');
    }
  }

  openAsSaved(path: string): void {
    const text = savedText(path);
    if (text !== undefined) this.set(path, text);
  }

  close(path: string): void {
    this.buffers.delete(path);
    this.saved.delete(path);
    this.forgetIfReplaced(path);
  }

  /** A deleted file is gone even if its tab stays open, unless the tab holds unsaved work. Returns the files dropped. */
  diskChanged(path: string): string[] {
    const text = this.buffers.get(path);
    if (text === undefined) this.forgetIfReplaced(path);
    else if (kindAt(path)) this.compare(path, text);
    const gone = [...this.saved].filter((file) => isInside(file, path) && !kindAt(file));
    for (const file of gone) this.close(file);
    return gone;
  }

  private forgetIfReplaced(path: string): void {
    if (this.originals.has(path) && savedText(path) === this.lastSaved.get(path)) return;
    this.originals.delete(path);
    this.lastSaved.delete(path);
  }

  private compare(path: string, text: string): void {
    // The size rules out most edits without a read. A byte-order mark adds 3.
    if ([0, 3].includes(sizeOf(path) - Buffer.byteLength(text)) && readText(path) === text) {
      this.saved.add(path);
      this.lastSaved.set(path, text);
    } else this.saved.delete(path);
  }
}
