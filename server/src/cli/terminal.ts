import { fstatSync, writeSync } from 'node:fs';
import { lazy } from '../common/lazy';
import { memoize, once } from '../common/memoize';
import { plain, type Style } from '../reports/text';

const ttyModule = lazy<typeof import('node:tty')>(() => require('node:tty'));

/** A fault in what was asked for. It is shown as one line, and the exit status is 2. */
export class UsageError extends Error {}

const isTerminal = memoize(
  (descriptor: 1 | 2): boolean => fstatSync(descriptor).isCharacterDevice() && ttyModule().isatty(descriptor),
);

/** Files and pipes are written to directly, as setting up Node's streams takes as long as a small analysis. */
function write(descriptor: 1 | 2, text: string | Buffer): void {
  // A Windows console reads bytes in its own code page; only the stream hands it characters.
  if (isTerminal(descriptor)) return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has seen enough, as `head` does; the exit status still stands.
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** A result, on standard output. */
export const print = (text: string): void => write(1, text.endsWith('\n') ? text : `${text}\n`);
export const asJson = (result: object): string => JSON.stringify({ version: 1, ...result });
export const printJson = (result: object): void => print(asJson(result));
/** Byte for byte to a file or pipe. A terminal must not obey what the files hold, so it gets text. */
export function printPatch(patch: Buffer): void {
  if (!isTerminal(1)) return write(1, patch);
  const shown = patch
    .toString()
    .split(/\r?\n/)
    .map((line) => {
      const text = line.split('\t').map(plain).join('\t');
      const style = /^(diff|---|\+\+\+) /.test(line) ? 'bold' : PATCH_STYLES[line[0]];
      return style ? styled(style, text) : text;
    });
  write(1, shown.join('\n'));
}

const PATCH_STYLES: Record<string, Style | undefined> = { '-': 'red', '+': 'green', '@': 'faint' };

/** One line on standard error. */
export const notice = (line: string): void => write(2, `${plain(line)}\n`);

const canDraw = (descriptor: 1 | 2): boolean => isTerminal(descriptor) && process.env.TERM !== 'dumb';

let progressIsShown: boolean | undefined;
let nextProgress = Date.now() + 500;

/** One line that overwrites itself, on a terminal and once a run has taken a while. Without text, it clears. */
export function progress(text?: () => string): void {
  if (text ? Date.now() < nextProgress : !progressIsShown) return;
  nextProgress = Date.now() + 100;
  if ((progressIsShown ??= canDraw(2))) write(2, `\r\x1b[K${text ? plain(text()) : ''}`);
}

const STYLES: Record<Style, number> = { bold: 1, faint: 2, red: 31, green: 32, yellow: 33 };

export const isColoured = once(() => !process.env.NO_COLOR && canDraw(1));

export const styled = (style: Style, text: string): string =>
  isColoured() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
