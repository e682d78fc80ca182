// Reads one `import` or `from` statement. A half-typed one gives as much as is there.
import type { EdgeKind, Span } from '../../common/edge';
import { type Cursor, HASH } from './cursor';
import type { ImportedName, PythonImport } from './imports';

export interface ImportStatement {
  readonly imports: readonly PythonImport[];
  readonly firstLine: number;
  readonly lastLine: number;
}

/** After an unclosed parenthesis, these start the next statement. */
const KEYWORDS = /^(?:import|from|def|class|if|try|for|while|with|async|return)$/;

/** The cursor stands at the first keyword. `onComment` is given the offset of each `#`, and returns its end. */
export function readImportStatement(
  cursor: Cursor,
  kind: EdgeKind,
  onComment: (offset: number) => number,
): ImportStatement | undefined {
  const start = cursor.at;
  const isFrom = cursor.sees('from');
  cursor.take(isFrom ? 'from' : 'import');
  let module = dottedName(cursor);
  if (!module || (isFrom && !cursor.take('import'))) return undefined;

  const firstLine = cursor.span(start, start).line;
  const imports: PythonImport[] = [];
  while (module) {
    const [specifier, span] = [module.name, cursor.span(module.start, module.end)];
    if (isFrom) imports.push({ specifier, kind, span, names: importedNames(cursor, onComment) });
    else imports.push({ specifier, kind, span, alias: alias(cursor, () => cursor.skipBlanks()) });
    module = !isFrom && cursor.take(',') ? dottedName(cursor) : undefined;
  }
  return { imports, firstLine, lastLine: cursor.span(cursor.at, cursor.at).line };
}

function dottedName(cursor: Cursor): { name: string; start: number; end: number } | undefined {
  const start = cursor.at;
  let [name, end] = ['', start];
  for (let wantsWord = true; ;) {
    const before = cursor.at;
    if (cursor.take('.')) {
      [name, end, wantsWord] = [`${name}.`, before + 1, true];
      continue;
    }
    const word: string = wantsWord && !cursor.sees('import') ? cursor.word() : '';
    if (!word) return name ? { name, start, end } : undefined;
    [name, end, wantsWord] = [name + word, cursor.at, false];
    cursor.skipBlanks();
  }
}

function alias(cursor: Cursor, skipGap: () => void): string | undefined {
  if (!cursor.take('as')) return undefined;
  skipGap();
  const name = cursor.word();
  skipGap();
  return name;
}

function importedNames(cursor: Cursor, onComment: (offset: number) => number): ImportedName[] {
  const bracketed = cursor.take('(');
  const skipGap = (): void => {
    for (cursor.skipBlanks(); bracketed; cursor.skipBlanks()) {
      if (cursor.bytes[cursor.at] === HASH) cursor.at = onComment(cursor.at);
      else if (cursor.endsLine(cursor.at)) cursor.at++;
      else return;
    }
  };
  const names: ImportedName[] = [];
  do {
    skipGap();
    const start = cursor.at;
    const name = cursor.take('*') ? '*' : cursor.word();
    if (!name || (bracketed && KEYWORDS.test(name))) {
      cursor.at = start;
      break;
    }
    const span: Span = cursor.span(start, name === '*' ? start + 1 : cursor.at);
    skipGap();
    names.push({ name, span, alias: alias(cursor, skipGap) });
  } while (cursor.take(','));
  if (bracketed && !cursor.take(')')) rewindToLineEnd(cursor);
  return names;
}

/** Gives back the line break before the next statement, so that the scanner sees it start. */
function rewindToLineEnd(cursor: Cursor): void {
  let at = cursor.at - 1;
  while (cursor.bytes[at] === 32 || cursor.bytes[at] === 9) at--;
  if (cursor.endsLine(at)) cursor.at = at;
}
