// A source file that an earlier run read, compared with what it is now.
import { once } from '../../common/memoize';
import { unobserved } from '../../common/observed';
import { type BodyEdit, type Links, MAX_PARSED_SIZE, type Scan } from '../../languages/language';
import { LANGUAGES, loaded } from '../../languages/languages';
import type { Blob } from '../../workspace/cache/cache-file';
import { type Stamp, stampOf } from '../../workspace/cache/stamp';
import { readSource } from '../../workspace/contents';
import { absorbed, type Revision, withoutPlaces } from '../modules/revision';
import { changeBetween, type TextChange } from '../modules/text-change';
import type { StoredSource } from './stored';

/** What reading a file again has given. It has a text if the old one was kept. */
interface Reread {
  readonly scan: Buffer;
  readonly text?: Buffer;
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
    return this.isUntouched ? this.bytesOf(this.stored.scan) : this.compared.now?.scan;
  }

  /** Today's text, if the old one was kept. */
  get text(): Buffer | undefined {
    return this.isUntouched ? this.stored.text && this.bytesOf(this.stored.text) : this.compared.now?.text;
  }

  /** Its old links, as JSON, if its scan is the same. */
  get links(): Buffer | undefined {
    return this.imports === 'same' && this.stored.links ? this.bytesOf(this.stored.links) : undefined;
  }

  /** `moved` and `same` say nothing of the kinds that its links settle to. */
  get imports(): Revision['imports'] {
    return this.isUntouched ? 'same' : this.compared.imports;
  }

  get revision(): Revision {
    if (this.isUntouched) return { imports: 'same' };
    const { imports, change, edit } = this.compared;
    return imports === 'changed' ? { imports } : { imports, change, edit: edit() };
  }

  /** Whether all that was worked out from its top level still holds. */
  get keepsTopLevel(): boolean {
    const { imports, change, edit } = this.revision;
    return imports !== 'changed' && (!change || edit !== undefined);
  }

  /** Whether it is known to use the same imports as values. */
  get keepsKinds(): boolean {
    return this.keepsTopLevel && this.revision.edit?.keepsKinds !== false;
  }

  /** Whether all the imports that have moved lie below the last one that an answer pointed to. */
  get keepsShownPlaces(): boolean {
    if (this.imports !== 'moved') return this.imports === 'same';
    const [before, now] = [this.bytesOf(this.stored.scan), this.scan as Buffer].map(parsed<Scan>);
    const { lastShownLine = -1 } = this.stored;
    const shownIn = (scan: Scan): string =>
      JSON.stringify({
        ...scan,
        imports: scan.imports.filter((_, index) => before.imports[index].span.line <= lastShownLine),
      });
    return shownIn(before) === shownIn(now);
  }

  private get compared(): Comparison {
    return (this.comparison ??= compare(this.stored, this.bytesOf));
  }
}

interface Comparison {
  readonly now?: Reread;
  readonly imports: Revision['imports'];
  readonly change?: TextChange;
  /** It takes parsing, and is not always wanted. */
  readonly edit: () => BodyEdit | undefined;
}

export const parsed = <Value extends Scan | Links>(json: Buffer): Value =>
  JSON.parse(json.toString()) as Value;

function compare(stored: StoredSource, bytesOf: (blob: Blob) => Buffer): Comparison {
  const { path } = stored;
  const bytes = unobserved(() => readSource(path, new Map()));
  if (!Buffer.isBuffer(bytes)) return { imports: 'changed', edit: () => undefined };
  const language = loaded(LANGUAGES[stored.language]);
  const oldText = stored.text && bytesOf(stored.text);
  const change =
    oldText && !oldText.equals(bytes) ? changeBetween(oldText.toString(), bytes.toString()) : undefined;
  const scan = language.scan(bytes, path);
  // The next read overwrites `bytes`.
  const now = { scan: Buffer.from(JSON.stringify(scan)), text: oldText && Buffer.from(bytes) };

  const oldScan = bytesOf(stored.scan);
  const edit = once(() =>
    change && Math.max(change.before.length, change.after.length) <= MAX_PARSED_SIZE
      ? absorbed(language.outline?.(change.before, path).draft(), change)
      : undefined,
  );
  if (oldScan.equals(now.scan)) return { now, imports: 'same', change, edit };
  // The same text with another scan: the file changed between the two reads of the earlier run.
  const isTorn = oldText !== undefined && !change;
  const hasOnlyMoved = !isTorn && withoutPlaces(parsed(oldScan)) === withoutPlaces(scan);
  return { now, imports: hasOnlyMoved ? 'moved' : 'changed', change, edit };
}
