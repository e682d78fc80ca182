// Reads `importlib.import_module("a.b")` and `__import__("a.b")`, where the name is written out.
import type { EdgeKind } from '../../common/edge';
import type { Cursor } from './cursor';
import { weaker } from './guards';
import type { ImportStatement } from './import-statement';
import { EACH_MODULE, importsEachModule } from './package-walk';

export const IMPORT_CALLS = ['import_module', '__import__'];

const REACH = 400;
/** The line up to the bracket. Another object's method of that name is something else. */
const CALLEE = /(?:(?<![\w.])(?<!def )|\bimportlib\.)(?:import_module|__import__)$/;
const ARGUMENTS =
  /^(\(\s*(?:name\s*=\s*)?["'])([\w.\x80-\xff]+)["']\s*(?:\)|,\s*(?:(?:package\s*=\s*)?(__package__|__name__|["'][\w.]+["']))?)/;

/** `bracket` is where the arguments of some call start. */
export function readImportCall(
  cursor: Cursor,
  bracket: number,
  kindHere: () => EdgeKind,
): ImportStatement | undefined {
  const { bytes } = cursor;
  if (!IMPORT_CALLS.some((name) => cursor.sees(name, bracket - name.length))) return undefined;
  const line = bytes.toString('latin1', Math.max(0, bracket - REACH), bracket).replace(/[^]*[\r\n]/, '');
  const [, opening, name, base] = ARGUMENTS.exec(bytes.toString('latin1', bracket, bracket + REACH)) ?? [];
  if (!CALLEE.test(line)) return undefined;
  const kind = weaker(kindHere(), /\blambda\b/.test(line) ? 'lazy' : 'load');
  const firstLine = cursor.span(bracket, bracket).line;
  if (importsEachModule((from, to) => bytes.toString('latin1', from, to), bracket)) {
    const span = cursor.span(bracket + 1, bytes.indexOf(')', bracket));
    return { imports: [{ specifier: EACH_MODULE, kind, span }], firstLine, lastLine: firstLine };
  }
  if (!name || (name.startsWith('.') && !base)) return undefined;

  const start = bracket + opening.length;
  const written = bytes.toString('utf8', start, start + name.length);
  // `__package__`, or the `__name__` of a package, is what a relative import starts from anyway.
  const specifier = name.startsWith('.') && /^["']/.test(base) ? joined(base.slice(1, -1), written) : written;
  const span = cursor.span(start, start + name.length);
  return { imports: [{ specifier, kind, span }], firstLine, lastLine: span.line };
}

function joined(base: string, relative: string): string {
  const rest = relative.replace(/^\.+/, '');
  const parts = base.split('.');
  return [...parts.slice(0, parts.length - (relative.length - rest.length - 1)), rest]
    .filter(Boolean)
    .join('.');
}
