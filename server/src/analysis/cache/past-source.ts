// A source file that an earlier run read, compared with what it is now.
import { once } from '../../common/memoize';
import { unobserved } from '../../common/observed';
import type { Scan } from '../../languages/language';
import { LANGUAGES, loaded } from '../../languages/languages';
import type { Blob } from '../../workspace/cache/cache-file';
import { type Stamp, stampOf } from '../../workspace/cache/stamp';
import { readSource } from '../../workspace/contents';
import { kindAt } from '../../workspace/disk';
import { type Revision, withoutPlaces } from '../modules/revision';
import { bodyEdits, type EditedBody } from './body-edits';
import { parsed, type StoredSource } from './stored';

/** What reading a file again has shown. */
interface Comparison {
  readonly scan?: Buffer;
  readonly text?: Buffer;
  readonly imports: Revision['imports'];
  /** Present if the old text was kept and differs. It takes parsing, and is not always wanted. */
  readonly edits?: () => readonly EditedBody[] | undefined;
}

export class PastSource {
  /** Today's. */
  readonly stamp?: Stamp;
  /** Its stamp shows that it has not changed, so it need not be read. */
  readonly isUntouched: boolean;
  private comparison?: Comparison;

  constructor(
    readonly stored: StoredSource,
    private readonly bytesOf: (blob: Blob) => Buffer,
  ) {
    this.stamp = stampOf(stored.path);
    this.isUntouched = this.stamp !== undefined && this.stamp === stored.stamp;
  }

  /** Today's scan, as JSON. Nothing if the file can no longer be read. */
  get scan(): Buffer | undefined {
    return this.compared.scan;
  }

  /** Today's text, if the old one was kept. */
  get text(): Buffer | undefined {
    return this.compared.text;
  }

  /** Its old links, as JSON, if its scan is the same. */
  get links(): Buffer | undefined {
    return this.imports === 'same' && this.stored.links ? this.bytesOf(this.stored.links) : undefined;
  }

  /** How its scan differs. That says nothing of the kinds that its links settle to. */
  get imports(): Revision['imports'] {
    return this.compared.imports;
  }

  get hasNewText(): boolean {
    return this.compared.edits !== undefined;
  }

  /** What has happened to the text that was kept. Nothing unless all of that was inside functions, and left the imports alone. */
  get edits(): readonly EditedBody[] | undefined {
    if (this.isUntouched) return [];
    const { imports, edits } = this.compared;
    return imports === 'changed' ? undefined : edits ? edits() : [];
  }

  /** Whether all the imports that have moved lie below the last one that an answer could point to. */
  get keepsShownPlaces(): boolean {
    if (this.imports !== 'moved') return this.imports === 'same';
    const [before, now] = [this.bytesOf(this.stored.scan), this.scan as Buffer].map(parsed<Scan>);
    const isShown = (index: number): boolean => before.imports[index].span.line <= this.stored.lastShownLine;
    const shownIn = (scan: Scan): string =>
      JSON.stringify({ ...scan, imports: scan.imports.filter((_, index) => isShown(index)) });
    return shownIn(before) === shownIn(now);
  }

  private get compared(): Comparison {
    return (this.comparison ??= this.compare());
  }

  private compare(): Comparison {
    const { stored, bytesOf } = this;
    const [oldScan, oldText] = [bytesOf(stored.scan), stored.text && bytesOf(stored.text)];
    if (this.isUntouched) return { scan: oldScan, text: oldText, imports: 'same' };
    // Something else may have taken its place, and reading a pipe would never end.
    const bytes = unobserved(() => kindAt(stored.path) === 'file' && readSource(stored.path, new Map()));
    if (!Buffer.isBuffer(bytes)) return { imports: 'changed' };

    const language = loaded(LANGUAGES[stored.language]);
    // The next read overwrites `bytes`.
    const text = oldText && Buffer.from(bytes);
    const isEdited = oldText && text && !oldText.equals(text);
    const edits = isEdited
      ? once(() => bodyEdits(language, stored.path, oldText.toString(), text.toString()))
      : undefined;
    const scanned = language.scan(bytes, stored.path);
    const scan = Buffer.from(JSON.stringify(scanned));
    if (scan.equals(oldScan)) return { scan, text, edits, imports: 'same' };
    // The same text with another scan: the file changed between the two reads of the earlier run.
    const isTorn = oldText && !isEdited;
    const hasOnlyMoved = !isTorn && withoutPlaces(parsed(oldScan)) === withoutPlaces(scanned);
    return { scan, text, edits, imports: hasOnlyMoved ? 'moved' : 'changed' };
  }
}
