import { lazy } from '../../common/lazy';
import type { Range } from '../../common/range';
import type { Edit } from '../../common/source-change';
import { indentAt, lineEndOf, lineStartBefore } from '../fix';
import type { Language } from '../language';
import { explainUnresolved } from './advice';
import type { PythonImport } from './imports';
import { PythonLinker } from './linker';
import { scanPython } from './scan';

const outlineModule = lazy<typeof import('./outline/outline')>(() => require('./outline/outline'));

/** For `.py`, `.pyw` and `.pyi` files. */
export const python = {
  scan: scanPython,
  linker: (tree, options) => new PythonLinker(tree, options),
  outline: (text) => new (outlineModule().PythonOutline)(text),
  explain: explainUnresolved,
  repairsCrashes: true,
  guardsTypeImports: true,
  testCommand: 'python -m pytest',
  comment,
} satisfies Language<PythonImport>;

function comment(text: string, at: Range, words: string): Edit {
  const insert = (start: number, inserted: string): Edit => ({ start, end: start, text: inserted });
  const [rest] = /.*/.exec(text.slice(at.end, at.end + 1000)) ?? [''];
  // Nothing may follow a backslash, so a continued line gets its comment above the statement.
  if (!rest.endsWith('\\')) return insert(at.end + rest.trimEnd().length, `  # ${words}`);
  let start = lineStartBefore(text, at.start);
  while (/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) start = lineStartBefore(text, start - 2);
  return insert(
    start,
    `${indentAt(text, text.slice(start).search(/\S/) + start)}# ${words}${lineEndOf(text)}`,
  );
}
